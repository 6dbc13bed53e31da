namespace Fermata.Formats.Results;

/// <summary>One line of a scorecard, in a planner's words. <see cref="ScoreRows"/> makes them.</summary>
/// <param name="Key">Its name for programs, which stays the same: "handOvers".</param>
/// <param name="Label">At most twelve characters: "Hand-overs".</param>
/// <param name="Value">For comparing, where less is better. Times are in hours, or in periods without dates.</param>
/// <param name="Amount">Puts a value, or a difference between two, into words: "3.5h".</param>
internal sealed record ScoreRow(string Key, string Label, decimal Value, Func<decimal, string> Amount)
{
    /// <summary>The value in a few characters, for a tile or a table's cell.</summary>
    public string Text { get => field ?? Amount(Value); init; }

    /// <summary>Who or what is behind it, to follow <see cref="Text"/>; often empty.</summary>
    public string Detail { get; init; } = "";

    /// <summary>The words for a fall and for a rise.</summary>
    public (string Down, string Up) Directions { get; init; } = ("less", "more");

    public string TextAndDetail => Detail.Length == 0 ? Text : $"{Text} ({Detail})";

    /// <summary>How it differs from the same row of another scorecard: "2h less". Null if it does not.</summary>
    public string? ChangeFrom(ScoreRow earlier) =>
        Value == earlier.Value ? null : $"{Amount(Math.Abs(Value - earlier.Value))} {(Value < earlier.Value ? Directions.Down : Directions.Up)}";
}

/// <summary>A row that differs between two scorecards.</summary>
/// <param name="Words">"2h less".</param>
internal sealed record ScoreChange(ScoreRow Before, ScoreRow After, string Words)
{
    public bool IsBetter => After.Value < Before.Value;
}
