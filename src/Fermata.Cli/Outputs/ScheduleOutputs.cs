using Fermata.Formats.Json;
using Fermata.Formats.ProjectReturns;
using Fermata.Formats.TableReturns;

namespace Fermata.Cli.Outputs;

/// <summary>What an output is written from.</summary>
internal sealed record SolvedPlan(ProblemFile File, string FullPath, SolveResult Result, Technician? Technician = null)
{
    /// <summary>The schedule that the result repairs, if there is one.</summary>
    public Schedule? Earlier { get; init; }

    /// <summary>How the schedule fares, where that has been worked out with the user's own options.</summary>
    public RiskResult? Risk { get; init; }

    /// <summary>For the report to show, if the result is its schedule.</summary>
    public StaffingAnswer? StaffingAnswer { get; init; }

    /// <summary>For the report to show, if the result is one of its points.</summary>
    public StaffingCurve? StaffingCurve { get; init; }

    /// <summary>Takes a writer's warnings about what its format cannot hold.</summary>
    public Action<IReadOnlyList<string>>? Warn { get; init; }
}

/// <summary>A format that <c>-o</c> can write.</summary>
/// <param name="Extension">In lower case, with its dot.</param>
/// <param name="Write">Given a result with a schedule, unless the format is <see cref="OutputFormat.RecordsFailure"/>.</param>
/// <param name="Seconds">About how long writing takes in a fresh process, for its number of rows. It comes off the solver's time.</param>
internal sealed record OutputFormat(string Extension, Action<Stream, SolvedPlan> Write, Func<int, double> Seconds)
{
    /// <summary>Whether the format can say that there is no schedule.</summary>
    public bool RecordsFailure { get; init; }

    public Func<ProblemFile, int> Rows { get; init; } = file => file.Problem.Activities.Count;

    /// <summary>Why it cannot be written for a problem; null if it can.</summary>
    public Func<ProblemFile, string?> Refusal { get; init; } = _ => null;
}

/// <summary>The formats that <c>-o</c> picks from.</summary>
internal static class ScheduleOutputs
{
    // Lambdas rather than method groups, so that a format's libraries load only when it is written.
    public static IReadOnlyList<OutputFormat> All { get; } =
    [
        new(".json", (stream, outcome) => ScheduleJsonWriter.Write(stream, outcome.File.Problem, outcome.Result), count => count * 1e-5) { RecordsFailure = true },
        new(".html", (stream, outcome) => Exporters.Html(stream, outcome), count => 0.25 + (count * 3e-4)) { Rows = ReportRows },
        new(".svg", (stream, outcome) => Exporters.Svg(stream, outcome), count => 0.15 + (count * 1e-4)),
        new(".xlsx", (stream, outcome) => Exporters.Workbook(stream, outcome), count => 0.7 + (count * 1e-3)),
        new(".csv", (stream, outcome) => Exporters.Csv(stream, outcome), count => 0.05 + (count * 3e-5)),
        new(".ics", (stream, outcome) => Exporters.Calendar(stream, outcome), count => 0.1 + (count * 2e-4)) { Refusal = file => file.Clock is null ? ProjectExport.NeedsDates : null },
        ForPlannersTool(".xml", count => 0.1 + (count * 1e-4)),
        ForPlannersTool(".xer", count => 0.05 + (count * 4e-5)),
    ];

    /// <summary>The problem's own table with the schedule in it.</summary>
    public static OutputFormat HandBack(string path)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        return new(extension, Exporters.HandBack, rows => extension == ".xlsx" ? 0.7 + (rows * 4e-4) : 0.1 + (rows * 4e-5))
        {
            Rows = file => file.Document.SourceTable?.Jobs.Count ?? 0,
            Refusal = file => TableReturn.Refusal(file.Document.SourceTable, file.Problem, path),
        };
    }

    // Simulating an uncertain plan takes about as long as eight more rows for each activity, until the report plays fewer runs.
    private static int ReportRows(ProblemFile file) =>
        file.Problem.Activities.Count + (file.Problem.IsUncertain ? Math.Min(8 * file.Problem.Activities.Count, 4_000) : 0);

    private static OutputFormat ForPlannersTool(string extension, Func<int, double> seconds) =>
        new(extension, (stream, outcome) => Exporters.Project(stream, outcome, extension), seconds) { Refusal = file => ProjectExport.Refusal(extension, file.Document, file.Problem) };
}
