namespace Fermata.Schedules;

/// <summary>Finds work that takes a piece of equipment or a person too soon after other work, for changeovers and journeys alike.</summary>
/// <param name="rows">Of two for the same pair, the first counts.</param>
/// <param name="goingOn">The activities that are in hand and may not stop, and so cannot wait for anything in the past.</param>
internal sealed class WaitChecks(List<(string From, string To, Wait Wait)> rows, HashSet<string> goingOn, int now)
{
    private readonly Transitions<Wait> table = new(rows);
    private readonly Func<string, Wait[]> longestFrom = Longest(rows.ToLookup(row => row.From, row => row.Wait));
    private readonly Func<string, Wait[]> longestTo = Longest(rows.ToLookup(row => row.To, row => row.Wait));

    /// <summary>Each pair of activities that is too close, once. What has happened breaks no rule, but later work counts from it.</summary>
    /// <param name="occupations">Those of one piece or one person.</param>
    public IEnumerable<(Occupation Earlier, Occupation Later, Wait Needed)> CutShort(List<Occupation> occupations)
    {
        var ended = new Queue<Occupation>(occupations.OrderBy(occupation => occupation.End));
        var recent = new List<(Occupation Held, Wait[] Longest)>();
        var reported = new HashSet<(string?, string?)>();
        foreach (var later in occupations.Where(each => each.Activity is not null && each.Start >= now).OrderBy(each => each.Start))
        {
            while (ended.TryPeek(out var next) && next.End <= later.Start)
            {
                // Only the last occupation with a label can hold others up, and the one before it the last one's own activity.
                var other = recent.FindLast(each => each.Held.Label == next.Label && each.Held.Activity?.Id != next.Activity?.Id).Held;
                recent.RemoveAll(each => each.Held.Label == next.Label && !ReferenceEquals(each.Held, other));
                recent.Add((ended.Dequeue(), longestFrom(next.Label)));
            }

            recent.RemoveAll(each => AreOver(each.Longest, each.Held, later));
            var longest = longestTo(later.Label);
            var canWait = !goingOn.Contains(later.Activity?.Id ?? "");
            var latestFirst = Enumerable.Range(1, recent.Count).Select(back => recent[^back].Held);
            var tooClose =
                from earlier in latestFirst.TakeWhile(each => !AreOver(longest, each, later))
                where earlier.Activity?.Id != later.Activity?.Id && (canWait || earlier.End > now)
                let wait = table.Between(earlier.Label, later.Label)
                where wait?.IsOver(earlier.End, later.Start) == false
                select (earlier, later, wait);
            foreach (var fault in tooClose.Take(1).Where(fault => reported.Add((fault.earlier.Activity?.Id, later.Activity?.Id))))
            {
                yield return fault;
            }
        }
    }

    private static bool AreOver(Wait[] waits, Occupation earlier, Occupation later) =>
        Array.TrueForAll(waits, wait => wait.IsOver(earlier.End, later.Start));

    // For a label, the longest wait in each calendar that a row could ask of it. Work that lies further off need not be looked at.
    private static Func<string, Wait[]> Longest(ILookup<string, Wait> byLabel)
    {
        static Wait[] Of(IEnumerable<Wait> waits) => [.. waits.OrderByDescending(wait => wait.Periods).DistinctBy(wait => wait.Calendar)];
        var ofAny = Of(byLabel[Transitions.Any]);
        var ofNamed = byLabel.ToDictionary(waits => waits.Key, waits => Of(waits.Concat(ofAny)));
        return label => ofNamed.GetValueOrDefault(label, ofAny);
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
internal sealed record Occupation(Activity? Activity, string Label, int Start, int End)
{
    /// <summary>Work that could stop at now must have the time to go on, so its past and its future are judged apart.</summary>
    public IEnumerable<Occupation> CutAt(int now) => Start < now && now < End ? [this with { End = now }, this with { Start = now }] : [this];
}
