using Fermata.Formats.Exports;
using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectReturns;

/// <summary>
/// Lays an assignment's remaining work over its task's new runs.
/// It keeps its units, its delay within the task and the shape of its contour.
/// </summary>
/// <param name="resource">Null for nobody.</param>
/// <param name="turns">When the person works, if the crew has changed; null if the assignment keeps its share of the task.</param>
internal sealed class ReturnedAssignment(MspdiRow row, ProjectResource? resource, ReturnedTask task, List<PeriodSpan>? turns)
{
    private const string Flat = "0";
    private const string Contoured = "8";
    private const string RemainingWork = "1";
    private const string ActualWork = "2";
    private const int DayUnit = 2;

    private readonly WorkTime calendar = task.CalendarOf(resource);
    private readonly double units = row.Number("Units") ?? 1;
    private readonly bool wasBegun = row.Time("ActualStart") is not null || row.Minutes("ActualWork") > 0;
    private readonly List<MspdiRow> oldBlocks = [.. row.All("TimephasedData").Where(block => block["Type"] == RemainingWork)];

    private bool IsMaterial => resource?.Kind == ResourceKind.Material;

    /// <summary>The minutes of work that the file has as still to do; null if it does not say.</summary>
    private double? StatedWork
    {
        get
        {
            var share = task.WasBegun && task.Source.Duration > 0 ? Math.Min(1, (double)task.Source.Remaining / task.Source.Duration) : 1;
            var work = row.Minutes("Work");
            return row.Minutes("RemainingWork") ?? (work - row.Minutes("ActualWork")) ?? (work * share);
        }
    }

    public WorkChange Write()
    {
        var stated = StatedWork;
        var blocks = turns?.ConvertAll(run => new Block(run, units * (run.End - run.Start))) ?? Laid(stated);
        var (past, future) = (Clip(blocks, new(0, task.DoneUntil)), Clip(blocks, new(task.DoneUntil, int.MaxValue)));
        var runs = Spans.Merge(blocks.Select(block => block.Span));
        WriteDates(runs, past, future);
        WriteBlocks(runs, past, future);

        // Project gives an assignment to nobody timephased data for its splits, but often no work.
        if (stated is not { } before || (before == 0 && turns is null))
        {
            return default;
        }

        // Timephased data is rounded, which is no reason to change the work.
        var added = task.IsResized || turns is not null ? Math.Round(blocks.Sum(block => block.Work) - before, 3) : 0;
        var change = new WorkChange(added, future.Count == 0 && task.HasBegun ? before + added : past.Sum(block => block.Work));
        change.AddTo(row);
        return change;
    }

    private static List<Block> Clip(List<Block> blocks, PeriodSpan window) => [.. blocks.SelectMany(
        block => new[] { block.Span }.Clip(window),
        (block, part) => new Block(part, block.Rate * (part.End - part.Start)))];

    private List<Block> Laid(double? stated)
    {
        var open = !IsMaterial && task.Runs.OpenIn(calendar) is [_, ..] own ? own : [.. task.Runs];
        var room = open.Length();
        var pieces = Pieces(stated, room);
        var needed = pieces.Sum(piece => piece.Minutes) * task.Scale;
        var length = Math.Clamp((long)Math.Round(needed), Math.Min(1, room), room);
        var spans = new Queue<PeriodSpan>(open.Part(Math.Min((long)(OldDelay() * task.Scale), room - length), length));

        var blocks = new List<Block>();
        var (total, counted, laid, reached) = (pieces.Sum(piece => piece.Minutes), 0.0, 0L, 0);
        var unlaidWork = 0.0;
        foreach (var piece in pieces)
        {
            // A piece that shrinks to less than a minute passes its work on to the next.
            counted += piece.Minutes;
            unlaidWork += piece.Work * task.Scale;
            var minutes = (long)Math.Round(length * counted / total) - laid;
            for (var left = minutes; left > 0;)
            {
                var start = Math.Max(reached, spans.Peek().Start);
                reached = (int)Math.Min(spans.Peek().End, start + left);
                blocks.Add(new(new(start, reached), unlaidWork * (reached - start) / minutes));
                left -= reached - start;
                if (reached == spans.Peek().End)
                {
                    spans.Dequeue();
                }
            }

            laid += minutes;
            unlaidWork = minutes > 0 ? 0 : unlaidWork;
        }

        if (blocks.Count > 0)
        {
            blocks[^1] = blocks[^1] with { Work = blocks[^1].Work + unlaidWork };
        }

        return blocks;
    }

