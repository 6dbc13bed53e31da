using Fermata.Formats.Exports;

namespace Fermata.Board;

/// <summary>What one <see cref="Gantt"/> shows, and where: some tracks over a window of time.</summary>
public sealed class GanttChart
{
    internal const double Width = 1120;
    internal const double AxisHeight = 34;
    internal const double LaneHeight = 19;
    internal const double LoadHeight = 52;

    internal GanttChart(Timetable timetable, string title, TimeRuler ruler, IEnumerable<Track> tracks, StaffLoad? load = null)
    {
        (Timetable, Title, Ruler, Load) = (timetable, title, ruler, load);
        Height = AxisHeight + (load is null ? 0 : LoadHeight);
        foreach (var track in tracks)
        {
            Rows.Add(new(track, Height, HeightOf(track)));
            Height += HeightOf(track);
        }
    }

    internal Timetable Timetable { get; }

    /// <summary>What a screen reader calls it.</summary>
    internal string Title { get; }

    internal TimeRuler Ruler { get; }

    internal StaffLoad? Load { get; }

    internal List<GanttRow> Rows { get; } = [];

    internal double Height { get; }

    internal bool IsByActivity => Rows is [{ Track.Activity: not null }, ..];

    /// <summary>The part of the window before all is done, which is what loads are shares of.</summary>
    internal PeriodSpan Planned => Ruler.Window with { End = Math.Min(Ruler.Window.End, Timetable.Makespan) };

    /// <summary>What is shaded, and over which row. Activities share their downtime, so theirs is shaded once over all rows.</summary>
    internal IEnumerable<(Downtime Down, GanttRow Row)> Downtime => (IsByActivity ? [Rows[0] with { Height = Height - Rows[0].Top }] : Rows)
        .SelectMany(row => row.Track.Downtime.Where(down => Ruler.Shows(down.Start, down.End)), (row, down) => (down, row));

    internal static double HeightOf(Track track) => LaneHeight * track.Lanes.Count;

    /// <summary>The most of a block's name that fits into its bar.</summary>
    internal string Caption(Block block)
    {
        var room = Ruler.Width(block.Start, block.End) - 4;
        var (tag, units) = (block.Work.Tag, Names.Times(block.Units));
        return !TakesCaption(block) || Svg.TextWidth(tag) > room + 2 ? ""
            : Svg.TextWidth(tag + units) > room ? tag
            : Svg.TextWidth(tag + units) + 40 > room ? tag + units
            : Svg.Fit(block.Work.TagAndName, room - Svg.TextWidth(units) - 2) + units;
    }

    /// <summary>Whether a bar that is too narrow for its tag can hold it turned upright.</summary>
    internal bool FitsOnItsSide(Block block) => TakesCaption(block) && Ruler.Width(block.Start, block.End) >= 8.5 && Svg.TextWidth(block.Work.Tag) <= 15;

    internal string Tooltip(Block block) => $"{block.Work.TagAndName}: " + block.Kind switch
    {
        BlockKind.Milestone => Timetable.Moment(block.Start),
        BlockKind.Holding => $"paused {Between(block.Start, block.End)}, holding {Names.List(block.Work.Held)}",
        BlockKind.Pause => $"paused {Between(block.Start, block.End)}",
        _ => Between(block.Start, block.End) + (block.Crew.Count > 0 ? $", {Names.List(block.Crew)}" : ""),
    };

    internal string Tooltip(Downtime down, Track track) => $"{track.Capacity - down.Units} of {track.Capacity} in service {Between(down.Start, down.End)}";

    /// <summary>Who does an activity or, in a problem without people, with what.</summary>
    internal string CrewNote(PlannedActivity work)
    {
        var room = Width - Ruler.Right - 12;
        return work.Start == work.End ? "milestone"
            : !work.Crew.Any() ? (Timetable.Rosters.Count > 0 ? "unattended" : Svg.Fit(Names.List(work.Uses), room))
            : Svg.Fit(string.Join(", ", work.Crew.Select(CrewName)), room);
    }

    // Ids such as initials let a whole crew fit; the view by technician pairs them with the names.
    private string CrewName(Technician member) => Timetable.HasShortStaffIds ? Names.Plain(member.Id) : Names.Name(member);

    private bool TakesCaption(Block block) => !IsByActivity && block.Kind is BlockKind.Work or BlockKind.Unattended;

    private string Between(int start, int end) => $"from {Timetable.Moment(start)} to {Timetable.Moment(end)}";
}

/// <summary>A track and its place in a chart.</summary>
internal sealed record GanttRow(Track Track, double Top, double Height)
{
    public double Bottom => Top + Height;

    /// <summary>Where the text of its first lane stands.</summary>
    public double Baseline => Top + 13.5;

    public IEnumerable<(Block Block, double Top)> Blocks => Track.Lanes.SelectMany((lane, index) => lane.Select(block => (block, Top + (index * GanttChart.LaneHeight))));
}
