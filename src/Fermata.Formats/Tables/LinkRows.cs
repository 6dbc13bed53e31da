namespace Fermata.Formats.Tables;

/// <summary>Reads the rows of the Links table, which each give one link in full.</summary>
internal sealed class LinkRows(FieldCells cells, IdIndex activities, WorkingLags lags)
{
    public IEnumerable<LinkEntry> Read(IEnumerable<TableRow> rows) => rows.Select(Read).OfType<LinkEntry>();

    private LinkEntry? Read(TableRow row)
    {
        foreach (var field in Fields.Link.Where(field => field.Kind == FieldKind.Length && !row.IsBlank("during") && Length.SaysElapsed(row[field.Name].Shown ?? "")))
        {
            row.Table.Diagnostics.Warn(row.Origin, field.Name, $"{Phrases.Quote(row[field.Name].Shown ?? "")} {LinkEntry.ElapsedInCalendar}");
        }

        if (row.Name("after") is not { } name)
        {
            return null;
        }

        var link = cells.Fill(row, new LinkEntry(activities.Resolve(name)) { Origin = row.Origin });
        return cells.Lengths?.IsInDays("lag", row["lag"].Shown ?? "") == true ? lags.Count(row, "lag", link) : link;
    }
}
