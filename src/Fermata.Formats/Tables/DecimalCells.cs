namespace Fermata.Formats.Tables;

/// <summary>Reads a percentage or a weight, and writes any exact decimal so that it is read back the same.</summary>
internal static class DecimalCells
{
    private const int MostDigitsOfNumber = 15;

    public static Cell Write(decimal number)
    {
        // In a CSV file, 1.125 might be taken for 1125, and 1.1250 cannot.
        var digits = Names.Number(number);
        var text = DoseReader.IsAmbiguous(digits) ? digits + "0" : digits;
        return new Cell(text, digits.Length > MostDigitsOfNumber ? CellKind.Text : CellKind.Number);
    }

    public static decimal? Percent(TableRow row, string column) => row.Parsed(
        column,
        text => InRange(Exact(row[column], text.TrimEnd('%', ' ', '\u202F')) * (row[column].Format?.IsPercentage == true ? 100 : 1)),
        $"a percentage from 0 to {Phrases.Number(Limits.Weight)}, such as 1%");

    public static decimal? Weight(TableRow row, string column) =>
        row.Parsed(column, text => InRange(Exact(row[column], text)), $"a number from 0 to {Phrases.Number(Limits.Weight)}, such as 2 or 0.5");

    private static decimal? Exact(Cell cell, string digits) =>
        TableRow.Number(digits, cell.Kind == CellKind.Number) is >= 0 and <= Limits.Weight ? DoseReader.Parse(digits) : null;

    private static decimal? InRange(decimal? number) => number <= Limits.Weight ? number : null;
}
