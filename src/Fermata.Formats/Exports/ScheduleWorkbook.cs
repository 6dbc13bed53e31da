using ClosedXML.Excel;
using Fermata.Formats.Results;

namespace Fermata.Formats.Exports;

/// <summary>
/// Writes a workbook with the schedule, a grid for each week, what is left out, everyone's roster, the people needed each day,
/// the use of limits and supplies, what a site's rules come to, what a re-plan changed, and the scorecard.
/// </summary>
internal static class ScheduleWorkbook
{
    // Excel refuses a sheet with more manual page breaks.
    private const int MostPageBreaks = 1_026;

    public static void Write(Stream stream, Timetable timetable)
    {
        using var workbook = new XLWorkbook();
        workbook.Properties.Title = timetable.Title;
        workbook.Properties.Author = "Fermata";
        AddSchedule(workbook.AddWorksheet("Schedule"), timetable);
        BacklogSheets.Add(workbook, timetable);

        List<Track> tracks = [.. Tracks.ByTechnician(timetable), .. Tracks.ByEquipment(timetable)];
        var weeks = Weeks.Of(timetable);
        foreach (var (index, week) in weeks.Index())
        {
            var name = (timetable.Clock is null ? "Grid" : "Week grid") + (weeks.Count == 1 ? "" : $" {Names.Number(index + 1)}");
            new WeekGrid(workbook.AddWorksheet(name), timetable, tracks.Count > 0 ? tracks : Tracks.ByActivity(timetable), week).Draw();
        }

        if (timetable.Rosters.Count > 0)
        {
            AddRosters(workbook.AddWorksheet("Rosters"), timetable);
        }

        HeadsSheet.Add(workbook, timetable);
        UsageSheets.Add(workbook, timetable);
        SiteSheets.Add(workbook, timetable);
        if (timetable.Changes is [_, ..] changes)
        {
            AddChanges(workbook.AddWorksheet("Changes"), timetable, changes);
        }

        ScorecardSheet.Add(workbook, timetable);
        workbook.SaveAs(stream);
    }

    private static void AddSchedule(IXLWorksheet sheet, Timetable timetable)
    {
        var table = new SheetTable<PlannedSegment>(timetable, timetable.Segments);
        if (timetable.Activities.Any(work => work.Tag != Names.Plain(work.Activity.Id)))
        {
            table.AddNumber("No.", segment => int.Parse(segment.Work.Tag, System.Globalization.CultureInfo.InvariantCulture));
        }

        table.AddText("Id", segment => Names.Plain(segment.Work.Activity.Id));
        table.AddText("Activity", segment => segment.Work.Name);
        if (timetable.HasModes)
        {
            table.AddText("Mode", segment => segment.Work.Mode ?? "");
        }

        table.AddText("Part", segment => segment.PartOfWhole);
        table.AddSpan(segment => new(segment.Start, segment.End));
        table.AddText("Technicians", segment => Names.List(segment.Crew));
        table.AddText("Equipment", segment => Names.List(segment.Work.Uses));
        table.AddText("Held afterwards", segment => Names.List(segment.HeldAfter));
        table.AddTextIfAny("Family", segment => segment.Work.Activity.Family);
        table.AddTextIfAny("Place", segment => segment.Work.Activity.Place);
        table.AddTextIfAny("Batch", segment => string.Join("; ", timetable.Site.BatchesOf(segment.Work.Activity).Select(run => run.Name)));
        table.AddTime("Release", segment => segment.Work.Activity.Release > 0 ? segment.Work.Activity.Release : null);
        table.AddTime("Deadline", segment => segment.Work.Activity.Deadline);
        BacklogSheets.AddWishes(table, timetable, segment => segment.Work.Activity);
        if (timetable.Activities.Any(work => work.IsLate))
        {
            table.AddText("Late by", segment => segment.Work.End - segment.Work.Activity.Due is > 0 and var late ? timetable.Length(late) : "");
        }

        if (timetable.Progress is not null)
        {
            table.AddText("Status", segment => segment.Work.Status switch { ProgressStatus.Done => "done", ProgressStatus.UnderWay => "under way", _ => "not started" });
        }

        if (timetable.Floats.Count > 0)
        {
            table.AddLength(segment => timetable.FloatOf(segment.Work), "Float");
            Sheets.Explain(sheet, Timetable.FloatMeaning);
        }

        table.Write(sheet, timetable.Title, timetable.Verdict);
    }

    private static void AddChanges(IXLWorksheet sheet, Timetable timetable, IReadOnlyList<Change> changes)
    {
        var (table, words) = (new SheetTable<Change>(timetable, changes), timetable.Wording);
        table.AddText("Change", words.Heading);
        table.AddText("Id", change => Names.Plain(change.Activity));
        table.AddText("Activity", change => words.Activity(change.Activity));
        table.AddText("What is different", words.Detail);
        table.AddText("Tell", change => string.Join(", ", change.Technicians.Select(words.Person)));
        table.Write(sheet, $"{timetable.Title}: changes", $"Since the earlier schedule: {words.Count(changes)}.");
    }

    private static void AddRosters(IXLWorksheet sheet, Timetable timetable)
    {
        List<RosterRow> rows = [.. timetable.Rosters.SelectMany(roster => RosterRow.Of(roster, timetable.Site.JourneysOf(roster.Technician)))];
        var table = new SheetTable<RosterRow>(timetable, rows);
        table.AddText("Technician", row => Names.Name(row.Who));
        table.AddSpan(row => row.Span);
        table.AddText("Activity", row => row.What);
        table.AddText("Part", row => row.Stint?.PartOfWhole ?? "");
        table.AddTextIfAny("Place", row => row.Stint?.Work.Activity.Place);
        table.AddText("With", row => Names.List((row.Stint?.Crew ?? []).Where(member => member.Id != row.Who.Id)));
        table.AddText("Equipment", row => Names.List(row.Stint?.Work.Uses ?? []));
        table.Write(sheet, $"{timetable.Title}: rosters", "Filter the first column to see one person. Each roster prints on its own page.");

        foreach (var last in Enumerable.Range(0, rows.Count - 1).Where(index => rows[index].Who.Id != rows[index + 1].Who.Id).Take(MostPageBreaks))
        {
            var row = Sheets.FirstDataRow + last;
            sheet.Range(row, 1, row, table.ColumnCount).Style.Border.BottomBorder = XLBorderStyleValues.Thin;
            sheet.PageSetup.AddHorizontalPageBreak(row);
        }
    }

    private sealed record RosterRow(Technician Who, string What, PeriodSpan? Span = null, PlannedSegment? Stint = null)
    {
        public static IEnumerable<RosterRow> Of(Roster roster, IEnumerable<PlannedJourney> journeys) => roster.Segments
            .Select(stint => new RosterRow(roster.Technician, stint.Work.NameAndMode, new(stint.Start, stint.End), stint))
            .Concat(journeys.Select(journey => new RosterRow(roster.Technician, journey.Title, new(journey.Start, journey.End))))
            .OrderBy(row => row.Span?.Start)
            .DefaultIfEmpty(new(roster.Technician, "No work is planned"));
    }
}
