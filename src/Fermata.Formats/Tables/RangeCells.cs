namespace Fermata.Formats.Tables;

/// <summary>Reads a range from a Range cell, or with its likeliest duration from a Duration cell: 4-6-10h, or 4-8h.</summary>
internal sealed partial class RangeCells(LengthCells lengths)
{
    private const string DurationColumn = "duration";

    /// <summary>Whether a text has two or three lengths, as opposed to one or to anything else.</summary>
    public static bool IsRange(string text) => Split(text) is not null && !IsDate(text);

    /// <summary>With "to", since a spreadsheet would turn 4-8 into a date.</summary>
    public static Cell Write(LengthRange range, bool isDated)
    {
        string End(Length length) => isDated && !length.InMinutes ? $"{length} periods" : length.ToString();
        var low = range.Low.InMinutes == range.High.InMinutes ? range.Low.ToString() : End(range.Low);
        return new Cell($"{low} to {End(range.High)}");
    }

    /// <summary>The activity or mode with the duration of its row, and with the range if the same cell gives one.</summary>
    public T WithDuration<T>(TableRow row, T owner, Field field)
    {
        var (duration, range) = Estimate(row, field);
        object? filled = owner switch
        {
            ActivityEntry activity => activity with { Duration = duration, Range = range ?? activity.Range },
            ModeEntry mode => mode with { Duration = duration, Range = range ?? mode.Range },
            _ => owner,
        };
        return filled is T same ? same : owner;
    }

    /// <summary>Null where the cell is wrong, or where the Duration cell has a range of its own.</summary>
    public LengthRange? Read(TableRow row, Field field)
    {
        if (lengths.SummaryRows.Contains(row.Cells.Number) || RefuseDate(row, field) || row.Text(field.Name) is not { } text)
        {
            return null;
        }

        if (row[DurationColumn].Text is { } estimate && IsRange(estimate))
        {
            row.Table.Diagnostics.Warn(row.Origin, field.Name,
                $"{Phrases.Quote(text)} is not used, because the duration {Phrases.Quote(estimate)} has a range of its own.");
            return null;
        }

        if (Split(text) is not [_, _] parts)
        {
            row.Refuse(field.Name, text, "the least and the greatest duration, such as 4-10h");
            return null;
        }

        return Lengths(row, field, parts) is [var low, var high] ? new LengthRange(low, high) : null;
    }

    private static string[]? Split(string text) =>
        Between().Split(text) is { Length: 2 or 3 } parts && Array.TrueForAll(parts, part => part is [(>= '0' and <= '9') or '.', ..])
            ? parts
            : null;

    private static bool IsDate(string text) => Date().IsMatch(text);

    private static bool RefuseDate(TableRow row, Field field)
    {
        var cell = row[field.Name];
        if (cell.Kind != CellKind.Date && !IsDate(cell.Text ?? ""))
        {
            return false;
        }

        row.Error(field.Name, $"{field.Heading} holds the date {Phrases.Quote(cell.Text ?? "")}. "
            + "A spreadsheet makes a date of a range such as 4-8, so type it with its unit, as in 4-8h, or as 4 to 8.");
        return true;
    }

    private (Length Duration, LengthRange? Range) Estimate(TableRow row, Field field)
    {
        var cell = row[field.Name];
        if (lengths.SummaryRows.Contains(row.Cells.Number) || RefuseDate(row, field))
        {
            return (0, null);
        }

        if (cell.Kind != CellKind.Text || Split(cell.Text ?? "") is not { } parts)
        {
            return (lengths.Read(row, field), null);
        }

        if (Lengths(row, field, parts) is not [var low, .., var high] all)
        {
            return (0, null);
        }

        var range = new LengthRange(low, high);
        return (all.Count == 3 ? all[1] : range.Middle(lengths.PeriodMinutes), range);
    }

    /// <summary>Empty after an error. A unit that is written once counts for all the numbers.</summary>
    private List<Length> Lengths(TableRow row, Field field, string[] parts)
    {
        var shared = parts.Select(part => TimeUnit.Parse(Word().Match(part).Value)).LastOrDefault(unit => unit is not null);
        var read = new List<Length>();
        foreach (var part in parts)
        {
            if (lengths.ReadPart(row, field, part, shared) is not { } length)
            {
                return [];
            }

            read.Add(length);
        }

        var sizes = read.ConvertAll(length => LengthRange.Minutes(length, lengths.PeriodMinutes));
        if (!sizes.SequenceEqual(sizes.Order()))
        {
            var order = parts.Length == 3
                ? "through the likeliest to the greatest, as in 4-6-10h"
                : "to the greatest, as in 4-8h or 30m-2h";
            row.Error(field.Name, $"{Phrases.Quote(row[field.Name].Text ?? "")} must go from the least duration {order}.");
            return [];
        }

        return read;
    }

    [GeneratedRegex(@"\s*(?:[-‐‑‒–—−…]|\.{2,3}|(?<=\s)to(?=\s))\s*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Between();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    // What is left of 4-8 or 4-6-10 when a spreadsheet has saved it as text: 2027-04-08, 4/6/2010, 04-06-10 or 08-Apr.
    [GeneratedRegex("""
        ^(?: (?:19|20)[0-9]{2} - [0-9]{1,2} - [0-9]{1,2}
           | [0-9]{1,2} [-/.] [0-9]{1,2} [-/.] (?:19|20)[0-9]{2}
           | 0[1-9] - [0-9]{2} - [0-9]{2}
           | [0-9]{1,2} - (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)
        )$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Date();
}
