using System.Text.Json;
using Fermata.Board.Plans;
using Fermata.Formats.ProjectReturns;
using Fermata.Formats.TableReturns;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>
/// A schedule as a file for MS Project, P6 or the system that exported the work, with warnings about what the file cannot hold.
/// They go out in a header.
/// </summary>
internal sealed class ProjectDownload : IResult
{
    // Proxies refuse an answer whose headers are longer than a few kilobytes.
    private const int LongestHeader = 3_000;

    private readonly string mediaType;
    private readonly byte[] content;

    /// <param name="document">The plan as it was read from its file.</param>
    public ProjectDownload(string extension, ProblemDocument document, Timetable timetable)
        : this($"plan{extension}", stream => ProjectExport.Write(stream, extension, document, timetable))
    {
    }

    public ProjectDownload(SourceTable source, Timetable timetable)
        : this(
            $"{Path.GetFileNameWithoutExtension(source.File.Input.Name)}-scheduled{TableReturn.Extension(source)}",
            stream => TableReturn.Write(stream, source, timetable))
    {
    }

    private ProjectDownload(string name, Func<Stream, IReadOnlyList<string>> write)
    {
        using var bytes = new MemoryStream();
        Warnings = [.. write(bytes)];
        (mediaType, content, FileName) = (ProjectExport.MediaType(Path.GetExtension(name)), bytes.ToArray(), name);
    }

    /// <inheritdoc cref="ProblemFile.Notes"/>
    public IReadOnlyList<string> Notes { get; set; } = [];

    public List<string> Warnings { get; }

    public string FileName { get; set; }

    /// <summary>The schedule of one of the board's plans.</summary>
    /// <param name="source">The file that the plan came from, which is handed back if it has this format.</param>
    /// <exception cref="RefusedException">The plan has no valid schedule, or the format does not suit it.</exception>
    /// <exception cref="InvalidFileException">The file can no longer be read.</exception>
    public static ProjectDownload Of(Snapshot plan, string extension, Input? source)
    {
        var document = source is { } file && Path.GetExtension(file.Name).Equals(extension, StringComparison.OrdinalIgnoreCase)
            ? ProblemFormats.Read(file, new DiagnosticBag())
            : plan.Document;
        if (ProjectExport.Refusal(extension, document, plan.Problem) is { } refusal)
        {
            throw new RefusedException(refusal);
        }

        return new ProjectDownload(extension, document, Downloads.Valid(plan));
    }

    /// <summary>The export that one of the board's plans came from, with its schedule.</summary>
    /// <exception cref="RefusedException">The plan has no valid schedule, no dates or no export.</exception>
    public static ProjectDownload OfExport(Snapshot plan, SourceTable? source)
    {
        if (source is null)
        {
            throw new RefusedException("The plan's work came from no export, so there is none to hand back.");
        }

        return TableReturn.Refusal(source, plan.Problem) is { } refusal
            ? throw new RefusedException(refusal)
            : new ProjectDownload(source, Downloads.Valid(plan));
    }

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var warnings = Header(Warnings, "warning", LongestHeader);
        httpContext.Response.Headers["Fermata-Warnings"] = warnings;
        if (Notes.Count > 0)
        {
            httpContext.Response.Headers["Fermata-Import-Notes"] = Header(Notes, "note", LongestHeader - warnings.Length);
        }

        return Results.File(content, mediaType, FileName).ExecuteAsync(httpContext);
    }

    // The serializer escapes all that is not ASCII, which a header could not hold.
    private static string Header(IReadOnlyList<string> lines, string kind, int room)
    {
        var shown = lines.TakeWhile(line => (room -= JsonSerializer.Serialize(line).Length) >= 0).ToList();
        shown.AddRange(shown.Count < lines.Count ? [$"Not shown: {Phrases.Count(lines.Count - shown.Count, kind)}."] : []);
        return JsonSerializer.Serialize(shown);
    }
}
