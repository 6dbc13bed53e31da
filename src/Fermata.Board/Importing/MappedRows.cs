using Fermata.Board.Editing;
using Fermata.Board.Plans;

namespace Fermata.Board.Importing;

/// <summary>Reads a table by its mapping. Its cells are laid over the plan's own table, and so are read as a workbook's are.</summary>
/// <param name="skipped">The numbers of rows that the planner has left out.</param>
internal sealed class MappedRows(Snapshot plan, RawTable table, ColumnMapping mapping, IReadOnlySet<int> skipped)
{
    // The number of the row of headings. The plan's own rows count on from there, so lower numbers are the file's.
    private const int HeadingLine = 2_000_000;
    private const string Source = "The imported rows";

    private readonly TableLayout layout = mapping.Layout;
    private readonly DiagnosticBag diagnostics = new();
    private readonly List<string> notes = [.. table.Notes];

    /// <summary>The columns of the sheet that is read, each with the file's column or -1. Ticks have no field.</summary>
    private readonly List<(Field? Field, int From)> columns =
    [
        .. mapping.Layout.Readable.Select(field => ((Field?)field, From: mapping.ColumnOf(field.Name))).Where((column, index) => index < mapping.Layout.Columns.Length || column.From >= 0),
        .. mapping.Fields.Index().Where(column => column.Item == ColumnMapping.Ticks).Select(column => (default(Field), column.Index)),
    ];

    /// <exception cref="RefusedException">The mapping lacks what the table needs.</exception>
    public Incoming Read()
    {
        var tables = PlanTables.Of(plan);
        var (ours, lines) = (tables.Rows(layout), new RowScreen(table, mapping, skipped, notes).Wanted());
        var theirs = new RowOverlay(plan, table, mapping, columns, notes).Lay(ours, lines, out var rest);

        // The merge finds the plan's own rules again by what they are about, so that a pasted one replaces and does not repeat.
        var rows = rest.Where(_ => !layout.IsSiteRule).Select((cells, index) => new SheetRow(HeadingLine + 2 + index, cells)).Prepend(new SheetRow(HeadingLine, [.. columns.Select(Heading)]));
        foreach (var line in lines.Where(line => table.HeadingIndex >= 0 && line.Cells.Length > table.HeadingRow.Written && table.HeadingRow.Written > 0))
        {
            diagnostics.Error(new Place(Source, line.Number), $"It has {line.Written} cells, but the headings have {table.HeadingRow.Written}. Put double quotes around a value that holds the separator.");
        }

        var sheets = tables.Around(new Sheet(Source, layout, [.. rows, .. theirs]));
        var document = TablesReader.Read(Source, sheets.ConvertAll(sheet => WithoutMarked(sheet, theirs)), diagnostics);
        WarnOfBareNumbers();
        return new Incoming(Listed(document), diagnostics)
        {
            States = (_, _) => true,
            AddsTo = table.IsPasted ? layout : null,
            Naming = Name,
            RowsAt = RowsAt,
            Warnings = notes,
        };
    }

    // A matrix speaks of the levels and dates of its people and skills too.
    private Sheet WithoutMarked(Sheet sheet, List<SheetRow> people)
    {
        var skills = columns.Where(column => column.Field is null).Select(column => NameMatcher.Fold(table.Heading(column.From))).ToHashSet();
        if (sheet.Layout != TableLayout.Qualifications || skills.Count == 0)
        {
            return sheet;
        }

        var ids = people.Select(row => PlanTables.IdOf(row.Cells)).ToHashSet();
        bool IsMarked(SheetRow row) => ids.Contains(PlanTables.IdOf(row.Cells)) && skills.Contains(NameMatcher.Fold(PlanTables.IdOf(row.Cells[1..])));
        return sheet with { Rows = sheet.Rows.FindAll(row => !IsMarked(row)) };
    }

    private static int? RowOf(Place place) => place is { Source: Source, Line: > 0 and < HeadingLine } ? place.Line : null;

