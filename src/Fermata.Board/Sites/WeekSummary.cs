using System.Text.Json;

namespace Fermata.Board.Sites;

/// <summary>
/// What one plan adds to its site's history. It is worked out from the plan's record, and again whenever that changes, so that later
/// plans need not read a year of records. Times are local. The names are stored.
/// </summary>
/// <param name="End">When the next plan starts.</param>
internal sealed record WeekSummary(DateTime Start, DateTime End)
{
    /// <summary>When its own days end, which may be long before the next plan.</summary>
    public DateTime Horizon { get; init; }

    public string? DoseUnit { get; init; }

    /// <summary>How many decimal places a total of its doses needs.</summary>
    public int DosePlaces { get; init; }

    /// <summary>By the id of each person.</summary>
    public Dictionary<string, List<WorkedSpan>> Worked { get; init; } = [];

    public Dictionary<string, long> MinutesOnDuty { get; init; } = [];

    /// <summary>For those who are on duty at its end, when that shift began.</summary>
    public Dictionary<string, DateTime> ShiftsBegun { get; init; } = [];

    /// <summary>The ids of the jobs that it finished. Recurring jobs and routines are never finished.</summary>
    public HashSet<string> Finished { get; init; } = [];

    /// <summary>The jobs that it leaves with only a part of their work to do.</summary>
    public Dictionary<string, WorkLeft> Left { get; init; } = [];

    /// <summary>The ids of the jobs that it makes of what is left of recurring ones.</summary>
    public HashSet<string> Rests { get; init; } = [];

    /// <summary>For each job that it held back, the ids of the jobs that it followed. The plan itself no longer knows those links.</summary>
    public Dictionary<string, List<string>> Waiting { get; init; } = [];

    /// <summary>What it leaves of each supply.</summary>
    public Dictionary<string, int> Stocks { get; init; } = [];

    /// <summary>What each piece of equipment was last used for.</summary>
    public Dictionary<string, string?> Families { get; init; } = [];

    /// <summary>For each routine that it ran, when the last run started.</summary>
    public Dictionary<string, DateTime> LastRuns { get; init; } = [];

    /// <summary>The minutes of published work, and of those the ones that were done. Both are 0 where compliance cannot be told.</summary>
    public long MinutesPlanned { get; init; }

    /// <inheritdoc cref="MinutesPlanned"/>
    public long MinutesDone { get; init; }

    public static WeekSummary Read(string text) =>
        JsonSerializer.Deserialize<WeekSummary>(text) ?? throw new JsonException("A week's summary is empty.");

    public string ToText() => JsonSerializer.Serialize(this);
}

/// <summary>An unbroken run of one person's work.</summary>
/// <param name="Minutes">Not the time between the two where the clocks change.</param>
internal readonly record struct WorkedSpan(DateTime From, DateTime To, int Minutes, decimal Dose)
{
    /// <summary>The share of it that lies between two times.</summary>
    public decimal ShareIn(DateTime start, DateTime end)
    {
        if (From >= start && To <= end)
        {
            return 1;
        }

        var overlap = Math.Min(To.Ticks, end.Ticks) - Math.Max(From.Ticks, start.Ticks);
        return overlap <= 0 ? 0 : (decimal)overlap / (To - From).Ticks;
    }
}

/// <param name="People">Those who had the job in hand.</param>
internal sealed record WorkLeft(int Minutes, IReadOnlyList<string> People);
