namespace Fermata.Objectives;

/// <summary>
/// A valid schedule whose penalty and makespan have had their search, with what is proven of it. The steps for its cost and its
/// preferences take it on from there. It can be read at any time.
/// </summary>
/// <param name="instance">It has a <see cref="Instance.Selection"/> if the problem has a penalty.</param>
internal sealed class Standing(Problem problem, Instance instance, Solution first)
{
    private volatile Solution best = first;

    public Problem Problem => problem;

    public Instance Instance => instance;

    public Solution Best { get => best; set => best = value; }

    /// <summary>No schedule has a smaller penalty.</summary>
    public long LeastPenalty { get; set; }

    /// <summary>No schedule ends sooner that is as good as <see cref="Best"/> in all that comes before the makespan.</summary>
    public int LeastMakespan { get; set; }

    /// <summary>Whether the time ran out while the preferences were still gaining.</summary>
    public bool WasCutShort { get; set; }
}
