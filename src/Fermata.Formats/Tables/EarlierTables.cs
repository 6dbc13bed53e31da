namespace Fermata.Formats.Tables;

/// <summary>
/// Keeps the meaning of tables that were made for version 1, which ignored a column such as Max work or a sheet called Supplies.
/// A planner may have had these for notes of their own.
/// </summary>
/// <param name="version">The Version in Settings, if there is one.</param>
internal sealed class EarlierTables(double? version)
{
    private static readonly string[] ChoiceColumns = ["dose", "consumes", "pinnedMode", "maxDose", "maxWork"];

    /// <summary>The sheet, or an empty one in place of a Modes or Supplies sheet that is about something else.</summary>
    /// <param name="isConsumed">Whether an Activities or Modes table has a Consumes column that is read.</param>
    public Sheet Screen(Sheet sheet, bool isConsumed, DiagnosticBag diagnostics)
    {
        var reason = version >= 2 || sheet.Rows.Count == 0 ? null
            : sheet.Layout == TableLayout.Modes && Table.Bind(sheet, new DiagnosticBag(), readsCosts: false, readsSite: false) is var trial
                && !(trial.Has("id") && Array.Exists(sheet.Layout.Columns[1..], column => trial.Has(column.Name)))
                ? "it has no columns Activity and Mode"
            : sheet.Layout == TableLayout.Supplies && !isConsumed ? "no Consumes column draws on it"
            : null;
        if (reason is null)
        {
            return sheet;
        }

        diagnostics.Warn(new Place(sheet.Source), $"This table is ignored, because {reason}.");
        return new Sheet(sheet.Source, sheet.Layout, []);
    }

    /// <summary>Ignores the columns of the Activities or Technicians table that are not meant as rules.</summary>
    public void Screen(Table table, bool hasSupplies)
    {
        // The starter is version 1 and has all of these columns, ready for use.
        var later = Array.FindAll(table.Layout.Columns, column => ChoiceColumns.Contains(column.Name));
        if (version >= 2 || (later.All(column => table.Has(column.Name)) && table.Layout.Columns.Count(column => column.Since > 1 && !column.IsCommonHeading && table.Has(column.Name)) > later.Length))
        {
            return;
        }

        foreach (var column in later.Where(column => table.Has(column.Name)))
        {
            var filled = table.Rows.FindAll(row => !row.IsBlank(column.Name)).ConvertAll(row => row[column.Name]);
            if (version is not null)
            {
                table.Ignore(column.Name, ", because the Version in Settings is 1. Set that to 2 to make it a rule");
            }
            else if (filled.Count > 0 && Doubt(column, filled, hasSupplies) is { } doubt)
            {
                table.Ignore(column.Name, $", because {doubt}");
            }
        }
    }

    // One cell that can be read shows that the column is meant, and then the others are errors.
    private static string? Doubt(Field column, List<Cell> filled, bool hasSupplies) => column.Kind switch
    {
        FieldKind.Dose when !filled.Exists(DoseCells.MayBeDose) => "it holds no numbers",
        FieldKind.Length when !filled.Exists(cell => TableRow.Number(cell.Text ?? "") is not null || Length.Parse(cell.Text ?? "", 1, out _) is not null) => "it holds no lengths of time such as 20h",
        FieldKind.Amounts when !hasSupplies => "there is no Supplies table",
        _ => null,
    };
}
