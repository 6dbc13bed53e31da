using Fermata.Formats.Xer;

namespace Fermata.Formats.ProjectReturns;

/// <summary>New values for some fields of one table of a P6 export. All other bytes are copied, so the encoding and the line ends stay as they were.</summary>
internal sealed class XerEdits(XerFile file, string table)
{
    private readonly Dictionary<XerRow, Dictionary<string, string>> values = [];

    /// <param name="value">In ASCII, which is the same in every code page.</param>
    public void Set(XerRow row, string field, string value)
    {
        if ((row[field] ?? "") != value)
        {
            values.TryAdd(row, []);
            values[row][field] = value;
        }
    }

    /// <summary>Writes the whole file. A field that the table lacks is added as its last column.</summary>
    public void Write(Stream stream)
    {
        using var edited = new MemoryStream();
        var copied = 0;

        // The table may come in several parts, each with columns of its own.
        foreach (var part in file.Rows(table).GroupBy(row => row.Columns))
        {
            var columns = part.Key;
            var added = part.Where(values.ContainsKey).SelectMany(row => values[row].Keys).Distinct().Where(field => columns.IndexOf(field) < 0).ToList();
            Replace(columns.Line.End.Value, columns.Line.End.Value, string.Concat(added.Select(field => $"\t{field}")));
            foreach (var row in part.Where(row => added.Count > 0 || values.ContainsKey(row)))
            {
                Replace(row.Start, row.End, Edited(row, added));
            }
        }

        edited.Write(file.Bytes.Span[copied..]);
        stream.Write(file.InOriginalEncoding(edited.ToArray()));

        void Replace(int start, int end, string text)
        {
            edited.Write(file.Bytes.Span[copied..start]);
            edited.Write(Encoding.Latin1.GetBytes(text));
            copied = end;
        }
    }

    // Latin-1 has one character for each byte, so text in any encoding passes through it unchanged.
    private string Edited(XerRow row, List<string> added)
    {
        List<string> fields = [.. Encoding.Latin1.GetString(row.Bytes).Split('\t')];
        var changes = added.ToDictionary(field => field, _ => "");
        foreach (var (field, value) in changes.Concat(values.GetValueOrDefault(row) ?? []))
        {
            var position = 1 + (row.Columns.IndexOf(field) is >= 0 and var known ? known : row.Columns.Names.Count + added.IndexOf(field));
            fields.AddRange(Enumerable.Repeat("", Math.Max(0, position + 1 - fields.Count)));
            fields[position] = value;
        }

        return string.Join('\t', fields);
    }
}
