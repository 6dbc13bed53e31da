namespace Fermata.Board.Plots;

/// <summary>One point of a <see cref="StaffingPlot"/>.</summary>
/// <param name="People">How many are added in all; 0 for the plan as it is.</param>
/// <param name="Who">Who is added, such as "scaffolder, nights".</param>
/// <param name="End">When the work ends; null if there is no schedule.</param>
/// <param name="Cost">Null in a plan without costs.</param>
internal sealed record StaffingStep(int People, string Who, int? End, decimal? Cost = null);
