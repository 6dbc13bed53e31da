using Fermata.Formats.Exports;
using Fermata.Formats.ProjectExports;

namespace Fermata.Formats.ProjectReturns;

/// <summary>
/// Picks the writer for a planner's tool, for the command line, the board, the API and the library alike.
/// A file of the same format is handed back.
/// </summary>
internal static class ProjectExport
{
    public const string NeedsDates =
        "This format needs dates, but the problem has no start time. Add a \"time\" block, or a Start in the Settings table.";

    /// <summary>Why a problem's schedule cannot be written with this extension; null if it can.</summary>
    public static string? Refusal(string extension, ProblemDocument document, Problem problem) => extension switch
    {
        ".xer" when document.Source?.Xer is null => XerWriter.NeedsSource,
        ".xml" or ".xer" => problem.Settings.TimeLabels is PlanClock ? null : NeedsDates,
        _ => $"A schedule cannot be exported as {Phrases.Quote(extension)}. Use .xml for MS Project, or .xer for Primavera P6.",
    };

    public static string MediaType(string extension) => extension == ".xml" ? "application/xml" : "application/octet-stream";

    /// <param name="document">The plan as it was read from its file. The timetable's problem may have been edited since.</param>
    /// <returns>Warnings about what the format cannot hold.</returns>
    public static IReadOnlyList<string> Write(Stream stream, string extension, ProblemDocument document, Timetable timetable)
    {
        var rules = UnheldRules.OfSite(timetable.Problem);
        if (extension == ".xer")
        {
            var warnings = XerWriter.Write(stream, document.Source, timetable);
            return [.. UnheldEdits.InXer(document, timetable), .. UnheldRules.In("P6", rules), .. warnings];
        }

        if (document.Source is { Xer: null, File: { } file } source)
        {
            var warnings = MspdiReturn.Write(stream, file, new ReturnedPlan(document, source, timetable));
            return [.. UnheldEdits.InXml(document, timetable), .. UnheldRules.In("MS Project", rules), .. warnings];
        }

        return MspdiWriter.Write(stream, document.Source, timetable);
    }
}
