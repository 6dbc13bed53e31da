namespace Fermata.Schedules;

/// <summary>Finds work that takes a piece of equipment or a person too soon after other work, for changeovers and journeys alike.</summary>
/// <param name="waitBetween">The time that one family or place needs after another.</param>
/// <param name="all">Every wait that it can give.</param>
internal sealed class Waits(Func<string, string, Wait?> waitBetween, IEnumerable<Wait> all, int now)
{
    private readonly List<Wait> longest = [.. all.OrderByDescending(wait => wait.Periods).DistinctBy(wait => wait.Calendar)];

    /// <summary>Each pair of activities that is too close, once. What has happened breaks no rule, but later work counts from it.</summary>
    /// <param name="stays">Those of one piece or one person.</param>
    public IEnumerable<(Stay Earlier, Stay Later, Wait Needed)> CutShort(List<Stay> stays)
    {
        var ended = new Queue<Stay>(stays.OrderBy(stay => stay.End));
        var recent = new List<Stay>();
        var reported = new HashSet<(string?, string?)>();
        foreach (var later in stays.Where(stay => stay.Activity is not null && stay.Start >= now).OrderBy(stay => stay.Start))
        {
            while (ended.TryPeek(out var next) && next.End <= later.Start)
            {
                Remember(recent, ended.Dequeue());
            }

            recent.RemoveAll(stay => longest.TrueForAll(wait => wait.IsOver(stay.End, later.Start)));
            for (var at = recent.Count - 1; at >= 0; at--)
            {
                var earlier = recent[at];
                var counts = earlier.Activity?.Id != later.Activity?.Id && (earlier.End > now || !later.GoesOn);
                if (counts && waitBetween(earlier.Label, later.Label) is { } wait && !wait.IsOver(earlier.End, later.Start))
                {
                    if (reported.Add((earlier.Activity?.Id, later.Activity?.Id)))
                    {
                        yield return (earlier, later, wait);
                    }

                    break;
                }
            }
        }
    }

    // Only the last stay with a label can hold others up, and the one before it can hold up the last one's own activity.
    private static void Remember(List<Stay> recent, Stay stay)
    {
        var other = recent.FindLast(each => each.Label == stay.Label && each.Activity?.Id != stay.Activity?.Id);
        recent.RemoveAll(each => each.Label == stay.Label && !ReferenceEquals(each, other));
        recent.Add(stay);
    }
}

/// <summary>A changeover or a journey.</summary>
/// <param name="Calendar">The periods that count.</param>
/// <param name="During">That calendar's id, if not all do.</param>
internal sealed record Wait(int Periods, OpenSpans Calendar, string? During = null)
{
    public bool IsOver(int since, int until) => Calendar.Between(since, until) >= Periods;
}

/// <summary>A time in which an activity has a piece of equipment or a person.</summary>
/// <param name="Activity">Null for what a piece was used for before the plan.</param>
/// <param name="Label">Its family or its place.</param>
/// <param name="GoesOn">Whether it is in hand and may not stop, so that it cannot wait for anything in the past.</param>
internal sealed record Stay(Activity? Activity, string Label, int Start, int End, bool GoesOn = false)
{
    /// <summary>Work that could stop at now must justify going on, so its past and its future are two stays.</summary>
    public IEnumerable<Stay> CutAt(int now) => Start < now && now < End ? [this with { End = now }, this with { Start = now }] : [this];
}
