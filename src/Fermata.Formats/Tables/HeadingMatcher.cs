namespace Fermata.Formats.Tables;

/// <summary>Finds which of a sheet's columns is which field, by Fermata's own headings and the common other names for them.</summary>
/// <param name="columns">By the name of the field. It holds those that are settled already, and gets the rest.</param>
internal sealed class HeadingMatcher(Sheet sheet, Headings headings, Dictionary<string, int> columns)
{
    /// <summary>Both steps, for a sheet of which nothing is settled.</summary>
    public static Dictionary<string, int> Match(Sheet sheet, Headings headings, TableVersion version, DiagnosticBag diagnostics)
    {
        var columns = new Dictionary<string, int>();
        var matcher = new HeadingMatcher(sheet, headings, columns);
        matcher.MatchHeadings(version, [], diagnostics);
        matcher.FallBack();
        return columns;
    }

    /// <param name="taken">The columns that no further field may have.</param>
    /// <param name="diagnostics">Is told of a heading that comes twice.</param>
    public void MatchHeadings(TableVersion version, HashSet<int> taken, DiagnosticBag diagnostics)
    {
        var keys = headings.Row.Cells.Select((cell, index) => taken.Contains(index) ? "" : NameMatcher.Key(cell.Text ?? "")).ToArray();
        var places = Enumerable.Range(0, keys.Length);
        bool IsWanted(Field field) => version.Reads(field) && !columns.ContainsKey(field.Name);
        foreach (var field in sheet.Layout.Columns.Where(IsWanted))
        {
            foreach (var repeat in places.Where(index => field.IsCalled(keys[index]) && !columns.TryAdd(field.Name, index)))
            {
                var row = Math.Max(1, headings.Row.Number);
                diagnostics.Error(new Place(sheet.Source, row, Cell.Address(repeat, row)),
                    $"{field.Heading} is the heading of column {Cell.Letters(columns[field.Name])} too. Rename or remove one.");
            }
        }

        foreach (var field in sheet.Layout.Readable.Where(IsWanted))
        {
            bool Fits(int index) => (field.IsCalled(keys[index]) || field.IsAlsoCalled(keys[index])) && !columns.ContainsValue(index);
            if (places.FirstOrDefault(Fits, -1) is >= 0 and var found)
            {
                columns[field.Name] = found;
            }
        }

        if (!version.ReadsBacklog && Array.FindIndex(keys, key => key is "due" or "duedate") is >= 0 and var due)
        {
            columns.TryAdd("deadline", due);
        }
    }

    /// <summary>Lets one column stand in for another that is missing.</summary>
    public void FallBack()
    {
        StandIn("name", "id");
        if (columns.TryGetValue("wbs", out var numbers) && !columns.ContainsKey("name") && NeedsNumbersAsIds())
        {
            StandIn("id", "name");
            columns["id"] = numbers;
        }

        if (sheet.Layout.Extras is [{ Name: "date" }])
        {
            StandIn("date", "from");
        }
    }

    private void StandIn(string field, string missing)
    {
        if (!columns.ContainsKey(missing) && columns.Remove(field, out var column))
        {
            columns[missing] = column;
        }
    }

    // WBS numbers serve as ids where names repeat, or where links are written as numbers.
    private bool NeedsNumbersAsIds()
    {
        if (!columns.TryGetValue("id", out var ids))
        {
            return true;
        }

        var (rows, links) = (sheet.Rows.Skip(headings.Last + 1), columns.GetValueOrDefault("after", -1));
        return NameMatcher.Key(headings.Row[ids].Shown ?? "") is not ([.., 'i', 'd'] or "code")
            && (rows.CountBy(row => row[ids].Text ?? "").Any(count => count.Value > 1)
            || rows.Any(row => row[links].Text is [>= '0' and <= '9', ..]));
    }
}
