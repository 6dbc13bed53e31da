namespace Fermata.Formats.Results;

/// <summary>What a schedule takes of one personal limit. Amounts are doses, or periods of work.</summary>
/// <param name="Planned">What the schedule's work takes, history included.</param>
internal sealed record LimitUse(Technician Person, PersonalLimit Limit, decimal Planned, ProblemSettings Settings)
{
    public bool IsDose => Limit.Dose is not null;

    public decimal Allowed => Limit.Dose ?? Limit.Work ?? 0;

    /// <summary>With what was used outside the plan.</summary>
    public decimal Taken => Planned + Limit.Used;

    /// <summary>1 when nothing is left, and more for someone who was over it already.</summary>
    public double Share => Allowed == 0 ? 1 : (double)(Taken / Allowed);

    /// <summary>"dose 0.4 of 0.5 mSv", or "work 6h of 8h".</summary>
    public string Amounts => IsDose
        ? $"dose {Phrases.Number(decimal.Round(Taken, Math.Max(4, Doses.Places(Allowed) + 2)))} of {Settings.DoseText(Allowed)}"
        : $"work {Settings.Labels.Length((int)Math.Min(Math.Ceiling(Taken), int.MaxValue))} of {Settings.Labels.Length(Limit.Work ?? 0)}";

    /// <summary>"on Tue 12 Jan", or "from Mon 11 Jan 06:00 to Mon 11 Jan 14:00".</summary>
    public string When => Day is { } day ? $"on {day}" : $"from {Settings.Labels.Moment(Limit.From)} to {Settings.Labels.Moment(Limit.To)}";

    // A plan's first day is cut off at its start.
    private string? Day => Settings.TimeLabels is PlanClock clock
        && clock.DayBefore(Limit.To) is { } day
        && clock.At(Limit.From).Date == clock.At(Limit.To).Date.AddDays(-1)
        && (Limit.From == 0 || clock.DayBefore(Limit.From) is not null) ? day : null;

    public static List<LimitUse> In(Standing standing)
    {
        var (settings, end) = (standing.Problem.Settings, standing.End);
        return [.. standing.Problem.Technicians.SelectMany(person => person.Limits
            .Where(limit => limit.From < end && limit.To > limit.From)
            .OrderBy(limit => limit.From)
            .Select(limit => new LimitUse(person, limit, Take(limit, standing.StintsOf(person), settings), settings)))];
    }

    /// <summary>For each person, the fullest limit on dose and the fullest on work, among those that the plan takes from.</summary>
    public static List<LimitUse> Fullest(IEnumerable<LimitUse> uses) => [.. uses
        .Where(use => use.Planned > 0)
        .GroupBy(use => (use.Person.Id, use.IsDose))
        .Select(alike => alike.OrderByDescending(use => use.Share).First())];

    private static decimal Take(PersonalLimit limit, IEnumerable<Spell> stints, ProblemSettings settings)
    {
        int Within(Spell stint) => Math.Max(0, Math.Min(stint.End, limit.To) - Math.Max(stint.Start, limit.From));
        return limit.Dose is null ? stints.Sum(Within) : settings.DoseOf(stints.Sum(stint => stint.Activity.Dose * Within(stint)));
    }
}
