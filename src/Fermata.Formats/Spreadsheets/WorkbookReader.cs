using System.IO.Compression;
using System.Xml;

namespace Fermata.Formats;

/// <summary>
/// Reads a problem from an .xlsx workbook. The sheets are streamed rather than loaded with ClosedXML, which is slow to start,
/// and holds a whole workbook in memory before a limit can be checked.
/// </summary>
internal sealed class WorkbookReader(string path, ZipArchive zip, Findings findings)
{
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string StrictRelationships = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    public static ProblemDocument Read(Input input, Findings findings)
    {
        var (path, bytes) = (input.Name, InputFile.ReadBytes(input, findings));
        if (bytes.AsSpan().StartsWith<byte>([0xD0, 0xCF, 0x11, 0xE0]))
        {
            throw findings.Fatal(new Place(path), "The workbook has a password, or is in the old .xls format. Save it as .xlsx without a password.");
        }

        List<Sheet> sheets;
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count));

            // An entry's stream ends at its stated length, so a false length gains nothing.
            if (zip.Entries.Sum(entry => (double)entry.Length) > InputFile.MostBytes)
            {
                throw findings.Fatal(new Place(path), $"The workbook unpacks to more than the limit of {InputFile.MostMegabytes} MB.");
            }

            sheets = new WorkbookReader(path, zip, findings).ReadSheets();
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or IOException or FormatException or OverflowException or NotSupportedException)
        {
            throw findings.Fatal(new Place(path), $"This is not an .xlsx workbook, or it is damaged or cut short. {error.Message}");
        }

        return TablesReader.Read(path, sheets, findings);
    }

    private List<Sheet> ReadSheets()
    {
        var book = Links("").Values.FirstOrDefault(link => link.Kind == "officeDocument")?.Part ?? throw new InvalidDataException("It has no main part.");
        var links = Links(book);
        var (listed, from1904) = (new List<(string Name, string Link)>(), false);
        Visit(book, xml =>
        {
            if (xml.LocalName == "sheet")
            {
                listed.Add((xml.GetAttribute("name") ?? "", xml.GetAttribute("id", Relationships) ?? xml.GetAttribute("id", StrictRelationships) ?? ""));
            }

            from1904 |= xml.LocalName == "workbookPr" && xml.GetAttribute("date1904") is "1" or "true";
        });

        string? PartOf(string kind) => links.Values.FirstOrDefault(link => link.Kind == kind)?.Part;
        var reader = new WorksheetReader(ReadStrings(PartOf("sharedStrings")), ReadFormats(PartOf("styles"), from1904));
        var collector = new SheetCollector(findings);
        foreach (var (name, link) in listed)
        {
            if (collector.Begin(name, $"{path}, sheet {name}") is { } sheet)
            {
                using var xml = Open(links.GetValueOrDefault(link)?.Part ?? name);
                reader.Read(xml, sheet, collector);
            }
        }

        return collector.Sheets;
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
                    : throw findings.Fatal(new Place(path), SizeLimits.TooMany(SheetCollector.MostCells, "cells")));
            }
        });
        return strings;
    }

    private NumberFormats ReadFormats(string? part, bool from1904)
    {
        var formats = new NumberFormats(from1904);
        var section = "";
        Visit(part, xml =>
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            if ((section, xml.LocalName) is ("numFmts", "numFmt"))
            {
                formats.Define(XmlConvert.ToInt32(xml.GetAttribute("numFmtId") ?? "0"), xml.GetAttribute("formatCode") ?? "");
            }
            else if ((section, xml.LocalName) is ("cellXfs", "xf"))
            {
                formats.AddStyle(XmlConvert.ToInt32(xml.GetAttribute("numFmtId") ?? "0"));
            }
        });
        return formats;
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
                links[id] = new Relation(xml.GetAttribute("Type")?.Split('/')[^1], target.StartsWith('/') ? target[1..] : folder + target);
            }
        });
        return links;
    }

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
        (zip.GetEntry(part) ?? zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)))?.Open()
            ?? throw new InvalidDataException($"Its part {Words.Quote(part)} is missing."),
        new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit, IgnoreComments = true, IgnoreProcessingInstructions = true });

    private sealed record Relation(string? Kind, string Part);
}
