namespace Fermata.Board.Charts;

/// <summary>Lays out the three views of a schedule as charts that each fit a printed page.</summary>
internal sealed class GanttViews(Timetable timetable)
{
    public const double PageHeight = 680;

    private const double CrewColumn = 140;
    private const double LoadColumn = 90;
    private const int MostLanes = 24;

    private readonly List<PeriodSpan> weeks = Weeks.Of(timetable);

    /// <summary>From the start to a little past the end, so that the last bar does not touch the edge.</summary>
    private PeriodSpan Whole => new(0, timetable.Makespan + Math.Max(1, timetable.Makespan / 60));

    private bool IsLong => timetable.Makespan > 1.5 * weeks[0].End;

    /// <summary>The view by activity as one chart, however tall.</summary>
    public GanttChart Poster() => ByActivity(double.PositiveInfinity, double.PositiveInfinity).Single();

    /// <summary>The first chart has only <paramref name="firstHeight"/>, because it shares its page with the summary.</summary>
    public IEnumerable<GanttChart> ByActivity(double firstHeight, double height = PageHeight)
    {
        var tracks = ActivityTracks.Of(timetable);
        var ruler = RulerFor(tracks, Whole, CrewColumn);
        var pages = Pages(tracks, firstHeight, height).ToList();
        var days = IsLong && pages.Count > 1 ? Days() : null;
        return pages.Select(page => new GanttChart(
            timetable, "Gantt chart by activity", days is null ? ruler : new(DaysAround(page, days), ruler.Left, ruler.Right, timetable.Clock), page));
    }

    public IEnumerable<GanttChart> ByTechnician() => Weekly("Gantt chart by technician", Tracks.ByTechnician(timetable), new StaffLoad(timetable));

    public IEnumerable<GanttChart> ByEquipment() => Weekly("Gantt chart by equipment", Tracks.ByEquipmentInRuns(timetable), load: null);

    // On the scale of a long schedule most bars would be hairlines, so each page shows only the days of its own activities.
    private static PeriodSpan DaysAround(List<Track> page, List<int> days)
    {
        var blocks = page.SelectMany(track => track.Lanes[0]).ToList();
        var (start, end) = (blocks.Min(block => block.Start), blocks.Max(block => block.End));
        return new(days.FindLast(day => day <= start), days.Find(day => day > end));
    }

    private List<int> Days() =>
        [.. timetable.Clock is { } clock ? Weeks.DayStarts(clock, Whole) : Enumerable.Range(0, Whole.End).Where(period => period % 10 == 0), Whole.End];

    private static IEnumerable<List<Track>> Pages(IEnumerable<Track> tracks, double firstHeight, double height)
    {
        var (page, room) = (new List<Track>(), firstHeight - GanttChart.AxisHeight);
        foreach (var track in tracks.SelectMany(WithinAPage))
        {
            if (page.Count > 0 && GanttChart.HeightOf(track) > room)
            {
                yield return page;
                (page, room) = ([], height - GanttChart.AxisHeight);
            }

            page.Add(track);
            room -= GanttChart.HeightOf(track);
        }

        yield return page;
    }

    private static IEnumerable<Track> WithinAPage(Track track) =>
        track.Lanes.Count <= MostLanes ? [track] : track.Lanes.Chunk(MostLanes).Select(lanes => track with { Lanes = lanes });

    // These bars must hold their own labels, so a long schedule is shown a week at a time.
    private IEnumerable<GanttChart> Weekly(string title, List<Track> tracks, StaffLoad? load)
    {
        List<PeriodSpan> windows = IsLong ? [.. weeks[..^1], new(weeks[^1].Start, Math.Max(Whole.End, weeks[^1].Start + weeks[0].End))] : [Whole];
        return tracks.Count == 0 ? [] : windows.Select(window => RulerFor(tracks, window, LoadColumn, load is not null)).SelectMany(ruler =>
            Pages(tracks, PageHeight - (load is null ? 0 : GanttChart.LoadHeight), PageHeight).Select((page, index) => new GanttChart(timetable, title, ruler, page, index == 0 ? load : null)));
    }

    private TimeRuler RulerFor(List<Track> tracks, PeriodSpan window, double noteColumn, bool hasLoad = false)
    {
        var labels = tracks.Select(track => Svg.TextWidth(track.Name + ChartLayout.Suffix(track)) + (track.Tag.Length == 0 ? 14 : Math.Max(42, Svg.TextWidth(track.Tag) + 20))).DefaultIfEmpty().Max();
        return new(window, Math.Clamp(labels, hasLoad ? 135 : 60, 290), GanttChart.Width - noteColumn, timetable.Clock);
    }
}
