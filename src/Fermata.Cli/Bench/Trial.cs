namespace Fermata.Cli.Bench;

/// <summary>One solve that is to be measured. Two equal trials are the same experiment, which is what lets a benchmark resume.</summary>
/// <param name="Problem">The problem's path within the benchmark folder, with forward slashes.</param>
/// <param name="Digest">Stands for the problem's content, so that an edited problem is measured again.</param>
/// <param name="Limit">The time limit in seconds.</param>
internal sealed record Trial(string Problem, string Digest, Method Method, double Limit)
{
    public int Seed { get; init; } = 1;

    public int Threads { get; init; } = 1;

    public long? Iterations { get; init; }

    public PriorityRule Rule { get; init; }

    public double Probability { get; init; } = new SolveOptions().Probability;

    /// <summary>Whether it runs as a process of its own, with times counted from that process's start.</summary>
    public bool Isolated { get; init; }

    public SolveOptions ToOptions() => new()
    {
        Method = Method,
        TimeLimit = TimeSpan.FromSeconds(Limit),
        Seed = Seed,
        Threads = Threads,
        Iterations = Iterations,
        Rule = Rule,
        Probability = Probability,
    };

    public override string ToString() => $"{Problem} ({CellText.Name(Method)}, {Limit} s, seed {Seed})";
}

/// <summary>What came of a trial. Times are in seconds.</summary>
internal sealed record TrialResult(Trial Trial)
{
    /// <summary>Tells this build of the solver from others.</summary>
    public static string ThisBuild { get; } = typeof(Solver).Module.ModuleVersionId.ToString("N")[..8];

    public string Build { get; init; } = ThisBuild;

    public SolveStatus Status { get; init; }

    /// <summary>Null unless there is a schedule and it has passed the checker.</summary>
    public int? Makespan { get; init; }

    public int LowerBound { get; init; }

    /// <summary>Null unless there is a schedule and the problem has optional work or due times.</summary>
    public long? Penalty { get; init; }

    /// <summary>Null unless the problem has optional work or due times.</summary>
    public long? PenaltyBound { get; init; }

    /// <summary>Null unless there is a schedule and the problem has costs.</summary>
    public decimal? Cost { get; init; }

    /// <summary>Null unless the problem's objective is the cost.</summary>
    public decimal? CostBound { get; init; }

    public double Seconds { get; init; }

    /// <summary>Known only for an isolated trial.</summary>
    public double? PeakMegabytes { get; init; }

    /// <summary>The mean number of segments of the activities that may pause, if there are any.</summary>
    public double? Segments { get; init; }

    /// <summary>Each better score, in the order found.</summary>
    public IReadOnlyList<Improvement> Trace { get; init; } = [];

    /// <summary>What the solver had to say, such as why it gave up.</summary>
    public string? Message { get; init; }

    /// <summary>A crash or an invalid schedule.</summary>
    public string? Fault { get; init; }

    public double? FirstSchedule() => Makespan is null ? null : Trace.Count > 0 ? Trace[0].Seconds : Seconds;

    /// <summary>What <see cref="Trace"/> holds.</summary>
    public Measure Traced() => (Penalty ?? PenaltyBound) is null ? Measure.Makespan : Measure.Penalty;

    /// <summary>Null without a schedule, or if its penalty makes it no match for those that the measure is taken of.</summary>
    public decimal? Score(Measure measure) => measure switch
    {
        Measure.Penalty => Penalty ?? (Makespan is null ? null : 0),
        _ when Penalty > 0 => null,
        Measure.Cost => Cost,
        _ => Makespan,
    };

    public decimal Bound(Measure measure) => measure switch
    {
        Measure.Penalty => PenaltyBound ?? 0,
        Measure.Cost => CostBound ?? 0,

        // Where the cost comes first, the bound on the makespan holds only for schedules that are as cheap.
        _ => CostBound is null ? LowerBound : 0,
    };

    public bool IsProven() => Status is SolveStatus.Optimal or SolveStatus.Infeasible;

    /// <summary>The percentage by which the score exceeds a reference; null without a schedule.</summary>
    public double? GapTo(decimal reference, Measure measure = Measure.Makespan) => Score(measure) is { } score ? Gap(score, reference) : null;

    public static double Gap(decimal score, decimal reference) => 100.0 * (double)(score - reference) / (double)Math.Max(1, reference);
}

/// <param name="Makespan">The penalty instead, where the problem has one. Stored journals know it by this name.</param>
internal sealed record Improvement(double Seconds, long Makespan);
