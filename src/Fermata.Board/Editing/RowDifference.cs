namespace Fermata.Board.Editing;

public enum DifferenceKind
{
    Changed,
    Added,
    Removed,
}

/// <summary>How one row of a table differs between two plans.</summary>
/// <param name="Noun">What kind of row it is: "activity".</param>
/// <param name="Values">Those that changed, or all that an added or removed row has besides its name.</param>
public sealed record RowDifference(DifferenceKind Kind, string Noun, string Name, IReadOnlyList<ValueDifference> Values)
{
    /// <summary>The id in its first cell, and what the planner calls that.</summary>
    public (string Id, string Name) Owner { get; init; } = ("", "");

    /// <summary>What tells a changed row from its owner's others in the same table, such as the first day of an absence.</summary>
    public string Which { get; init; } = "";

    internal TableLayout Table { get; init; } = TableLayout.Settings;

    /// <summary>An added or removed row in one line.</summary>
    public string Summary => string.Join(" · ", Values.Select(value => $"{value.Heading}: {value.After ?? value.Before}"));
}

/// <summary>A value before and after. Null stands for an empty cell.</summary>
public sealed record ValueDifference(string Heading, string? Before, string? After);
