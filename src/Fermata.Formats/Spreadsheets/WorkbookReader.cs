using System.IO.Compression;
using System.Xml;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Spreadsheets;

/// <summary>
/// Reads a problem from an .xlsx workbook. The sheets are streamed rather than loaded with ClosedXML, which is slow to start,
/// and holds a whole workbook in memory before a limit can be checked. ExcelDataReader streams too, but does not tell
/// a formula from a value, so it cannot see one that was never calculated.
/// </summary>
internal sealed class WorkbookReader(string path, ZipArchive zip, DiagnosticBag diagnostics)
{
    // A sheet's XML takes several times the room of the same cells as CSV.
    private const int MostUnpackedMegabytes = 4 * InputFile.MostMegabytes;

    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string StrictRelationships = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    /// <summary>Gathers the sheets, without making anything of them.</summary>
    public static void Collect(Input input, SheetCollector collector, DiagnosticBag diagnostics)
    {
        CollectAny(input, collector, diagnostics);
        WrittenSchedules.Refuse(input.Name, collector.Sheets, collector.Ignored);
    }

    private static void CollectAny(Input input, SheetCollector collector, DiagnosticBag diagnostics)
    {
        var (path, bytes) = (input.Name, InputFile.ReadBytes(input, diagnostics));
        if (XlsReader.IsCompoundFile(bytes) || (path.EndsWith(".xls", StringComparison.OrdinalIgnoreCase) && !bytes.AsSpan().StartsWith("PK"u8)))
        {
            XlsReader.Collect(input with { Bytes = bytes }, collector, diagnostics);
            return;
        }

        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count));

            // An entry's stream ends at its stated length, so a false length gains nothing.
            if (zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes << 20)
            {
                throw diagnostics.Fatal(new Place(path), $"The workbook unpacks to more than the limit of {MostUnpackedMegabytes} MB.");
            }

            new WorkbookReader(path, zip, diagnostics).ReadSheets(input with { Bytes = bytes }, collector);
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or IOException or FormatException or OverflowException or NotSupportedException)
        {
            throw diagnostics.Fatal(new Place(path), $"This is not an .xlsx workbook, or it is damaged or cut short. {error.Message}");
        }
    }

    private void ReadSheets(Input input, SheetCollector collector)
    {
        var book = Links("").Values.FirstOrDefault(link => link.Kind == "officeDocument")?.Part ?? throw new InvalidDataException("It has no main part.");
        var links = Links(book);
        var listed = new List<(string Name, string Link, bool IsHidden)>();
        var (from1904, uncalculated) = (false, false);
        Visit(book, xml =>
        {
            if (xml.LocalName == "sheet")
            {
                var link = xml.GetAttribute("id", Relationships) ?? xml.GetAttribute("id", StrictRelationships);
                listed.Add((xml.GetAttribute("name") ?? "", link ?? "", xml.GetAttribute("state") is "hidden" or "veryHidden"));
            }

            from1904 |= xml.LocalName == "workbookPr" && WorksheetReader.IsSet(xml, "date1904");
            uncalculated |= xml.LocalName == "calcPr" && (WorksheetReader.IsSet(xml, "fullCalcOnLoad") || xml.GetAttribute("calcCompleted") is "0" or "false");
        });

        string? PartOf(string kind) => links.Values.FirstOrDefault(link => link.Kind == kind)?.Part;
        var reader = new WorksheetReader(ReadStrings(PartOf("sharedStrings")), ReadStyles(PartOf("styles"), from1904), uncalculated, diagnostics);
        foreach (var (name, link, isHidden) in listed)
        {
            if (collector.Begin(name, path, listed.Count) is { } sheet)
            {
                sheet.IsHidden = isHidden;
                sheet.File = new SheetFile(input) { Tab = name };
                using var xml = Open(links.GetValueOrDefault(link)?.Part ?? name);
                reader.Read(xml, sheet, collector);
            }
        }
    }

    private List<string> ReadStrings(string? part)
    {
        var strings = new List<string>();
        Visit(part, xml =>
        {
            if (xml.LocalName == "si")
            {
                strings.Add(strings.Count < SheetCollector.MostCells
                    ? WorksheetReader.ReadContent(xml).Text ?? ""
                    : throw diagnostics.Fatal(new Place(path), SizeLimits.TooMany(SheetCollector.MostCells, "cells")));
            }
        });
        return strings;
    }

    /// <summary>The cells' styles. There is always a first, which is the default.</summary>
    private List<CellStyle> ReadStyles(string? part, bool from1904)
    {
        var (codes, struckFonts) = (new Dictionary<int, string?>(), new HashSet<int>());
        var styles = new List<(int Format, int Font, int Indent)>();
        var (section, font) = ("", -1);
        Visit(part, xml =>
        {
            int Number(string attribute) => XmlConvert.ToInt32(xml.GetAttribute(attribute) ?? "0");
            section = xml.Depth == 1 ? xml.LocalName : section;
            switch (section, xml.LocalName)
            {
                case ("numFmts", "numFmt"):
                    codes[Number("numFmtId")] = xml.GetAttribute("formatCode");
                    break;
                case ("fonts", "font"):
                    font++;
                    break;
                case ("fonts", "strike") when xml.GetAttribute("val") is not ("0" or "false"):
                    struckFonts.Add(font);
                    break;
                case ("cellXfs", "xf"):
                    styles.Add((Number("numFmtId"), Number("fontId"), 0));
                    break;
                case ("cellXfs", "alignment") when styles.Count > 0:
                    styles[^1] = styles[^1] with { Indent = Number("indent") };
                    break;
            }
        });
        var formats = styles.Select(style => style.Format).Append(0).Distinct().ToDictionary(id => id, id => new CellFormat(id, codes.GetValueOrDefault(id), from1904));
        return [.. styles.DefaultIfEmpty()
            .Select(style => new CellStyle(formats[style.Format], struckFonts.Contains(style.Font), style.Indent))];
    }

    /// <summary>The parts that a part refers to, by the id of the reference.</summary>
    private Dictionary<string, Relation> Links(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var links = new Dictionary<string, Relation>();
        Visit($"{folder}_rels/{part[folder.Length..]}.rels", xml =>
        {
            if (xml.GetAttribute("Id") is { } id && xml.GetAttribute("Target") is { } target)
            {
                links[id] = new Relation(xml.GetAttribute("Type")?.Split('/')[^1], Resolve(folder, target));
            }
        });
        return links;
    }

    // A target is a URI: it may be relative, climb out of its folder, and have escapes.
    private static string Resolve(string folder, string target) =>
        Uri.TryCreate(new Uri($"pack://book/{folder}"), target.Replace('\\', '/'), out var uri) ? Uri.UnescapeDataString(uri.AbsolutePath).TrimStart('/') : target;

    private void Visit(string? part, Action<XmlReader> onElement)
    {
        using var xml = part is null ? null : Open(part);
        while (xml?.Read() == true)
        {
            if (WorksheetReader.IsElement(xml))
            {
                onElement(xml);
            }
        }
    }

    private XmlReader Open(string part) => XmlReader.Create(
        (zip.GetEntry(part) ?? zip.Entries.FirstOrDefault(entry => Uri.UnescapeDataString(entry.FullName).Replace('\\', '/').TrimStart('/').Equals(part, StringComparison.OrdinalIgnoreCase)))?.Open()
            ?? throw new InvalidDataException($"Its part {Phrases.Quote(part)} is missing."),
        new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit, IgnoreComments = true, IgnoreProcessingInstructions = true });

    private sealed record Relation(string? Kind, string Part);
}
