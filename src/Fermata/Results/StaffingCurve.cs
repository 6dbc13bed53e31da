namespace Fermata;

/// <summary>What each further person would gain, and who is of no use as things stand. Immutable.</summary>
public sealed class StaffingCurve
{
    internal StaffingCurve()
    {
    }

    /// <summary>A point for each number of further people, from 0 up. None is worse than the one before it.</summary>
    public IReadOnlyList<StaffingPoint> Points { get; internal init; } = [];

    /// <summary>
    /// The ids of people who could all be spared at once: a schedule without them was found that is as good as the first point's.
    /// </summary>
    public IReadOnlyList<string> Spare { get; internal init; } = [];

    /// <summary>Those who can do none of the work, because too few others are on duty with them to make up a crew.</summary>
    public IReadOnlyList<UnpartneredPeople> Unpartnered { get; internal init; } = [];

    /// <summary>The schedule that does without <see cref="Spare"/>; null if the first point has none.</summary>
    internal Schedule? WithoutSpare { get; init; }
}

/// <summary>The best that was found with up to so many further people. Immutable.</summary>
public sealed class StaffingPoint
{
    internal StaffingPoint(int people, IEnumerable<AddedPerson> added, Problem problem, SolveResult result) =>
        (People, Added, Problem, Result) = (people, Frozen.Copy(added), problem, result);

    /// <summary>How many people may be added.</summary>
    public int People { get; }

    /// <summary>Who is added. They are fewer than <see cref="People"/> where the last ones would gain nothing.</summary>
    public IReadOnlyList<AddedPerson> Added { get; }

    /// <summary>The problem with the added people, and no other change.</summary>
    public Problem Problem { get; }

    /// <summary>
    /// The checked schedule for <see cref="Problem"/>, with its cost and penalty; or why there is none with so few people.
    /// </summary>
    public SolveResult Result { get; }

    /// <summary>When the work ends; null without a schedule.</summary>
    public int? End => Result.Schedule?.Makespan;
}

/// <summary>People of one trade and shift who cannot work for want of a partner. Immutable.</summary>
public sealed class UnpartneredPeople
{
    internal UnpartneredPeople(IEnumerable<string> technicians, string message) =>
        (Technicians, Message) = (Frozen.Copy(technicians), message);

    /// <summary>Their ids.</summary>
    public IReadOnlyList<string> Technicians { get; }

    /// <summary>Who they are and what they lack, as a sentence in a planner's words.</summary>
    public string Message { get; }
}
