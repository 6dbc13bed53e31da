using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Rewrites the dates and lengths that only systems write, and that a planner's own table is refused for.</summary>
internal static partial class ExportedCells
{
    private const int DaysInWeek = 5;

    public static void Apply(ImportedTable table)
    {
        foreach (var field in table.IsExport ? table.Table.Layout.Readable.Where(field => table.Has(field.Name)) : [])
        {
            if (field.IsTime)
            {
                table.Rewrite(field.Name, row => Changed(row[field.Name], Date));
            }
            else if (field.Kind is FieldKind.Length or FieldKind.Links && table.Map.Layout is not null)
            {
                Lengths(table, field);
            }
        }
    }

    /// <summary>A clock reading without its seconds, from 07:13:45, 7:13:45 AM or SAP's 071345.</summary>
    public static string Clock(string text) => text.Length == 6 && text.All(char.IsAsciiDigit) ? text[..4] : WithoutSeconds(text);

    private static Cell Changed(Cell cell, Func<string, string> change)
    {
        var changed = cell is { Kind: not CellKind.Fault, Text: [_, ..] text } ? change(text) : cell.Text;
        return changed == cell.Text ? cell : new Cell(changed);
    }

    private static string Date(string text) => NoDate().IsMatch(text) ? "" : WithoutSeconds(Packed().Replace(text, "$1-$2-$3"));

    private static string WithoutSeconds(string text) => text.AsSpan().Count(':') > 1 ? Seconds().Replace(text, "") : text;

    private static void Lengths(ImportedTable table, Field field)
    {
        // In a link, only what follows the sign is a length.
        string InLengths(string text, Func<string, string> change) =>
            field.Kind == FieldKind.Length ? change(text) : Lag().Replace(text, lag => change(lag.Value));
        string InDays(string text) => InLengths(text, length => Weeks().Replace(length, DaysOf));
        string InOwnForm(string text) => InLengths(text, length => Elapsed().Replace(length.TrimStart('~'), "$1e$2"));

        if (!table.Rows.Exists(row => row[field.Name].Text.AsSpan().ContainsAny('~', 'e', 'w')))
        {
            return;
        }

        table.Rewrite(field.Name, row => Changed(row[field.Name], InOwnForm));
        if (table.Rows.Find(row => Changed(row[field.Name], InDays) != row[field.Name]) is { } first)
        {
            table.Warn(first, field.Name,
                $"A week is read as {Names.Number(DaysInWeek)} working days, as in {Phrases.Quote(first[field.Name].Text ?? "")}.");
            table.Rewrite(field.Name, row => Changed(row[field.Name], InDays));
        }
    }

    private static string DaysOf(Match weeks) =>
        FormattableString.Invariant($"{DaysInWeek * decimal.Parse(weeks.Groups[1].ValueSpan, CultureInfo.InvariantCulture)}d");

    // SAP's 00.00.0000, in any order and with any time.
    [GeneratedRegex("^(?:0{2,4}[./-]?00[./-]?0{2,4})(?: .*)?$")]
    private static partial Regex NoDate();

    [GeneratedRegex("^((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])(?= |$)")]
    private static partial Regex Packed();

    [GeneratedRegex(@"(?<=(?:^|[ T])[0-9]{1,2}:[0-9]{2}):[0-9]{2}(?:\.[0-9]+)?")]
    private static partial Regex Seconds();

    [GeneratedRegex("(?<=(?:[FS]{2}|[0-9] ) ?[+-] ?)[^,;]+")]
    private static partial Regex Lag();

    // Smartsheet's e3d, which is 3ed here.
    [GeneratedRegex(@"^e([0-9]{1,6}(?:\.[0-9]{1,6})?)([wdhm])$")]
    private static partial Regex Elapsed();

    [GeneratedRegex(@"^([0-9]{1,4}(?:\.[0-9]{1,4})?) ?w(?:eeks?)?\b")]
    private static partial Regex Weeks();
}
