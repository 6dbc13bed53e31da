using nietras.SeparatedValues;

namespace Fermata.Formats.Exports;

/// <summary>Writes comma-separated text with Windows line ends, as spreadsheets expect.</summary>
internal static class CsvText
{
    public static string Write(string[] headers, IEnumerable<IEnumerable<string>> rows)
    {
        using var text = new StringWriter { NewLine = "\r\n" };
        using (var writer = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true))
        {
            writer.Header.Add(headers);
            foreach (var cells in rows)
            {
                using var row = writer.NewRow();
                row[headers].Set([.. cells]);
            }
        }

        return text.ToString();
    }
}
