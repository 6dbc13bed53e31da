namespace Fermata.Problems;

/// <summary>In a re-plan, past work that a changeover or a journey still counts from.</summary>
/// <param name="Label">Its family, on equipment; its place, for a person.</param>
/// <param name="End">When it last had that piece or person.</param>
/// <param name="Activity">Its id. The rest of the same activity need not wait.</param>
internal sealed record PastVisit(string Label, int End, string Activity);
