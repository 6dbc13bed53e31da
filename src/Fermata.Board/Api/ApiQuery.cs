using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>A request's options. As on the command line, one that is not understood is an error rather than ignored.</summary>
internal sealed class ApiQuery
{
    /// <summary>The longest that one request may keep a solver from everyone else.</summary>
    public const int MostSeconds = 300;

    private static readonly string[] Flags = ["false", "true"];
    private static readonly string[] Repeatable = ["level", "noLevel", "limit"];
    private static readonly string[] Outputs = ["json", "xml", "xer", Downloads.HandBack];

    private readonly IQueryCollection query;

    /// <exception cref="RequestException">A name is not among <paramref name="known"/>, or comes twice.</exception>
    public ApiQuery(IQueryCollection query, string[] known)
    {
        this.query = query;
        foreach (var (name, values) in query)
        {
            if (!known.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                var hint = Phrases.DidYouMean(name, known) is { Length: > 0 } guess ? guess : known.Length == 0 ? " This call has no options." : $" The options are {string.Join(", ", known)}.";
                throw new RequestException(StatusCodes.Status400BadRequest, $"{Phrases.Quote(name)} is not understood here.{hint}");
            }

            if (values.Count > 1 && !Repeatable.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw new RequestException(StatusCodes.Status400BadRequest, $"{Phrases.Quote(name)} is given twice.");
            }
        }
    }

    public static string[] ForReading { get; } =
        ["format", "encoding", "zone", "project", "ignoreResources", "level", "noLevel", "limit", "now"];

    public static string[] ForChecking { get; } = [.. ForReading, "scorecard"];

    public static string[] ForExplaining { get; } =
        [.. ForReading, "timeLimit", "method", "iterations", "threads", "seed", "rule", "probability", "allowLate"];

    public static string[] ForSolving { get; } = [.. ForExplaining, "output", "scorecard", "confidence", "spread"];

    public static string[] ForFitting { get; } = [.. ForExplaining.Except(["allowLate"]), "activity"];

    public static string[] ForStaffing { get; } = [.. ForExplaining.Except(["allowLate"]), "by", "priority", "people"];

    public static string[] ForReplanning { get; } = [.. ForExplaining, "output", "scorecard", "prefer"];

    public static string[] ForPlaying { get; } = ["spread", "runs", "seed", "start", "threads"];

    public static string[] ForRisk { get; } = [.. ForReading, .. ForPlaying];

    /// <summary>The problem's format as an extension, if it is stated.</summary>
    public string? Extension
    {
        get
        {
            string[] formats = [.. ProblemFormats.Extensions.Select(extension => extension[1..]), "csv"];
            return this["format"] is { Text: { } text } format ? "." + formats[(format with { Text = text.TrimStart('.') }).Choice(formats)] : null;
        }
    }

    /// <summary>The encoding of the problem's text, if it is stated.</summary>
    public System.Text.Encoding? Encoding => TextEncodings.Named(this["encoding"]);

    /// <summary>The format of the answer.</summary>
    public string Output => Outputs[this["output"].Choice(Outputs)];

    public Preference Prefer => (Preference)this["prefer"].Choice(Keywords.Preferences);

    public DurationSpread? Spread => SpreadText.Read(this["spread"]);

    public OptionText this[string name] => new(name, query.TryGetValue(name, out var value) ? value.ToString() : null);

    public SolveOptions Options()
    {
        var settings = new SolverSettings(this["method"], this["timeLimit"], this["iterations"], this["threads"], this["seed"], this["rule"], this["probability"]);
        return settings.Read(MostSeconds, new SolveOptions().Threads) with
        {
            AllowLate = Flag("allowLate"),
            Confidence = RiskSettings.Confidence(this["confidence"]),
        };
    }

    public RiskOptions RiskOptions() =>
        new RiskSettings(this["runs"], this["seed"], this["start"], this["threads"]).Read(new RiskOptions().Threads);

    /// <summary>A problem's file with what the query says of how to read it.</summary>
    public Input WithChoices(Input problem) => problem with
    {
        Zone = Zones.Named(this["zone"]),
        Spread = Spread,
        Project = this["project"].Text,
        IgnoresResources = Flag("ignoreResources"),
        Levelling = LevellingChoices.Read(All("level"), All("noLevel"), All("limit"), "limit"),
    };

    public bool Flag(string name) => this[name] is { Text: "" } || this[name].Choice(Flags) == 1;

    private string[] All(string name) => [.. query[name].OfType<string>()];
}
