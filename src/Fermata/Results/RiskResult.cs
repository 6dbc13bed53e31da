namespace Fermata;

/// <summary>
/// How a schedule fared when it was played many times with drawn durations. Times are periods, and chances run from 0 to 1. Immutable.
/// </summary>
public sealed class RiskResult
{
    private readonly int[] ends;

    /// <param name="ends">The makespan of each run, least first.</param>
    internal RiskResult(int planned, int[] ends) => (Planned, this.ends, Mean) = (planned, ends, ends.Average());

    /// <summary>How often it was played.</summary>
    public int Runs => ends.Length;

    /// <summary>The schedule's own makespan.</summary>
    public int Planned { get; }

    /// <summary>The mean makespan.</summary>
    public double Mean { get; }

    /// <summary>The share of runs that end no later than planned.</summary>
    public double ChanceOnPlan => ChanceBy(Planned);

    /// <summary>Each activity that the schedule does, in the problem's order.</summary>
    public IReadOnlyList<ActivityRisk> Activities { get; internal init; } = [];

    /// <summary>Each deadline, due time and maximum lag of work that is still to come.</summary>
    public IReadOnlyList<TimeLimitRisk> TimeLimits { get; internal init; } = [];

    /// <summary>What the figures rest on, as sentences in a planner's words.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>The makespans that came up, least first.</summary>
    internal IEnumerable<int> Ends => ends.Distinct();

    /// <summary>The least makespan that so many percent of the runs meet: 80 gives the P80.</summary>
    /// <param name="percent">From 0 to 100.</param>
    public int Percentile(int percent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(percent);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(percent, 100);
        return ends[Math.Max(0, (((percent * ends.Length) + 99) / 100) - 1)];
    }

    /// <summary>The share of runs that end at or before a time.</summary>
    public double ChanceBy(int time)
    {
        var (least, most) = (0, ends.Length);
        while (least < most)
        {
            var middle = (least + most) / 2;
            (least, most) = ends[middle] <= time ? (middle + 1, most) : (least, middle);
        }

        return least / (double)ends.Length;
    }
}

/// <summary>How one activity fared.</summary>
/// <param name="Id">The activity's id.</param>
/// <param name="ChanceLate">The share of runs in which it misses its deadline, its due time or a maximum lag.</param>
/// <param name="Criticality">The share of runs in which it is on a chain that holds the end.</param>
public sealed record ActivityRisk(string Id, double ChanceLate, double Criticality);

/// <summary>How likely one deadline, due time or maximum lag is to be missed.</summary>
/// <param name="Activity">The id of the activity that it binds.</param>
/// <param name="Kind">Which of those it is.</param>
/// <param name="Predecessor">For a maximum lag, the id of the activity that it counts from.</param>
/// <param name="ChanceMissed">The share of runs that miss it.</param>
public sealed record TimeLimitRisk(string Activity, TimeLimitKind Kind, string? Predecessor, double ChanceMissed);

/// <summary>The limits on time that a simulated run may miss.</summary>
public enum TimeLimitKind
{
    /// <summary><see cref="Activity.Deadline"/>.</summary>
    Deadline,

    /// <summary><see cref="Activity.Due"/>.</summary>
    Due,

    /// <summary><see cref="Link.MaxLag"/>, such as a shelf life; or the interval of a routine, whose first run has no predecessor.</summary>
    MaxLag,
}