    // A word of a field's own name is no unit, as in "Min stretch".
    private static string? UnitIn(Field field, string heading)
    {
        var key = NameMatcher.Key(heading);
        var inWords = field.IsCalled(key) || field.IsAlsoCalled(key) ? field.UnitAfter(key) : TimeUnit.In(heading);
        return field.Kind == FieldKind.Length ? (TimeUnit.In(NameMatcher.Remark(heading)) ?? inWords)?.Word : null;
    }

    // A file lists all that there is, so the merge must see what it lacks. A paste is only some rows, and a row with an error is not missing.
    private ProblemDocument Listed(ProblemDocument document)
    {
        var passedOver = table.Body.Where(row => skipped.Contains(row.Number)).Select(row => row[mapping.ColumnOf("id")].Shown).ToHashSet();
        List<T> Of<T>(TableLayout own, IEnumerable<T> entries)
            where T : Entry => [.. entries.Where(entry => table.IsPasted || own != layout || entry.Origin.Position < HeadingLine || passedOver.Contains(entry.Id))];
        var needsEnd = document.Horizon is null && document.Activities.Any(entry => entry.Optional);
        return document with
        {
            Horizon = needsEnd && plan.File.Clock is { } clock ? TimeValue.Of(clock.At(0).Date.AddDays(6), TimeForm.Date) : document.Horizon,
            Activities = Of(TableLayout.Activities, document.Activities),
            Technicians = Of(TableLayout.Technicians, document.Technicians),
            Equipment = Of(TableLayout.Equipment, document.Equipment),
            Supplies = Of(TableLayout.Supplies, document.Supplies),
            Calendars = Of(TableLayout.Calendars, document.Calendars),
        };
    }

    // A unit or an order of dates goes in brackets, where the reader looks for it. The plan's own cells state theirs.
    private Cell Heading((Field? Field, int From) column)
    {
        var written = table.Heading(column.From);
        if (column.Field is not { } field)
        {
            return new Cell(written);
        }

        if (field.Kind == FieldKind.Dose)
        {
            return new Cell(DoseLabel.InHeading(written).ToString() is { Length: > 0 } label ? $"{field.Heading} ({label})" : field.Heading);
        }

        var stated = field.Kind == FieldKind.Length ? mapping.Unit : field.IsTime ? mapping.DateOrder : "";
        var remark = stated.Length > 0 && column.From >= 0 && (field.Kind != FieldKind.Length || field.Name == "duration" || UnitIn(field, written) is null) ? stated : UnitIn(field, written) ?? NameMatcher.Remark(written);
        return new Cell(remark.Length == 0 ? field.Heading : $"{field.Heading} ({remark})");
    }

    private void WarnOfBareNumbers()
    {
        foreach (var (field, from) in columns.Where(column => column.Field?.Kind == FieldKind.Length && Heading(column).Text == column.Field.Heading && mapping.ColumnOf("durationUnit") < 0))
        {
            if (plan.File.Clock?.PeriodMinutes == 60 && table.Values(from).Any(cell => TableRow.Number(cell.Shown ?? "") > 0))
            {
                notes.Add($"{field?.Heading} has numbers without a unit, which are read as hours. If they are minutes or days, choose that unit.");
            }
        }
    }

    private IEnumerable<(Field? Field, int From)> ColumnAt(Place place) => columns.Where((_, index) => Cell.Address(index, place.Line) == place.Address);

    // An unknown status or priority is told only once, however many rows have it.
    private IEnumerable<int> RowsAt(Place place)
    {
        if (RowOf(place) is not { } number || ColumnAt(place).FirstOrDefault() is not { Field.Kind: FieldKind.Choice, From: >= 0 and var from })
        {
            return RowOf(place) is { } only ? [only] : [];
        }

        var code = table.Body.First(row => row.Number == number)[from].Text;
        return table.Body.Where(row => row[from].Text == code).Select(row => row.Number);
    }

    private string? Name(Place place)
    {
        if (place.Source != Source || place.Line > HeadingLine)
        {
            return null;
        }

        var column = ColumnAt(place).Select(each => table.Heading(each.From) is { Length: > 0 } own ? own : each.Field?.Heading).FirstOrDefault();
        return string.Join(", ", new[] { RowOf(place) is { } row ? $"Row {row}" : null, column }.OfType<string>().DefaultIfEmpty(table.Sheet.Source));
    }
}
