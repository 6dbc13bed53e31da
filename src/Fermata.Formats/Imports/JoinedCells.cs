using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Makes one cell of the columns that a field is spread over: an order and its operation, a date and its time, or a list.</summary>
internal static class JoinedCells
{
    public static void Apply(ImportedTable table)
    {
        foreach (var (name, columns) in table.Map.Columns.Where(each => each.Value.Length > 1))
        {
            var field = table.FieldNamed(name);
            var isJobId = name == "id" && table.Map.Sheet.Layout == TableLayout.Activities;
            var between = isJobId ? "-" : " ";
            table.Rewrite(name, row => Join(field, field.IsList ? "; " : between, Array.ConvertAll(columns, column => row.Cells[column])));
        }
    }

    private static Cell Join(Field field, string between, Cell[] parts)
    {
        var filled = Array.FindAll(parts, cell => !cell.IsBlank && !CellName.IsPlaceholder(cell.Text ?? ""));
        if (Array.FindIndex(filled, cell => cell.Kind == CellKind.Fault) is >= 0 and var fault)
        {
            return filled[fault];
        }

        return field.IsTime
            ? InOrder(parts[0], parts[1])
            : new Cell(string.Join(between, filled.Select(cell => cell.Shown))) { IsStruckOut = parts[0].IsStruckOut };
    }

    private static Cell InOrder(Cell one, Cell other) =>
        DateCells.LooksLikeDate(other) && !DateCells.LooksLikeDate(one) ? DateAndTime(other, one) : DateAndTime(one, other);

    // Systems that keep the two apart write 00:00:00 where there is no time, also beside no date.
    public static Cell DateAndTime(Cell date, Cell time)
    {
        var clock = ExportedCells.Clock(time.Text ?? "");
        var minutes = TimeOfDay.Parse(clock);
        if (date.IsBlank || time.IsBlank || CellName.IsPlaceholder(clock) || minutes is 0 or TimeOfDay.Day)
        {
            return minutes == TimeOfDay.Day || date.Kind != CellKind.Date ? date : new Cell(Day(date), CellKind.Date);
        }

        return new Cell($"{Day(date)} {(minutes is { } known ? TimeOfDay.Format(known) : clock)}");
    }

    private static string Day(Cell date)
    {
        var number = TableRow.Number(date.Text ?? "", date.Kind == CellKind.Number);
        return number is { } serial && DateCells.IsSerial(serial)
            ? (date.Format?.DayZero.AddDays(serial) ?? DateTime.FromOADate(serial)).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : Midnights.Without(date.Text ?? "") ?? date.Text ?? "";
    }
}
