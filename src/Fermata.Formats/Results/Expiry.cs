namespace Fermata.Formats.Results;

/// <summary>A qualification that runs out, with no renewal that follows on at once.</summary>
/// <param name="Until">The first period in which it no longer counts.</param>
/// <param name="Others">How many other people have the skill then, at that level or above.</param>
internal sealed record Expiry(Technician Person, string Skill, int Level, int Until, int Others)
{
    /// <summary>How long after its end a plan with dates looks ahead. One without looks as far again as it lasts.</summary>
    public const int DaysAhead = 30;

    /// <summary>When a later renewal begins, if there is one.</summary>
    public int? Renewed { get; init; }

    /// <summary>Whether it runs out before the work ends.</summary>
    public bool IsInPlan { get; init; }

    /// <summary>"crane", or "welding at level 2".</summary>
    public string Qualification => SkillAt(Skill, Level);

    public static string SkillAt(string skill, int level) => Names.Plain(skill) + (level > 1 ? $" at level {Names.Number(level)}" : "");

    public static List<Expiry> In(Standing standing)
    {
        var (staff, settings) = (standing.Problem.Technicians, standing.Problem.Settings);
        var end = Math.Max(standing.End, settings.Horizon ?? 0);
        var soon = end + (settings.PeriodMinutes is { } minutes ? DaysAhead * TimeOfDay.Day / minutes : end);
        var holders = new Holders(staff);
        var found =
            from person in staff
            from held in person.Qualifications
            let until = held.Until ?? int.MaxValue
            where until > 0 && until <= soon && until < Limits.Periods && !(held.From >= until)
            let able = holders.At(held.Skill, held.Level, until)
            where !able.Contains(person)
            orderby until, held.Level descending
            select new Expiry(person, held.Skill, held.Level, until, able.Count)
            {
                Renewed = person.QualificationsFor(held.Skill, held.Level).Where(other => other.From > until).Min(other => other.From),
                IsInPlan = until < standing.End,
            };
        return [.. found.DistinctBy(expiry => (expiry.Person.Id, expiry.Skill, expiry.Until))];
    }

    /// <summary>"the end of Tue 12 Jan" where it lasts until midnight, and else the moment.</summary>
    public string When(ProblemSettings settings) =>
        settings.TimeLabels is PlanClock clock && clock.DayBefore(Until) is { } day ? $"the end of {day}" : settings.Labels.Moment(Until);

    /// <summary>"Ana Silva: crane runs out at the end of Tue 12 Jan, and nobody else has it then."</summary>
    public string Sentence(Standing standing)
    {
        var settings = standing.Problem.Settings;
        var verb = Until <= standing.Now ? "ran" : "runs";
        var renewal = Renewed is { } from ? $" It is renewed from {settings.Labels.Moment(from)}." : "";
        var cover = Others == 0 ? ", and nobody else has it then" : "";
        return $"{Names.Name(Person)}: {Qualification} {verb} out at {When(settings)}{cover}.{renewal}";
    }
}
