using System.Buffers.Binary;

namespace Fermata.Formats.Spreadsheets;

/// <summary>
/// The indents and row groups of an .xls workbook, which ExcelDataReader 3.6 does not give. Records are found by their first bytes,
/// as programs write a workbook's sheets in order and in one piece. Sheets and columns count from 0, and rows from 1.
/// </summary>
internal sealed class XlsOutline
{
    private const int StyleBytes = 24;

    public XlsOutline(ReadOnlySpan<byte> bytes)
    {
        var (sheet, styles) = (-1, new List<int>());
        for (var rest = bytes; rest.Length > 0; rest = rest[1..])
        {
            switch (rest)
            {
                case [0x09, 0x08, 8 or 16, 0, 0, 5 or 6, 0x10, 0, ..]:
                    sheet++;
                    break;
                case [0xE0, 0, 20, 0, ..] when sheet < 0 && styles.Count == 0:
                    styles = IndentsOfStyles(rest);
                    break;

                // A cell with a shared text: its row, its column and its style.
                case [0xFD, 0, 10, 0, _, _, var column, 0, _, _, ..] when styles.ElementAtOrDefault(Word(rest[8..])) is > 0 and var indent:
                    Indents[(sheet, Word(rest[4..]) + 1, column)] = indent;
                    break;

                // A row, with its level in the lowest bits of its flags.
                case [0x08, 0x02, 16, 0, _, _, _, _, _, _, _, _, _, _, _, _, var flags, ..] when (flags & 7) > 0:
                    Levels[(sheet, Word(rest[4..]) + 1)] = flags & 7;
                    break;

                // The sheet's options.
                case [0x81, 0, 2, 0, var options, ..] when (options & 0x40) != 0:
                    WithSummariesBelow.Add(sheet);
                    break;
            }
        }
    }

    public Dictionary<(int Sheet, int Row, int Column), int> Indents { get; } = [];

    public Dictionary<(int Sheet, int Row), int> Levels { get; } = [];

    public HashSet<int> WithSummariesBelow { get; } = [];

    private static int Word(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16LittleEndian(bytes);

    private static List<int> IndentsOfStyles(ReadOnlySpan<byte> bytes)
    {
        var indents = new List<int>();
        for (; bytes is [0xE0, 0, 20, 0, ..] && bytes.Length >= StyleBytes; bytes = bytes[StyleBytes..])
        {
            indents.Add(bytes[12] & 0x0F);
        }

        return indents;
    }
}
