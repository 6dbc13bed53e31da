namespace Fermata.Cli.Display;

/// <summary>The rows of a summary that say what a schedule costs, and what it asks of the people who work it.</summary>
internal static class ScorecardRows
{
    /// <summary>The cost and its bound, where that is what was minimised.</summary>
    public static IEnumerable<Row> Headline(Problem problem, SolveResult result)
    {
        if (problem.Settings.Objective == Objective.Cost && result.Cost is { } cost)
        {
            yield return new("Cost", ScoreRows.Money(cost) + result.CostBound switch
            {
                null or 0 => "",
                { } least when least >= cost => ", which is proven to be the least",
                { } least => $"; no schedule can cost less than {ScoreRows.Bound(least)}",
            });
        }
    }

    /// <param name="earlier">The schedule that was repaired, if there is one.</param>
    /// <param name="hasHeadline">Whether <see cref="Headline"/> has given the total already.</param>
    public static IEnumerable<Row> Of(Problem problem, Schedule schedule, Schedule? earlier = null, bool hasHeadline = false)
    {
        var rows = ScoreRows.Of(problem, schedule);
        var changes = ScoreRows.Changes(earlier is null ? [] : ScoreRows.Of(problem, earlier), rows).ToDictionary(change => change.After.Key);
        foreach (var row in rows)
        {
            var change = changes.GetValueOrDefault(row.Key)?.Words;
            if (!hasHeadline || row.Key != ScoreRows.CostKey)
            {
                yield return new(row.Label, row.TextAndDetail + (change is null ? "" : $"; {change} than before"));
            }
            else if (row.Detail.Length > 0)
            {
                yield return new("Spent on", row.Detail + (change is null ? "" : $"; in all {change} than before"));
            }
            else if (change is not null)
            {
                yield return new("Spent", $"{change} than before");
            }
        }
    }
}
