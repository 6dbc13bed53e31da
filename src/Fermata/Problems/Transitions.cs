namespace Fermata.Problems;

/// <summary>Finds the row that applies in a table of changeovers or of journeys. Immutable.</summary>
internal sealed class Transitions<TRow>
    where TRow : class
{
    private readonly Dictionary<(string From, string To), TRow> rows = [];

    /// <param name="rows">Of two for the same pair, the first counts.</param>
    public Transitions(IEnumerable<(string From, string To, TRow Row)> rows)
    {
        foreach (var (from, to, row) in rows)
        {
            this.rows.TryAdd((from, to), row);
        }
    }

    /// <summary>Null where no time is needed. Work without a family or place needs and causes none.</summary>
    public TRow? Between(string? from, string? to)
    {
        const string Any = Transitions.Any;
        if (from is null || to is null)
        {
            return null;
        }

        return rows.TryGetValue((from, to), out var named) || from == to
            ? named
            : rows.GetValueOrDefault((from, Any)) ?? rows.GetValueOrDefault((Any, to)) ?? rows.GetValueOrDefault((Any, Any));
    }
}

internal static class Transitions
{
    /// <summary>Stands for any other family or place.</summary>
    public const string Any = "*";

    public static Transitions<Changeover> Of(IEnumerable<Changeover> changeovers) =>
        new(changeovers.Select(row => (row.From, row.To, row)));

    public static Transitions<Journey> Of(IReadOnlyList<Journey> travel) =>
        new(travel.Select(row => (row.From, row.To, row)).Concat(travel.Select(row => (row.To, row.From, row))));
}
