namespace Fermata.Objectives;

/// <summary>
/// A valid schedule whose penalty and makespan have had their search, with what is proven of it. The steps for its cost and its
/// preferences take it on from there. It can be read at any time.
/// </summary>
/// <param name="instance">It has a <see cref="Instance.Selection"/> if the problem has a penalty.</param>
internal sealed class Finalist(Problem problem, Instance instance, Solution first)
{
    private volatile Solution best = first;
    private Tariff? tariff;

    public Problem Problem => problem;

    public Instance Instance => instance;

    public Solution Best { get => best; set => best = value; }

    /// <summary>The penalty for work that could never be done, and so is not in the problem.</summary>
    public long CertainPenalty { get; init; }

    /// <summary>No schedule has a smaller penalty.</summary>
    public long LeastPenalty { get; set; }

    /// <summary>No schedule ends sooner, whatever it costs, unless it has a greater penalty than <see cref="Best"/>.</summary>
    public int LeastMakespan { get; set; }

    /// <summary>The problem's costs in whole units.</summary>
    public Tariff Tariff => LazyInitializer.EnsureInitialized(ref tariff, () => new Tariff(problem, instance));

    /// <summary>What the exact model has proven of the cost, if anything. It says for which schedules it holds.</summary>
    public CostProof? CostProof { get; set; }

    /// <summary>Why the method declined to look for the least cost, if it did.</summary>
    public string? Refusal { get; set; }

    /// <summary>To be told when <see cref="Best"/> has become cheaper.</summary>
    public Action<Solution>? Cheapened { get; set; }

    /// <summary>Whether the time ran out while the preferences were still gaining.</summary>
    public bool WasCutShort { get; set; }
}

/// <summary>
/// Among the schedules whose penalty is at most <paramref name="Penalty"/>, none costs less than <paramref name="LeastCost"/>,
/// and none that costs just that ends before <paramref name="LeastMakespan"/>.
/// </summary>
internal sealed record CostProof(long Penalty, long LeastCost, int LeastMakespan = 0);
