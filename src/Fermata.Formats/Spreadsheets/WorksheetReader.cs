using System.Xml;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Spreadsheets;

/// <summary>Reads the cells of one worksheet. A formula gives the value that was stored with it.</summary>
/// <param name="uncalculated">Whether it asks to be calculated when it is opened, as programs do that write formulas but cannot work them out.</param>
/// <param name="diagnostics">Receives the warnings.</param>
internal sealed partial class WorksheetReader(List<string> sharedStrings, List<CellStyle> styles, bool uncalculated, DiagnosticBag diagnostics)
{
    private const int DeepestElement = 64;
    private const string HowToCalculate = "Open the workbook in a spreadsheet program, recalculate it and save it.";

    [ThreadStatic]
    private static char[]? chunk;

    private bool hasDoubtfulFormula;

    public static bool IsSet(XmlReader xml, string attribute) => xml.GetAttribute(attribute) is "1" or "true";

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
        var (merges, isHidden, level) = (new List<CellRange>(), false, 0);
        hasDoubtfulFormula = false;
        while (xml.Read())
        {
            switch (IsElement(xml) ? xml.LocalName : "")
            {
                case "col" when IsSet(xml, "hidden"):
                    var first = Math.Clamp(XmlConvert.ToInt32(xml.GetAttribute("min") ?? "1"), 1, SheetCollector.MostColumns);
                    var last = Math.Clamp(XmlConvert.ToInt32(xml.GetAttribute("max") ?? "1"), first, SheetCollector.MostColumns);
                    sheet.HiddenColumns.UnionWith(Enumerable.Range(first - 1, last - first + 1));
                    break;
                case "outlinePr":
                    sheet.HasSummariesBelow = xml.GetAttribute("summaryBelow") is not ("0" or "false");
                    break;
                case "row":
                    collector.Add(sheet, row, cells, isHidden: isHidden, groupLevel: level);
                    cells.Clear();
                    isHidden = IsSet(xml, "hidden");
                    level = XmlConvert.ToByte(xml.GetAttribute("outlineLevel") ?? "0");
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
                case "mergeCell" when xml.GetAttribute("ref")?.Split(':') is [var from, var to]:
                    merges.Add(new CellRange(Position(from).Row, Position(from).Column, Position(to).Row, Position(to).Column));
                    break;
            }
        }

        collector.Add(sheet, row, cells, isHidden: isHidden, groupLevel: level);
        collector.Merge(sheet, merges);
        if (hasDoubtfulFormula)
        {
            diagnostics.Warn(new Place(sheet.Source), $"The workbook asks to be recalculated, so the values stored with its formulas may be out of date. {HowToCalculate}");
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
            : throw new InvalidDataException($"{Phrases.Quote(address)} is not a cell's address.");
    }

    private static string Unescape(Match match) => $"{(char)int.Parse(match.ValueSpan[2..6], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}";

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();

    private Cell ReadCell(XmlReader xml)
    {
        var type = xml.GetAttribute("t");
        var style = styles.ElementAtOrDefault(XmlConvert.ToInt32(xml.GetAttribute("s") ?? "0")) ?? styles[0];
        var (text, hasFormula) = ReadContent(xml);
        if (hasFormula && (text is null ? type != "str" || uncalculated : uncalculated && type != "s" && text is "0" or "0.0"))
        {
            var cause = text is null ? "has no stored value" : "was never calculated: the workbook asks to be recalculated, so the stored 0 is a placeholder";
            return new Cell($"The cell's formula {cause}. {HowToCalculate}", CellKind.Fault);
        }

        hasDoubtfulFormula |= hasFormula && uncalculated;
        var cell = text is null ? default : type switch
        {
            "s" => Cell.Typed(sharedStrings.ElementAtOrDefault(XmlConvert.ToInt32(text)) ?? throw new InvalidDataException("A cell's text is missing.")),
            "str" or "inlineStr" => Cell.Typed(text),
            "b" => new Cell(text is "1" or "true" ? "TRUE" : "FALSE"),
            "e" => Cell.Error(text),
            "d" => style.Format.ReadIso(text),
            _ => style.Format.Read(XmlConvert.ToDouble(text)),
        };
        return cell.IndentedBy(style.Indent) with { IsStruckOut = style.IsStruckOut };
    }
}

/// <summary>As much of a cell's style as bears on its meaning.</summary>
internal sealed record CellStyle(CellFormat Format, bool IsStruckOut, int Indent);
