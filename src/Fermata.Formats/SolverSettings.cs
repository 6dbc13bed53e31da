namespace Fermata.Formats;

/// <summary>The options that steer the solver, as they were typed.</summary>
internal sealed record SolverSettings(OptionText Method, OptionText TimeLimit, OptionText Iterations, OptionText Threads, OptionText Seed, OptionText Rule, OptionText Probability)
{
    public static int? ThreadsOf(OptionText option, int most) => (int?)option.Whole(1, most, $"a whole number from 1 to {most}");

    public static int? SeedOf(OptionText option) => (int?)option.Whole(int.MinValue, int.MaxValue, "a whole number of up to nine digits");

    /// <exception cref="InvalidFileException">A value is out of range.</exception>
    public SolveOptions Read(int mostSeconds, int mostThreads)
    {
        var usual = new SolveOptions();
        return new SolveOptions
        {
            Method = (Method)Method.Choice(Keywords.Methods),
            TimeLimit = TimeLimit.Number(0.001, mostSeconds, $"a number of seconds from 0.001 to {mostSeconds}") is { } seconds ? TimeSpan.FromSeconds(seconds) : usual.TimeLimit,
            Iterations = Iterations.Whole(1, long.MaxValue, "a whole number, 1 or more"),
            Threads = ThreadsOf(Threads, mostThreads) ?? usual.Threads,
            Seed = SeedOf(Seed) ?? usual.Seed,
            Rule = (PriorityRule)Rule.Choice(Keywords.Rules),
            Probability = Probability.Number(0, 1, "a number from 0 to 1") ?? usual.Probability,
        };
    }
}
