using System.Diagnostics;
using System.Globalization;
using ClosedXML.Excel;
using Fermata.Board.Editing;
using Fermata.Board.Importing;
using Fermata.Board.Plans;
using Fermata.Formats;
using Fermata.Formats.Files;

namespace Fermata.Benchmarks;

/// <summary>Writes a Maximo export of 40 columns in which nine rows in ten are closed, or times reading one.</summary>
internal static class ExportTimes
{
    private const int Columns = 40;

    private static readonly string[] Headings =
    [
        "WONUM", "DESCRIPTION", "STATUS", "WOPRIORITY", "LEADCRAFT", "CREWSIZE", "ESTDUR", "ASSETNUM", "LOCATION",
        "TARGSTARTDATE", "TARGCOMPDATE", "ACTSTART", "ACTFINISH", "REPORTDATE",
    ];

    public static void Write(string path, int count)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(1, count).Select(number => Row(number, random))
            .Prepend([.. Headings, .. Enumerable.Range(1, Columns - Headings.Length).Select(number => $"FIELD{number}")]);
        if (Path.GetExtension(path) != ".xlsx")
        {
            File.WriteAllLines(path, rows.Select(row => string.Join(',', row)));
            return;
        }

        using var book = new XLWorkbook();
        book.AddWorksheet("Work orders").Cell(1, 1).InsertData(rows);
        book.SaveAs(path);
    }

    /// <summary>In a process of its own, so that the time is from cold and the memory is the reader's.</summary>
    public static void Read(string path)
    {
        var watch = Stopwatch.StartNew();
        var file = ProblemFile.Read(path);
        var megabytes = Process.GetCurrentProcess().PeakWorkingSet64 >> 20;
        Console.WriteLine($"{file.Problem.Activities.Count} jobs in {watch.Elapsed.TotalSeconds:0.0} s and {megabytes} MB");
    }

    /// <summary>
    /// The board's preview, from the file's bytes to the differences: for a new plan, from cold and again, and for the week after.
    /// </summary>
    public static void Preview(string path)
    {
        var file = new Input(Path.GetFileName(path), File.ReadAllBytes(path));
        var empty = Snapshot.Of(NewPlans.Empty(DateTime.Today, "UTC"));
        ImportDraft Draft(Snapshot plan) => ImportDraft.Of(ChosenFiles.Of([file]), plan.Document, _ => null);
        static ImportPreview Timed(string title, Func<ImportPreview> preview)
        {
            var watch = Stopwatch.StartNew();
            var shown = preview();
            Console.WriteLine(
                $"{title}: {shown.Document?.Activities.Count} jobs in {watch.Elapsed.TotalSeconds:0.00} s {shown.Errors.FirstOrDefault()}");
            return shown;
        }

        var first = Timed("A new plan, from cold", () => Draft(empty).Starting(empty)());
        Timed("A new plan, again", () => Draft(empty).Starting(empty)());
        foreach (var title in new[] { "Into that plan", "Into that plan, again" })
        {
            var plan = Snapshot.Of(first.Document ?? empty.Document);
            Timed(title, () => Draft(plan).Previewing(plan)());
        }
    }

    private static string[] Row(int number, Random random)
    {
        var isClosed = random.Next(10) > 0;
        var start = DateTime.Today.AddMinutes(isClosed ? -random.Next(1_440, 1_500_000) : random.Next(40_000));
        string At(int hours) => start.AddHours(hours).ToString("M/d/yy h:mm tt", CultureInfo.InvariantCulture);
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        return
        [
            $"{100_000 + number}", $"Overhaul unit {random.Next(5_000)}", isClosed ? "CLOSE" : Any("APPR", "APPR", "WSCH", "WMATL"),
            Any("1", "2", "3", "4", "5"), Any("MECH", "ELEC", "INST"), Any("1", "1", "2"), Any("0.5", "1", "2", "4", "8"),
            $"A{random.Next(3_000)}", $"L{random.Next(40)}", At(0), At(72), isClosed ? At(1) : "", isClosed ? At(5) : "", At(-200),
            .. Enumerable.Range(0, Columns - Headings.Length).Select(_ => $"V{random.Next(100_000)}"),
        ];
    }
}
