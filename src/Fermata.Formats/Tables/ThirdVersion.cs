namespace Fermata.Formats.Tables;

/// <summary>What tables of version 3 mean, where earlier releases gave the same names another meaning or none.</summary>
internal static class ThirdVersion
{
    public const string HowToRead = ", as it was before version 3. To have it read, set Version in Settings to 3";

    private static readonly string[] UnbuiltTables = ["changeovers", "travel", "apart", "limits"];

    private static readonly Dictionary<TableLayout, string[]> UnbuiltColumns = new()
    {
        [TableLayout.Activities] = ["family", "place", "tags", "levels", "every", "range"],
        [TableLayout.Modes] = ["levels", "range"],
        [TableLayout.Technicians] = ["count", "limits"],
        [TableLayout.Equipment] = ["family", "changeovers", "batch", "fixed"],
    };

    /// <summary>How the warning goes on for a column that only version 3 reads; null for any other.</summary>
    public static string? WhyIgnored(Table table, int column)
    {
        var key = NameMatcher.Key(table.Heading(column));
        var isLater = table.Layout.Columns.Any(field => field.NeedsItsVersion && (field.IsCalled(key) || field.IsAlsoCalled(key)));
        return isLater && !table.ReadsCosts ? HowToRead : null;
    }

    /// <summary>Before version 3, Overtime was another name for Availability, and a file could not have both.</summary>
    public static List<Sheet> WithOvertimeAsAvailability(List<Sheet> sheets) => sheets.Exists(sheet => sheet.Layout == TableLayout.Availability)
        ? sheets
        : sheets.ConvertAll(sheet => sheet.Layout == TableLayout.Overtime ? sheet with { Layout = TableLayout.Availability } : sheet);

    /// <summary>A schedule that silently broke one of the format's other rules would be worse than none.</summary>
    public static void RefuseUnbuilt(IEnumerable<Table> tables, IEnumerable<string> otherSheets, string path, DiagnosticBag diagnostics)
    {
        foreach (var table in tables)
        {
            var unbuilt = UnbuiltColumns.GetValueOrDefault(table.Layout, []);
            foreach (var column in table.OtherColumns.Where(column => unbuilt.Contains(NameMatcher.Key(table.Heading(column)))))
            {
                diagnostics.Error(table.HeadingAt(column), Unbuilt("column", table.Heading(column)));
            }

            foreach (var row in table.Rows.Where(row => NameMatcher.Key(row["setting"].Text ?? "") == "spread"))
            {
                row.Error("setting", Unbuilt("setting", "Spread"));
            }
        }

        foreach (var name in otherSheets.Where(name => UnbuiltTables.Contains(NameMatcher.Key(name))))
        {
            diagnostics.Error(new Place(path), Unbuilt("table", name));
        }
    }

    private static string Unbuilt(string kind, string name) =>
        $"In version 3 the {kind} {Phrases.Quote(name)} is a rule, which this Fermata cannot keep. Remove it, or rename it if it holds only notes.";
}
