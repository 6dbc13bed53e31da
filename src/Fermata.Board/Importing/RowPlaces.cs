using Fermata.Formats.Profiles;

namespace Fermata.Board.Importing;

/// <summary>The places that messages give, in the terms of the table that the planner sees in the preview.</summary>
internal sealed class RowPlaces(ColumnMap map)
{
    /// <summary>Null for a place that is in the plan and not in a file.</summary>
    public string? Name(Place place)
    {
        if (place.Source != map.Sheet.Source)
        {
            return Incoming.IsInPlan(place) ? null : place.ToString();
        }

        if (place.Line >= RowOverlay.FirstOwnRow)
        {
            return null;
        }

        var heading = HeadingOf(ColumnAt(place));
        return RowOf(place) is { } row ? string.Join(", ", new[] { $"Row {Names.Number(row)}", heading }.OfType<string>()) : place.Source;
    }

    /// <summary>
    /// The numbers of the rows that an error is about. An unknown status or priority is told only once, however many rows have it.
    /// </summary>
    public IEnumerable<int> RowsAt(Place place)
    {
        if (RowOf(place) is not { } number)
        {
            return [];
        }

        var column = ColumnAt(place);
        var code = map.Sheet.Rows.Find(row => row.Number == number)?[column].Text;
        return FieldAt(column)?.Kind == FieldKind.Choice && code is not null
            ? map.Sheet.Rows.Where(row => row[column].Text == code).Select(row => row.Number)
            : [number];
    }

    private int? RowOf(Place place) =>
        place.Source == map.Sheet.Source && place.Line > map.Headings.Row.Number && place.Line < RowOverlay.FirstOwnRow ? place.Line : null;

    private int ColumnAt(Place place) =>
        map.Columns.Values.SelectMany(columns => columns).Concat(Enumerable.Range(0, map.Headings.Row.Cells.Length))
            .FirstOrDefault(column => Cell.Address(column, place.Line) == place.Address, -1);

    private string? HeadingOf(int column) => map.Heading(column) is { Length: > 0 } own ? own : FieldAt(column)?.Heading;

    private Field? FieldAt(int column) =>
        Array.Find(SourceFields.Extend(map.Sheet.Layout).Readable, field => map.Columns.GetValueOrDefault(field.Name, []).Contains(column));
}
