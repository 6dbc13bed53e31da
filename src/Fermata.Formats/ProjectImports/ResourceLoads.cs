using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Measures what is asked of a resource at the early dates, so that a levelled plan can say what made it late.</summary>
internal static class ResourceLoads
{
    /// <param name="asked">The percentage of it that each task asks for. There is at least one.</param>
    /// <param name="stretches">Its availability.</param>
    /// <param name="end">The plan's end at the early dates.</param>
    public static StatedResource Of(
        ProjectResource resource, string poolId, Dictionary<ImportedTask, int> asked, List<(int From, int To, double Units)> stretches, int end)
    {
        // Its tasks may follow several calendars. The widest overstates its load the least.
        var calendar = asked.Keys.Select(task => task.Calendar)
            .OrderByDescending(each => each.WeeklyMinutes).ThenBy(each => each.Exceptions.Count).First();
        var (first, last) = (asked.Keys.Min(task => task.EarlyStart), asked.Keys.Max(task => task.EarlyFinish));
        long Shared((int From, int To, double Units) stretch) =>
            Math.Max(0, calendar.Between(Math.Max(first, stretch.From), Math.Min(last, stretch.To)));

        var most = stretches.Select(stretch => stretch.Units).Append(0).Max();
        return new StatedResource(poolId, resource.Name, resource.Label)
        {
            Demands = [.. asked.Select(each =>
                new StatedDemand(each.Key.Id, each.Value / 100.0, each.Key.Remaining, calendar.Between(first, each.Key.EarlyStart)))],
            Peak = Peak(asked) / 100.0,
            MinutesToEnd = calendar.Between(first, end),
            MinutesAtHand = most > 0 ? stretches.Sum(stretch => Shared(stretch) * stretch.Units / most) : calendar.Between(first, last),
            IsEverShort = stretches.Exists(stretch => stretch.Units < most && Shared(stretch) > 0),
        };
    }

    private static long Peak(Dictionary<ImportedTask, int> asked)
    {
        // At one time, what ends comes before what starts.
        var changes = asked.SelectMany(each =>
            new[] { (Time: each.Key.EarlyStart, Change: each.Value), (Time: each.Key.EarlyFinish, Change: -each.Value) });
        var (atWork, peak) = (0L, 0L);
        foreach (var (_, change) in changes.Order())
        {
            atWork += change;
            peak = Math.Max(peak, atWork);
        }

        return peak;
    }
}
