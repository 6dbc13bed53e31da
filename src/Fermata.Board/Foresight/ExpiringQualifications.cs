namespace Fermata.Board.Foresight;

/// <summary>Someone ceases to count for a skill at a level.</summary>
/// <param name="Person">Their name.</param>
/// <param name="Left">The names of those who have the skill at that level or above just afterwards.</param>
internal sealed record ExpiringQualification(string PersonId, string Person, string Skill, int Level, DateOnly LastDay, IReadOnlyList<string> Left)
{
    /// <summary>The day from which a renewal counts, after a gap.</summary>
    public DateOnly? AgainFrom { get; init; }

    public string What => Level > 1 ? $"{Names.Plain(Skill)}, level {Names.Number(Level)}" : Names.Plain(Skill);
}

/// <summary>Finds the qualifications that run out, and are not renewed in time.</summary>
internal static class ExpiringQualifications
{
    /// <summary>Those whose last day lies between the start of this week and so many days after today, the earliest first.</summary>
    public static List<ExpiringQualification> Within(LookAheadInput input, int days)
    {
        var clock = new SiteClock(input);
        var end = clock.StartOf(input.Today.AddDays(days + 1));
        var people = input.Site.People().ConvertAll(entry => InMinutes(entry, clock));
        var expiries =
            from person in people
            from held in person.Qualifications.OrderByDescending(each => each.Level)
            let until = held.Until ?? int.MaxValue
            where until > 0 && until <= end && !Counts(person, held, until)
            select (Person: person, Held: held, Until: until);

        ExpiringQualification Describe(Technician person, Qualification held, int until)
        {
            List<string> left = [.. people.Where(other => Counts(other, held, until)).Select(Names.Name)];
            var renewal = person.QualificationsFor(held.Skill, held.Level).Where(each => each.From > until).Min(each => each.From);
            return new(person.Id, Names.Name(person), held.Skill, held.Level, clock.DayOf(until - 1), left)
            {
                AgainFrom = renewal is { } from ? clock.DayOf(from) : null,
            };
        }

        return [.. expiries.DistinctBy(each => (each.Person.Id, each.Held.Skill, each.Until))
            .OrderBy(each => each.Until).Select(each => Describe(each.Person, each.Held, each.Until))];
    }

    private static bool Counts(Technician person, Qualification wanted, int minute) =>
        person.QualificationsFor(wanted.Skill, wanted.Level).Any(held => held.CountsIn(minute));

    private static Technician InMinutes(TechnicianEntry entry, SiteClock clock) => new(entry.Id)
    {
        Name = entry.Name,
        Skills = entry.Skills,
        Qualifications = [.. entry.Qualifications.Select(held =>
            new Qualification(held.Skill) { Level = held.Level, From = clock.At(held.From), Until = clock.At(held.Until, isEnd: true) })],
    };
}
