using Fermata.Formats.Documents;

namespace Fermata.Cli.Options;

/// <summary>The options that steer the solver.</summary>
internal sealed class SolverFlags
{
    private readonly Option<string> method = Flag("--method", string.Join('|', Keywords.Methods), "How to solve. Default: auto.");
    private readonly Option<string> timeLimit = Flag("--time-limit", "SECONDS", "The longest to run, counted from the start of the process. Default: 10.");
    private readonly Option<string> iterations = Flag("--iterations", "N", "Stop after this much work. The same seed and threads then give the same schedule.");
    private readonly Option<string> threads = Flag("--threads", "N", "Default: one for each core.");
    private readonly Option<string> seed = Flag("--seed", "N", "Starts the random choices. Default: 1.");
    private readonly Option<string> rule = Flag("--rule", string.Join('|', Keywords.Rules), "The priority rule of greedy and tree. Default: all.");
    private readonly Option<string> probability = Flag("--probability", "P", "How likely tree is to try a second-best crew. Default: 0.15.");
    private readonly Option<bool> allowLate = new("--allow-late") { Description = "If the deadlines cannot all be kept, miss them by as little as possible." };

    public void AddTo(Command command)
    {
        foreach (var option in new Option[] { allowLate, method, timeLimit, iterations, threads, seed, rule, probability })
        {
            command.Options.Add(option);
        }
    }

    /// <summary>Whether the user has said how long to search.</summary>
    public bool HasLimit(ParseResult parsed) => parsed.GetValue(timeLimit) is not null || parsed.GetValue(iterations) is not null;

    public static OptionText Setting(ParseResult parsed, Option<string> option) => new(option.Name, parsed.GetValue(option));

    /// <exception cref="InvalidFileException">A value is out of range.</exception>
    public SolveOptions Read(ParseResult parsed)
    {
        OptionText Of(Option<string> option) => Setting(parsed, option);
        var settings = new SolverSettings(Of(method), Of(timeLimit), Of(iterations), Of(threads), Of(seed), Of(rule), Of(probability));
        return settings.Read(mostSeconds: 2_000_000, mostThreads: 256) with { AllowLate = parsed.GetValue(allowLate) };
    }

    public static Option<string> Flag(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };
}
