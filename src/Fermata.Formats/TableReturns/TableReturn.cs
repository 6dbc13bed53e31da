using Fermata.Formats.Exports;

namespace Fermata.Formats.TableReturns;

/// <summary>Hands an export back with the schedule in it, for the command line, the board, the API and the library alike.</summary>
internal static class TableReturn
{
    public const string NeedsSource = "Only work that was read from a CSV file or a workbook can be handed back.";

    private const string NeedsDates = "Handing back needs dates, but the plan has no start. Add a Start to the Settings table.";
    private const string Workbook = ".xlsx";

    private static readonly string[] TextExtensions = [".csv", ".tsv", ".txt", ".xls"];

    /// <summary>The extension that suits what is written.</summary>
    public static string Extension(SourceTable source) =>
        source.File.Tab is null ? Path.GetExtension(source.File.Input.Name).ToLowerInvariant() : Workbook;

    /// <summary>Why a problem's schedule cannot be handed back; null if it can.</summary>
    /// <param name="path">The name that it is to get, if the user chose one.</param>
    public static string? Refusal(SourceTable? source, Problem problem, string? path = null)
    {
        if (source is null || problem.Settings.TimeLabels is not PlanClock)
        {
            return source is null ? NeedsSource : NeedsDates;
        }

        var (kind, extensions) = source.File.Tab is null ? ("text", TextExtensions) : ("a workbook", [Workbook]);
        return path is null || extensions.Contains(Path.GetExtension(path).ToLowerInvariant())
            ? null
            : $"The export goes back as it came, as {kind}, so end the name in {Extension(source)}.";
    }

    /// <returns>Warnings about what is not handed back as it is.</returns>
    public static IReadOnlyList<string> Write(Stream stream, SourceTable source, Timetable timetable)
    {
        var clock = timetable.Clock ?? throw new ArgumentException(NeedsDates, nameof(timetable));
        var warnings = source.Warnings.ToList();
        if (source.File.Tab is not null)
        {
            var sheet = ReturnedWorkbook.Read(source.File);
            var rows = new ReturnedRows(source, sheet.Rows, timetable, warnings);
            ReturnedWorkbook.Write(stream, sheet, rows.Make(clock), rows.Width);
        }
        else
        {
            var text = new ReturnedText(source.File);
            var rows = new ReturnedRows(source, text.Read(), timetable, warnings);
            text.Write(stream, rows.Make(clock), rows.Width, warnings);
        }

        return [.. warnings.Distinct()];
    }
}
