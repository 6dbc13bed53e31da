using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>
/// A table while an import turns its cells into Fermata's own. The file's cells stay where they are and each changed field gets
/// a further column, so that a message still points to what the planner sees.
/// </summary>
internal sealed class ImportedTable
{
    // Room for the columns to come, so that the rows of a large export are copied only once.
    private const int SpareColumns = 16;

    private readonly DiagnosticBag diagnostics;
    private readonly List<SheetRow> top;
    private readonly HashSet<int> passedOver;
    private readonly Dictionary<int, int> sources = [];
    private readonly Dictionary<string, int> columns;
    private Binding binding;
    private Table? aloud;
    private int width;

    public ImportedTable(ColumnMap map, ImportContext context, DiagnosticBag diagnostics)
    {
        (Map, Context, this.diagnostics) = (map, context, diagnostics);
        top = map.Sheet.Rows[..(map.Headings.Last + 1)];
        binding = map.ToBinding();
        (columns, passedOver) = (binding.Columns.ToDictionary(), [.. binding.PassedOver]);
        var first = Table.BindSoFar(map.Sheet with { Layout = Layout }, binding, diagnostics);
        var days = WrittenDays.In(first);
        Unused = first.OtherColumns;
        width = map.Sheet.Rows.Max(row => row.Cells.Length);
        binding = binding with
        {
            IsScreened = true,
            PassedOver = passedOver,
            Sources = sources,
            DayFirst = binding.DayFirst ?? (IsExport ? WrittenDays.OnlyOrder(days) : null),
        };
        Dates = new DateCells(context.Time is not null, context.DayFirst, days);
        Table = Bind([.. first.Rows.Select(row => row.Cells with { Written = 0 })], new DiagnosticBag());
    }

    public ColumnMap Map { get; }

    public ImportContext Context { get; }

    public bool IsExport => Map.IsExport;

    /// <summary>The table as it is now. Reading a wrong cell of it tells nobody, since that is told when the result is read.</summary>
    public Table Table { get; private set; }

    public List<TableRow> Rows => Table.Rows;

    public DateCells Dates { get; }

    /// <summary>The columns of the file that are no field's, and that the profile does not know.</summary>
    public List<int> Unused { get; }

    /// <summary>The fields that the file does not speak of, and that got their values from defaults.</summary>
    public HashSet<string> Defaulted { get; } = [];

    /// <summary>By their numbers, the rows of work that are dropped because another row stands for them, each with such a row.</summary>
    public List<(int Gone, int Heir)> Heirs { get; } = [];

    public bool IsChanged { get; private set; }

    private TableLayout Layout => SourceFields.Extend(Map.Sheet.Layout);

    public static string IdOf(TableRow row) => CellName.Parse(row["id"].Shown ?? "").Text;

    /// <summary>A list's text, from all the columns that its heading is merged over.</summary>
    public static string ListIn(TableRow row, string field) =>
        string.Join("; ", row.Table.ColumnsUnder(field).Select(column => row.Cells[column].Shown ?? "").Where(text => text.Length > 0));

    public bool Has(string field) => columns.ContainsKey(field);

    public Field FieldNamed(string name) => Layout.Readable.First(field => field.Name == name);

    /// <summary>A row whose faults are told, for a field that the result will not have.</summary>
    public TableRow Aloud(TableRow row) => row with { Table = aloud ??= Bind(Rows.ConvertAll(each => each.Cells), diagnostics) };

    public void Warn(TableRow row, string field, string text) => diagnostics.Warn(row.Origin.Of(field), text);

    public void Warn(int column, string text) => diagnostics.Warn(Table.HeadingAt(column), text);

    public void Warn(string text) => diagnostics.Warn(new Place(Map.Sheet.Source), text);

    public void Note(string text) => diagnostics.Note(Map.Sheet.Source, text);

