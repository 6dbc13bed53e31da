using Fermata.Board.Charts;
using Fermata.Board.Plans;

namespace Fermata.Board.Pages.Timeline;

/// <summary>How the work on a line looks, and what it says.</summary>
/// <param name="width">Of the whole axis, in pixels.</param>
internal sealed class BarPainter(ChartScene scene, ChartAxis axis, double width, BarColours colours, BarStates states, BlockWords words)
{
    private const double RoomForName = 38;

    private readonly Dictionary<string, string> chain = scene.Chain.ToDictionary(link => link.Activity, link => link.Reason);
    private readonly HashSet<string> before = [.. scene.View.Work.GetValueOrDefault(scene.Selected ?? "")?.Activity.After.Select(link => link.Id) ?? []];

    private bool IsByActivity => scene.Settings.Rows == ChartRows.Activity;

    public static bool IsWork(Block block) => block.Kind is not (BlockKind.Holding or BlockKind.Pause);

    public List<Bar> Bars(ChartLine line) => [.. line.Blocks.Where(IsWork).GroupBy(block => block.Work).SelectMany(blocks => blocks.Select(Paint))];

    /// <summary>Pauses and held equipment, and a sign wherever something goes on in folded time.</summary>
    public IEnumerable<Mark> Waits(ChartLine line) => line.Blocks.Where(block => !IsWork(block))
        .Select(block => new Mark($"bar {ChartLayout.Style(block)}", axis.Over(block.Start, block.End), Title(block)) { Activity = block.Work.Activity.Id })
        .Concat(line.Blocks.Where(CanCrossFolds).SelectMany(block => axis.Folded(block.Start, block.End)).Select(part => new Mark("crossing", axis.Over(part.Start, part.End))));

    /// <summary>An activity has its row to itself, so what its bars have no room for stands beside them.</summary>
    public Mark? Beside(ChartLine line, PlannedActivity work)
    {
        var isNamed = line.Blocks.Where(IsWork).All(block => Caption(block) == Names.List(block.Crew));
        string?[] parts = chain.Count > 0 ? [chain.GetValueOrDefault(work.Activity.Id)] : [isNamed ? null : Names.List(work.Crew), colours.Words(work.Activity)];
        var text = string.Join(" · ", parts.Where(part => !string.IsNullOrEmpty(part)));
        var (start, end, length) = (axis.Share(work.Start), axis.Share(line.Blocks.Max(block => block.End)), Captions.Width(text) / width);

        // The words step over a due time or a deadline that would stand in them.
        foreach (var sign in new[] { work.Activity.Due, work.Activity.Deadline }.OfType<int>().Select(period => axis.Share(period)).Order())
        {
            end = sign > end && sign < end + length ? sign : end;
        }

        return text.Length == 0 ? null
            : end + length <= 1 || start < 1 - end ? new Mark("beside", $"left: {ChartAxis.Percent(end)}; right: 0") { Text = text }
            : new Mark("beside ahead", $"left: 0; right: {ChartAxis.Percent(1 - start)}") { Text = text };
    }

    private static bool CanCrossFolds(Block block) => block.Kind is not (BlockKind.Pause or BlockKind.Milestone);

    private Bar Paint(Block block, int part)
    {
        var work = block.Work;

        // A drag moves one job, so the jobs of a batch are moved on their own rows.
        var isOpen = scene.IsMovable && work.Status != ProgressStatus.Done && block.Run is null;
        var done = work.Status == ProgressStatus.UnderWay ? Math.Clamp(axis.Share(block.Start, scene.View.Timetable.Now) / Math.Max(1e-9, axis.Share(block.Start, block.End)), 0, 1) : 0;
        var place = axis.Over(block.Start, block.End) + (done > 0 ? $"; --done: {ChartAxis.Percent(done)}" : "");
        return new Bar(work.Activity.Id, part, Style(block), place, Title(block), Caption(block))
        {
            Start = isOpen && !scene.View.HasBegun(work) ? work.Start : null,
            End = work.End,
            Length = isOpen ? (int)work.Runs.Length() : null,
            HasEdge = isOpen && block.End == work.End && block.Kind != BlockKind.Milestone,
        };
    }

    // A batch looks like the job in it that most needs to be seen.
    private string Foremost(Block block) => block.Ids.FirstOrDefault(scene.View.Marked.Contains)
        ?? block.Ids.FirstOrDefault(id => states.Highlight(id) is not null || chain.ContainsKey(id))
        ?? block.Work.Activity.Id;

    private string Style(Block block)
    {
        var (work, id) = (block.Work, Foremost(block));
        string?[] styles =
        [
            "bar",
            block.Run is null ? null : "batch",
            block.Kind == BlockKind.Unattended && ChartLayout.NeedsPeople(work.Activity) ? "work" : ChartLayout.Style(block),
            colours.Style(work.Activity),
            states.Progress(work),
            states.Delay(work),
            states.Highlight(id),
            block.Ids.Contains(scene.Selected) ? "selected" : before.Contains(id) || work.Activity.After.Any(link => link.Id == scene.Selected) ? "linked" : null,
            chain.Count == 0 ? null : chain.ContainsKey(id) ? "chained" : "dimmed",
            !IsByActivity && !string.IsNullOrWhiteSpace(scene.Settings.Search) && scene.Finds(block) ? "found" : null,
        ];
        return string.Join(' ', styles.OfType<string>());
    }

    /// <summary>What the row does not say already. Ids stand for people only where the crew changes, to tell who does which part.</summary>
    private string Caption(Block block)
    {
        var (work, room) = (block.Work, width * axis.Share(block.Start, block.End));
        if (block.Run is { } run)
        {
            var jobs = Phrases.Count(run.Contents.Count, "job");
            return room switch
            {
                >= 3 * RoomForName => $"{jobs}: {BlockWords.Contents(run)}",
                >= RoomForName => jobs,
                _ => Names.Number(run.Contents.Count),
            };
        }

        if (!IsByActivity)
        {
            var order = scene.Settings.Colouring == Facet.WorkOrder && work.Activity.WorkOrder is { } number ? $"{Names.Plain(number)} " : "";
            return room >= RoomForName ? order + work.Name + Names.Times(block.Units) : "";
        }

        string[] choices = block.Crew.Count == work.Crew.Count() ? [Names.List(block.Crew)] : [Names.List(block.Crew), words.CrewNames(block.Crew)];
        return choices.FirstOrDefault(text => Captions.Fits(text, room - (states.Delay(work) is null && work.Status != ProgressStatus.Done ? 0 : 16)), "");
    }

    private string Title(Block block)
    {
        var title = block.Run is { } run ? words.Tooltip(run) : $"{block.Work.Name}: {words.Tooltip(block)}";
        if (!IsWork(block) || block.Run is not null)
        {
            return title;
        }

        var folded = (int)axis.Folded(block.Start, block.End).Length();
        string?[] parts =
        [
            title,
            folded > 0 ? $"{scene.View.Timetable.Length(folded)} of it is in folded time" : null,
            colours.Words(block.Work.Activity),
            states.Note(block.Work),
            chain.TryGetValue(block.Work.Activity.Id, out var reason) ? $"It holds the end, and {reason}" : null,
        ];
        return string.Join(". ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }
}
