namespace Fermata.Explaining;

/// <summary>A span in which units of a piece of equipment are taken.</summary>
/// <param name="Activity">The activity that uses or holds them, or that they are kept for.</param>
/// <param name="IsKept">Whether they only wait for that activity to start.</param>
internal sealed record Occupancy(string Equipment, int Units, int Start, int End, Activity Activity, bool IsKept = false)
{
    /// <summary>For changeovers. Kept time is the predecessor's.</summary>
    public string? Family { get; init; } = Activity.Family;

    /// <summary>All that a schedule uses, holds or keeps, by the equipment's id.</summary>
    public static ILookup<string, Occupancy> Of(Problem problem, Dictionary<string, ScheduledActivity> work)
    {
        var activities = problem.Activities.ToDictionary(activity => activity.Id);
        var keeps = problem.Activities.SelectMany(next => next.After.SelectMany(link => link.Keep.Distinct().Select(piece => (Piece: piece, First: activities[link.Id], Next: next)))).ToList();
        var keptInPauses = keeps.SelectMany(keep => new[] { (keep.First.Id, keep.Piece), (keep.Next.Id, keep.Piece) }).ToHashSet();
        return problem.Activities.Where(activity => activity.Duration > 0).SelectMany(activity => activity.Equipment.SelectMany(use => Taken(activity, use.Key, use.Value)))
            .Concat(keeps.Select(keep => new Occupancy(
                keep.Piece, keep.First.Equipment[keep.Piece], work[keep.First.Id].End, work[keep.Next.Id].Start, keep.Next, IsKept: true)
            {
                Family = keep.First.Family,
            }))
            .Where(span => span.Units > 0 && span.End > span.Start).ToLookup(span => span.Equipment);

        IEnumerable<Occupancy> Taken(Activity activity, string piece, int units) =>
            (activity.Preemption is Preemption.Partial or Preemption.Breaks && activity.Held.Contains(piece)) || keptInPauses.Contains((activity.Id, piece))
                ? [new(piece, units, work[activity.Id].Start, work[activity.Id].End, activity)]
                : work[activity.Id].Segments.Select(segment => new Occupancy(piece, units, segment.Start, segment.End, activity));
    }
}