    /// <summary>Gives a field other cells. Nothing happens if they are the same.</summary>
    /// <param name="from">The field at whose column messages are to point, if this one has none.</param>
    public void Rewrite(string field, Func<TableRow, Cell> cellOf, string? from = null)
    {
        var cells = Rows.ConvertAll(row => cellOf(row));
        if (Rows.Zip(cells).All(each => each.First[field] == each.Second || (each.First[field].IsBlank && each.Second.IsBlank)))
        {
            return;
        }

        var column = Has(field) && sources.ContainsKey(columns[field]) ? columns[field] : AddColumn(field, from);
        var rows = Rows.ConvertAll(row => row.Cells.Cells.Length > column ? row.Cells : Widened(row.Cells, column + SpareColumns));
        foreach (var (row, cell) in rows.Zip(cells))
        {
            row.Cells[column] = cell;
        }

        Rebind(rows);
    }

    /// <summary>Gives a field that the result needs a column, even if all its cells are blank.</summary>
    public void Require(string field, string from)
    {
        if (!Has(field))
        {
            AddColumn(field, from);
            Rebind(Rows.ConvertAll(row => row.Cells));
        }
    }

    /// <summary>Spares a column that has done its part the warning that it is ignored.</summary>
    public void PassOver(int column)
    {
        Unused.Remove(column);
        passedOver.Add(column);
    }

    /// <summary>Names some unused columns in one note, in place of a warning for each.</summary>
    public void PassOverUnused(Predicate<int> isIdle)
    {
        var idle = Unused.FindAll(isIdle);
        var headings = idle.Order().Select(Map.Heading).Where(heading => heading.Length > 0).Distinct().ToList();
        if (headings.Count > 0)
        {
            Note($"{(headings.Count == 1 ? "This column is" : "These columns are")} not used: {Phrases.List(headings, most: 60)}.");
        }

        idle.ForEach(PassOver);
        IsChanged = true;
    }

    /// <summary>Leaves a column to the warning that it is ignored.</summary>
    public void Release(string field)
    {
        if (columns.Remove(field, out var column))
        {
            passedOver.Remove(column);
            Unused.Add(column);
            Rebind(Rows.ConvertAll(row => row.Cells));
        }
    }

    /// <summary>Takes rows out, and returns them.</summary>
    public List<TableRow> Drop(Func<TableRow, bool> isGone)
    {
        var gone = Rows.ToLookup(isGone);
        if (gone.Contains(true))
        {
            Rebind([.. gone[false].Select(row => row.Cells)]);
        }

        return [.. gone[true]];
    }

    /// <summary>The sheet for the tables' reader, which knows only Fermata's own fields.</summary>
    public Sheet ToSheet()
    {
        if (Map.IsPlain && !IsChanged)
        {
            return Map.Sheet;
        }

        var own = columns.Where(each => Map.Sheet.Layout.Readable.Any(field => field.Name == each.Key)).ToDictionary();
        var isQuiet = IsExport && Map.Sheet.Layout != TableLayout.Technicians;
        return Map.Sheet with
        {
            Rows = [.. top, .. Rows.Select(row => row.Cells)],
            Binding = binding with { Columns = own, PassedOver = passedOver.Concat(isQuiet ? Unused : []).ToHashSet() },
        };
    }

    private static SheetRow Widened(SheetRow row, int length) => row with { Cells = [.. row.Cells, .. new Cell[length - row.Cells.Length]] };

    private int AddColumn(string field, string? from)
    {
        var (column, source) = (width++, Table.ColumnOf(Has(field) ? field : from ?? "id"));
        var headings = Widened(binding.Headings.Row, width);
        headings.Cells[column] = Has(field) ? headings[source] : new Cell(FieldNamed(field).Heading);
        passedOver.UnionWith([column, .. Has(field) ? Table.ColumnsUnder(field) : []]);
        sources[column] = sources.GetValueOrDefault(source, Math.Max(0, source));
        columns[field] = column;
        binding = binding with { Headings = binding.Headings with { Row = headings } };
        return column;
    }

    private void Rebind(List<SheetRow> rows) => (Table, aloud, IsChanged) = (Bind(rows, new DiagnosticBag()), null, true);

    private Table Bind(List<SheetRow> rows, DiagnosticBag bag) =>
        Table.BindSoFar(Map.Sheet with { Layout = Layout, Rows = [.. top, .. rows] }, binding with { Columns = columns.ToDictionary() }, bag);
}
