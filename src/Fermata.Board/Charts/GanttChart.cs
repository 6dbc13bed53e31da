namespace Fermata.Board.Charts;

/// <summary>What one <see cref="Gantt"/> shows, and where: some tracks over a window of time.</summary>
public sealed class GanttChart
{
    internal const double Width = 1120;
    internal const double AxisHeight = 34;
    internal const double LaneHeight = 19;
    internal const double LoadHeight = 52;

    internal GanttChart(Timetable timetable, string title, TimeRuler ruler, IEnumerable<Track> tracks, StaffLoad? load = null)
    {
        Layout = new ChartLayout(timetable, ruler, (start, end) => $"from {timetable.Moment(start)} to {timetable.Moment(end)}");
        (Title, Load) = (title, load);
        Height = AxisHeight + (load is null ? 0 : LoadHeight);
        foreach (var track in tracks)
        {
            Rows.Add(new(track, Height, HeightOf(track)));
            Height += HeightOf(track);
        }
    }

    internal ChartLayout Layout { get; }

    internal Timetable Timetable => Layout.Timetable;

    /// <summary>What a screen reader calls it.</summary>
    internal string Title { get; }

    internal TimeRuler Ruler => Layout.Ruler;

    internal StaffLoad? Load { get; }

    internal List<GanttRow> Rows { get; } = [];

    internal double Height { get; }

    internal bool IsByActivity => Rows is [{ Track.Activity: not null }, ..];

    /// <summary>The part of the window before all is done, which is what loads are shares of.</summary>
    internal PeriodSpan Planned => Ruler.Window with { End = Math.Min(Ruler.Window.End, Timetable.Makespan) };

    /// <summary>What is shaded, and over which row. Activities share their downtime, so theirs is shaded once over all rows.</summary>
    internal IEnumerable<(Downtime Down, GanttRow Row)> Downtime => (IsByActivity ? [Rows[0] with { Height = Height - Rows[0].Top }] : Rows)
        .SelectMany(row => Layout.Downtime(row.Track), (row, down) => (down, row));

    internal static double HeightOf(Track track) => LaneHeight * track.Lanes.Count;

    /// <summary>The most of a block's name that fits into its bar.</summary>
    internal string Caption(Block block)
    {
        var room = Ruler.Width(block.Start, block.End) - 4;
        if (block.Run is { } run)
        {
            return BatchCaptions(run).FirstOrDefault(caption => Svg.TextWidth(caption) <= room + 2, "");
        }

        var (tag, units) = (block.Work.Tag, Names.Times(block.Units));
        return !TakesCaption(block) || Svg.TextWidth(tag) > room + 2 ? ""
            : Svg.TextWidth(tag + units) > room ? tag
            : Svg.TextWidth(tag + units) + 40 > room ? tag + units
            : Svg.Fit(block.Work.TagAndName, room - Svg.TextWidth(units) - 2) + units;
    }

    /// <summary>Whether a bar that is too narrow for its tag can hold it turned upright.</summary>
    internal bool FitsOnItsSide(Block block) =>
        block.Run is null && TakesCaption(block) && Ruler.Width(block.Start, block.End) >= 8.5 && Svg.TextWidth(block.Work.Tag) <= 15;

    /// <summary>Who does an activity or, in a problem without people, with what.</summary>
    internal string CrewNote(PlannedActivity work)
    {
        var room = Width - Ruler.Right - 12;
        return ChartLayout.HasUnknownCrew(work) ? "not recorded"
            : work.Start == work.End ? "milestone"
            : !work.Crew.Any() ? (Timetable.Rosters.Count > 0 ? "unattended" : Svg.Fit(Names.List(work.Uses), room))
            : Svg.Fit((work.IsLate ? "late · " : "") + Layout.CrewNames(work.Crew), room);
    }

    private Dictionary<string, string> Tags => field ??= Timetable.Activities.ToDictionary(work => work.Activity.Id, work => work.Tag);

    // The longest first. The report's list of batches gives each run's contents by its number.
    private string[] BatchCaptions(BatchRun run)
    {
        var (tags, number) = (string.Join(", ", run.Contents.Select(item => Tags[item.Activity.Id])), Names.Number(run.Number));
        return [$"{run.Title} ({tags})", $"Run {number}: {tags}", $"Run {number}", $"R{number}"];
    }

    private bool TakesCaption(Block block) => !IsByActivity && block.Kind is BlockKind.Work or BlockKind.Unattended;
}

/// <summary>A track and its place in a chart.</summary>
internal sealed record GanttRow(Track Track, double Top, double Height)
{
    public double Bottom => Top + Height;

    /// <summary>Where the text of its first lane stands.</summary>
    public double Baseline => Top + 13.5;

    public IEnumerable<(Block Block, double Top)> Blocks => Track.Lanes.SelectMany((lane, index) => lane.Select(block => (block, Top + (index * GanttChart.LaneHeight))));
}
