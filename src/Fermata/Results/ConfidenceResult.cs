namespace Fermata;

/// <summary>
/// What <see cref="SolveOptions.Confidence"/> gained. Both schedules are played with the same draws, on which neither was chosen.
/// </summary>
public sealed class ConfidenceResult
{
    internal ConfidenceResult(int percent, RiskResult risk, RiskResult shortest) => (Percent, Risk, Shortest) = (percent, risk, shortest);

    /// <summary>The confidence that was asked for.</summary>
    public int Percent { get; }

    /// <summary>How the schedule that is returned fares.</summary>
    public RiskResult Risk { get; }

    /// <summary>How the shortest schedule that was found fares.</summary>
    public RiskResult Shortest { get; }
}
