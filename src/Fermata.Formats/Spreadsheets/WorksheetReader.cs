using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Fermata.Formats;

/// <summary>Reads the cells of one worksheet. A formula gives the value that was stored with it.</summary>
internal sealed partial class WorksheetReader(List<string> sharedStrings, NumberFormats formats)
{
    private const int DeepestElement = 64;

    [ThreadStatic]
    private static char[]? chunk;

    public static bool IsElement(XmlReader xml) =>
        xml.Depth > DeepestElement ? throw new InvalidDataException("Its XML is nested too deeply.") : xml.NodeType == XmlNodeType.Element;

    /// <summary>The value or text inside a cell or shared string, without phonetic guides, and whether it has a formula.</summary>
    public static (string? Text, bool HasFormula) ReadContent(XmlReader xml)
    {
        var (depth, text, hasFormula, wanted, phonetic) = (xml.Depth, new StringBuilder(), false, false, false);
        for (var more = !xml.IsEmptyElement; more && xml.Read() && xml.Depth > depth;)
        {
            if (IsElement(xml))
            {
                phonetic |= xml.LocalName == "rPh";
                hasFormula |= xml.LocalName == "f";
                wanted = xml.LocalName is "v" or "t" && !phonetic && !xml.IsEmptyElement;
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                wanted = false;
            }
            else if (wanted)
            {
                chunk ??= new char[1024];
                for (int count; (count = xml.ReadValueChunk(chunk, 0, chunk.Length)) > 0;)
                {
                    // An escaped character takes seven.
                    if (text.Append(chunk, 0, count).Length > 7 * Cell.LongestText)
                    {
                        throw new InvalidDataException(SizeLimits.TooMany(Cell.LongestText, "characters in a cell"));
                    }
                }
            }
        }

        return (text.Length == 0 ? null : Escape().Replace(text.ToString(), Unescape), hasFormula);
    }

    public void Read(XmlReader xml, Sheet sheet, SheetCollector collector)
    {
        var (cells, row, column) = (new List<Cell>(), 0, -1);
        var merges = new List<string>();
        while (xml.Read())
        {
            switch (IsElement(xml) ? xml.LocalName : "")
            {
                case "row":
                    collector.Add(sheet, row, cells);
                    cells.Clear();
                    (row, column) = (xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) : row + 1, -1);
                    break;
                case "c":
                    column = xml.GetAttribute("r") is { } address ? Position(address).Column : column + 1;
                    if (ReadCell(xml) is { IsBlank: false } cell)
                    {
                        cells.AddRange(new Cell[Math.Max(0, column + 1 - cells.Count)]);
                        cells[column] = cell;
                    }

                    break;
                case "mergeCell":
                    merges.Add(xml.GetAttribute("ref") ?? "");
                    break;
            }
        }

        collector.Add(sheet, row, cells);
        FillDown(sheet.Rows, merges);
    }

    /// <summary>A cell that is merged over several rows speaks for each of them.</summary>
    private static void FillDown(List<SheetRow> rows, List<string> merges)
    {
        var indexes = new Dictionary<int, int>();
        for (var index = 0; merges.Count > 0 && index < rows.Count; index++)
        {
            indexes[rows[index].Number] = index;
        }

        var filled = 0;
        foreach (var merge in merges)
        {
            if (merge.Split(':') is [var from, var to] && Position(from) is var (column, top) && indexes.TryGetValue(top, out var first) && !rows[first][column].IsBlank)
            {
                for (var (index, bottom) = (first + 1, Position(to).Row); index < rows.Count && rows[index].Number <= bottom; index++)
                {
                    var cells = rows[index].Cells;
                    filled += Math.Max(1, column + 1 - cells.Length);
                    if (filled > SheetCollector.MostCells)
                    {
                        throw new InvalidDataException(SizeLimits.TooMany(SheetCollector.MostCells, "merged cells"));
                    }

                    Array.Resize(ref cells, Math.Max(cells.Length, column + 1));
                    cells[column] = rows[first][column];
                    rows[index] = rows[index] with { Cells = cells };
                }
            }
        }
    }

    private static (int Column, int Row) Position(string address)
    {
        var (column, at) = (0, 0);
        for (; at < Math.Min(3, address.Length) && char.IsAsciiLetterUpper(address[at]); at++)
        {
            column = (column * 26) + address[at] - 'A' + 1;
        }

        return column > 0 && int.TryParse(address.AsSpan(at), NumberStyles.None, CultureInfo.InvariantCulture, out var row)
            ? (column - 1, row)
            : throw new InvalidDataException($"{Words.Quote(address)} is not a cell's address.");
    }

    private static string Unescape(Match match) => $"{(char)int.Parse(match.ValueSpan[2..6], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}";

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();

    private Cell ReadCell(XmlReader xml)
    {
        var (type, style) = (xml.GetAttribute("t"), XmlConvert.ToInt32(xml.GetAttribute("s") ?? "0"));
        var (text, hasFormula) = ReadContent(xml);
        if (text is null)
        {
            return hasFormula && type != "str"
                ? new Cell("The cell's formula has no stored value. Open the workbook in a spreadsheet program and save it.", CellKind.Fault)
                : default;
        }

        return type switch
        {
            "s" => Cell.Typed(sharedStrings.ElementAtOrDefault(XmlConvert.ToInt32(text)) ?? throw new InvalidDataException("A cell's text is missing.")),
            "str" or "inlineStr" => Cell.Typed(text),
            "b" => new Cell(text is "1" or "true" ? "TRUE" : "FALSE"),
            "e" => Cell.Error(text),
            "d" => formats.ReadIso(text, style),
            _ => formats.Read(XmlConvert.ToDouble(text), style),
        };
    }
}
