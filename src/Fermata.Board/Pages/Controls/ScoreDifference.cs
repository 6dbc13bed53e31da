namespace Fermata.Board.Pages.Controls;

/// <summary>What a <see cref="ScoreChanges"/> shows.</summary>
public sealed class ScoreDifference
{
    internal ScoreDifference(IReadOnlyList<ScoreRow> before, IReadOnlyList<ScoreRow> after) => Changes = ScoreRows.Changes(before, after);

    internal IReadOnlyList<ScoreChange> Changes { get; }
}
