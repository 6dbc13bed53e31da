using System.CommandLine;
using System.Globalization;
using Fermata.Formats;

namespace Fermata.Cli;

/// <summary>The options that steer the solver.</summary>
internal sealed class SolverFlags
{
    // In the order of the enum.
    public static readonly string[] Rules = ["all", "ld", "ms", "est", "eft", "gr", "grd"];

    private readonly Option<string> method = Flag("--method", string.Join('|', Keywords.Methods), "How to solve. Default: auto.");
    private readonly Option<string> timeLimit = Flag("--time-limit", "SECONDS", "The longest to run, counted from the start of the process. Default: 10.");
    private readonly Option<string> iterations = Flag("--iterations", "N", "Stop after this much work. The same seed and threads then give the same schedule.");
    private readonly Option<string> threads = Flag("--threads", "N", "Default: one for each core.");
    private readonly Option<string> seed = Flag("--seed", "N", "Starts the random choices. Default: 1.");
    private readonly Option<string> rule = Flag("--rule", string.Join('|', Rules), "The priority rule of greedy and tree. Default: all.");
    private readonly Option<string> probability = Flag("--probability", "P", "How likely tree is to try a second-best crew. Default: 0.15.");
    private readonly Option<bool> allowLate = new("--allow-late") { Description = "If the deadlines cannot all be kept, miss them by as little as possible." };

    public void AddTo(Command command)
    {
        foreach (var option in new Option[] { allowLate, method, timeLimit, iterations, threads, seed, rule, probability })
        {
            command.Options.Add(option);
        }
    }

    /// <exception cref="UsageException">A value is out of range.</exception>
    public SolveOptions Read(ParseResult parsed)
    {
        var usual = new SolveOptions();
        return new SolveOptions
        {
            Method = (Method)Choice(parsed, method, Keywords.Methods),
            TimeLimit = Number(parsed, timeLimit, 0.001, 2e6, "a number of seconds from 0.001 to 2000000") is { } seconds ? TimeSpan.FromSeconds(seconds) : usual.TimeLimit,
            Iterations = Whole(parsed, iterations, 1, long.MaxValue, "a whole number, 1 or more"),
            Threads = (int)(Whole(parsed, threads, 1, 256, "a whole number from 1 to 256") ?? usual.Threads),
            Seed = (int)(Whole(parsed, seed, int.MinValue, int.MaxValue, "a whole number of up to nine digits") ?? usual.Seed),
            Rule = (PriorityRule)Choice(parsed, rule, Rules),
            Probability = Number(parsed, probability, 0, 1, "a number from 0 to 1") ?? usual.Probability,
            AllowLate = parsed.GetValue(allowLate),
        };
    }

    // Taken as text and judged here, so that a message names the range rather than a .NET type.
    private static Option<string> Flag(string name, string value, string description) => new(name) { HelpName = value, Description = description };

    public static int Choice(ParseResult parsed, Option<string> option, string[] words) => parsed.GetValue(option) is not { } text ? 0
        : Array.IndexOf(words, text.ToLowerInvariant()) is >= 0 and var index ? index
        : throw Refusal(option, $"one of {string.Join(", ", words)}", text, Words.DidYouMean(text, words));

    private static double? Number(ParseResult parsed, Option<string> option, double least, double most, string expected) =>
        parsed.GetValue(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
        : throw Refusal(option, expected, text);

    private static long? Whole(ParseResult parsed, Option<string> option, long least, long most, string expected) =>
        parsed.GetValue(option) is not { } text ? null
        : long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
        : throw Refusal(option, expected, text);

    private static UsageException Refusal(Option option, string expected, string text, string hint = "") => new($"{option.Name} must be {expected}, not {Words.Quote(text)}.{hint}");
}
