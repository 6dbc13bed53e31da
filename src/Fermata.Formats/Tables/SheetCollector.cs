namespace Fermata.Formats.Tables;

/// <summary>Gathers the rows of a problem's sheets, and stops as soon as they pass a limit.</summary>
internal sealed class SheetCollector(DiagnosticBag diagnostics)
{
    public const int MostCells = 4_000_000;
    public const int MostColumns = Limits.Skills + 100;

    // Titles and headings. The exact limit is kept once the entries are known.
    private const int SpareRows = 100;

    // An export may be mostly closed work, which is dropped before the activities are counted.
    private const int MostExportedRows = 200_000;

    private int cells;

    public List<Sheet> Sheets { get; } = [];

    /// <summary>The names of the sheets that are no table.</summary>
    public List<string> Ignored { get; } = [];

    /// <summary>Whether every sheet is taken, for someone to say what its columns are. One of an unknown name has the layout of Activities meanwhile.</summary>
    public bool TakesAnyName { get; init; }

    /// <summary>The name of the one sheet of a workbook that is wanted, if not all are.</summary>
    public string? TakesOnly { get; init; }

    /// <summary>Begins the sheet of a name, or gives null with a warning if no table has that name.</summary>
    public Sheet? Begin(string name, string source)
    {
        if (TakesAnyName)
        {
            Sheets.Add(new Sheet(source, TableLayout.Named(name) ?? TableLayout.Activities, []) { Name = NameMatcher.Key(name) });
            return Sheets[^1];
        }

        if (TableLayout.Named(name) is not { } layout)
        {
            Ignored.Add(name);
            var names = TableLayout.All.Select(known => known.Name);
            var hint = Phrases.DidYouMean(name, names);
            diagnostics.Warn(new Place(source), $"This table is ignored.{(hint.Length > 0 ? hint : $" Those that are read are {string.Join(", ", names)}.")}");
            return null;
        }

        if (Sheets.Find(sheet => sheet.Layout == layout) is { } other)
        {
            diagnostics.Error(new Place(source), $"The {layout.Name} table is also in {other.Source}. Rename one of the two.");
            return null;
        }

        if (NameMatcher.Remark(name) is { Length: > 0 } remark)
        {
            diagnostics.Warn(new Place(source), $"This is read as the {layout.Name} table, although its name says {Phrases.Quote(remark)}. Give it another name to leave it out.");
        }

        Sheets.Add(new Sheet(source, layout, []) { Name = NameMatcher.Key(name) });
        return Sheets[^1];
    }

    /// <summary>Begins the sheets of a workbook. An export has one sheet under any name, which is taken for the activities.</summary>
    public Sheet? Begin(string name, string path, int sheetsInBook)
    {
        if (name != (TakesOnly ?? name))
        {
            return null;
        }

        var source = $"{path}, sheet {name}";
        if (TakesAnyName || sheetsInBook > 1 || TableLayout.Named(name) is not null)
        {
            return Begin(name, source);
        }

        Sheets.Add(new Sheet(source, TableLayout.Activities, []) { IsUnnamed = true });
        return Sheets[^1];
    }

    /// <summary>Ends a worksheet. A cell that is merged over several rows speaks for each of them, and what it covers is not seen.</summary>
    public void Merge(Sheet sheet, IEnumerable<CellRange> merges)
    {
        var rows = sheet.Rows;
        Dictionary<int, int>? indexes = null;
        foreach (var merge in merges)
        {
            indexes ??= rows.Index().DistinctBy(row => row.Item.Number).ToDictionary(row => row.Item.Number, row => row.Index);
            if (!indexes.TryGetValue(merge.Top, out var first) || rows[first][merge.Left].IsBlank)
            {
                continue;
            }

            sheet.Merges.Add(merge with { Right = Math.Clamp(merge.Right, merge.Left, MostColumns) });
            for (var index = first; index < rows.Count && rows[index].Number <= merge.Bottom; index++)
            {
                var row = rows[index].Cells;
                if ((cells += Math.Max(0, merge.Left - row.Length) + sheet.Merges[^1].Right - merge.Left + 1) > MostCells)
                {
                    throw diagnostics.Fatal(new Place(sheet.Source), SizeLimits.TooMany(MostCells, "cells, with the merged ones"));
                }

                Array.Resize(ref row, Math.Max(row.Length, merge.Left + 1));
                row.AsSpan((merge.Left + 1)..Math.Min(row.Length, sheet.Merges[^1].Right + 1)).Clear();
                row[merge.Left] = rows[first][merge.Left];
                rows[index] = rows[index] with { Cells = row };
            }
        }
    }

    public void Add(Sheet sheet, int number, List<Cell> row, int written = 0, bool isHidden = false, int groupLevel = 0)
    {
        var length = row.FindLastIndex(cell => !cell.IsBlank) + 1;
        var most = sheet.Layout == TableLayout.Activities ? MostExportedRows : SizeLimits.Entries(sheet.Layout.Name.ToLowerInvariant());
        var fault = length > MostColumns ? SizeLimits.TooMany(MostColumns, "columns")
            : (cells += length) > MostCells ? SizeLimits.TooMany(MostCells, "cells")
            : sheet.Rows.Count >= most + SpareRows ? SizeLimits.TooMany(most, "rows")
            : null;
        if (fault is not null)
        {
            throw diagnostics.Fatal(new Place(sheet.Source, number, Cell.Address(0, number)), fault);
        }

        if (length > 0)
        {
            sheet.Rows.Add(new SheetRow(number, [.. row[..length]], written) { IsHidden = isHidden, GroupLevel = groupLevel });
        }
    }
}
