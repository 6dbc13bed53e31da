namespace Fermata.Formats.Tables;

/// <summary>Arranges filled tables for a workbook or CSV folder: only what the plan's version knows, and the roster as a grid.</summary>
internal static class FileTables
{
    private const int MostGridCells = SheetCollector.MostCells / 20;

    /// <param name="offersAll">Whether a plan of version 1 gets the later tables and columns too, of which the first release warns.</param>
    public static List<FilledTable> Arrange(List<FilledTable> tables, bool offersAll = false)
    {
        var version = int.Parse(Setting(tables, TableLayout.Version.Name).Text ?? "", CultureInfo.InvariantCulture);
        var offered = offersAll ? SizeLimits.NewestVersion : version;
        var shown = tables.Where(table => table.Layout.Since <= offered && (!table.Layout.IsSiteRule || table.Rows.Count > 0));
        return [.. shown.Select(table => table.Layout switch
        {
            var layout when layout == TableLayout.Roster => Grid(table, tables),
            var layout when layout == TableLayout.Settings =>
                table with { Rows = [.. table.Rows.Where((_, index) => IsOffered(TableLayout.SettingRows[index]))] },
            _ => WithColumnsUpTo(table, offered),
        })];

        // Earlier releases would warn of a setting that they do not know, even a blank one. Nine weights would crowd the starter.
        // Those that know version 3 without a spread refuse its row.
        bool IsOffered(Field setting) => setting.Kind == FieldKind.Spread
            ? offersAll || !Setting(tables, setting.Name).IsBlank
            : setting.Since < 3 || version >= 3 || (offersAll && setting.Kind != FieldKind.Weight);
    }

    private static Cell Setting(List<FilledTable> tables, string name) =>
        tables.First(table => table.Layout == TableLayout.Settings).Rows[Array.FindIndex(TableLayout.SettingRows, setting => setting.Name == name)][1];

    private static FilledTable WithColumnsUpTo(FilledTable table, int version)
    {
        bool IsUsed(int column) => table.Rows.Exists(row => !row.ElementAtOrDefault(column).IsBlank);
        var isShown = table.Columns.Select((column, index) => column.Since <= version && (!column.IsSiteRule || IsUsed(index))).ToArray();
        return new(table.Layout, table.Rows.ConvertAll(Cell[] (row) => [.. row.Where((_, index) => isShown[index])]))
        {
            Columns = [.. table.Columns.Where((_, index) => isShown[index])],
        };
    }

    /// <summary>An empty roster gets the plan's first week to fill in. One that is too wide for a sheet stays a list.</summary>
    private static FilledTable Grid(FilledTable roster, List<FilledTable> tables)
    {
        var dates = roster.Rows.Select(row => row[1].Text ?? "").Distinct().Order(StringComparer.Ordinal).ToList();
        if (dates.Count == 0 && TimeValue.Parse(Setting(tables, "start").Text ?? "") is { } start)
        {
            dates.AddRange(Enumerable.Range(0, 7).Select(day => start.Local.AddDays(day).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)));
        }

        var people = tables.First(table => table.Layout == TableLayout.Technicians).Rows.Concat(roster.Rows)
            .Select(row => row[0]).Distinct().ToList();
        if (dates.Count is 0 or >= SheetCollector.MostColumns || (long)dates.Count * people.Count > Math.Max(MostGridCells, 3L * roster.Rows.Count))
        {
            return roster;
        }

        var duties = roster.Rows.ToDictionary(row => (row[0].Text, row[1].Text), row => row[2]);
        return new FilledTable(roster.Layout, people.ConvertAll(Cell[] (person) => [person, .. dates.Select(date => duties.GetValueOrDefault((person.Text, date)))]))
        {
            Columns = [roster.Columns[0], .. dates.Select((date, index) => roster.Columns[2] with { Heading = date, Help = index == 0 ? roster.Columns[2].Help : "" })],
        };
    }
}
