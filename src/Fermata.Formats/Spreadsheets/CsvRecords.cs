using Fermata.Formats.Tables;

namespace Fermata.Formats.Spreadsheets;

/// <summary>
/// Splits CSV as spreadsheets do: a quote is special only where a cell begins. A parser that pairs every quote
/// would let an inch mark, as in 5" pipe, swallow the rows that follow.
/// </summary>
internal ref struct CsvRecords(ReadOnlySpan<byte> text, byte separator)
{
    private ReadOnlySpan<byte> rest = text;

    /// <summary>The row that was read last, from 1.</summary>
    public int Row { get; private set; }

    /// <summary>Why reading stopped early, in the cell after the last that was read.</summary>
    public string? Fault { get; private set; }

    /// <summary>If given, it gets each row's cells as they are written, with their quotes and spaces.</summary>
    public List<string>? Written { get; init; }

    /// <summary>What ended the row that was read last. It is known only with <see cref="Written"/>.</summary>
    public string? LineEnd { get; private set; }

    public bool Read(List<Cell> cells)
    {
        cells.Clear();
        Written?.Clear();
        if (rest.IsEmpty || Fault is not null)
        {
            return false;
        }

        Row++;
        for (var before = rest; ReadCell() is { } cell; before = rest)
        {
            Written?.Add(Encoding.UTF8.GetString(before[..^rest.Length]));
            cells.Add(Cell.Typed(Unguard(cell)));
            if (rest.IsEmpty || rest[0] != separator)
            {
                var end = rest.StartsWith("\r\n"u8) ? 2 : Math.Min(1, rest.Length);
                LineEnd = Written is null ? null : Encoding.UTF8.GetString(rest[..end]);
                rest = rest[end..];
                return true;
            }

            rest = rest[1..];
            Fault = cells.Count > 16_384 ? SizeLimits.TooMany(SheetCollector.MostColumns, "columns") : null;
        }

        return false;
    }

    private static string Unguard(string text) =>
        text.AsSpan().TrimStart(' ') is ['\'', .. var guarded] && CsvWriter.LooksLikeFormula(guarded) ? guarded.ToString() : text;

    private string? ReadCell()
    {
        var quoted = "";
        if (rest.TrimStart((byte)' ') is [(byte)'"', .. var inside])
        {
            var length = ClosingQuote(inside);

            // A quote on a later line with more text after it opens another cell, and does not close this one.
            if (length < 0 || (inside[..length].ContainsAny("\r\n"u8) && !EndsCell(inside[(length + 1)..])))
            {
                Fault = "The double quote that opens this cell is never closed. The file may have been cut short.";
                return null;
            }

            quoted = Decode(inside[..length]).Replace("\"\"", "\"", StringComparison.Ordinal);
            rest = inside[(length + 1)..];
        }

        var end = rest.IndexOfAny(separator, (byte)'\r', (byte)'\n') is >= 0 and var found ? found : rest.Length;
        var cell = quoted + Decode(rest[..end]);
        rest = rest[end..];
        return Fault is null ? cell : null;
    }

    private static int ClosingQuote(ReadOnlySpan<byte> text)
    {
        for (var at = 0; text[at..].IndexOf((byte)'"') is >= 0 and var skipped; at += 2)
        {
            at += skipped;
            if (at + 1 == text.Length || text[at + 1] != '"')
            {
                return at;
            }
        }

        return -1;
    }

    private readonly bool EndsCell(ReadOnlySpan<byte> text) => text.TrimStart((byte)' ') is not [var next, ..] || next == separator || next is (byte)'\r' or (byte)'\n';

    private string Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > 4 * Cell.LongestText)
        {
            Fault = SizeLimits.TooMany(Cell.LongestText, "characters in this cell");
            return "";
        }

        return Encoding.UTF8.GetString(bytes);
    }
}