    /// <summary>The remaining work as the file has it, in pieces of even work without the gaps between them. There is at least one.</summary>
    /// <param name="room">The working minutes that the task now has for it.</param>
    private List<(double Minutes, double Work)> Pieces(double? stated, long room)
    {
        double LengthOf(MspdiRow block) => MinutesBetween(block.Time("Start"), block.Time("Finish"));
        var pieces = oldBlocks.Select(block => (Minutes: LengthOf(block), Work: block.Minutes("Value") ?? 0))
            .Where(piece => piece.Work > 0).ToList();
        var addsUp = stated is not > 0 || Math.Abs(pieces.Sum(piece => piece.Work) - stated.Value) <= 1;
        var isShaped = row["WorkContour"] is not (null or Flat) && pieces.Count > 0 && addsUp;
        var roomBefore = room / (task.Scale > 0 ? task.Scale : 1);
        if (isShaped)
        {
            // A day on which a split begins or ends is one block, of which only a part was worked.
            var hasHiddenGaps = units > 0 && !IsMaterial && pieces.Sum(piece => piece.Minutes) > roomBefore;
            return pieces.ConvertAll(piece =>
                (Math.Max(1, hasHiddenGaps ? Math.Min(piece.Minutes, piece.Work / units) : piece.Minutes), piece.Work));
        }

        double minutes = MinutesBetween(OldStart(), row.Time("Finish"));
        if (minutes <= 0 || minutes > roomBefore)
        {
            var isByUnits = stated > 0 && units > 0 && resource is not null && !IsMaterial;
            minutes = isByUnits ? stated.GetValueOrDefault() / units : roomBefore;
        }

        return [(Math.Max(1, minutes), stated > 0 || IsMaterial ? stated ?? 0 : units * minutes)];
    }

    private long MinutesBetween(int? start, int? finish) => start is { } from && finish is { } to ? calendar.Between(from, to) : 0;

    private int? OldStart()
    {
        if (!task.WasBegun)
        {
            return row.Time("Start");
        }

        return new[] { task.Source.Resume ?? task.GoesOnFrom, row.Time("Start"), wasBegun ? row.Time("Resume") : null }.Max();
    }

    private long OldDelay() =>
        Math.Max(0, MinutesBetween(task.WasBegun ? task.Source.Resume ?? task.GoesOnFrom : task.Source.Start, OldStart()));

    private void WriteDates(List<PeriodSpan> runs, List<Block> past, List<Block> future)
    {
        var start = runs is [var first, ..] ? first.Start : task.Start;
        var finish = runs is [.., var last] ? last.End : task.Finish;
        if (turns is [] && wasBegun)
        {
            finish = row.Time("Stop") ?? task.Source.Stop ?? task.GoesOnFrom;
        }

        // A file may record progress on the task alone, and then the assignment began with it.
        var startedEarlier = wasBegun || (task.WasBegun && turns is null && OldDelay() == 0);
        if (!startedEarlier)
        {
            row.SetTime("Start", start);
            row.Clear("LevelingDelay");
            var delay = Math.Max(0, calendar.Between(task.Start, start));
            if (delay > 0 || row["Delay"] is not null)
            {
                row.Set("Delay", delay * 10);
            }

            row.RefreshTime("Stop", start);
            row.RefreshTime("Resume", start);
        }

        row.SetTime("Finish", finish);
        row.Remove("StartVariance", "FinishVariance");
        if (wasBegun || past.Count > 0 || (task.IsDone && turns is not []))
        {
            row.SetTime("ActualStart", row.Time("ActualStart") ?? row.Time("Start") ?? task.Start);
            row.SetTime("Stop", past is [.., var latest] ? latest.Span.End : row.Time("Stop") ?? task.Source.Stop ?? start);
            row.SetTime("Resume", future is [var next, ..] ? next.Span.Start : finish);
            if (future.Count == 0)
            {
                row.SetTime("ActualFinish", finish);
            }
        }
    }

    private void WriteBlocks(List<PeriodSpan> runs, List<Block> past, List<Block> future)
    {
        // Project spreads even work over the calendars by itself, and needs timephased data only for anything else.
        var from = task.WasBegun && task.Pauses ? task.GoesOnFrom : runs.FirstOrDefault().Start;
        var hasGaps = runs is [.., var last] && calendar.Between(from, last.End) > runs.OpenIn(calendar).Length();
        var isEven = IsMaterial || future.TrueForAll(block => Math.Abs(block.Rate - units) < 0.01);
        var wasContoured = row["WorkContour"] == Contoured;
        var isContoured = (IsMaterial ? task.Pauses : hasGaps || task.Pauses) || (wasContoured && !isEven);
        if (isContoured || wasContoured)
        {
            row.Set("WorkContour", isContoured ? Contoured : Flat);
        }

        oldBlocks.ForEach(block => block.Remove());
        var isStated = isContoured || wasBegun || past.Count > 0;
        MspdiRow? written = null;
        var reached = runs.FirstOrDefault().Start;
        foreach (var block in isStated ? past.Concat(future) : [])
        {
            var type = block.Span.Start < task.DoneUntil ? ActualWork : RemainingWork;
            if (block.Span.Start > reached)
            {
                Add(type, new(reached, block.Span.Start), 0);
            }

            // As in Project's own files, no block of work is longer than a day.
            for (var start = block.Span.Start; start < block.Span.End; start += ProjectTime.Day)
            {
                var end = Math.Min(block.Span.End, start + ProjectTime.Day);
                Add(type, new(start, end), block.Rate * (end - start));
            }

            reached = block.Span.End;
        }

        void Add(string type, PeriodSpan span, double work)
        {
            written = written?.AddNext() ?? row.Add("TimephasedData");
            written.Set("Type", type);
            written.Set("UID", row["UID"] ?? "0");
            written.SetTime("Start", span.Start);
            written.SetTime("Finish", span.End);
            written.Set("Unit", DayUnit);
            written.SetMinutes("Value", work);
        }
    }

    /// <summary>Minutes of work, spread evenly over a span that is all working time.</summary>
    private readonly record struct Block(PeriodSpan Span, double Work)
    {
        public double Rate => Work / (Span.End - Span.Start);
    }
}
