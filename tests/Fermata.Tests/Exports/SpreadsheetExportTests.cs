using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Fermata.Formats.Exports;

namespace Fermata.Tests.Exports;

public class SpreadsheetExportTests
{
    [Fact]
    public void The_csv_has_a_row_for_each_segment_and_no_formula()
    {
        var lines = SmallPlan.Text(ScheduleCsv.Write).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(6, lines.Length);
        Assert.Equal("activity,name,part,startTime,endTime,start,end,technicians,equipment,heldAfter", lines[0]);
        Assert.Equal("""cut,"'=SUM(1;2), ""x""" + "\"\"\",1,2027-10-30 20:00,2027-10-30 22:00,0,2,'Day' hand,'@cell,'@cell", lines[1]);
        Assert.EndsWith(",13,14,Night hand,'@cell,", lines[4]);
    }

    [Fact]
    public void The_schedule_has_date_cells_and_elapsed_hours()
    {
        using var workbook = new XLWorkbook(SmallPlan.Written(ScheduleWorkbook.Write));
        var kiln = workbook.Worksheet("Schedule").Row(6);

        Assert.Equal(["Schedule", "Week grid", "Rosters", "People by day", "Scorecard"], workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal(SmallPlan.Markup, kiln.Cell("B").GetText());
        Assert.Equal((new DateTime(2027, 10, 30, 21, 0, 0), new DateTime(2027, 10, 31, 3, 0, 0), 7), (kiln.Cell("D").Value.GetDateTime(), kiln.Cell("E").Value.GetDateTime(), kiln.Cell("F").Value.GetNumber()));
    }

    [Fact]
    public void Rosters_list_everyone_and_names_stay_text()
    {
        using var workbook = new XLWorkbook(SmallPlan.Written(ScheduleWorkbook.Write));

        Assert.Equal(
            [("'Day' hand", SmallPlan.Formula), ("'Day' hand", SmallPlan.Formula), ("Night hand", SmallPlan.Formula), ("T3", "No work is planned")],
            workbook.Worksheet("Rosters").RowsUsed().Skip(3).Select(row => (row.Cell("A").GetText(), row.Cell("E").GetText())));
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public void The_grid_gives_an_activity_one_colour_and_marks_holding_in_words()
    {
        using var workbook = new XLWorkbook(SmallPlan.Written(ScheduleWorkbook.Write));
        var grid = workbook.Worksheet("Week grid");

        Assert.Equal(["B5:C5", "D5:M5"], grid.Row(5).CellsUsed().Skip(1).Take(2).Select(cell => cell.MergedRange().RangeAddress.ToStringRelative()));
        Assert.Equal(("off", $"[cut {SmallPlan.Formula}]"), (grid.Cell("D5").GetText(), grid.Cell("D8").GetText()));
        Assert.Equal(grid.Cell("B5").Style.Fill.BackgroundColor, grid.Cell("B8").Style.Fill.BackgroundColor);
        Assert.NotEqual(grid.Cell("B5").Style.Fill.BackgroundColor, grid.Cell("C9").Style.Fill.BackgroundColor);
    }

    [Fact]
    public void The_workbook_follows_the_schema()
    {
        using var document = SpreadsheetDocument.Open(SmallPlan.Written(ScheduleWorkbook.Write), isEditable: false);

        Assert.Empty(new OpenXmlValidator().Validate(document).Select(error => error.Description));
    }
}
