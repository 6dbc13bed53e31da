using System.Text.Json;
using Fermata.Board.Plans;
using Fermata.Formats.Json;

namespace Fermata.Board.Sites;

/// <summary>What a site keeps once for all its plans, as of the start of the first that is open. Immutable.</summary>
/// <param name="Document">Its limits say nothing of what is used, and each routine has the last run that a planner stated.</param>
internal sealed record StandingData(ProblemDocument Document)
{
    /// <summary>What planners have stated in place of a figure from the record. The ledger counts on from each.</summary>
    public IReadOnlyList<Reading> Readings { get; init; } = [];

    /// <summary>The day on which each job came to the site.</summary>
    public IReadOnlyDictionary<string, DateOnly> Entered { get; init; } = new Dictionary<string, DateOnly>();

    /// <summary>For a job that a later plan has made required, that plan's start. The plans before it need not fit it in.</summary>
    public IReadOnlyDictionary<string, DateTime> NotBefore { get; init; } = new Dictionary<string, DateTime>();

    public static StandingData Read(string text)
    {
        var stored = JsonSerializer.Deserialize<Stored>(text) ?? throw new JsonException("The site's data is empty.");
        var document = PlanPatch.Read(stored.Problem);
        return new StandingData(document) { Readings = stored.Readings, Entered = stored.Entered, NotBefore = stored.NotBefore };
    }

    /// <summary>The text of a site that has a problem file's data and nothing else.</summary>
    public static string TextOf(string problem) =>
        JsonSerializer.Serialize(new Stored(problem, [], new Dictionary<string, DateOnly>(), new Dictionary<string, DateTime>()));

    public string ToText() => JsonSerializer.Serialize(new Stored(ProblemJsonWriter.ToText(Document), Readings, Entered, NotBefore));

    /// <summary>With other people, equipment and work. What it knew of a job that has gone is forgotten.</summary>
    /// <param name="today">When a new job has come.</param>
    public StandingData With(ProblemDocument document, DateOnly today)
    {
        var entered = document.Activities.ToDictionary(job => job.Id, job => Entered.GetValueOrDefault(job.Id, today));
        return this with
        {
            Document = document,
            Entered = entered,
            NotBefore = NotBefore.Where(job => entered.ContainsKey(job.Key) && job.Value > document.Start()).ToDictionary(),
        };
    }

    // The names are stored.
    private sealed record Stored(
        string Problem,
        IReadOnlyList<Reading> Readings,
        IReadOnlyDictionary<string, DateOnly> Entered,
        IReadOnlyDictionary<string, DateTime> NotBefore);
}

/// <summary>What a planner stated of a person's limit, a supply or a routine, for the plans from a time on. The names are stored.</summary>
/// <param name="Of">The id of the person, the supply or the routine.</param>
/// <param name="Figure"><see cref="Stock"/>, <see cref="LastRun"/>, or the <see cref="UsedLimits.KeyOf">key of a limit</see>.</param>
/// <param name="At">The start of the plan in which it was stated; or when the routine was run.</param>
/// <param name="Amount">A dose in <paramref name="Unit"/>, minutes of work, or an amount of a supply.</param>
internal sealed record Reading(string Of, string Figure, DateTime At, decimal Amount = 0, string? Unit = null)
{
    public const string Stock = "stock";
    public const string LastRun = "last run";
}
