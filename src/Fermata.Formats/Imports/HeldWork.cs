namespace Fermata.Formats.Imports;

/// <summary>
/// Work that waits for a job on hold is on hold with it. Otherwise it would make that job required, and the plan impossible.
/// </summary>
internal static class HeldWork
{
    /// <summary>How the reason of such work begins.</summary>
    public const string WaitsFor = "it waits for ";

    public static IReadOnlyList<ActivityEntry> Spread(IReadOnlyList<ActivityEntry> activities)
    {
        var waiting = new Queue<ActivityEntry>(activities.Where(entry => entry is { Postponed: true, HoldReason: not null }));
        if (waiting.Count == 0)
        {
            return activities;
        }

        var reasons = waiting.DistinctBy(entry => entry.Id).ToDictionary(entry => entry.Id, entry => entry.HoldReason);
        var followers = activities.SelectMany(entry => entry.After, (entry, link) => (entry, link.Id))
            .ToLookup(each => each.Id, each => each.entry);
        var begunOrders = activities.Where(entry => entry.HasBegun).Select(entry => entry.WorkOrder).ToHashSet();
        var orders = activities.Where(entry => entry.WorkOrder is not null && !begunOrders.Contains(entry.WorkOrder))
            .ToLookup(entry => entry.WorkOrder);
        while (waiting.TryDequeue(out var held))
        {
            var tied = followers[held.Id].Concat(orders[held.WorkOrder]).Where(entry => !entry.HasBegun && !entry.IsRoutine);
            foreach (var entry in tied.Where(entry =>
                reasons.TryAdd(entry.Id, $"{WaitsFor}{Phrases.Quote(Names.Name(held.Id, held.Name))}")))
            {
                waiting.Enqueue(entry);
            }
        }

        // An order is all done or all left out, so one that has begun goes on without its steps on hold.
        ActivityEntry Held(ActivityEntry entry) => entry with
        {
            Postponed = true,
            HoldReason = reasons[entry.Id],
            PinnedStart = null,
            WorkOrder = begunOrders.Contains(entry.WorkOrder) ? null : entry.WorkOrder,
        };
        ActivityEntry Free(ActivityEntry entry) => entry.HasBegun && entry.After.Any(link => reasons.ContainsKey(link.Id))
            ? entry with { After = [.. entry.After.Where(link => !reasons.ContainsKey(link.Id))] }
            : entry;
        return [.. activities.Select(entry => reasons.ContainsKey(entry.Id) ? Held(entry) : Free(entry))];
    }
}
