using System.Text;
using Fermata.Formats.Exports;
using Fermata.Formats.Time;

namespace Fermata.Cli.Display;

/// <summary>A Gantt chart in characters: a row for each activity, earliest first. Plain ASCII unless it goes to a screen.</summary>
internal sealed class TextGantt(ProblemFile file, Schedule schedule, Terminal terminal)
{
    private const int MostRows = 100;
    private const int LeastOfName = 12;

    private readonly string symbols = terminal.OutIsScreen ? " ┊›≈·░█◆" : " :>~.=#*";

    /// <summary>What a column shows. Where it covers several periods, the later in this list wins.</summary>
    internal enum Ink
    {
        Blank,
        Grid,
        Travel,
        Changeover,
        Pause,
        Holding,
        Work,
        Milestone,
    }

    public void Print()
    {
        var timetable = new Timetable(file.Problem, schedule, 0);
        var activities = timetable.Activities.ToDictionary(work => work.Activity.Id);
        var shown = schedule.Activities.OrderBy(work => work.Start).ThenBy(work => work.End).Take(MostRows).ToList();
        var rows = Lines(shown.Select(work => activities[work.Id]), timetable.Site).ToList();
        var names = rows.ConvertAll(line => Terminal.Safe(line.Name));
        var modes = rows.ConvertAll(line => line.Work?.Mode is { } mode ? Terminal.Safe($" ({mode})") : "");
        var width = Math.Max(terminal.OutIsScreen ? terminal.Width : 120, 40) - 1;
        var nameWidth = Math.Min(names.Zip(modes, (name, mode) => Width(name + mode)).Max(), width / 3);

        // The times in words are the first thing to go on a narrow screen.
        var times = rows.ConvertAll(line => width >= 99 ? $"  {Time(line.Start)} - {Time(line.End)}" : "");
        var room = width - nameWidth - 1 - times.Max(text => text.Length);
        var axis = new TimeAxis(rows.Max(line => line.End), room, file.Clock);
        var paint = terminal.OutIsScreen ? ColourPrinter() : (before, cells, after) => terminal.Say((before + Draw(cells) + after).TrimEnd());

        terminal.Say(new string(' ', nameWidth + 1) + axis.Heading);
        var used = new SortedSet<Ink>();
        for (var row = 0; row < rows.Count; row++)
        {
            var cells = Cells(rows[row], axis);
            used.UnionWith(cells);
            paint(Fit(names[row], modes[row], nameWidth) + " ", cells, times[row]);
        }

        if (schedule.Activities.Count > shown.Count)
        {
            terminal.Say($"... and {Phrases.Count(schedule.Activities.Count - shown.Count, "later activity", "later activities")}; -o writes them all.");
        }

        var holding = rows.Exists(line => line.Work?.Kept.Count > 0) ? "equipment held or kept" : "pause with equipment held";
        string[] meanings = ["", "", "travel to it", "changeover for it", "pause", holding, "work", "milestone"];
        terminal.Say(string.Join("   ", used.Reverse().Where(ink => ink > Ink.Grid).Select(ink => $"{symbols[(int)ink]} {meanings[(int)ink]}")));
    }

    // A batch has a line of its own, with its contents under it.
    private static IEnumerable<Line> Lines(IEnumerable<PlannedActivity> activities, SiteSummary site)
    {
        IEnumerable<Stroke> Changeovers(PlannedActivity work) => work.Segments
            .SelectMany(segment => site.ChangeoversBefore(work.Activity, segment.Start))
            .SelectMany(changeover => changeover.Spans, (_, span) => new Stroke(span.Start, span.End, Ink.Changeover));
        IEnumerable<Stroke> Journeys(PlannedActivity work) => work.Segments
            .SelectMany(segment => site.JourneysBefore(work.Activity, segment.Start))
            .Select(journey => new Stroke(journey.Start, journey.End, Ink.Travel));
        Line Of(PlannedActivity work, string indent, IEnumerable<Stroke> changeovers) =>
            new(indent + (work.Activity.Name is { } name && !string.IsNullOrWhiteSpace(name) ? name : work.Activity.Id), work.Start, work.End)
            {
                Work = work,
                Strokes = [.. Strokes(work, [.. Journeys(work), .. changeovers])],
            };

        foreach (var group in activities.GroupBy(work => (object?)site.BatchesOf(work.Activity).FirstOrDefault() ?? work))
        {
            var run = group.Key as BatchRun;
            if (run is not null)
            {
                var name = run.Family is null ? run.Name : $"{run.Name}: {run.Family}";
                yield return new(name, run.Start, run.End) { Strokes = [.. group.SelectMany(Changeovers), new(run.Start, run.End, Ink.Work)] };
            }

            foreach (var work in group)
            {
                yield return run is null ? Of(work, "", Changeovers(work)) : Of(work, "  ", []);
            }
        }
    }

    /// <summary>Later strokes cover earlier ones.</summary>
    private static IEnumerable<Stroke> Strokes(PlannedActivity work, Stroke[] before) =>
    [
        .. work.Kept.Select(kept => new Stroke(work.End, kept.For.Start, Ink.Holding)),
        new(work.Start, work.End, work.Held.Any() ? Ink.Holding : Ink.Pause),
        .. before,
        .. work.Segments.Select(segment => new Stroke(segment.Start, segment.End, segment.Start == segment.End ? Ink.Milestone : Ink.Work)),
    ];

    private static Ink[] Cells(Line line, TimeAxis axis)
    {
        var cells = new Ink[axis.Columns];
        axis.Marks.ForEach(column => cells[column] = Ink.Grid);
        foreach (var (start, end, ink) in line.Strokes)
        {
            var first = Math.Min(axis.Column(start), cells.Length - 1);
            Array.Fill(cells, ink, first, Math.Max(1, Math.Min(axis.Column(end), cells.Length) - first));
        }

        return cells;
    }

    private static int Width(string text) => Ascii.IsValid(text) ? text.Length : ColourRows.Width(text);

    // A long name is cut in favour of its mode, as long as enough of it is left to know it by.
    private static string Fit(string name, string mode, int width) =>
        Width(name + mode) > width && width - Width(mode) >= LeastOfName ? Fit(name, width - Width(mode)) + mode : Fit(name + mode, width);

    private static string Fit(string name, int width)
    {
        if (Width(name) > width)
        {
            var kept = name[..Math.Min(name.Length, width - 2)];
            while (kept.Length > 0 && (char.IsHighSurrogate(kept[^1]) || Width(kept) > width - 2))
            {
                kept = kept[..^1];
            }

            name = kept + "..";
        }

        return name + new string(' ', width - Width(name));
    }

    private Action<string, Ink[], string> ColourPrinter() => new ColourRows(terminal, symbols).Print;

    private string Draw(Ink[] cells) => new(Array.ConvertAll(cells, ink => symbols[(int)ink]));

    private string Time(int period) => file.Clock is not { } clock
        ? $"{period}".PadLeft($"{schedule.Makespan}".Length)
        : clock.At(period).ToString((long)schedule.Makespan * clock.PeriodMinutes < 7 * TimeOfDay.Day ? "ddd HH:mm" : "dd MMM HH:mm", CultureInfo.InvariantCulture);

    private sealed record Stroke(int Start, int End, Ink Ink);

    private sealed record Line(string Name, int Start, int End)
    {
        /// <summary>Null for a batch.</summary>
        public PlannedActivity? Work { get; init; }

        public required IReadOnlyList<Stroke> Strokes { get; init; }
    }
}
