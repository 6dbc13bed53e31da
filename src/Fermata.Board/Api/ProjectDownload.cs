using System.Text.Json;
using Fermata.Board.Plans;
using Fermata.Formats.ProjectReturns;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>A schedule as a file for MS Project or P6, with warnings about what the file cannot hold. They go out in a header.</summary>
internal sealed class ProjectDownload : IResult
{
    // Proxies refuse an answer whose headers are longer than a few kilobytes.
    private const int LongestHeader = 3_000;

    private readonly string extension;
    private readonly byte[] content;

    /// <param name="document">The plan as it was read from its file.</param>
    public ProjectDownload(string extension, ProblemDocument document, Timetable timetable)
    {
        using var bytes = new MemoryStream();
        Warnings = [.. ProjectExport.Write(bytes, extension, document, timetable)];
        (this.extension, content) = (extension, bytes.ToArray());
        FileName = $"plan{extension}";
    }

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

    public Task ExecuteAsync(HttpContext httpContext)
    {
        // The serializer escapes all that is not ASCII, which a header could not hold.
        var length = 0;
        var shown = Warnings.TakeWhile(warning => (length += JsonSerializer.Serialize(warning).Length) <= LongestHeader).ToList();
        shown.AddRange(shown.Count < Warnings.Count ? [$"Not shown: {Phrases.Count(Warnings.Count - shown.Count, "warning")}."] : []);
        httpContext.Response.Headers["Fermata-Warnings"] = JsonSerializer.Serialize(shown);
        return Results.File(content, ProjectExport.MediaType(extension), FileName).ExecuteAsync(httpContext);
    }
}
