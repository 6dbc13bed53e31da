namespace Fermata.Board.Accounts;

/// <summary>Counts guesses by their source. A count lasts for one window from its first guess. Its owner does the locking.</summary>
internal sealed class Throttle(int most, TimeProvider time)
{
    /// <summary>Bounds the memory. While this many are being counted, any other source has to wait.</summary>
    public const int MostSources = 10_000;

    private readonly Dictionary<string, Tally> tallies = [];

    public static TimeSpan Window { get; } = TimeSpan.FromMinutes(5);

    /// <summary>Zero if the source may guess now.</summary>
    public TimeSpan WaitOf(string source)
    {
        if (Current(source) is { } tally)
        {
            return tally.Guesses.Count < most ? TimeSpan.Zero : tally.Began + Window - time.GetUtcNow();
        }

        if (tallies.Count >= MostSources)
        {
            tallies.Where(pair => IsOver(pair.Value)).ToList().ForEach(pair => tallies.Remove(pair.Key));
        }

        return tallies.Count < MostSources ? TimeSpan.Zero : Window;
    }

    /// <summary>The same guess counts once, however often it is made. Says whether it was the last that the source had.</summary>
    public bool Count(string source, string guess)
    {
        var tally = tallies[source] = Current(source) ?? new Tally(time.GetUtcNow(), []);
        return tally.Guesses.Add(guess) && tally.Guesses.Count == most;
    }

    /// <summary>Takes back a guess that turned out to be right.</summary>
    public void Forgive(string source, string guess)
    {
        if (Current(source) is { } tally && tally.Guesses.Remove(guess) && tally.Guesses.Count == 0)
        {
            tallies.Remove(source);
        }
    }

    private Tally? Current(string source) => tallies.TryGetValue(source, out var tally) && !IsOver(tally) ? tally : null;

    // A clock that is set back must not lengthen the wait.
    private bool IsOver(Tally tally) => time.GetUtcNow() - tally.Began is var age && (age >= Window || age < TimeSpan.Zero);

    private sealed record Tally(DateTimeOffset Began, HashSet<string> Guesses);
}
