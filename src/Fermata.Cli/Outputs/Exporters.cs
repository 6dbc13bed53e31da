using Fermata.Board.Reports;
using Fermata.Formats.Exports;
using Fermata.Formats.ProjectReturns;
using Fermata.Formats.TableReturns;

namespace Fermata.Cli.Outputs;

/// <summary>Joins <c>-o</c> to the writers for people. Each method's libraries load only when it is first called.</summary>
internal static class Exporters
{
    public static void Html(Stream stream, SolvedPlan outcome)
    {
        var findings = new ReportFindings { Risk = outcome.Risk, Answer = outcome.StaffingAnswer, Curve = outcome.StaffingCurve };
        ReportWriter.WriteHtml(stream, TimetableOf(outcome), compliance: null, findings);
    }

    public static void Svg(Stream stream, SolvedPlan outcome) => ReportWriter.WriteSvg(stream, TimetableOf(outcome));

    public static void Workbook(Stream stream, SolvedPlan outcome) => ScheduleWorkbook.Write(stream, TimetableOf(outcome));

    public static void Csv(Stream stream, SolvedPlan outcome) => ScheduleCsv.Write(stream, TimetableOf(outcome));

    public static void Calendar(Stream stream, SolvedPlan outcome) => ScheduleCalendar.Write(stream, TimetableOf(outcome), outcome.Technician, DateTimeOffset.UtcNow, outcome.FullPath);

    public static void Project(Stream stream, SolvedPlan outcome, string extension)
    {
        var warnings = ProjectExport.Write(stream, extension, outcome.File.Document, TimetableOf(outcome));
        outcome.Warn?.Invoke(warnings);
    }

    public static void HandBack(Stream stream, SolvedPlan outcome)
    {
        var source = outcome.File.Document.SourceTable ?? throw new UsageException(TableReturn.NeedsSource);
        var warnings = TableReturn.Write(stream, source, TimetableOf(outcome));
        outcome.Warn?.Invoke(warnings);
    }

    /// <summary>The person whose calendar <c>--technician</c> asks for, by id or else by name; null for everyone.</summary>
    public static Technician? ChooseTechnician(string? who, IEnumerable<string> outputs, Problem problem)
    {
        if (who is null)
        {
            return null;
        }

        if (!outputs.Any(path => path.EndsWith(".ics", StringComparison.OrdinalIgnoreCase)))
        {
            throw new UsageException("--technician picks whose calendar is written, so it needs -o FILE.ics.");
        }

        var staff = problem.Technicians;
        bool Is(string? text) => who.Trim().Equals(text, StringComparison.OrdinalIgnoreCase);
        return staff.FirstOrDefault(technician => technician.Id == who) ?? staff.Where(technician => Is(technician.Id) || Is(technician.Name)).ToList() switch
        {
            [var only] => only,
            [] => throw new UsageException($"--technician: Nobody is called {Phrases.Quote(who)}.{Phrases.DidYouMean(who, staff.SelectMany(each => new[] { each.Id, each.Name ?? each.Id }))}"),
            var several => throw new UsageException($"--technician: {Phrases.Quote(who)} could be {string.Join(" or ", several.Select(each => each.Label()))}. Give the id."),
        };
    }

    private static Timetable TimetableOf(SolvedPlan outcome) => Timetable.Of(outcome.File.Problem, outcome.Result, outcome.Earlier);
}
