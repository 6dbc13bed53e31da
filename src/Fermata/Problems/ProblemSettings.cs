namespace Fermata;

/// <summary>What applies to a whole problem.</summary>
public sealed record ProblemSettings
{
    /// <summary>A title, such as "Week 2".</summary>
    public string? Name { get; init; }

    /// <summary>How many of an activity's skills one person counts towards.</summary>
    public SkillUse SkillUse { get; init; }

    /// <summary>The time at or before which everything must end.</summary>
    public int? Horizon { get; init; }

    /// <summary>The present time: no new work goes before it, and no <see cref="Activity.Progress"/> after it. If null, it is the latest time that any progress records.</summary>
    public int? Now { get; init; }

    /// <summary>The calendars that activities and links may name. The list is copied as it is set.</summary>
    public IReadOnlyList<WorkCalendar> Calendars { get; init => field = Frozen.Copy(value); } = Frozen.Copy<WorkCalendar>([]);

    /// <summary>The stocks and budgets that activities may consume. The list is copied as it is set.</summary>
    public IReadOnlyList<Supply> Supplies { get; init => field = Frozen.Copy(value); } = Frozen.Copy<Supply>([]);

    /// <summary>The time that people need between places. The list is copied as it is set.</summary>
    public IReadOnlyList<Journey> Travel { get; init => field = Frozen.Copy(value); } = Frozen.Copy<Journey>([]);

    /// <summary>The kinds of work that may not go on at once. The list is copied as it is set.</summary>
    public IReadOnlyList<Separation> Apart { get; init => field = Frozen.Copy(value); } = Frozen.Copy<Separation>([]);

    /// <summary>The length of a period, if it is known. Doses are then for each hour of work, and otherwise for each period.</summary>
    public int? PeriodMinutes { get; init; }

    /// <summary>
    /// The unit of all doses and their limits, such as "mSv", "µSv" or "mrem". Messages show it, and bare numbers if it is null.
    /// </summary>
    public string? DoseUnit { get; init; }

    /// <summary>Whether the makespan or the cost comes first, after the penalty.</summary>
    public Objective Objective { get; init; }

    /// <summary>What each period of the makespan costs; each hour, if <see cref="PeriodMinutes"/> is set.</summary>
    public decimal? TimeCost { get; init; }

    /// <summary>How much each preference counts.</summary>
    public PreferenceWeights Preferences { get; init => field = value ?? throw new ArgumentNullException(nameof(Preferences)); } = new();

    /// <summary>The percentage by which the penalty, the makespan and the cost may exceed the best found, for the sake of the preferences.</summary>
    public decimal Allowance { get; init; }

    /// <summary>How much the durations of work without a <see cref="Activity.Range"/> may vary; not at all if null.</summary>
    public DurationSpread? Spread { get; init; }

    /// <summary>How messages speak of time. Period numbers if null.</summary>
    public ITimeLabels? TimeLabels { get; init; }

    /// <summary>Whether each activity is to go as early as it can, even where a later start would save a pause. Only for a problem without people or equipment.</summary>
    internal bool WantsEarliest { get; init; }

    /// <summary>The people, equipment and calendars whose duty would go on after the limit on periods, where their lists of it end.</summary>
    internal IReadOnlySet<(ProblemPart Part, string Id)>? OpenPastLimit { get; init; }

    internal ITimeLabels Labels => TimeLabels ?? PeriodLabels.Instance;

    /// <summary>The sixtieths of a dose rate that one period of work gives.</summary>
    internal int DoseMinutes => PeriodMinutes ?? 60;

    /// <summary>The dose for a sum of rates over periods of work. It may be rounded, so it is for showing and not for comparing.</summary>
    internal decimal DoseOf(decimal dosePeriods) => dosePeriods * DoseMinutes / 60;

    /// <summary>A dose or a limit as every message gives it: "0.5 mSv", or "0.5" in a plan without a unit.</summary>
    internal string DoseText(decimal dose) => DoseUnit is null ? Phrases.Number(dose) : $"{Phrases.Number(dose)} {DoseUnit}";

    /// <summary>A dose rate in words: "0.2 mSv per hour".</summary>
    internal string DoseRateText(decimal rate) => $"{DoseText(rate)} per {(PeriodMinutes is null ? "period" : "hour")}";
}

/// <summary>How many of an activity's skills one person counts towards.</summary>
public enum SkillUse
{
    /// <summary>Every required skill that they have.</summary>
    Shared,

    /// <summary>One.</summary>
    Exclusive,
}

/// <summary>What a solver minimises after the penalty.</summary>
public enum Objective
{
    /// <summary>The makespan, and then the cost.</summary>
    Makespan,

    /// <summary>The cost, and then the makespan.</summary>
    Cost,
}
