namespace Fermata;

/// <summary>How a schedule is played with drawn durations.</summary>
public sealed record RiskOptions
{
    internal const int MostRuns = 1_000_000;

    /// <summary>How often it is played, from 1 to 1,000,000; 2,000 by default.</summary>
    public int Runs { get; init; } = 2_000;

    /// <summary>Starts the draws. The same seed gives the same figures on any number of threads.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Whether work waits for its planned start; it does by default.</summary>
    public StartPolicy Start { get; init; }

    /// <summary>The threads to use, from 1 to 256; one for each core by default.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, 256);

    internal void Validate()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Runs, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Runs, MostRuns);
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Threads, 256);
        ArgumentOutOfRangeException.ThrowIfNotEqual(Enum.IsDefined(Start), true, nameof(Start));
    }
}

/// <summary>When work may start in a simulated run.</summary>
public enum StartPolicy
{
    /// <summary>Not before its planned time.</summary>
    Planned,

    /// <summary>As soon as its links, people and equipment allow.</summary>
    Early,
}
