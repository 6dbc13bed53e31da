using Fermata.Formats.Spreadsheets;
using Fermata.Formats.Tables;

namespace Fermata.Formats.TableReturns;

/// <summary>Writes a table back as text, with its own separator, line ends and encoding, and each other cell as it was written.</summary>
internal sealed partial class ReturnedText(SheetFile file)
{
    private readonly ReadOnlyMemory<byte> text = TextDecoder.ReadUtf8(file.Input, new DiagnosticBag())[file.Skipped..];
    private readonly char separator = (char)file.Separator;
    private int guarded;

    public List<SheetRow> Read()
    {
        var (sheet, diagnostics) = (new Sheet(file.Input.Name, TableLayout.Activities, []), new DiagnosticBag());
        CsvFolder.ReadRecords(text.Span, file.Separator, sheet, new SheetCollector(diagnostics), diagnostics);
        return sheet.Rows;
    }

    public void Write(Stream stream, List<ReturnedRow> rows, int width, List<string> warnings)
    {
        var (encoding, markLength) = TextDecoder.EncodingOf(file.Input);
        stream.Write(file.Input.Bytes.GetValueOrDefault().AsSpan(0, markLength));
        var (cells, written) = (new List<Cell>(), new List<string>());
        var records = new CsvRecords(text.Span, file.Separator) { Written = written };
        var (lineEnd, quotesAll, unwritable) = (default(string), default(bool?), new List<string>());
        foreach (var row in rows)
        {
            var (own, changes) = row;
            for (var more = own is not null; more && records.Row < own?.Number;)
            {
                more = records.Read(cells);
            }

            // The first row shows the form of all.
            lineEnd ??= records.LineEnd is [_, ..] end ? end : "\r\n";
            quotesAll ??= written.TrueForAll(cell => cell.StartsWith('"'));
            var line = new string[row.IsApart ? own?.Written ?? 0 : width];
            for (var column = 0; own is not null && column < line.Length; column++)
            {
                var isChanged = changes.TryGetValue(column, out var cell);
                line[column] = Guarded(isChanged ? Quoted(cell.Text ?? "", quotesAll.Value) : written.ElementAtOrDefault(column) ?? "");
            }

            unwritable.AddRange(changes.Values.Select(cell => cell.Text ?? "")
                .Where(value => encoding.GetString(encoding.GetBytes(value)) != value));
            stream.Write(encoding.GetBytes(string.Join(separator, line) + lineEnd));
        }

        if (unwritable.Count > 0)
        {
            var names = Phrases.List(unwritable.Distinct().Select(Phrases.Quote));
            warnings.Add($"The export is in {encoding.WebName}, which cannot spell {names}.");
        }

        if (guarded > 0)
        {
            warnings.Add($"An apostrophe is put before {Phrases.Count(guarded, "cell")} that a spreadsheet would run as a formula. "
                + "A loader may take it for part of the text.");
        }
    }

    // A signed number, or dashes that stand for nothing.
    [GeneratedRegex(@"^\s*(?:[-+]?[0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?%?|-[0-9]+:[0-9]{2}|-+)\s*$", RegexOptions.NonBacktracking)]
    private static partial Regex Harmless();

    private string Quoted(string value, bool always) => always || value.AsSpan().ContainsAny(separator, '"', ';')
        ? $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : value;

    private string Guarded(string cell)
    {
        var opening = cell.AsSpan().TrimStart(' ').StartsWith('"') ? cell.IndexOf('"', StringComparison.Ordinal) + 1 : 0;
        var content = opening > 0 ? cell[opening..].Replace("\"", "", StringComparison.Ordinal) : cell;
        if (!CsvWriter.LooksLikeFormula(content) || Harmless().IsMatch(content))
        {
            return cell;
        }

        guarded++;
        return cell.Insert(opening, "'");
    }
}
