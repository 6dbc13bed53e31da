namespace Fermata.Formats.Documents;

/// <summary>What becomes of links when an activity goes.</summary>
internal static class LinkEdits
{
    /// <summary>The activities without one. What came after it comes after its predecessors instead, so that a chain stays in order.</summary>
    public static IReadOnlyList<ActivityEntry> Without(IReadOnlyList<ActivityEntry> activities, string id)
    {
        var removed = activities.First(entry => entry.Id == id);
        return [.. activities.Where(entry => entry.Id != id)
            .Select(entry => entry.After.Any(link => LeadsTo(link, removed)) ? entry with { After = Around(removed, entry) } : entry)];
    }

    /// <summary>Whether a link is to an activity, or to one of its runs.</summary>
    public static bool LeadsTo(LinkEntry link, ActivityEntry entry) => link.Id == entry.Id || entry.RunNumber(link.Id) is not null;

    /// <summary>An activity's links without those to a removed one, and with the order that ran through it.</summary>
    private static List<LinkEntry> Around(ActivityEntry removed, ActivityEntry entry)
    {
        var links = entry.After.Where(link => !LeadsTo(link, removed)).ToList();
        var bridges = entry.After.Where(link => LeadsTo(link, removed))
            .SelectMany(second => removed.After.Where(first => !LeadsTo(first, entry) && !LeadsTo(first, removed)).Select(first => Bridge(first, second)));
        foreach (var bridge in bridges.OfType<LinkEntry>())
        {
            if (bridge.Keep.Count > 0 || !links.Exists(link => link.Id == bridge.Id && link.Type == bridge.Type && link.Lag.Amount >= 0))
            {
                links.Add(bridge);
            }
        }

        return links;
    }

    // Only what the two links together already demanded. A maximum lag was about the removed activity, and goes with it.
    private static LinkEntry? Bridge(LinkEntry first, LinkEntry second)
    {
        var (into, outOf) = (new Link(first.Id) { Type = first.Type }, new Link(second.Id) { Type = second.Type });
        return first.Lag.Amount < 0 || second.Lag.Amount < 0 || (!into.IsToStart && outOf.IsFromStart) ? null : new LinkEntry(first.Id, first.Lag)
        {
            Type = (into.IsFromStart, outOf.IsToStart) switch
            {
                (false, true) => LinkType.FinishToStart,
                (true, true) => LinkType.StartToStart,
                (false, false) => LinkType.FinishToFinish,
                (true, false) => LinkType.StartToFinish,
            },
            During = first.Lag.Amount > 0 ? first.During : null,
            Keep = [.. first.Keep.Intersect(second.Keep)],
        };
    }
}
