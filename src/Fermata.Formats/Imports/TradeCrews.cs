using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Turns a trade with a head count into so many of that trade. A least crew would let anyone make up the number.</summary>
internal static class TradeCrews
{
    public static void Apply(ImportedTable table)
    {
        // In a plan without people, a column of trades was a note before it meant anything.
        if (!table.IsExport && !table.Context.People.Ids.Any())
        {
            table.Release("trade");
            table.Release("headCount");
        }

        if (!table.Has("trade") && !table.Has("headCount"))
        {
            return;
        }

        var crews = table.Rows.ToDictionary(row => row.Cells.Number, row =>
            (Trades: TradesIn(row), Heads: table.Aloud(row).Whole("headCount") ?? 0));
        var isCountStated = table.Has("headCount") && !table.Defaulted.Contains("headCount");
        table.Defaulted.UnionWith(isCountStated || table.Has("minTechnicians") ? [] : ["minTechnicians"]);
        table.Rewrite("skills", row => Skills(row, crews[row.Cells.Number]), from: "trade");
        table.Rewrite("minTechnicians", row => LeastCrew(row, crews[row.Cells.Number]), from: "headCount");
    }

    // A trade's name may hold a slash or brackets, as in E/I and Fitter (2), so only a list's marks divide it.
    private static List<string> TradesIn(TableRow row)
    {
        var own = row.IsBlank("skills") ? [] : CellName.Split(ImportedTable.ListIn(row, "skills"));
        var trades = row.IsBlank("trade") ? [] : CellName.Split(row["trade"].Shown ?? "").ConvertAll(trade => CellName.WriteItem(trade));
        return [.. trades.Concat(own).DistinctBy(NameMatcher.Fold)];
    }

    private static bool IsOneTrade(List<string> trades) => trades is [var only] && CellName.SplitAmount(only).Amount is null;

    private static Cell Skills(TableRow row, (List<string> Trades, int Heads) crew)
    {
        if (new[] { row["trade"], row["skills"] }.FirstOrDefault(cell => cell.Kind == CellKind.Fault) is { IsBlank: false } fault)
        {
            return fault;
        }

        return new Cell(IsOneTrade(crew.Trades) && crew.Heads > 1
            ? $"{crew.Trades[0]}: {Names.Number(crew.Heads)}"
            : string.Join("; ", crew.Trades));
    }

    private static Cell LeastCrew(TableRow row, (List<string> Trades, int Heads) crew) =>
        row.IsBlank("minTechnicians") && crew.Heads > 0 && !IsOneTrade(crew.Trades) ? Cell.Of(crew.Heads) : row["minTechnicians"];
}
