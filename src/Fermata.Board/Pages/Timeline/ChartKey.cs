using Fermata.Board.Charts;
using Fermata.Board.Plans;

namespace Fermata.Board.Pages.Timeline;

/// <summary>The signs that a chart uses, with their meanings.</summary>
internal static class ChartKey
{
    public static IEnumerable<(string Style, string Meaning)> Of(ChartPicture picture)
    {
        var (scene, view) = (picture.Scene, picture.Scene.View);
        var (work, states, byActivity) = (view.Timetable.Activities, new BarStates(scene), scene.Settings.Rows == ChartRows.Activity);
        var blocks = picture.Lines.SelectMany(line => line.Blocks).ToList();
        var interludes = picture.Lines.SelectMany(line => Interlude.On(line.Track, view.Timetable.Site)).Select(each => each.Style).ToHashSet();
        var overtime = new OvertimeHours(view.Timetable.Problem);
        (string Style, string Meaning, bool IsUsed)[] signs =
        [
            ("bar work", "Work", scene.Settings.Colouring == Facet.None),
            ("bar unattended", "Unattended", Has(BlockKind.Unattended)),
            ("bar holding", "Equipment held or kept", Has(BlockKind.Holding)),
            ("bar work batch", "Batch", blocks.Exists(block => block.Run is not null)),
            (Interlude.Changeover, "Changeover", interludes.Contains(Interlude.Changeover)),
            (Interlude.Travel, "Travel", interludes.Contains(Interlude.Travel)),
            ("bar pause", "Pause", Has(BlockKind.Pause)),
            ("bar milestone", "Milestone", Has(BlockKind.Milestone)),
            ("bar work done", "Done", work.Any(each => states.Progress(each) == "done")),
            ("bar work past", "Past, taken as done", work.Any(each => states.Progress(each) == "past")),
            ("bar work missed", "Not confirmed", work.Any(each => states.Progress(each) == "missed")),
            ("bar work under-way", "Under way", work.Any(each => states.Progress(each) == "under-way")),
            ("bar work late", "Late or overdue", work.Any(each => states.Delay(each) is not null)),
            ("bar work marked", view.Conflict is null ? "Breaks a rule" : "Conflict", view.Marked.Any(id => states.Highlight(id) == "marked")),
            ("bar work changed", "Changed", view.Changes.Count > 0),
            ("ghost", "Before", view.Changes.Count > 0 && scene.Settings.Rows != ChartRows.Equipment),
            ("bar work chained", "Holds the end", scene.Chain.Count > 0),
            ("published differs", "Published", scene.Published is not null),
            ("off", "Off shift", picture.Backdrop.Exists(mark => mark.Style == "off") || scene.Settings.Rows == ChartRows.Technician),
            ("overtime", "Overtime", picture.Lines.Exists(line => overtime.On(line.Track).Any(span => span.Start < picture.Axis.End))),
            ("fold", "Folded", picture.Axis.Folds.Count > 0),
            ("crossing", "Goes on in a fold", blocks.Exists(block => block.Kind is BlockKind.Unattended or BlockKind.Holding && picture.Axis.Folded(block.Start, block.End).Any())),
            ("outage", "Outage", picture.Lines.Exists(line => line.Track.Activity is null && line.Track.Downtime.Any(down => down.IsOutage))),
            ("release", "Release", byActivity && work.Any(each => each.Activity.Release > 0)),
            ("due", "Due", byActivity && work.Any(each => each.Activity.Due is not null)),
            ("deadline", "Deadline", byActivity && work.Any(each => each.Activity.Deadline is not null)),
        ];
        return picture.Colours.Key(work.Select(each => each.Activity)).Take(BarColours.Hues + 1).Concat(signs.Where(sign => sign.IsUsed).Select(sign => (sign.Style, sign.Meaning)));

        bool Has(BlockKind kind) => blocks.Exists(block => block.Kind == kind);
    }
}
