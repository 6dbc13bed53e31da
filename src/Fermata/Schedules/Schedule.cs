namespace Fermata;

/// <summary>When each activity is worked on, and by whom. Immutable. Only <see cref="Checker"/> can say whether it is valid.</summary>
public sealed class Schedule
{
    /// <summary>Puts a schedule together without judging it.</summary>
    public Schedule(IEnumerable<ScheduledActivity> activities)
    {
        Activities = Frozen.Copy(activities);
        Makespan = Activities.Select(activity => activity.End).DefaultIfEmpty().Max();
    }

    /// <summary>The activities. A solver lists them in the problem's order.</summary>
    public IReadOnlyList<ScheduledActivity> Activities { get; }

    /// <summary>The optional activities that are not done. The list is copied as it is set.</summary>
    public IReadOnlyList<LeftOutActivity> LeftOut { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>The latest end, or 0 if there is nothing to do.</summary>
    public int Makespan { get; }

    /// <summary>Work before this time is history, which the <see cref="Checker"/> does not judge. 0 if there is none.</summary>
    public int Now { get; init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Now), "Now must not be negative."); }

    /// <summary>
    /// Its penalty when it was made, if that is known.
    /// While it is valid and has the same penalty, nothing that it was made for has changed.
    /// </summary>
    internal long? Penalty { get; init; }
}

/// <summary>An optional activity that a schedule does not do.</summary>
/// <param name="Id">The activity's id in the problem.</param>
/// <param name="Reason">Why, as a sentence in a planner's words.</param>
public sealed record LeftOutActivity(string Id, string Reason);

/// <summary>One activity's part of a schedule. Immutable.</summary>
public sealed class ScheduledActivity
{
    /// <summary>Takes the segments in any order.</summary>
    public ScheduledActivity(string id, IEnumerable<Segment> segments)
    {
        ArgumentNullException.ThrowIfNull(id);
        Id = id;
        Segments = Frozen.Copy(Frozen.Copy(segments).OrderBy(segment => segment.Start));
    }

    /// <summary>The activity's id in the problem.</summary>
    public string Id { get; }

    /// <summary>The id of the mode in which it is done; null for an activity without modes.</summary>
    public string? Mode { get; init; }

    /// <summary>Whether the problem's progress says that it is finished, however long it took.</summary>
    internal bool IsRecordedDone { get; init; }

    /// <summary>Its segments, earliest first.</summary>
    public IReadOnlyList<Segment> Segments { get; }

    /// <summary>The first period of work, or 0 without segments.</summary>
    public int Start => Segments.Count == 0 ? 0 : Segments[0].Start;

    /// <summary>The period after the last of work, or 0 without segments.</summary>
    public int End => Segments.Count == 0 ? 0 : Segments.Max(segment => segment.End);
}

/// <summary>A longest run of periods with one crew. A milestone's has no length. Immutable.</summary>
public sealed class Segment
{
    /// <summary>Work in the half-open span from <paramref name="start"/> to <paramref name="end"/>.</summary>
    public Segment(int start, int end, IEnumerable<string> technicians) =>
        (Start, End, Technicians) = (start, end, Frozen.Copy(technicians));

    /// <summary>The first period.</summary>
    public int Start { get; }

    /// <summary>The period after the last.</summary>
    public int End { get; }

    /// <summary>The ids of the crew; none for unattended work.</summary>
    public IReadOnlyList<string> Technicians { get; }
}
