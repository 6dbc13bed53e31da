namespace Fermata.Primitives;

/// <summary>
/// One thread's clock, in seconds. Under an iteration limit it counts moves at a nominal rate instead of reading the time,
/// so that every choice that depends on it is the same on every run.
/// </summary>
internal sealed class WorkClock
{
    public const double MovesPerSecond = 400_000;

    private readonly double secondsAtStart;
    private long moves;

    public WorkClock(Budget budget, long? iterations)
    {
        Budget = budget;
        secondsAtStart = budget.SecondsLeft;
        IsCounted = iterations is not null;
        Total = iterations / MovesPerSecond ?? secondsAtStart;
    }

    public Budget Budget { get; }

    public bool IsCounted { get; }

    public double Total { get; }

    public double Used => IsCounted ? moves / MovesPerSecond : secondsAtStart - Budget.SecondsLeft;

    public double Left => Total - Used;

    public bool Spent => Budget.Spent || Left <= 0;

    /// <summary>A clock for one step: so many seconds of the budget, or as many moves if iterations are limited.</summary>
    public static WorkClock Of(double seconds, long? iterations, Budget budget) =>
        iterations is null ? new(budget.AtMost(seconds), null) : new(budget, (long)(seconds * MovesPerSecond));

    public void Count(long done) => moves += done;

    /// <summary>Whether there is time left, and the clock is still short of <paramref name="used"/>.</summary>
    public bool Before(double used) => !Budget.Spent && Used < Math.Min(used, Total);

    /// <summary>The time for work that cannot count moves. Under an iteration limit, such work needs a limit of its own.</summary>
    public Budget For(double seconds) => IsCounted ? Budget : Budget.AtMost(seconds);
}
