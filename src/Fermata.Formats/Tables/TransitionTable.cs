namespace Fermata.Formats.Tables;

/// <summary>Reads the Changeovers or the Travel table: a row for each pair, or one or more <see cref="TransitionGrid"/>s.</summary>
internal sealed class TransitionTable
{
    public TransitionTable(Sheet sheet, DiagnosticBag diagnostics)
    {
        IsList = sheet.Rows.Count == 0 || sheet.Binding is not null || sheet.Rows.Take(Headings.Depth).Any(HeadsList);
        Table = IsList ? Table.Bind(sheet, diagnostics) : Table.Unbound(sheet, diagnostics);
    }

    public bool IsList { get; }

    public Table Table { get; }

    public List<TransitionEntry> ReadJourneys(FieldCells cells, TimeBlock? time, bool statesVersion) =>
        [.. Read(cells, time, statesVersion).Select(each => each.Row)];

    /// <summary>The changeovers by the id of their equipment.</summary>
    /// <param name="candidates">The equipment that work with a family uses, for a grid that names none.</param>
    public ILookup<string, TransitionEntry> ReadChangeovers(FieldCells cells, TimeBlock? time, bool statesVersion, List<string> candidates)
    {
        var (rows, isTold) = (new List<(string Piece, TransitionEntry Row)>(), false);
        foreach (var (pieces, row) in Read(cells, time, statesVersion))
        {
            if (pieces is null && !isTold)
            {
                isTold = true;
                TellOfUnnamed(row, candidates);
            }

            rows.AddRange((pieces ?? candidates.Take(1)).Select(piece => (piece, row)));
            if (rows.Count > Limits.Rows)
            {
                throw Table.Diagnostics.Fatal(row.Origin.Of("id"), SizeLimits.TooMany(Limits.Rows, "changeovers"));
            }
        }

        return rows.ToLookup(each => each.Piece, each => each.Row);
    }

    // Over a grid, From and To stand alone or in one cell.
    private static bool HeadsList(SheetRow row)
    {
        bool Has(string name) => Array.Exists(row.Cells, cell => Fields.Journey.First(field => field.Name == name).IsHeadedBy(cell.Text));
        return Has("to")
            && (Has("duration") || (Has("from") && row.Cells.Select(cell => cell.Text).OfType<string>().Count(text => text.Length > 0) > 2));
    }

    private void TellOfUnnamed(TransitionEntry row, List<string> candidates)
    {
        const string Advice = "Put the equipment's id into the grid's top left cell.";
        var place = new Place(row.Origin.Of(null).Source);
        if (candidates is [var only])
        {
            Table.Diagnostics.Warn(place,
                $"The grid is read as that of {Phrases.Quote(only)}, which alone is used by work with a family. {Advice}");
        }
        else
        {
            Table.Diagnostics.Error(place, $"The grid does not say which equipment it is for. {Advice}");
        }
    }

    private IEnumerable<(IReadOnlyList<string>? Pieces, TransitionEntry Row)> Read(FieldCells cells, TimeBlock? time, bool statesVersion) =>
        IsList ? ReadList(cells with { Lengths = new LengthCells(Table, time, statesVersion && Table.HasOwnHeadings) })
            : new TransitionGrid(Table, cells, time).Read();

    private IEnumerable<(IReadOnlyList<string>?, TransitionEntry)> ReadList(FieldCells cells)
    {
        foreach (var row in Table.Rows)
        {
            var pieces = Table.Has("id") ? cells.Ids[Referent.Equipment].OwnersOf(row, "equipment") : null;
            if (cells.Rule<TransitionEntry>(row, new()) is { } entry)
            {
                yield return (pieces, entry);
            }
        }
    }
}
