using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>Sets how much work without a range may vary.</summary>
internal static class SpreadEdit
{
    /// <param name="spread">Null removes it.</param>
    /// <exception cref="RefusedException">It is outside its limits.</exception>
    public static Edit Of(ProblemDocument document, DurationSpread? spread)
    {
        if (spread is not null && UncertaintyRules.Fault(spread) is not null)
        {
            throw new RefusedException("Work can be from 0% to 100% shorter, and from 0% to 1,000% longer.");
        }

        return new(spread is null ? "Remove the spread" : $"Set the spread: {Words(spread)}", document with { Spread = spread });
    }

    public static string Words(DurationSpread spread) =>
        $"{Phrases.Number(Math.Abs(spread.Low))}% shorter to {Phrases.Number(spread.High)}% longer";
}
