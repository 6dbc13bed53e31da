using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>Which of a plan's tables a sheet is, where its name does not say.</summary>
internal static class TableGuess
{
    private static readonly string[] LeaveWords = ["leave", "absence", "off", "holiday", "vacation", "reason", "half"];

    /// <param name="candidates">Among equals the first is taken.</param>
    public static TableLayout For(Sheet sheet, ImportProfile profile, IReadOnlyList<TableLayout> candidates)
    {
        if (KnownLayouts.Recognise(sheet, null) is { } known && candidates.Contains(KnownLayouts.TableOf(known)))
        {
            return KnownLayouts.TableOf(known);
        }

        var top = sheet.Rows.Take(Headings.Depth).ToList();
        int Score(TableLayout table) =>
            top.Select(row => LooseHeadings.Count(table, row.Cells) + (2 * new HeadingIndex(row.Cells).CountNamedBy(profile.For(table))))
                .Append(0).Max();
        var best = candidates.OrderByDescending(Score).First();
        return best != TableLayout.Activities && AboutPeople(sheet, profile) is { } table && candidates.Contains(table) ? table : best;
    }

    /// <summary>Which a sheet's shape shows it to be, if any: a roster, a leave list or a list of people with their trades.</summary>
    public static TableLayout? AboutPeople(Sheet sheet, ImportProfile profile)
    {
        var top = sheet with { Rows = [.. sheet.Rows.Take(2 * Headings.Depth)] };
        var version = new FileVersion(default, IsFirst: false, IsImport: true);
        ColumnMap As(TableLayout table) => ColumnFinder.Map(top with { Layout = table }, profile, version, new DiagnosticBag());

        var leave = As(TableLayout.Absences);
        var body = leave.Sheet.Rows.Skip(leave.Headings.Last + 1).ToList();
        var hasDates = leave.IsComplete && body.Exists(row => row.Cells.Any(BeginsWithDate));
        var saysLeave = leave.Headings.Row.Cells.Any(cell => NameMatcher.Words(cell.Text ?? "").Any(LeaveWords.Contains));
        if (hasDates && saysLeave)
        {
            return TableLayout.Absences;
        }

        var people = As(TableLayout.Technicians);
        if (HasDaysAcross(sheet) || (As(TableLayout.Roster).IsComplete && !people.Has("skills")))
        {
            return TableLayout.Roster;
        }

        if (people.IsComplete && people.Has("skills"))
        {
            return TableLayout.Technicians;
        }

        // Its reader says that the days need dates.
        if (people.Headings.Row.Cells.Count(cell => cell.Text?.Length > 2 && Weekdays.Named(cell.Text) is not null) > 1)
        {
            return TableLayout.Roster;
        }

        return hasDates && (leave.Has("to") || leave.Has("length") || !people.Has("shift")) ? TableLayout.Absences : null;
    }

    private static bool BeginsWithDate(Cell cell) =>
        DateCells.LooksLikeDate(cell) || DateCells.LooksLikeDate(new Cell(cell.Text?.Split(' ')[0]));

    // In a list, a row with several dates is an entry: it has a row of words above it, other than weekdays or months.
    private static bool HasDaysAcross(Sheet sheet) => RosterTop.Find(sheet) is { } top
        && top.Row.Cells.Count(DateCells.LooksLikeDate) + top.DayNumbers.Count > 1
        && !sheet.Rows.Take(top.Index).Any(row => !top.IsHeading(row) && top.DayColumns.TrueForAll(column => !row[column].IsBlank));
}
