using Fermata.Board.Editing;
using Fermata.Board.Plans;

namespace Fermata.Board.Importing;

/// <summary>Changeovers, travel or qualifications as a grid. That has no columns to map, and is read as a workbook's sheet is.</summary>
internal static class PastedGrid
{
    public static bool Takes(TableLayout layout) =>
        layout == TableLayout.Changeovers || layout == TableLayout.Travel || layout == TableLayout.Qualifications;

    /// <summary>A list may come without headings, and must not be taken for a grid then.</summary>
    public static bool Is(RawTable table, ProblemDocument plan)
    {
        var (layout, rows) = (table.Sheet.Layout, table.Sheet.Rows);
        if (!Takes(layout) || rows.Count < 2)
        {
            return false;
        }

        if (layout == TableLayout.Qualifications)
        {
            var people = new IdIndex(FormControls.Entries(plan, Referent.Technician).Select(each => (each.Value, (string?)each.Label, default(string))));
            var beginsWithPerson = people.Find(CellName.Parse(rows[0][0].Shown ?? "")) is not null;
            return !beginsWithPerson && TechnicianTables.AsListOrMatrix(table.Sheet).Layout == TableLayout.SkillsMatrix;
        }

        // Each row of a list has a time, and the top of a grid has none.
        static bool IsTime(Cell cell) => TableRow.Number(cell.Text ?? "") is not null || Length.Parse(cell.Text ?? "", 1, out _) is not null;
        var durationAt = Array.FindIndex(layout.Columns, column => column.Name == "duration");
        var isBareList = rows.TrueForAll(row => IsTime(row[durationAt]) && !IsTime(row[durationAt - 1]));
        return !isBareList && !new TransitionTable(table.Sheet, new DiagnosticBag()).IsList;
    }

    /// <exception cref="InvalidFileException">It cannot be read.</exception>
    public static Incoming Read(RawTable table, Snapshot plan)
    {
        var (diagnostics, sheet) = (new DiagnosticBag(), table.Sheet);
        var sheets = PlanTables.Of(plan).Around(sheet with { Rows = sheet.Rows.ConvertAll(row => row with { Written = 0 }) });
        return new Incoming(TablesReader.Read(sheet.Source, sheets, diagnostics), diagnostics)
        {
            States = (_, _) => true,
            AddsTo = table.IsPasted ? sheet.Layout : null,
            Warnings = table.Warnings,
        };
    }
}
