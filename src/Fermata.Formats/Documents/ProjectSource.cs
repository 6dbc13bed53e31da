using Fermata.Formats.Xer;

namespace Fermata.Formats.Documents;

/// <summary>What an MS Project or P6 file says besides the problem: enough to compare a schedule with it, and to write the dates back.</summary>
internal sealed record ProjectSource
{
    /// <summary>The file's name and bytes, with the choices by which it was read.</summary>
    public Input? File { get; init; }

    /// <summary>The present time as the file has it, before anyone moved it on.</summary>
    public TimeValue? Now { get; init; }

    /// <summary>The file's tables, if it came from P6.</summary>
    public XerFile? Xer { get; init; }

    /// <summary>For each activity that is a task of the file, the file's own key: a task_id in P6 and a UID in MS Project.</summary>
    public required IReadOnlyDictionary<string, string> Keys { get; init; }

    /// <summary>
    /// For each technician of a file from MS Project, and each pool that another limit could make one, the UID of the resource.
    /// </summary>
    public IReadOnlyDictionary<string, string> People { get; init; } = new Dictionary<string, string>();

    /// <summary>The latest finish that the file states; null if it was never scheduled.</summary>
    public DateTime? End { get; init; }

    /// <summary>The file's own dates for unfinished activities, by id.</summary>
    public IReadOnlyDictionary<string, StatedDates> Dates { get; init; } = new Dictionary<string, StatedDates>();

    /// <summary>The assignments of people and equipment to unfinished work.</summary>
    public int Assignments { get; init; }

    /// <summary>Those of them that, at the file's own dates, fall in a time when their resource has more work than it can do.</summary>
    public int OverCapacity { get; init; }

    /// <summary>From the present, or the plan's start, to the end that links and calendars alone give.</summary>
    public (DateTime From, DateTime End) EarlyDates { get; init; }

    /// <summary>The people and machines with work to come. Empty if resources are ignored.</summary>
    public IReadOnlyList<StatedResource> Resources { get; init; } = [];

    /// <summary>For each pool, by its id as equipment, the percentage of the file's resource that one unit stands for.</summary>
    public IReadOnlyDictionary<string, int> PercentOfAUnit { get; init; } = Frozen.NoAmounts;
}

/// <summary>A task's finish in its file. Friday evening and Monday morning are the same time to a planner's tool, so any time between two limits agrees with it.</summary>
internal readonly record struct StatedDates(DateTime Finish, DateTime EarliestSame, DateTime LatestSame)
{
    public bool Agree(DateTime finish) => finish >= EarliestSame && finish <= LatestSame;
}
