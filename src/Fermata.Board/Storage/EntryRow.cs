using System.Text.Json;
using Fermata.Board.Records;

namespace Fermata.Board.Storage;

/// <summary>A <see cref="RecordEntry"/>, with its times written as in a problem file. The database refuses to change or delete one.</summary>
internal sealed class EntryRow
{
    public int Id { get; set; }

    public int PlanId { get; set; }

    public string? Key { get; set; }

    public string Kind { get; set; } = "";

    public string Activity { get; set; } = "";

    public string At { get; set; } = "";

    public string Source { get; set; } = "";

    public string Author { get; set; } = "";

    /// <summary>In UTC.</summary>
    public DateTime ReceivedAt { get; set; }

    public bool IsUntimed { get; set; }

    public string? Start { get; set; }

    public string? Remaining { get; set; }

    public string? Now { get; set; }

    /// <summary>A JSON list of ids.</summary>
    public string People { get; set; } = "[]";

    public string? Mode { get; set; }

    /// <summary>A JSON list with a list for each stint: its start, its end and the ids of its people.</summary>
    public string? Stints { get; set; }

    public string? Job { get; set; }

    public int? RefersTo { get; set; }

    public static EntryRow Of(int planId, RecordEntry entry) => new()
    {
        PlanId = planId,
        Key = entry.Key,
        Kind = entry.Kind.ToString(),
        Activity = entry.Activity,
        At = entry.At.ToString(),
        Source = entry.Source.ToString(),
        Author = entry.Author,
        ReceivedAt = entry.ReceivedAt,
        IsUntimed = entry.IsUntimed,
        Start = entry.Start?.ToString(),
        Remaining = entry.Remaining?.ToString(),
        Now = entry.Now?.ToString(),
        People = JsonSerializer.Serialize(entry.People),
        Mode = entry.Mode,
        Stints = entry.Stints.Count == 0
            ? null
            : JsonSerializer.Serialize(entry.Stints.Select(string[] (stint) => [$"{stint.Start}", $"{stint.End}", .. stint.People])),
        Job = entry.Job,
        RefersTo = entry.RefersTo,
    };

    public RecordEntry ToEntry() => new(Enum.Parse<EntryKind>(Kind), Activity, TimeOf(At))
    {
        Id = Id,
        Key = Key,
        Source = Enum.Parse<EntrySource>(Source),
        Author = Author,
        ReceivedAt = DateTime.SpecifyKind(ReceivedAt, DateTimeKind.Utc),
        IsUntimed = IsUntimed,
        Start = Start is null ? default(TimeValue?) : TimeOf(Start),
        Remaining = Remaining is null ? default(Length?) : LengthOf(Remaining),
        Now = Now is null ? default(TimeValue?) : TimeOf(Now),
        People = JsonSerializer.Deserialize<string[]>(People) ?? [],
        Mode = Mode,
        Stints = [.. (JsonSerializer.Deserialize<string[][]>(Stints ?? "[]") ?? [])
            .Select(stint => new Stint(TimeOf(stint[0]), TimeOf(stint[1]), stint[2..]))],
        Job = Job,
        RefersTo = RefersTo,
    };

    private static TimeValue TimeOf(string text) => Number(text) is { } period ? period : TimeValue.Parse(text) ?? 0;

    private static Length? LengthOf(string text) => Number(text) is { } periods ? (Length)periods : Length.Parse(text, null, out _);

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
