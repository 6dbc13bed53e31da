namespace Fermata.Problems;

/// <summary>The start or the end of an activity, before now.</summary>
internal sealed record PastEvent(string Activity, bool IsEnd, int Now)
{
    /// <summary>Whether it is no event of that activity, but only holds it to its <see cref="RoutineRun.LatestStart"/>.</summary>
    public bool IsRoutinesLastRun { get; init; }
}
