namespace Fermata.Formats.Tables;

/// <summary>
/// Recognises Fermata's own schedule, as a workbook or CSV, where a plan is expected. Its stretches of work would pass for jobs.
/// </summary>
internal static class WrittenSchedules
{
    private const string Refusal = "This is a schedule that Fermata wrote, and not a plan: its rows are stretches of work. "
        + "Use the file that it was made from, or the download called Workbook on the board.";

    private static readonly string[] SharedHeadings = ["activity", "part", "start", "end", "technicians", "equipment"];

    /// <param name="ignored">The names of a workbook's sheets that were not read.</param>
    /// <exception cref="InvalidFileException">They are a schedule, with no plan beside it.</exception>
    public static void Refuse(string source, IReadOnlyList<Sheet> sheets, IReadOnlyList<string>? ignored = null)
    {
        var hasPlan = sheets.Any(sheet => TableLayout.Named(sheet.Name) == TableLayout.Activities && !IsSchedule(sheet));
        var hasItsSheets = ignored?.Contains("Schedule") == true && ignored.Any(IsGrid);
        if (!hasPlan && (hasItsSheets || sheets.Any(IsSchedule)))
        {
            // In a bag of its own, since the warnings about each ignored sheet would only distract.
            throw new DiagnosticBag().Fatal(new Place(source), Refusal);
        }
    }

    private static bool IsGrid(string name) =>
        name.StartsWith("Week grid", StringComparison.Ordinal) || name.StartsWith("Grid", StringComparison.Ordinal);

    // Whoever has added durations has made a plan of it on purpose.
    private static bool IsSchedule(Sheet sheet) => sheet.Rows.Take(Headings.Depth).Any(row =>
    {
        var headings = row.Cells.Select(cell => NameMatcher.Key(cell.Text ?? "")).ToHashSet();
        return headings.IsSupersetOf(SharedHeadings) && headings.Overlaps(["heldafter", "heldafterwards"]) && !headings.Contains("duration");
    });
}
