using System.Diagnostics;

namespace Fermata.Primitives;

/// <summary>The time that a piece of work may take. It is spent when the clock runs out or the token is cancelled.</summary>
internal sealed class Budget
{
    private const double Forever = 1e8;

    private readonly long end;

    public Budget(double seconds, CancellationToken token)
    {
        end = Stopwatch.GetTimestamp() + (long)(Math.Clamp(seconds, 0, Forever) * Stopwatch.Frequency);
        Token = token;
    }

    public static Budget Unlimited => new(Forever, CancellationToken.None);

    public CancellationToken Token { get; }

    public bool Spent => Token.IsCancellationRequested || Stopwatch.GetTimestamp() >= end;

    public double SecondsLeft => Math.Max(0, (end - Stopwatch.GetTimestamp()) / (double)Stopwatch.Frequency);

    /// <summary>A share of what is left.</summary>
    public Budget Share(double share) => new(SecondsLeft * share, Token);

    /// <summary>The same, but all of it under a limit on iterations: a step that the clock cut short would differ from run to run.</summary>
    public Budget Share(double share, long? iterations) => iterations is null ? Share(share) : this;

    public Budget AtMost(double seconds) => new(Math.Min(SecondsLeft, seconds), Token);
}
