using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Gives each request one From and one To, however its dates and times are spread over columns or packed into one.</summary>
internal static partial class LeaveTimes
{
    private const int MostDays = 366;

    public static void Apply(ImportedTable table)
    {
        if (table.Context.Time is null)
        {
            return;
        }

        var hadEnds = table.Has("to") || table.Has("endDate");
        var undated = table.Rows.Where(row => DateAndClock(row, "to", "endDate", "endTime").Date.IsBlank)
            .Select(row => row.Cells.Number).ToHashSet();
        Rewrite(table, Joined);
        table.Rewrite("to", row => undated.Contains(row.Cells.Number) ? Overnight(table, row) : row["to"]);
        DropMidnights(table);
        if (table.Has("length"))
        {
            EndByLength(table);
        }

        // Without this, a further column of dates is refused as a To under a heading that is not known.
        if (!hadEnds && !table.Unused.Exists(column => table.Rows.Exists(row => DateCells.LooksLikeDate(row.Cells[column]))))
        {
            table.Require("to", from: "from");
        }

        // The rows that show whether the day or the month comes first may be among those that are left out.
        Cell Settled(TableRow row, string field) =>
            WrittenDate.Split(row[field].Text ?? "") is { Order: null, Mark: '/' or '-' } && table.Dates.Read(row, field) is { } time
                ? new Cell($"{time}")
                : row[field];
        Rewrite(table, row => (Settled(row, "from"), Settled(row, "to")));
    }

    /// <summary>Sets both ends, each from the row as it was.</summary>
    public static void Rewrite(ImportedTable table, Func<TableRow, (Cell From, Cell To)> endsOf)
    {
        var ends = table.Rows.ToDictionary(row => row.Cells.Number, endsOf);
        table.Rewrite("from", row => ends[row.Cells.Number].From);
        table.Rewrite("to", row => ends[row.Cells.Number].To, from: "from");
    }

    private static bool IsClock(Cell cell) => TimeOfDay.Parse(cell.Text ?? "") is not null;

    private static (Cell From, Cell To) Joined(TableRow row)
    {
        var range = row["from"].Text is { Length: < 120 } text && row.IsBlank("to") ? Range().Match(text) : Match.Empty;
        Cell Part(string name) => new(range.Groups[name].Value);
        if (Part("first").Text != row["from"].Text && DateCells.LooksLikeDate(Part("first")))
        {
            // Hours beside several days are those of each day, so the days are taken whole.
            return Part("last").IsBlank ? Joined(Part("first"), default, Part("from"), Part("to")) : (Part("first"), Part("last"));
        }

        var (first, from) = DateAndClock(row, "from", row.IsBlank("startDate") ? "date" : "startDate", "startTime");
        var (last, to) = DateAndClock(row, "to", "endDate", "endTime");
        return first.IsBlank ? (row["from"], row["to"]) : Joined(first, last, from, to);
    }

    private static (Cell Date, Cell Clock) DateAndClock(TableRow row, string field, string dates, string times)
    {
        if (IsClock(row[field]) || row.IsBlank(field))
        {
            return (row.IsBlank(dates) ? default : row[dates], row.IsBlank(field) ? row[times] : row[field]);
        }

        return (row[field], row[times]);
    }

    private static (Cell From, Cell To) Joined(Cell first, Cell last, Cell from, Cell to)
    {
        if (from.IsBlank && to.IsBlank)
        {
            return (first, last);
        }

        return (JoinedCells.DateAndTime(first, from), JoinedCells.DateAndTime(last.IsBlank && !to.IsBlank ? first : last, to));
    }

    // A time of day that is not after the start is on the next day.
    private static Cell Overnight(ImportedTable table, TableRow row)
    {
        var ends = (table.Dates.Read(row, "from"), table.Dates.Read(row, "to"));
        return ends is ({ Form: TimeForm.Local } from, { Form: TimeForm.Local } to) && to.Local <= from.Local
            ? new Cell($"{TimeValue.Of(to.Local.AddDays(1), TimeForm.Local)}")
            : row["to"];
    }

    // A system that stores dates with times writes whole days from midnight to midnight, and mostly means the last day too.
    private static void DropMidnights(ImportedTable table)
    {
        string? Day(TableRow row, string field) => Midnights.Without(row[field].Text ?? "");
        var whole = table.Rows.FindAll(row => Day(row, "from") is not null && Day(row, "to") is not null);
        var isProven = whole.Exists(row => Day(row, "from") == Day(row, "to"));
        if (whole.Count == 0 || (!isProven && !table.IsExport && table.Map.Has("id")))
        {
            return;
        }

        if (!isProven)
        {
            table.Warn(whole[0], "to", $"Leave that ends at midnight, as in {Phrases.Quote(whole[0]["to"].Text ?? "")}, "
                + "is taken to include that day. Write the last day without a time to be sure.");
        }

        Rewrite(table, row => (Day(row, "from"), Day(row, "to")) is ({ } first, { } last)
            ? (new Cell(first), new Cell(last))
            : (row["from"], row["to"]));
    }

    private static void EndByLength(ImportedTable table)
    {
        var (lengths, counted) = (new LeaveLengths(table), new List<TableRow>());
        Cell End(TableRow row)
        {
            if (!row.IsBlank("to") || lengths.DaysOf(row) is not (> 0 and <= MostDays and var days)
                || table.Dates.Read(row, "from") is not { } from)
            {
                return row["to"];
            }

            if (days <= 1)
            {
                var end = TimeValue.Of(from.Local.AddHours(days * lengths.HoursPerDay), TimeForm.Local);
                return from.Form == TimeForm.Local ? new Cell($"{end}") : default;
            }

            counted.Add(row);
            var later = Enumerable.Range(1, 2 * MostDays).Select(day => from.Local.Date.AddDays(day));
            var last = later.Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
                .ElementAt((int)Math.Ceiling(days) - 2);
            return new Cell($"{TimeValue.Of(last, TimeForm.Date)}");
        }

        table.Rewrite("to", End, from: "length");
        if (counted is [var first, ..])
        {
            table.Warn(first, "length", "Leave that has a length but no last day is counted in working days, from Monday to Friday. "
                + "A column To would settle it.");
        }
    }

    [GeneratedRegex("""
        ^(?<first>[^()]+?) (?:\ (?:to|-|–)\ (?<last>[^()]+?))? (?:\ \((?<from>[^()-]+)\ -\ (?<to>[^()-]+)\))? (?:\ Half\ Day)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Range();
}
