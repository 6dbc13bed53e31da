namespace Fermata.Schedules;

/// <summary>The checker's rule about equipment: what is in use, held or kept stays within capacity.</summary>
internal static class EquipmentChecks
{
    public static IEnumerable<Violation> Check(Problem problem, List<(Activity Activity, ScheduledActivity Work)> placed, int now)
    {
        var claims = ClaimsOf(placed, now).ToLookup(claim => claim.Equipment);
        return problem.Equipment.SelectMany(equipment => Sweep(equipment, [.. claims[equipment.Id]], problem.Settings.Labels));
    }

    /// <summary>All that is used, held or kept from now on.</summary>
    public static IEnumerable<Claim> ClaimsOf(List<(Activity Activity, ScheduledActivity Work)> placed, int now) =>
        ClaimsWithPast(placed, now).Select(claim => claim with { Start = Math.Max(claim.Start, now) }).Where(claim => claim.End > claim.Start);

    /// <summary>The same, and all that was before now.</summary>
    public static IEnumerable<Claim> ClaimsWithPast(List<(Activity Activity, ScheduledActivity Work)> placed, int now)
    {
        var byId = placed.ToDictionary(entry => entry.Activity.Id);

        // Work that began before its predecessor was over has not taken anything over from it.
        var kept = (
            from entry in placed
            from link in entry.Activity.After
            where link.Keep.Count > 0 && byId.ContainsKey(link.Id)
            from id in link.Keep.Distinct()
            let before = byId[link.Id]
            where !entry.Work.HasBegun(now) || before.Work.IsHistory(now)
            select (For: entry.Activity.Id, Wait: new Claim(id, before.Activity, before.Work.End, entry.Work.Start, before.Activity.Equipment[id]))).ToList();
        var keptThroughout = kept.SelectMany(each => new[] { (each.For, each.Wait.Equipment), (each.Wait.Activity.Id, each.Wait.Equipment) }).ToHashSet();
        return placed.Where(entry => entry.Activity.Duration > 0)
            .SelectMany(entry => Claims(entry.Activity, entry.Work, keptThroughout))
            .Concat(kept.Select(each => each.Wait with { IsHeld = true }))
            .Where(claim => claim.Units > 0 && claim.End > claim.Start);
    }

    private static IEnumerable<Claim> Claims(Activity activity, ScheduledActivity work, HashSet<(string, string)> keptThroughout) =>
        activity.Equipment.SelectMany(use => (activity.Preemption is Preemption.Partial or Preemption.Breaks && activity.Held.Contains(use.Key)) || keptThroughout.Contains((activity.Id, use.Key))
            ? [new Claim(use.Key, activity, work.Start, work.End, use.Value) { IsHeld = true }]
            : work.Segments.Select(segment => new Claim(use.Key, activity, segment.Start, segment.End, use.Value)));

    private static IEnumerable<Violation> Sweep(Equipment equipment, List<Claim> claims, ITimeLabels labels)
    {
        var changes = new List<Change>();
        foreach (var (index, claim) in claims.Index())
        {
            changes.AddRange(new(claim.Start, true, false, index), new(claim.End, false, false, index));
        }

        foreach (var (index, outage) in equipment.Outages.Index().Where(entry => entry.Item.To > entry.Item.From))
        {
            changes.AddRange(new(outage.From, true, true, index), new(outage.To, false, true, index));
        }

        changes.Sort((a, b) => a.Time.CompareTo(b.Time));
        var active = new HashSet<int>();
        var outages = new SortedSet<int>(Comparer<int>.Create((a, b) => (equipment.Outages[a].Capacity, a).CompareTo((equipment.Outages[b].Capacity, b))));
        long load = 0;
        for (var at = 0; at < changes.Count; at++)
        {
            var (time, begins, isOutage, index) = changes[at];
            ISet<int> set = isOutage ? outages : active;
            _ = begins ? set.Add(index) : set.Remove(index);
            load += isOutage ? 0 : begins ? claims[index].Units : -claims[index].Units;
            var capacity = Math.Min(equipment.Capacity, outages.Count == 0 ? int.MaxValue : equipment.Outages[outages.Min].Capacity);
            if (load > capacity && changes[at + 1].Time > time)
            {
                var users = active.Take(20).Order().Select(claim => claims[claim].Activity).Distinct().ToList();
                yield return new(Rule.Capacity, users.Select(user => user.Id),
                    $"{equipment.Label()} is over capacity from {labels.Moment(time)} to {labels.Moment(changes[at + 1].Time)}: " +
                    $"it has {Phrases.Count(capacity, "unit")}, but {load} would be used or held by {string.Join(", ", users.Select(user => user.Label()))}{(active.Count > 20 ? " and others" : "")}.");
            }
        }
    }

    public sealed record Claim(string Equipment, Activity Activity, int Start, int End, int Units)
    {
        /// <summary>Whether it lasts through pauses, so that stopping the work would not end it.</summary>
        public bool IsHeld { get; init; }
    }

    private sealed record Change(int Time, bool Begins, bool IsOutage, int Index);
}
