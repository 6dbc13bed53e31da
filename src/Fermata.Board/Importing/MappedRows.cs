using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Imports;
using Fermata.Formats.Profiles;

namespace Fermata.Board.Importing;

/// <summary>Reads one table by its profile, together with the plan's other tables.</summary>
/// <param name="shift">That of new people whose row names none.</param>
/// <param name="skipped">The numbers of rows that the planner has left out.</param>
internal sealed class MappedRows(Snapshot plan, RawTable table, ImportProfile profile, string shift, IReadOnlySet<int> skipped)
{
    private readonly TableLayout layout = table.Sheet.Layout;
    private readonly DiagnosticBag diagnostics = new();
    private readonly List<string> warnings = [.. table.Warnings];

    /// <summary>A single table has no version of its own, and is read with every column that there is.</summary>
    public static FileVersion Version { get; } =
        new(new TableVersion(true, true, true), IsFirst: false, IsImport: true) { IsUpdate = true };

    /// <exception cref="RefusedException">The table lacks what the plan needs.</exception>
    public Incoming Read()
    {
        var tables = PlanTables.Of(plan);
        var context = ImportContext.Of([tables.SheetOf(TableLayout.Settings), tables.SheetOf(TableLayout.Technicians)], isImport: true);
        var sheet = table.Sheet with { Rows = table.Sheet.Rows.FindAll(row => !skipped.Contains(row.Number)) };
        var translation = Translation.Of(sheet, profile, Incoming.Into(plan, context with { Version = Version }), diagnostics);
        var map = translation.Map;
        var theirs = Table.BindSoFar(translation.Sheet, translation.Sheet.Binding ?? map.ToBinding(), diagnostics);
        RefuseIfEmpty(map, theirs);

        var identities = new RowIdentities(translation, theirs, plan.Document, table.IsPasted, warnings);
        var overlay = new RowOverlay(theirs, map, identities);
        var laid = overlay.Lay(tables.Rows(layout));
        GiveShifts(overlay);
        var people = theirs.Rows.Select(row => identities.IdOf(row.Cells.Number)).ToHashSet();
        var document =
            TablesReader.Read(sheet.Source, tables.Around(laid).ConvertAll(each => WithoutMarked(each, overlay, people)), diagnostics);
        var places = new RowPlaces(map);
        return new Incoming(Listed(document, identities), diagnostics)
        {
            States = (_, _) => true,
            AddsTo = table.IsPasted ? layout : null,
            Naming = places.Name,
            RowsAt = places.RowsAt,
            Warnings = warnings,
            Work = layout == TableLayout.Activities ? identities.Restated(translation) : null,
            Defaulted = [.. translation.Defaulted.Select(field => (layout, field))],
            NotMissing = [.. SkippedIds(map).Concat(identities.Unclear).Select(id => (layout, id))],
        };
    }

    // A matrix speaks of the levels and dates of its people and skills too.
    private static Sheet WithoutMarked(Sheet sheet, RowOverlay overlay, HashSet<string?> people)
    {
        bool IsMarked(SheetRow row) => people.Contains(PlanTables.IdOf(row.Cells)) && overlay.Ticks(PlanTables.IdOf(row.Cells[1..]));
        var isPlansOwn = sheet.Layout == TableLayout.Qualifications && sheet.Binding is null;
        return isPlansOwn ? sheet with { Rows = sheet.Rows.FindAll(row => !IsMarked(row)) } : sheet;
    }

    private void RefuseIfEmpty(ColumnMap map, Table theirs)
    {
        if (table.Sheet.Rows.Count <= map.Headings.Last + 1)
        {
            throw new RefusedException(table.Sheet.Rows.Count == 0
                ? "There are no rows here. Copy them in the spreadsheet, and paste them into the box."
                : "There are no rows under the headings.");
        }

        if (PlanTables.HasIds(layout) && !theirs.Has("id"))
        {
            throw new RefusedException("Choose the column that holds the Id or the Name.");
        }
    }

    private IEnumerable<string> SkippedIds(ColumnMap map) => table.Sheet.Rows.Where(row => skipped.Contains(row.Number))
        .Select(row => CellName.Parse(string.Join('-', map.Columns.GetValueOrDefault("id", []).Select(column => row[column].Shown))).Text);

    // The plan's other rows were there only for the file's to refer to.
    private ProblemDocument Listed(ProblemDocument document, RowIdentities identities)
    {
        List<T> Of<T>(TableLayout own, IEnumerable<T> entries)
            where T : Entry => [.. entries.Where(entry => own != layout || entry.Origin.Position < RowOverlay.FirstOwnRow)];
        return document with
        {
            Activities = Of(TableLayout.Activities,
                document.Activities.Select(entry => layout == TableLayout.Activities ? identities.Relinked(entry) : entry)),
            Technicians = Of(TableLayout.Technicians, document.Technicians),
            Equipment = Of(TableLayout.Equipment, document.Equipment),
            Supplies = Of(TableLayout.Supplies, document.Supplies),
            Calendars = Of(TableLayout.Calendars, document.Calendars),
        };
    }

    private void GiveShifts(RowOverlay overlay)
    {
        if (layout != TableLayout.Technicians || plan.Document.Shifts.All(each => each.Id != shift))
        {
            return;
        }

        static bool IsEmpty(Cell cell) => cell.IsBlank || CellName.IsPlaceholder(cell.Text ?? "");
        var shiftless = overlay.Added.FindAll(row => IsEmpty(row[overlay.ColumnOf("shift")]) && IsEmpty(row[overlay.ColumnOf("rotation")]));
        shiftless.ForEach(row => row[overlay.ColumnOf("shift")] = new Cell(CellName.Write(shift, exact: true)));
        if (shiftless.Count > 0)
        {
            warnings.Add(
                $"The rows name no shift for {Phrases.Count(shiftless.Count, "new person", "new people")}, who will work {Phrases.Quote(shift)}.");
        }
    }
}
