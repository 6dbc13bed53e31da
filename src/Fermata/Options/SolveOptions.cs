namespace Fermata;

/// <summary>How to solve, and for how long.</summary>
public sealed record SolveOptions
{
    /// <summary>The method; <see cref="Method.Auto"/> by default.</summary>
    public Method Method { get; init; }

    /// <summary>The longest that the call may take; 10 seconds by default. <see cref="Timeout.InfiniteTimeSpan"/> lifts the limit.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// A limit on work: moves for each thread of the search, or nodes for each pass of the tree search. With it, the same
    /// <see cref="Seed"/> and <see cref="Threads"/> give the same schedule, unless <see cref="TimeLimit"/> comes first.
    /// </summary>
    public long? Iterations { get; init; }

    /// <summary>The threads to use, from 1 to 256; one for each core by default.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, 256);

    /// <summary>Starts the random choices.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The priority rule of <see cref="Method.Greedy"/> and <see cref="Method.Tree"/>; all of them in turn by default.</summary>
    public PriorityRule Rule { get; init; }

    /// <summary>How likely <see cref="Method.Tree"/> is to try the second-best crew at its root, from 0 to 1; 0.15 by default.</summary>
    public double Probability { get; init; } = 0.15;

    /// <summary>
    /// If the deadlines cannot all be kept, looks for the least total lateness instead, and then for the shortest makespan.
    /// The horizon and pins still hold.
    /// </summary>
    public bool AllowLate { get; init; }

    /// <summary>
    /// A percentage from 50 to 99, such as 80. The solver then looks for the schedule that is done soonest in so many percent of the
    /// <see cref="Simulator"/>'s runs, and that is least likely to be late. A re-plan, and a problem without ranges or a spread, ignore it.
    /// </summary>
    public int? Confidence { get; init; }

    internal Engines SwitchedOff { get; init; }

    internal bool Uses(Engines engine) => !SwitchedOff.HasFlag(engine);

    internal void Validate()
    {
        Require(Enum.IsDefined(Method), nameof(Method), "one of the listed methods");
        Require(Enum.IsDefined(Rule), nameof(Rule), "one of the listed rules");
        Require(TimeLimit >= TimeSpan.Zero || TimeLimit == Timeout.InfiniteTimeSpan, nameof(TimeLimit), "0 or more, or infinite");
        Require(Iterations is null or >= 0, nameof(Iterations), "0 or more");
        Require(Threads is >= 1 and <= 256, nameof(Threads), "from 1 to 256");
        Require(Confidence is null or (>= 50 and <= 99), nameof(Confidence), "from 50 to 99");
        Require(Probability is >= 0 and <= 1, nameof(Probability), "from 0 to 1");

        static void Require(bool holds, string option, string range)
        {
            if (!holds)
            {
                throw new ArgumentOutOfRangeException(option, $"{option} must be {range}.");
            }
        }
    }
}

/// <summary>The ways to solve a problem.</summary>
public enum Method
{
    /// <summary>The best that Fermata has: the search, lower bounds and CP-SAT together.</summary>
    Auto,

    /// <summary>The native anytime search alone.</summary>
    Search,

    /// <summary>OR-Tools CP-SAT on the whole problem.</summary>
    Exact,

    /// <summary>The serial scheme with priority rules of Polo-Mejía, Artigues and Lopez.</summary>
    Greedy,

    /// <summary>Their randomised tree search over second-best crews.</summary>
    Tree,
}

/// <summary>The order in which the paper's methods take activities.</summary>
public enum PriorityRule
{
    /// <summary>The multi-pass: every rule, keeping the best schedule.</summary>
    All,

    /// <summary>LD.</summary>
    LongestDuration,

    /// <summary>MS: the most direct and indirect successors.</summary>
    MostSuccessors,

    /// <summary>EST.</summary>
    EarliestStart,

    /// <summary>EFT.</summary>
    EarliestFinish,

    /// <summary>GR: the greatest total duration of direct and indirect successors.</summary>
    GreatestRank,

    /// <summary>GRD: the greatest duration × (equipment units + skill units).</summary>
    GreatestResourceDemand,
}
