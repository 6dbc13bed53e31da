namespace Fermata.Formats;

/// <summary>The options that steer a simulation, as they were typed.</summary>
internal sealed record RiskSettings(OptionText Runs, OptionText Seed, OptionText Start, OptionText Threads)
{
    /// <summary>What to tell someone whose plan is certain in every duration.</summary>
    /// <param name="spread">How their program takes a spread, such as "--spread -10,50".</param>
    public static string NothingVaries(string spread) => "No work has a range and the plan has no spread, so nothing varies. "
        + $"Write a duration as 4-6-10h, set Spread in the plan's settings, or try {spread}.";

    /// <summary>Null if none is asked for.</summary>
    /// <exception cref="InvalidFileException">It is out of range.</exception>
    public static int? Confidence(OptionText option) =>
        (int?)(option with { Text = option.Text?.TrimEnd('%') }).Whole(50, 99, "a percentage from 50 to 99, such as 80");

    /// <exception cref="InvalidFileException">A value is out of range.</exception>
    public RiskOptions Read(int mostThreads)
    {
        var usual = new RiskOptions();
        var runs = Runs.Whole(1, RiskOptions.MostRuns, $"a whole number from 1 to {Phrases.Number(RiskOptions.MostRuns)}");
        return new RiskOptions
        {
            Runs = (int?)runs ?? usual.Runs,
            Seed = SolverSettings.SeedOf(Seed) ?? usual.Seed,
            Start = (StartPolicy)Start.Choice(Keywords.StartPolicies),
            Threads = SolverSettings.ThreadsOf(Threads, mostThreads) ?? usual.Threads,
        };
    }
}
