using ClosedXML.Excel;
using Fermata.Formats.Results;
using Fermata.Schedules;

namespace Fermata.Formats.Exports;

/// <summary>The sheet of a schedule's workbook with its scorecard, and each person's load under that.</summary>
internal static class ScorecardSheet
{
    public static void Add(XLWorkbook workbook, Timetable timetable)
    {
        if (timetable.Scores.Count == 0)
        {
            return;
        }

        var changes = ScoreRows.Changes(timetable.EarlierScores, timetable.Scores).ToDictionary(change => change.After.Key, change => change.Words);
        List<(string Label, string Text, string Detail, string Change)> rows =
        [
            .. timetable.Scores.Select(row => (row.Label, row.Text, row.Detail, changes.GetValueOrDefault(row.Key, ""))),
            .. timetable.Scorecard.People.Select(score => (Names.Name(score.Person), Load(score, timetable), Burdens(score, timetable), "")),
        ];
        var table = new SheetTable<(string Label, string Text, string Detail, string Change)>(timetable, rows);
        table.AddText("What", row => row.Label);
        table.AddText("In this schedule", row => row.Text);
        table.AddText("Details", row => row.Detail);
        if (changes.Count > 0)
        {
            table.AddText("Against the earlier one", row => row.Change);
        }

        table.Write(workbook.AddWorksheet("Scorecard"), $"{timetable.Title}: scorecard", "Over the whole plan, past work included. Less is better.");
    }

    private static string Load(PersonScore score, Timetable timetable) =>
        FormattableString.Invariant($"{timetable.Standing.Hours(score.Work)}, {score.Load:0}% of their duty")
        + (score.HasEarlierWeeks ? FormattableString.Invariant($", {score.OverallLoad:0}% with earlier weeks") : "");

    private static string Burdens(PersonScore score, Timetable timetable)
    {
        (string Name, long Periods)[] hours = [("overtime", score.Overtime), ("at night", score.Nights), ("at weekends", score.Weekends)];
        var parts = hours.Where(part => part.Periods > 0).Select(part => $"{timetable.Standing.Hours(part.Periods)} {part.Name}").ToList();
        if (score.Dose > 0)
        {
            var places = Doses.PlacesOfTotals(timetable.Problem, least: 4);
            parts.Add($"dose {timetable.Problem.Settings.DoseText(decimal.Round(score.Dose, places))}");
        }

        return string.Join(", ", parts);
    }
}
