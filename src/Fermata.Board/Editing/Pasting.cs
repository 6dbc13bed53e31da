using System.Text;
using Fermata.Formats;

namespace Fermata.Board;

/// <summary>Rows copied from a spreadsheet into one table. A row with a known id changes that entry, and any other is added.</summary>
internal sealed class Pasting(Snapshot plan, TableLayout layout)
{
    private readonly Findings findings = new();

    public List<string> Errors { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The edit, or null if there are <see cref="Errors"/>.</summary>
    public Edit? Read(string text)
    {
        var pasted = Split(Encoding.UTF8.GetBytes(text));
        var hasHeadings = pasted.Take(Table.HeadingDepth).Any(row => layout.CountHeadings(row.Cells) >= 2);
        var table = Table.Bind(new Sheet("Pasted", layout, hasHeadings ? pasted : [new(0, [.. layout.Columns.Select(column => new Cell(column.Heading))]), .. pasted]), findings);
        var ticks = table.OtherColumns.FindAll(column => layout == TableLayout.Technicians && table.Heading(column).Length > 0
            && table.Rows.TrueForAll(row => TableRow.Tick(row.Cells[column].Text ?? "") is not null));
        table.OtherColumns.Except(ticks).ToList().ForEach(column => table.Ignore(column));
        Errors.AddRange(findings.Placed.Errors.Select(error => error.Text));
        Warnings.AddRange(findings.Placed.Warnings.Select(warning => warning.Text));
        if (Errors.Count == 0 && table.Rows.Count == 0)
        {
            Errors.Add("There are no rows here. Copy them in the spreadsheet, and paste them into the box.");
        }

        return Errors.Count > 0 ? null : Merge(table, ticks, hasHeadings);
    }

    private List<SheetRow> Split(byte[] text)
    {
        var (rows, cells) = (new List<SheetRow>(), new List<Cell>());
        var records = new CsvRecords(text, text.Contains((byte)'\t') ? (byte)'\t' : CsvFolder.FindSeparator(text, layout));
        while (records.Read(cells))
        {
            rows.AddRange(cells.TrueForAll(cell => cell.IsBlank) ? [] : [new SheetRow(records.Row, [.. cells])]);
        }

        Errors.AddRange(records.Fault is { } fault ? [$"Row {records.Row}: {fault}"] : []);
        return rows;
    }

    private Edit? Merge(Table table, List<int> ticks, bool hasHeadings)
    {
        var tables = PlanTables.Of(plan);
        var rows = tables.Rows(layout).ToList();
        var known = PlanTables.HasIds(layout) ? rows.Index().ToDictionary(row => PlanTables.IdOf(row.Item), row => row.Index) : [];
        var (before, numbers) = (rows.Count, new Dictionary<int, int>());
        foreach (var row in table.Rows)
        {
            // An id that is pasted twice is added the second time, and so refused as a duplicate.
            if (!known.Remove(Term.Parse(row["id"].Text ?? "").Text, out var at))
            {
                at = rows.Count;
                rows.Add(new Cell[layout.Columns.Length]);
            }

            numbers[at] = row.Cells.Number;
            rows[at] = [.. layout.Columns.Select((column, index) => Value(table, row, column, ticks, hasHeadings) ?? rows[at][index])];
        }

        var reading = tables.With(layout, rows);
        string Placed(Remark remark) => !numbers.TryGetValue(remark.Row, out var number) ? remark.Text
            : $"Row {number}{(remark.Column < 0 ? "" : $", {layout.Columns[remark.Column].Heading}")}: {remark.Text}";
        Errors.AddRange(reading.Errors.Select(Placed));
        Warnings.AddRange(reading.Warnings.Where(warning => numbers.ContainsKey(warning.Row)).Select(Placed));
        var (added, changed) = (rows.Count - before, table.Rows.Count - rows.Count + before);
        return reading.Document is { } document ? new Edit($"Paste into {layout.Name}: {added} added, {changed} changed", document) : null;
    }

    // Null for a column that was not pasted, which keeps its value.
    private static Cell? Value(Table table, TableRow row, Column column, List<int> ticks, bool hasHeadings)
    {
        var (at, cell) = (table.ColumnOf(column.Field), row[column.Field]);
        if (column.Field == "skills" && ticks.Count > 0)
        {
            var ticked = ticks.Where(tick => TableRow.Tick(row.Cells[tick].Text ?? "") == true).Select(tick => Term.WriteItem(table.Heading(tick)));
            return new Cell(string.Join(", ", Term.Split(cell.Text ?? "").Union(ticked)));
        }

        if (column.Field == "duration" && row.Number("duration") is not null && ActivityTable.UnitOf(table.Heading(at)) is { } unit)
        {
            return new Cell($"{cell.Text} {unit switch { 60 => "hours", 1 => "minutes", 0 => "periods", _ => table.Heading(at) }}");
        }

        return at < 0 || (!hasHeadings && at >= row.Cells.Cells.Length) ? null : cell;
    }
}
