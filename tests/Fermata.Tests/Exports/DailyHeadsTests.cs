using ClosedXML.Excel;
using Fermata.Board.Reports;
using Fermata.Formats;
using Fermata.Formats.Exports;
using Fermata.Formats.Results;
using Fermata.Tests.Measuring;

namespace Fermata.Tests.Exports;

public class DailyHeadsTests
{
    // Period 0 is Monday 06:00. The night shift has a break at midnight.
    private const string Site = """
        {
          "time": { "start": "2027-01-11T06:00", "zone": "UTC" },
          "technicians": [
            { "id": "ann", "skills": ["fitter"], "available": [[0, 8], [24, 32]], "overtime": [[32, 34]] },
            { "id": "bob", "skills": ["fitter", "welder"], "available": [[0, 8], [24, 32]] },
            { "id": "cat", "skills": ["fitter"], "available": [[16, 18], [19, 24]] },
            { "id": "dan", "skills": ["painter"], "available": [[0, 8]] }
          ],
          "activities": [
            { "id": "both", "duration": 8, "skills": { "fitter": 1, "welder": 1 } },
            { "id": "night", "duration": 2, "skills": { "fitter": 1 } },
            { "id": "long", "duration": 10, "skills": { "fitter": 1 } }
          ]
        }
        """;

    [Fact]
    public void Someone_with_two_skills_is_needed_in_one_trade_and_taken_in_the_other()
    {
        var heads = Assert.IsType<DailyHeads>(Planned().Heads);

        Assert.Equal(["fitter", "painter", "welder"], heads.Trades.Select(trade => trade.Name));
        Assert.Equal([(2, 1, 0, 3), (0, 0, 1, 1), (1, 0, 0, 1)], heads.Trades.Select(trade => Counts(trade.Days[0])));
        Assert.Equal((3, 0, 1, 4), Counts(Assert.IsType<TradeHeads>(heads.Everyone).Days[0]));
        Assert.Equal("On duty, but given no work at all: 1 × painter.", heads.Unused);
    }

    [Fact]
    public void A_night_shift_counts_on_the_day_when_it_begins_and_does_not_hide_a_full_day()
    {
        var fitters = Assert.IsType<DailyHeads>(Planned().Heads).Trades[0].Days;

        Assert.Equal((10L, 23L, "full"), (fitters[0].NeededTime, fitters[0].DutyTime, fitters[0].Shortage));
        Assert.Equal((1, 0, 1, 2), Counts(fitters[1]));
        Assert.Equal((2L, "overtime"), (fitters[1].Overtime, fitters[1].Shortage));
    }

    [Fact]
    public void One_person_who_covers_two_needs_counts_in_both_trades_and_once_in_all()
    {
        var heads = Assert.IsType<DailyHeads>(Planned(crew: ["bob"]).Heads);

        Assert.Equal([2, 0, 1], heads.Trades.Select(trade => trade.Days[0].Needed));
        Assert.Equal((2, 0, 2, 4), Counts(Assert.IsType<TradeHeads>(heads.Everyone).Days[0]));
    }

    [Fact]
    public void The_workbook_has_a_row_for_each_day_and_trade_and_a_float_for_each_activity()
    {
        using var workbook = new XLWorkbook(SmallPlan.Written(ScheduleWorkbook.Write, Planned()));
        var (first, schedule) = (workbook.Worksheet("People by day").Row(Sheets.FirstDataRow), workbook.Worksheet("Schedule"));
        var floats = schedule.Row(Sheets.HeaderRow).CellsUsed().Single(cell => cell.GetText() == "Float (hours)").WorksheetColumn();

        Assert.Equal((new DateTime(2027, 1, 11), "fitter"), (first.Cell(1).GetDateTime(), first.Cell(2).GetText()));
        Assert.Equal([2, 3, 1, 0], first.Cells(3, 6).Select(cell => cell.GetValue<int>()));

        // Only the night job can slip: from 02:00 to 04:00, after which its shift is over.
        Assert.Equal([0, 2, 0], floats.CellsUsed().Skip(1).Select(cell => cell.GetValue<int>()));
    }

    [Fact]
    public void The_report_names_the_short_trade_and_a_plan_without_dates_has_no_days()
    {
        var undated = Site.Replace("\"time\": { \"start\": \"2027-01-11T06:00\", \"zone\": \"UTC\" },", "", StringComparison.Ordinal);

        Assert.Contains("Most often short: fitter, on 2 of 2 days", SmallPlan.Text(ReportWriter.WriteHtml, Planned()));
        Assert.DoesNotContain(DailyHeads.Heading, SmallPlan.Text(ReportWriter.WriteHtml, Planned(undated)));
    }

    private static (int, int, int, int) Counts(DayHeads day) => (day.Needed, day.Elsewhere, day.Idle, day.OnDuty);

    private static Timetable Planned(string json = Site, string[]? crew = null)
    {
        using var bench = new Workbench();
        bench.Write("plan.json", json);
        var problem = ProblemFile.Read(bench["plan.json"]).Problem;
        var schedule = new Schedule(
        [
            new("both", [new(0, 8, crew ?? ["ann", "bob"])]),
            new("night", [new(20, 22, ["cat"])]),
            new("long", [new(24, 34, ["ann"])]),
        ]);
        Assert.Empty(Checker.Check(problem, schedule));
        return new(problem, schedule, 0);
    }
}
