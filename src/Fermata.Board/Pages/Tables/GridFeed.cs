using System.Text.Json;
using System.Text.Json.Serialization;
using Fermata.Board.Editing;

namespace Fermata.Board.Pages.Tables;

/// <summary>What the browser's grid does not have yet. The parts are JSON, and null where they are as before.</summary>
/// <param name="Done">The number of the last typed cell that has been dealt with.</param>
/// <param name="IsWhole">Whether the grid is to forget what it had, and send again what it is still waiting for.</param>
internal sealed record GridUpdate(int Done, bool IsWhole, string? Columns, string? Order, List<string> Rows);

/// <summary>Keeps one browser's grid up to date. Only what has changed is sent, so that an edit in a long table is a short message.</summary>
internal sealed class GridFeed(TableLayout layout)
{
    private const string NoShift = "Without a shift this person is on duty around the clock, also at night and at weekends. Choose one, or add it under Shifts first.";

    private static readonly JsonSerializerOptions Compact = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    // A column stays when its last value goes, so that the others do not move under the cursor.
    private readonly HashSet<int> used = [];
    private Dictionary<string, string>? sentRows;
    private string? sentColumns;
    private string? sentOrder;

    /// <param name="hidden">The keys of the rows that the search leaves out.</param>
    public GridUpdate Next(List<GridRow> rows, ProblemDocument document, IReadOnlySet<string> hidden, bool showsAll, int done)
    {
        var names = Array.ConvertAll(layout.Columns, column => FormControls.Entries(document, column.Kind == FieldKind.Reference ? column.Refers : Referent.None).ToDictionary());
        var alwaysOn = document.Technicians.Where(person => layout == TableLayout.Technicians && NewRows.IsAlwaysOnDuty(document, person)).Select(person => person.Id).ToHashSet();
        var texts = rows.ToDictionary(row => row.Key, row => Json(new { row.Key, Subject = Subject(row), IsNew = row.Saved is null, Cells = Cells(row, names, alwaysOn) }));
        var shown = Enumerable.Range(0, layout.Columns.Length).Where(index => showsAll || used.Contains(index) || GridColumns.IsCommon(layout, layout.Columns[index]));
        var columns = Json(shown.Select(index => GridColumns.Describe(layout, index, document)));
        var order = Json(rows.Select(row => row.Key).Where(key => !hidden.Contains(key)));
        var changed = texts.Where(row => sentRows?.GetValueOrDefault(row.Key) != row.Value).Select(row => row.Value).ToList();
        var update = new GridUpdate(done, sentRows is null, columns == sentColumns ? null : columns, order == sentOrder ? null : order, changed);
        (sentRows, sentColumns, sentOrder) = (texts, columns, order);
        return update;
    }

    /// <summary>After a broken connection, in which updates may have been lost.</summary>
    public void StartAgain() => (sentRows, sentColumns, sentOrder) = (null, null, null);

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, Compact);

    private string Subject(GridRow row) => row.Saved is null ? "the new row" : PlanTables.Subject(layout, row.Saved, id => id);

    private Dictionary<int, GridCell> Cells(GridRow row, Dictionary<string, string>[] names, HashSet<string> alwaysOn)
    {
        var cells = new Dictionary<int, GridCell>();
        foreach (var (index, column) in layout.Columns.Index())
        {
            var saved = row.Saved?[index] ?? default;
            var text = CellWords.Typed(column, saved);
            var shown = names[index].GetValueOrDefault(text) ?? CellWords.Shown(column, saved);
            var cell = row.Typed.TryGetValue(index, out var typed) ? new GridCell(typed, null, IsUnsaved: true)
                : column.Name == "shift" && row.Saved is not null && alwaysOn.Contains(PlanTables.IdOf(row.Saved)) ? new GridCell("", "around the clock") { Warning = NoShift }
                : new GridCell(text, shown == text ? null : shown);
            cell = cell with { Error = row.ErrorAt(index), Warning = cell.Warning ?? row.Warnings.GetValueOrDefault(index) };
            if (cell != new GridCell("", null))
            {
                cells[index] = cell;
                used.Add(index);
            }
        }

        return cells;
    }

    /// <param name="Shown">How it reads while it is not being edited, if that differs.</param>
    private sealed record GridCell(string Text, string? Shown, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool IsUnsaved = false)
    {
        public string? Error { get; init; }

        public string? Warning { get; init; }
    }
}
