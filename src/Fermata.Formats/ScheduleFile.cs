using Fermata.Formats.Exports;
using Fermata.Formats.Json;
using Fermata.Formats.ProjectReturns;
using Fermata.Formats.TableReturns;

namespace Fermata.Formats;

/// <summary>Reads and writes schedule files, which are JSON, and hands schedules to planners' tools and maintenance systems.</summary>
public static class ScheduleFile
{
    /// <summary>Reads a schedule without judging it; that is for the <see cref="Checker"/>.</summary>
    /// <returns>Null if the file records that no schedule was found.</returns>
    /// <exception cref="InvalidFileException">The file cannot be read or is malformed.</exception>
    public static Schedule? Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ScheduleJsonReader.Read(path, clock: null).Schedule;
    }

    /// <summary>Writes a solver's result, with local times if the problem has dates. A failure leaves what was there.</summary>
    /// <exception cref="IOException">The path cannot be written.</exception>
    public static void Write(string path, Problem problem, SolveResult result)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        AtomicFile.Write(path, stream => ScheduleJsonWriter.Write(stream, problem, result));
    }

    /// <summary>
    /// Writes a schedule for a planner's tool: as MS Project XML if the path ends in .xml, or for .xer as a P6 export.
    /// A problem that was read from that format returns as its own file, held at the schedule's dates. A failure leaves what was there.
    /// </summary>
    /// <returns>Warnings about what the format cannot hold.</returns>
    /// <exception cref="ArgumentException">The result has no schedule.</exception>
    /// <exception cref="IOException">The path cannot be written or has another extension, the problem has no dates, or for .xer it came from another format.</exception>
    public static IReadOnlyList<string> Export(string path, ProblemFile file, SolveResult result)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(result);
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (ProjectExport.Refusal(extension, file.Document, file.Problem) is { } refusal)
        {
            throw new IOException($"{path}: {refusal}");
        }

        var timetable = Timetable.Of(file.Problem, result);
        IReadOnlyList<string> warnings = [];
        AtomicFile.Write(path, stream => warnings = ProjectExport.Write(stream, extension, file.Document, timetable));
        return warnings;
    }

    /// <summary>
    /// Writes the table that a problem's work was read from, in its own form, with each job's scheduled start, finish and people.
    /// A failure leaves what was there.
    /// </summary>
    /// <returns>Warnings, such as of jobs that have no row in the table.</returns>
    /// <exception cref="ArgumentException">The result has no schedule.</exception>
    /// <exception cref="IOException">
    /// The path cannot be written or does not suit the table's format, the problem has no dates, or it came from no CSV file or workbook.
    /// </exception>
    public static IReadOnlyList<string> HandBack(string path, ProblemFile file, SolveResult result)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(result);
        var refusal = TableReturn.Refusal(file.Document.SourceTable, file.Problem, path);
        if (refusal is not null || file.Document.SourceTable is not { } source)
        {
            throw new IOException($"{path}: {refusal}");
        }

        var timetable = Timetable.Of(file.Problem, result);
        IReadOnlyList<string> warnings = [];
        AtomicFile.Write(path, stream => warnings = TableReturn.Write(stream, source, timetable));
        return warnings;
    }
}
