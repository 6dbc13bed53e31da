using Fermata.Board.Charts;
using Fermata.Board.Editing;
using Fermata.Board.Plans;

namespace Fermata.Board.Pages.Timeline;

/// <summary>A scene, laid out. A row is painted when it first comes into sight, so that a long plan opens as fast as a short one.</summary>
public sealed class ChartPicture
{
    private readonly RowPicture?[] rows;
    private readonly RowPainter painter;

    internal ChartPicture(ChartScene scene)
    {
        Scene = scene;
        Frame = new TimeFrame(scene);
        Lines = new ShownLines(scene).List();
        Colours = new BarColours(scene.Settings.Colouring, scene.View.Timetable.Problem, scene.Chances);
        var width = scene.Room * Frame.Screens;
        var labels = scene.View.Timetable.Problem.Settings.Labels;
        var ruler = new RulerMarks(Frame, width);
        var (days, ticks, folds) = (ruler.Days(), ruler.Ticks(), ruler.Folds(labels).ToList());
        Ruler = [.. days, .. ticks, .. folds, .. HasNow ? (Mark[])[new("now-flag", Axis.At(scene.Now), scene.View.Timetable.Moment(scene.Now)) { Text = "Now" }] : []];
        Backdrop = [.. Closed(), .. folds, .. (days.Count > 0 ? days : ticks).Select(mark => new Mark("midnight", mark.Place)), .. Verticals()];
        Arrows = scene.Selected is null && scene.Chain.Count == 0 ? [] : new LinkArrows(scene, Axis, Lines).List();
        var (states, words) =
            (new BarStates(scene), new BlockWords(scene.View.Timetable, (start, end) => TimeText.Between(labels, start, end)));
        painter = new RowPainter(scene, Axis, new BarPainter(scene, Axis, width, Colours, states, words), states, words);
        rows = new RowPicture?[Lines.Count];
    }

    internal ChartScene Scene { get; }

    internal TimeFrame Frame { get; }

    internal ChartAxis Axis => Frame.Axis;

    internal List<ChartLine> Lines { get; }

    internal BarColours Colours { get; }

    internal List<Mark> Ruler { get; }

    internal List<Mark> Backdrop { get; }

    internal List<Mark> Arrows { get; }

    internal bool HasNow => Scene.Now > 0 && Scene.Now <= Axis.End;

    internal RowPicture Row(int line) => rows[line] ??= painter.Paint(Lines[line]);

    /// <summary>The first line with a bar of an activity; -1 if none is shown.</summary>
    internal int LineOf(string id) => Lines.FindIndex(line => line.Blocks.Any(block => block.Ids.Contains(id) && BarPainter.IsWork(block)));

    // In the view by technician each row has its own.
    private IEnumerable<Mark> Closed() => Scene.Settings.Rows == ChartRows.Technician ? []
        : Frame.Closed.ExceptBy(Axis.Folds.Select(fold => fold.Start), span => span.Start).Select(span => new Mark("off", Axis.Over(span.Start, span.End)));

    private IEnumerable<Mark> Verticals() => [new("finish", Axis.At(Scene.View.Timetable.Makespan)), .. HasNow ? (Mark[])[new("now", Axis.At(Scene.Now))] : []];
}
