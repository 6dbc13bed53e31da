using System.Runtime.InteropServices;
using System.Xml;

namespace Fermata.Formats.Mspdi;

/// <summary>Turns the text of an MS Project XML file into elements. It never reads a DTD or anything outside the file.</summary>
internal sealed partial class MspdiParser(string file, XmlReader xml, DiagnosticBag diagnostics)
{
    public const string HowToSave = "In MS Project, choose File > Save As, and the type XML Format (*.xml).";

    private const int MostElements = 4_000_000;
    private const int Deepest = 32;

    // These are most of a large file, and decide no date. Nor does timephased data, unless it holds splits.
    private static readonly HashSet<string> Skipped = ["Baseline", "Rates", "OutlineCodes", "Views", "Tables", "Filters", "Groups", "Maps", "Reports"];

    private int count;

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    /// <exception cref="InvalidFileException">It is not well-formed, or is some other kind of XML.</exception>
    public static MspdiElement Parse(Input input, DiagnosticBag diagnostics)
    {
        var text = TextOf(input, diagnostics);
        using var xml = Open(text, keepsLayout: false);
        try
        {
            return new MspdiParser(input.Name, xml, diagnostics).ReadRoot();
        }
        catch (XmlException error)
        {
            if (error.LineNumber == 0 && text.Span.IndexOf("<!DOCTYPE"u8) is >= 0 and var at)
            {
                throw diagnostics.Fatal(
                    new Place(input.Name, TextDecoder.LineAt(text.Span, at)),
                    $"The file has a DOCTYPE, which MS Project never writes and which is not read. {HowToSave}");
            }

            var detail = Names.Plain(Position().Replace(error.Message[..Math.Min(300, error.Message.Length)], ""));
            throw diagnostics.Fatal(new Place(input.Name, Math.Max(1, error.LineNumber)), $"The XML is damaged or cut short. {detail}");
        }
    }

    /// <summary>A reader of everything in a file that has been parsed before, with its white space and comments.</summary>
    public static XmlReader OpenWhole(Input input, DiagnosticBag diagnostics) => Open(TextOf(input, diagnostics), keepsLayout: true);

    private static ReadOnlyMemory<byte> TextOf(Input input, DiagnosticBag diagnostics)
    {
        var bytes = InputFile.ReadBytes(input, diagnostics);
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw diagnostics.Fatal(new Place(input.Name), $"This is a binary file such as .mpp, and not XML. {HowToSave}");
        }

        var encoding = input.Encoding ?? DeclaredEncoding(bytes, input.Name, diagnostics);
        return TextDecoder.ReadUtf8(input with { Bytes = bytes, Encoding = encoding }, diagnostics);
    }

    private static XmlReader Open(ReadOnlyMemory<byte> text, bool keepsLayout)
    {
        var utf8 = MemoryMarshal.TryGetArray(text, out var segment) ? segment : text.ToArray();
        var characters = new StreamReader(new MemoryStream(utf8.Array ?? [], utf8.Offset, utf8.Count), Encoding.UTF8);

        // Project writes control characters from notes as references, which strict XML forbids.
        return XmlReader.Create(characters, new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            CheckCharacters = false,
            CloseInput = true,
            IgnoreComments = !keepsLayout,
            IgnoreProcessingInstructions = !keepsLayout,
            IgnoreWhitespace = !keepsLayout,
        });
    }

    private static Encoding? DeclaredEncoding(ReadOnlySpan<byte> bytes, string file, DiagnosticBag diagnostics)
    {
        // A Unicode encoding shows in the bytes themselves, which are right where an editor has saved the file in another.
        if (Declaration().Match(Encoding.Latin1.GetString(bytes[..Math.Min(200, bytes.Length)])) is not { Success: true } match
            || match.Groups[1].Value.StartsWith("utf", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return TextEncodings.Find(match.Groups[1].Value)
            ?? throw diagnostics.Fatal(new Place(file, 1), $"The encoding {Phrases.Quote(match.Groups[1].Value)} is not known. Name the right one with --encoding.");
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)["']""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex Position();

    private MspdiElement ReadRoot()
    {
        xml.MoveToContent();
        var (name, line) = (xml.LocalName, Line);
        if (name != "Project" || xml.NamespaceURI.Contains("msbuild", StringComparison.OrdinalIgnoreCase))
        {
            throw diagnostics.Fatal(new Place(file, line), name == "APIBusinessObjects" || xml.NamespaceURI.Contains("Primavera", StringComparison.OrdinalIgnoreCase)
                ? "This is Primavera P6's own XML, which cannot be read. In P6, choose File > Export > Primavera PM (XER)."
                : $"This is not MS Project XML: it begins with {Phrases.Quote(name)}, and not with 'Project'. {HowToSave}");
        }

        var holder = new MspdiElement(file, "", line, diagnostics);
        ReadInto(holder);
        return holder.Children is [var root] ? root : throw diagnostics.Fatal(new Place(file, line), $"The project is empty. {HowToSave}");
    }

    private string TakeValue()
    {
        var value = xml.Value;
        xml.Read();
        return value;
    }

    /// <summary>Adds the element at which the reader stands, as a field or a child, and moves past it.</summary>
    private void ReadInto(MspdiElement parent)
    {
        var (name, line) = (xml.LocalName, Line);
        if (xml.IsEmptyElement || Skipped.Contains(name) || (name == "TimephasedData" && !parent.IsContoured))
        {
            xml.Skip();
            return;
        }

        if (++count > MostElements || xml.Depth > Deepest)
        {
            throw diagnostics.Fatal(new Place(file, line), count > MostElements ? SizeLimits.TooMany(MostElements, "elements") : SizeLimits.TooMany(Deepest, "elements within one another"));
        }

        MspdiElement? element = null;
        var text = "";
        xml.Read();
        while (xml.NodeType is not (XmlNodeType.EndElement or XmlNodeType.None))
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                ReadInto(element ??= new MspdiElement(file, name, line, diagnostics));
            }
            else
            {
                // Nearly every field is one piece of text, which is much cheaper to take as it is.
                text = text.Length == 0 ? TakeValue() : text + xml.ReadContentAsString();
            }
        }

        xml.Read();
        text = text.Trim();
        if (element is not null)
        {
            element.Fields.TrimExcess();
            parent.Children.Add(element);
        }
        else if (text.Length > 0)
        {
            // Most fields are 0, and can share one string.
            parent.Fields.Add((name, text == "0" ? "0" : text, line));
        }
    }
}
