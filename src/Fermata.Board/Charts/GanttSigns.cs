namespace Fermata.Board.Charts;

/// <summary>The signs that the charts of one view use, for its <see cref="GanttKey"/>.</summary>
public sealed class GanttSigns
{
    internal GanttSigns(IReadOnlyList<GanttChart> charts) => Used = [.. Signs(charts).Where(entry => entry.Used).Select(entry => (entry.Sign, entry.Meaning))];

    /// <summary>Each sign's style, and what it means.</summary>
    internal List<(string Sign, string Meaning)> Used { get; }

    private static (string Sign, string Meaning, bool Used)[] Signs(IReadOnlyList<GanttChart> charts)
    {
        var (byActivity, end) = (charts[0].IsByActivity, charts.Max(chart => chart.Ruler.Window.End));
        var tracks = charts.SelectMany(chart => chart.Rows, (_, row) => row.Track).Distinct().ToList();
        var blocks = tracks.SelectMany(track => track.Lanes).SelectMany(lane => lane).ToList();
        var interludes = tracks.SelectMany(charts[0].Layout.Interludes).Select(interlude => interlude.Style).ToHashSet();
        var kinds = blocks.Select(block => block.Kind).ToHashSet();

        // All activities share one list of downtime.
        var downtime = tracks.Select(track => track.Downtime).Distinct().SelectMany(spans => spans.TakeWhile(down => down.Start < end)).ToList();
        var activities = tracks.Select(track => track.Activity?.Activity).OfType<Activity>().ToList();
        return
        [
            ("work", byActivity ? "Work" : "Work, marked as in the view by activity", kinds.Contains(BlockKind.Work)),
            ("done", "Done", blocks.Exists(charts[0].Layout.IsDone)),
            ("late", "Late", blocks.Exists(ChartLayout.IsLate)),
            ("unattended", "Unattended", blocks.Exists(block => ChartLayout.Style(block) == "unattended")),
            ("holding", blocks.Exists(block => block.KeptFor is not null) ? "Equipment held or kept" : "Paused, equipment held", kinds.Contains(BlockKind.Holding)),
            (Interlude.Changeover, "Changeover", interludes.Contains(Interlude.Changeover)),
            (Interlude.Travel, "Travel", interludes.Contains(Interlude.Travel)),
            ("pause", "Paused, nothing held", kinds.Contains(BlockKind.Pause)),
            ("off", byActivity ? "Nobody on duty" : charts[0].Load is null ? "Outside its shift" : "Off duty", downtime.Exists(down => !down.IsOutage)),
            ("overtime", "Overtime", tracks.SelectMany(charts[0].Layout.Overtime.On).Any(span => span.Start < end)),
            ("outage", "Outage", downtime.Exists(down => down.IsOutage)),
            ("milestone", "Milestone", kinds.Contains(BlockKind.Milestone)),
            ("release", "Release", activities.Exists(activity => activity.Release > 0)),
            ("due", "Due", activities.Exists(activity => activity.Due >= 0 && activity.Due <= end)),
            ("deadline", "Deadline", activities.Exists(activity => activity.Deadline <= end)),
            ("now", "Now", charts[0].Timetable.Now is > 0 and var now && now <= end),
            ("finish", charts[0].Timetable.Problem.HasPenalty ? "End" : "All done", true),
        ];
    }
}
