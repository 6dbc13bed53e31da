namespace Fermata.Conflicts;

/// <summary>The remedies that change the staff: one more person, a renewal, or training. None lowers a level or lets an expiry pass.</summary>
/// <param name="now">No work starts before it.</param>
/// <param name="firstOf">Tries some changes, of which one is enough.</param>
internal sealed class PeopleRemedies(
    Problem whole, Problem conflict, ContendedResources contended, int now, SmallestChange smallest, Func<Adjustment[], Remedy?> firstOf)
{
    private const int MostTraineesTried = 4;
    private const int MostRenewalsTried = 3;
    private const int MostModelsTried = 6;

    public Remedy? Newcomer() => contended.People.Count > 0 && whole.Technicians.Count < Limits.Technicians
        ? firstOf([.. Models().Select(person => Adjustment.AddPerson(person, whole))])
        : null;

    public IEnumerable<Func<Remedy?>> ForSkills()
    {
        foreach (var skill in contended.Skills)
        {
            var ways = conflict.Activities.SelectMany(activity => activity.Ways()).Where(way => way.Skills.ContainsKey(skill));
            var levels = ways.Select(way => way.LevelOf(skill)).Distinct().Order().ToList();
            yield return () => Renewal(skill, levels);
            yield return () => firstOf(Meant(skill) is { } meant ? Corrections(skill, meant) : Training(skill, levels));
        }
    }

    private static PeriodSpan FirstDuty(Technician person) => person.Duty is [var first, ..] ? first : default;

    // A skill that nobody has, and that is spelt nearly like one that people have, is a slip and no reason for training.
    private string? Meant(string skill)
    {
        var known = whole.Technicians.SelectMany(person => person.AllSkills).Distinct().ToList();
        return known.Contains(skill) ? null : Phrases.Nearest(skill, known);
    }

    private Adjustment[] Corrections(string skill, string meant) =>
    [
        .. conflict.Activities.Where(activity => activity.Ways().Any(way => way.Skills.ContainsKey(skill)))
            .Select(activity => Adjustment.CorrectSkill(activity, skill, meant)),
    ];

    private Remedy? Renewal(string skill, List<int> levels)
    {
        var lapses =
            from person in whole.Technicians
            from level in levels
            from lapse in new Qualified(person, skill, level).Lapses(now).Take(1)
            orderby lapse.Old.Until descending
            select (Person: person, lapse.Old, lapse.From);
        Remedy? helpful = null;
        foreach (var (person, old, from) in lapses.Distinct().Take(MostRenewalsTried))
        {
            var remedy = smallest.UpTo(Limits.Periods - from, more => Adjustment.Renew(person, old, from, from + more, whole.Settings.Labels));
            if (remedy is { Suffices: true })
            {
                return remedy;
            }

            helpful ??= remedy;
        }

        return helpful;
    }

    private Adjustment[] Training(string skill, List<int> levels) =>
        [.. levels.SelectMany(level => Trainees(skill, level).Select(person => Adjustment.Train(person, skill, level)))];

    // Those with the least to learn and the fewest other calls on them, from as many different shifts as possible.
    private IEnumerable<Technician> Trainees(string skill, int level) => whole.Technicians
        .Where(person => new Qualified(person, skill, level).MayBeTrained(now))
        .OrderByDescending(person => person.QualificationsFor(skill, 1).Max(each => (int?)each.Level))
        .ThenBy(contended.People.Contains)
        .GroupBy(FirstDuty)
        .SelectMany(shift => shift.Index()).OrderBy(person => person.Index).Select(person => person.Item).Take(MostTraineesTried);

    // Whom a newcomer might be like: those with the most room in their limits and the most of the scarce skills, and one of each kind.
    private IEnumerable<Technician> Models() => contended.People
        .OrderByDescending(person => person.AllSkills.Count(contended.Skills.Contains))
        .ThenByDescending(person => (person.MaxDose ?? decimal.MaxValue, person.MaxWork ?? int.MaxValue))
        .DistinctBy(person => (KindOf(person), FirstDuty(person), person.Duty?.Count))
        .Take(MostModelsTried);

    private string KindOf(Technician person) => string.Join('\n', [
        .. person.Skills.Order(StringComparer.Ordinal),
        .. person.Qualifications.Where(each => contended.Skills.Contains(each.Skill)).Select(each => each.ToString()),
        .. person.Limits.Select(limit => $"{limit.Dose} {limit.Work}").Distinct()]);
}
