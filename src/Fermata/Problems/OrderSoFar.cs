namespace Fermata.Problems;

/// <summary>In a re-plan, what has been done of an activity's work order, or of the activity itself if it has none.</summary>
/// <param name="Start">When the first work began.</param>
/// <param name="Technicians">Everyone who has worked on it.</param>
internal sealed record OrderSoFar(int Start, IReadOnlyList<string> Technicians);
