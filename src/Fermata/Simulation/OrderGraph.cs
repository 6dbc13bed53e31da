namespace Fermata.Simulation;

/// <summary>
/// A partial order schedule: what a schedule fixes when its durations change. That is its modes, its crews, and the order of work
/// on each person and machine. Nothing changes it once it is built, so threads share it.
/// </summary>
/// <param name="Problem">With its progress applied and its modes chosen.</param>
/// <param name="Steps">In the order of their planned starts.</param>
/// <param name="TimeCount">How many times a run has: a start and an end for each step and each job.</param>
internal sealed record OrderGraph(Problem Problem, Schedule Schedule, PlayedJob[] Jobs, WorkStep[] Steps, int TimeCount)
{
    /// <summary>The equipment whose units are counted period by period, by <see cref="UnitClaim.Pool"/>.</summary>
    public Equipment[] Pools { get; init; } = [];

    public WorkLimit[] Limits { get; init; } = [];

    public int Now { get; init; }
}

/// <summary>A job's hold on some units of counted equipment.</summary>
/// <param name="Pool">The equipment's place in <see cref="OrderGraph.Pools"/>.</param>
/// <param name="First">The step that takes them.</param>
/// <param name="Until">When it lets go.</param>
/// <param name="LastsThroughPauses">Whether they are held or kept, and not only used.</param>
internal sealed record UnitClaim(int Pool, int Units, WorkStep First, RunTime Until, bool LastsThroughPauses)
{
    /// <summary>Whether its end is still unknown once its first step is placed.</summary>
    public bool StaysOpen => Until.Owner != First;

    /// <summary>The work in whose pause it is planned, where a changeover lies between the two.</summary>
    public IReadOnlyList<AvoidedWork> Avoids { get; init; } = [];

    /// <summary>The units to leave for the claims that are open when it begins.</summary>
    public int Reserved { get; set; }

    /// <summary>Whether, staying open, it waits until the units are free for good.</summary>
    public bool WaitsForGood { get; set; }
}

/// <summary>The most work or dose that someone may take within some periods.</summary>
/// <param name="Index">Its place in <see cref="OrderGraph.Limits"/>.</param>
/// <param name="Room">What is left of it, in periods of work or in the sum of their dose rates.</param>
/// <param name="IsWaitedOut">Whether work waits for its end, as for a day's limit. A year's is only counted when it is passed.</param>
internal sealed record WorkLimit(int Index, int From, int To, double Room, bool IsWaitedOut);
