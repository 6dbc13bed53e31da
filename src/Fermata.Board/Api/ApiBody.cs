using System.Runtime.InteropServices;
using System.Text.Json;
using Fermata.Formats.Json;
using Fermata.Formats.Spreadsheets;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Net.Http.Headers;

namespace Fermata.Board.Api;

/// <summary>The files in a request. They stay in memory, and their names are never taken for paths.</summary>
internal sealed record ApiBody(Input Problem, Input? Schedule)
{
    private const int LongestName = 100;
    private const int MostSiteFiles = 20;
    private const string ProblemPart = "problem";
    private const string SchedulePart = "schedule";
    private const string ProfilePart = "profile";
    private const string WithPart = "with";

    /// <summary>Takes a problem file alone, one JSON object with both files, or multipart parts.</summary>
    public static async Task<ApiBody> Read(ArraySegment<byte> bytes, HttpRequest request, ApiQuery query)
    {
        var (extension, encoding) = (query.Extension, query.Encoding);
        var today = request.HttpContext.RequestServices.GetRequiredService<TimeProvider>().GetLocalNow().Date;
        if (bytes.Count == 0)
        {
            throw Bad("The request has no body. Send a problem file, such as with curl --data-binary @plan.json.");
        }

        if (MediaTypeHeaderValue.TryParse(request.ContentType, out var type) && type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase))
        {
            var parts = await FromParts(bytes, HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), extension, encoding);
            return parts with { Problem = query.WithChoices(parts.Problem with { Today = today }) };
        }

        extension ??= ExtensionOf(request.ContentType, bytes);
        var whole = new Input(ProblemPart + extension, bytes) { Encoding = encoding };
        var body = (extension is "" or ".json" ? FromObject(whole) : null) ?? new(whole, null);
        return body with { Problem = query.WithChoices(body.Problem with { Today = today }) };
    }

    public Input RequiredSchedule() =>
        Schedule ?? throw Bad("""The schedule is missing. Send {"problem": ..., "schedule": ...}, or multipart parts named problem and schedule.""");

    // Tools such as curl call any body a form, so only the types that say something count.
    private static string ExtensionOf(string? contentType, ArraySegment<byte> bytes) =>
        bytes.AsSpan().StartsWith("PK\x03\x04"u8) || contentType?.Contains("spreadsheetml", StringComparison.OrdinalIgnoreCase) == true ? ".xlsx"
        : XlsReader.IsCompoundFile(bytes) ? ".xls"
        : Beginning(bytes).StartsWith("ERMHDR", StringComparison.Ordinal) ? ".xer"
        : Beginning(bytes).StartsWith('<') ? ".xml"
        : contentType?.StartsWith("text/csv", StringComparison.OrdinalIgnoreCase) == true ? ".csv"
        : "";

    /// <summary>The first visible ASCII characters, whichever Unicode encoding they are in.</summary>
    private static string Beginning(ArraySegment<byte> bytes) => string.Concat(bytes.Take(64).Where(each => each is > 0x20 and < 0x7F).Select(each => (char)each));

    private static async Task<ApiBody> FromParts(ArraySegment<byte> bytes, string boundary, string? extension, Encoding? encoding)
    {
        var (parts, site) = (new Dictionary<string, Input>(), new List<Input>());
        try
        {
            var reader = new MultipartReader(boundary.Length is > 0 and <= 200 ? boundary : throw new InvalidDataException(), new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count));
            while (await reader.ReadNextSectionAsync() is { } section)
            {
                var header = section.GetContentDispositionHeader();
                var role = HeaderUtilities.RemoveQuotes(header?.Name ?? "").ToString();
                var isRepeated = role == WithPart ? site.Count == MostSiteFiles : parts.ContainsKey(role);
                if (role is not (ProblemPart or SchedulePart or ProfilePart or WithPart) || isRepeated)
                {
                    throw Bad($"The part {Phrases.Quote(role)} is not understood here. "
                        + $"The parts are problem, schedule and profile, once each, and with, up to {MostSiteFiles} times.");
                }

                var content = (await Input.ReadAsync(role, section.Body)).Bytes ?? [];
                var file = Path.GetFileName(HeaderUtilities.RemoveQuotes(header?.FileNameStar is { Length: > 0 } star ? star : header?.FileName ?? "").ToString().Replace('\\', '/'));
                var name = role == ProblemPart && extension is not null ? role + extension
                    : Path.HasExtension(file) ? (file.Length <= LongestName ? file : file[^LongestName..])
                    : role + ExtensionOf(section.ContentType, content);
                parts[role] = new Input(name, content) { Encoding = role == SchedulePart ? null : encoding };
                if (role == WithPart)
                {
                    site.Add(parts[role]);
                }
            }
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw Bad("The multipart body is malformed or cut short.");
        }

        Input? Part(string role) => parts.TryGetValue(role, out var part) ? part : default(Input?);
        var problem = Part(ProblemPart) ?? throw Bad("The part named problem is missing.");
        var import = site.Count > 0 || parts.ContainsKey(ProfilePart) ? new ImportFiles(Part(ProfilePart), site) : null;
        return new(problem with { Import = import }, Part(SchedulePart));
    }

    /// <summary>Null if the body is a problem file by itself.</summary>
    private static ApiBody? FromObject(Input whole)
    {
        var diagnostics = new DiagnosticBag();
        var body = JsonSource.Read(whole, diagnostics, root =>
        {
            if (root[ProblemPart].IsAbsent && root[SchedulePart].IsAbsent)
            {
                return null;
            }

            root.IsObject([ProblemPart, SchedulePart]);
            return new ApiBody(Cut(root.Required(ProblemPart)) ?? default, Cut(root[SchedulePart]));
        });
        diagnostics.ThrowIfErrors();
        return body;
    }

    // Blank lines stand in for what came before, so that messages give the lines of the body as it was sent.
    private static Input? Cut(JsonValue file)
    {
        if (file.Value.ValueKind != JsonValueKind.Object)
        {
            if (!file.IsAbsent)
            {
                file.Refuse("an object in { and }");
            }

            return null;
        }

        byte[] text = [.. Enumerable.Repeat((byte)'\n', file.Origin.Of(null).Line - 1), .. JsonMarshal.GetRawUtf8Value(file.Value)];
        return new Input(file.Name, text);
    }

    private static RequestException Bad(string message) => new(StatusCodes.Status400BadRequest, message);
}
