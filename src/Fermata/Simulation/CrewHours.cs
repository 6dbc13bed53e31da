namespace Fermata.Simulation;

/// <summary>When a crew can do some work.</summary>
/// <param name="Open">Their common duty, within the work's calendar and its equipment's shifts.</param>
/// <param name="StatedUntil">From when one of those is only assumed, because the plan states no more of it.</param>
/// <param name="Qualified">When they cover its skills; null if they always do.</param>
internal sealed record CrewHours(StatedHours Open, int StatedUntil, StatedHours? Qualified = null)
{
    public static CrewHours Always { get; } = new(StatedHours.Always, StatedHours.Far);
}
