using System.Text.Json;
using System.Text.Json.Serialization;
using Fermata.Board.Access;
using Fermata.Board.Auditing;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Board.Api;

/// <summary>The audit trail for other systems and for spreadsheets.</summary>
internal static class AuditCalls
{
    public const string CsvPath = "api/audit.csv";

    private const int UsualEntries = 50;
    private const int MostEntries = 1_000;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    private static readonly string[] Headings =
        ["Entry", "Time", "Author", "Known", "Action", "Plan id", "Plan", "Site id", "Kind", "Id", "Name", "Field", "From", "To"];

    public static string[] ForListing { get; } = [.. AuditFilter.Options, "count"];

    public static IResult List(HttpContext context)
    {
        var query = new ApiQuery(context.Request.Query, ForListing);
        var count = (int?)query["count"].Whole(1, MostEntries, "a number of entries from 1 to 1,000") ?? UsualEntries;
        var entries = Read(context, query).Take(count + 1).ToList();
        var next = entries.Count > count ? entries[count - 1].Id : default(int?);
        return Results.Json(new { Entries = entries.Take(count).Select(Describe), Next = next }, Json);
    }

    /// <summary>A row for each change. It is sent while it is read, so its size takes no memory.</summary>
    public static IResult Csv(HttpContext context)
    {
        var entries = Read(context, new ApiQuery(context.Request.Query, AuditFilter.Options));
        return Results.Stream(stream => Write(stream, entries, context.RequestAborted), "text/csv; charset=utf-8", "audit-trail.csv");
    }

    private static IEnumerable<AuditEntry> Read(HttpContext context, ApiQuery query) =>
        context.RequestServices.GetRequiredService<AuditStore>().Read(AuditFilter.Read(name => query[name].Text), Caller.Of(context).Role);

    private static object Describe(AuditEntry entry) => new
    {
        entry.Id,
        entry.At,
        entry.Author,
        entry.KnownBy,
        entry.Action,
        Plan = entry.PlanId,
        Site = entry.SiteId,
        Changes = entry.Changes()
            .Select(change => new { change.Subject.Kind, change.Subject.Id, change.Subject.Name, change.Field, change.From, change.To }),
    };

    private static async Task Write(Stream stream, IEnumerable<AuditEntry> entries, CancellationToken aborted)
    {
        const int BufferChars = 1 << 16;

        // Without a byte-order mark, Excel takes UTF-8 for the local code page.
        await using var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), BufferChars, leaveOpen: true);
        foreach (var row in entries.SelectMany(Rows).Prepend(Headings))
        {
            await text.WriteAsync(CsvWriter.ToText([row.Select(CsvWriter.Guard)]).AsMemory(), aborted);
        }
    }

    private static IEnumerable<string[]> Rows(AuditEntry entry)
    {
        static string Number(int? id) => id is { } known ? Names.Number(known) : "";
        static string[] Cells(AuditChange change) =>
            [change.Subject.Kind.ToString(), change.Subject.Id, change.Subject.Name, change.Field, change.From ?? "", change.To ?? ""];
        string[] lead =
        [
            Number(entry.Id), entry.At.ToString("yyyy-MM-dd HH:mm:sszzz", CultureInfo.InvariantCulture), entry.Author, entry.KnownAs,
            entry.Action, Number(entry.PlanId), entry.PlanName ?? "", Number(entry.SiteId),
        ];
        string[] nothing = [.. Enumerable.Repeat("", Headings.Length - lead.Length)];
        return entry.Changes().Select(Cells).DefaultIfEmpty(nothing).Select(string[] (cells) => [.. lead, .. cells]);
    }
}
