namespace Fermata.Problems;

/// <summary>A unit of radiation dose.</summary>
/// <param name="Symbol">Its usual spelling, such as "µSv".</param>
/// <param name="Base">
/// The unit of what it measures. Sieverts, grays and roentgens measure different things, so no factor turns one into another.
/// </param>
/// <param name="Size">How many of <paramref name="Base"/> it is.</param>
internal sealed record DoseUnit(string Symbol, string Base, decimal Size)
{
    private const decimal Least = 1e-28m;
    private const decimal Greatest = 1e16m;

    private static readonly (string Symbol, decimal Size)[] Prefixes = [("", 1), ("c", 1e-2m), ("m", 1e-3m), ("µ", 1e-6m), ("n", 1e-9m)];

    private static readonly DoseUnit[] Plain =
        [new("Sv", "Sv", 1), new("rem", "Sv", 0.01m), new("Gy", "Gy", 1), new("rad", "Gy", 0.01m), new("R", "R", 1)];

    private static readonly Dictionary<string, DoseUnit> Known = Plain
        .SelectMany(_ => Prefixes, (unit, prefix) => new DoseUnit(prefix.Symbol + unit.Symbol, unit.Base, prefix.Size * unit.Size))
        .ToDictionary(unit => unit.Symbol);

    /// <summary>The unit with exactly this symbol, if there is one.</summary>
    public static DoseUnit? Of(string? symbol) => Known.GetValueOrDefault(symbol ?? "");

    public bool ConvertsTo(DoseUnit other) => Base == other.Base;

    /// <summary>An amount of this unit in another. One that a decimal could not hold stays out of range, for validation to refuse.</summary>
    public decimal Convert(decimal amount, DoseUnit to)
    {
        if (amount == 0 || Math.Abs(amount) > Greatest)
        {
            return amount;
        }

        var converted = amount * (Size / to.Size);
        return converted == 0 ? Math.Sign(amount) * Least : converted;
    }

    public override string ToString() => Symbol;
}
