using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Finds leave for part of a day. It takes the half that the file names, or else the whole day with a warning.</summary>
internal sealed class HalfDays(ImportedTable table)
{
    // Less than this is part of a day. A day of seven and a half hours is not.
    private const double NearlyWhole = 0.9;

    private static readonly string[] Mornings = ["am", "morning", "forenoon", "firsthalf", "1sthalf", "session1", "vormittag", "matin"];
    private static readonly string[] Afternoons = ["pm", "afternoon", "secondhalf", "2ndhalf", "session2", "nachmittag", "apresmidi"];

    private readonly LeaveLengths lengths = new(table);
    private readonly List<TableRow> unplaced = [];

    public void Apply()
    {
        LeaveTimes.Rewrite(table, Ends);
        if (unplaced is not [var first, ..])
        {
            return;
        }

        static string? Day(TableRow row) => row[row.IsBlank("halfDayDate") ? "from" : "halfDayDate"].Text;
        var days = unplaced.Select(row => $"{Phrases.Quote(ImportedTable.IdOf(row))} on {Day(row)}");
        var line = ProfileLine.About(LineKind.Default, TableLayout.Absences, "Day part", AbsenceRows.SecondHalf);
        var field = Array.Find(["halfDay", "length", "dayPart"], table.Has) ?? "from";
        table.Warn(first, field, "Some leave is for half a day or a few hours, but does not say which, so the whole day is kept free: "
            + $"{Phrases.List(days)}. Give its times, or AM or PM in a column Day part.{ProfileLine.Advice([line])}");
    }

    private static string? HalfIn(Cell cell)
    {
        var key = string.Concat(NameMatcher.Fold(cell.Text ?? "").Where(char.IsLetterOrDigit));
        bool Fits(string word) =>
            key == word || key == $"halfday{word}" || key == $"half{word}" || key == $"{word}halfday" || key == $"{word}only";
        if (Mornings.Any(Fits))
        {
            return AbsenceRows.FirstHalf;
        }

        return Afternoons.Any(Fits) ? AbsenceRows.SecondHalf : null;
    }

    private static bool SaysHalf(Cell cell) => cell.Text is { Length: < 60 } text
        && (text.Contains('½', StringComparison.Ordinal) || NameMatcher.Words(text).Any(word => word is "half" or "halfday" or "partial"));

    private static Cell Half(TimeValue day, string? half) => new($"{day} {half}".TrimEnd());

    private (Cell From, Cell To) Ends(TableRow row)
    {
        var asWritten = (row["from"], row["to"]);
        var first = table.Dates.Read(row, "from");
        var last = row.IsBlank("to") ? first : table.Dates.Read(row, "to");
        if (first is { Form: not TimeForm.Date } || last is { Form: not TimeForm.Date })
        {
            return asWritten;
        }

        var isOneDay = first == last;
        var half = HalfIn(row["halfDay"]) ?? HalfIn(row["length"]) ?? HalfIn(row["dayPart"]);
        var endHalf = HalfIn(row["lastDayPart"]);
        if (endHalf is null && !IsPartial(row, isOneDay))
        {
            return asWritten;
        }

        if (first is { } from && last is { } to)
        {
            if (endHalf is not null && !(isOneDay && half == AbsenceRows.SecondHalf && endHalf == AbsenceRows.FirstHalf))
            {
                return (Half(from, half), Half(to, endHalf));
            }

            var day = isOneDay ? from : table.Dates.Read(row, "halfDayDate");
            var fits = endHalf is null && !(isOneDay && lengths.DaysOf(row) > 0.5 && !IsFlagged(row));
            if (fits && half == AbsenceRows.SecondHalf && day == from)
            {
                return (Half(from, half), Half(to, null));
            }

            if (fits && half == AbsenceRows.FirstHalf && day == to)
            {
                return (Half(from, null), Half(to, half));
            }
        }

        unplaced.Add(row);
        return asWritten;
    }

    private bool IsFlagged(TableRow row) => table.Has("halfDay")
        && (TableRow.Tick(row["halfDay"]) == true || row.Number("halfDay") == 0.5
            || HalfIn(row["halfDay"]) is not null || SaysHalf(row["halfDay"]));

    private bool IsPartial(TableRow row, bool isOneDay)
    {
        if (IsFlagged(row) || HalfIn(row["length"]) is not null || SaysHalf(row["length"]))
        {
            return true;
        }

        if (lengths.DaysOf(row) is > 0 and var days)
        {
            return days < NearlyWhole || (!isOneDay && lengths.IsInDays(row) && !double.IsInteger(days));
        }

        // Beside a flag that is not set, a system leaves the half as it happens to stand.
        var namesHalf = HalfIn(row["dayPart"]) is not null && !table.Defaulted.Contains("dayPart");
        return !table.Has("halfDay")
            && (namesHalf || !row.IsBlank("halfDayDate") || SaysHalf(row["dayPart"])
                || table.Unused.Exists(column => SaysHalf(row.Cells[column])));
    }
}
