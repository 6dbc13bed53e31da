using Fermata.Board.Charts;
using Fermata.Board.Editing;
using Fermata.Board.Plans;

namespace Fermata.Board.Pages.Timeline;

/// <summary>A line's name, and the signs around its bars: time off, where work was before, the published plan, and its time window.</summary>
internal sealed class RowPainter(ChartScene scene, ChartAxis axis, BarPainter bars, BarStates states, BlockWords words)
{
    private readonly ILookup<string, Block> published = (scene.Published?.Lines(scene.Settings.Rows) ?? [])
        .SelectMany(line => line.Blocks.Where(BarPainter.IsWork), (line, block) => (line.Id, Block: block)).ToLookup(entry => entry.Id, entry => entry.Block);

    private ScheduleView View => scene.View;

    public RowPicture Paint(ChartLine line) => line.Members is { } members ? Heading(line.Id, members) : line.Track.Activity is { } work ? Activity(line, work) : Resource(line);

    private RowPicture Heading(string name, IReadOnlyList<ChartLine> members)
    {
        var work = members.SelectMany(line => line.Blocks, (_, block) => block.Work).Distinct().ToList();
        var note = scene.Settings.Rows == ChartRows.Activity ? Phrases.Count(work.Count, "job") : Phrases.Count(members.Count(line => line.Lane == 0), "person", "people");
        var spans = Spans.Merge(members.SelectMany(line => line.Blocks).Where(BarPainter.IsWork).Select(block => new PeriodSpan(block.Start, block.End)));
        return new RowPicture(name, "row first heading", name, note, [.. spans.Select(span => new Mark("summary", axis.Over(span.Start, span.End)))], [])
        {
            Title = name,
            IsOpen = !scene.Settings.ClosedGroups.Contains(name),
        };
    }

    private RowPicture Activity(ChartLine line, PlannedActivity work)
    {
        var earlier = View.ChangeOf.GetValueOrDefault(line.Id) is { Kind: ChangeKind.Moved, Before: { } was } ? was.Segments : [];
        var beside = bars.Beside(line, work);
        List<Mark> marks =
        [
            .. Overtime(line), .. Interludes(line), .. earlier.Select(segment => Ghost(segment, "Before")), .. Published(line),
            .. Window(work), .. bars.Waits(line), .. beside is null ? [] : (Mark[])[beside],
        ];
        var selection = line.Id == scene.Selected ? " selected" : "";
        var style = $"row first {states.Highlight(line.Id) ?? states.Delay(work) ?? states.Progress(work)}{selection}";
        return new RowPicture(line.Id, style.TrimEnd(), work.Name, states.Note(work), marks, bars.Bars(line)) { Detail = work.Mode, Title = work.NameAndMode, Activity = line.Id };
    }

    private RowPicture Resource(ChartLine line)
    {
        var track = line.Track;
        var isMarked = (scene.Settings.Rows == ChartRows.Technician ? View.Conflict?.Technicians : View.Conflict?.Equipment)?.Contains(line.Id) == true;
        var downtime = track.Downtime.TakeWhile(down => down.Start < axis.End).Where(down => line.Lane >= track.Capacity - down.Units || line.Lane == track.Lanes.Count - 1)
            .Select(down => new Mark(down.IsOutage ? "outage" : "off", axis.Over(down.Start, down.End), words.Tooltip(down, track)))
            .Concat(Overtime(line));
        var style = $"row{(line.Lane == 0 ? " first" : "")}{(isMarked ? " marked" : "")}";
        if (line.Lane > 0)
        {
            return new RowPicture(line.Id, style, "", "", [.. downtime, .. bars.Waits(line)], bars.Bars(line)) { Title = track.Name };
        }

        var note = isMarked ? "Conflict" : line.Id == ShownLines.StrayRow ? "" : Svg.Percent(track.Load(new PeriodSpan(0, View.Timetable.Makespan)));
        List<Mark> marks = [.. downtime, .. Interludes(line), .. Left(line), .. Published(line), .. bars.Waits(line)];
        return new RowPicture(line.Id, style, track.Name + track.Units, note, marks, bars.Bars(line)) { Title = track.Name };
    }

    private IEnumerable<Mark> Interludes(ChartLine line) =>
        words.Interludes(line.Track).Select(each => new Mark(each.Style, axis.Over(each.Start, each.End), words.Tooltip(each)));

    private IEnumerable<Mark> Overtime(ChartLine line) => words.Overtime.On(line.Track).TakeWhile(span => span.Start < axis.End)
        .Select(span => new Mark("overtime", axis.Over(span.Start, span.End), "Overtime"));

    /// <summary>The work that a proposal takes from a person, or moves on their row.</summary>
    private IEnumerable<Mark> Left(ChartLine line) => scene.Settings.Rows != ChartRows.Technician ? []
        : View.Changes.SelectMany(change => (change.Before?.Segments ?? [])
            .Where(segment => segment.Technicians.Contains(line.Id) && !Has(line, change.Activity, segment.Start, segment.End))
            .Select(segment => Ghost(segment, $"{View.Timetable.Wording.Activity(change.Activity)}, before")));

    // Among other people's work a published bar that still holds would be noise.
    private IEnumerable<Mark> Published(ChartLine line) => published[line.Id].Where(block => block.End > block.Start)
        .Select(block => (Block: block, Holds: Has(line, block.Work.Activity.Id, block.Start, block.End))).Where(each => !each.Holds || line.Track.Activity is not null)
        .Select(each => new Mark(each.Holds ? "published" : "published differs", axis.Over(each.Block.Start, each.Block.End), $"{each.Block.Work.Name}, as published: {words.Tooltip(each.Block)}"));

    private IEnumerable<Mark> Window(PlannedActivity work) =>
        words.Markers(work.Activity).Where(marker => marker.Period >= 0 && marker.Period <= axis.End).Select(marker => new Mark(marker.Style, axis.At(marker.Period), marker.Title));

    private Mark Ghost(Segment segment, string lead) =>
        new("ghost", axis.Over(segment.Start, segment.End), $"{lead}: {TimeText.Between(View.Timetable.Problem.Settings.Labels, segment.Start, segment.End)}");

    private static bool Has(ChartLine line, string id, int start, int end) =>
        line.Track.Lanes.Any(lane => lane.Any(block => block.Start == start && block.End == end && block.Work.Activity.Id == id));
}
