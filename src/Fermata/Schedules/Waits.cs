namespace Fermata.Schedules;

/// <summary>Finds work that takes a piece of equipment or a person too soon after other work, for changeovers and journeys alike.</summary>
/// <param name="waitBetween">The time that one family or place needs after another.</param>
/// <param name="all">Every wait that it can give.</param>
internal sealed class Waits(Func<string, string, Wait?> waitBetween, IEnumerable<Wait> all, int now)
{
    private readonly List<Wait> longest = [.. all.OrderByDescending(wait => wait.Periods).DistinctBy(wait => wait.Calendar)];

    /// <summary>
    /// Each pair of activities that is too close, once. What has happened breaks no rule, but later work counts from it,
    /// unless that has had the piece or the person since: then any fault lies in the past.
    /// </summary>
    /// <param name="takings">Those of one piece or one person.</param>
    public IEnumerable<(Taking Earlier, Taking Later, Wait Needed)> CutShort(List<Taking> takings)
    {
        var past = takings.Where(taking => taking.Start < now).ToLookup(taking => taking.Activity?.Id, taking => Math.Min(taking.End, now));
        var ended = new Queue<Taking>(takings.OrderBy(taking => taking.End));
        var recent = new List<Taking>();
        var reported = new HashSet<(string?, string?)>();
        foreach (var later in takings.Where(taking => taking.Activity is not null && taking.Start >= now).OrderBy(taking => taking.Start))
        {
            // Of takings with one label, only the last can hold others up.
            while (ended.TryPeek(out var next) && next.End <= later.Start)
            {
                recent.RemoveAll(taking => taking.Label == next.Label);
                recent.Add(ended.Dequeue());
            }

            recent.RemoveAll(taking => longest.TrueForAll(wait => wait.IsOver(taking.End, later.Start)));
            var lastHad = past[later.Activity?.Id].Append(int.MinValue).Max();
            var tooClose =
                from earlier in Enumerable.Reverse(recent)
                where earlier.Activity?.Id != later.Activity?.Id && earlier.End > lastHad
                let wait = waitBetween(earlier.Label, later.Label)
                where wait?.IsOver(earlier.End, later.Start) == false
                select (earlier, later, wait);
            foreach (var fault in tooClose.Take(1).Where(fault => reported.Add((fault.earlier.Activity?.Id, later.Activity?.Id))))
            {
                yield return fault;
            }
        }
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
internal sealed record Taking(Activity? Activity, string Label, int Start, int End);
