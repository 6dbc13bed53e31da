using System.Text;
using ClosedXML.Excel;
using Fermata.Board.Importing;
using Fermata.Board.Plans;
using Fermata.Formats;
using Fermata.Formats.Exports;
using Fermata.Formats.Files;
using Fermata.Formats.Spreadsheets;
using Fermata.Formats.Tables;

namespace Fermata.Tests.Board;

public class ScheduleImportTests
{
    private static readonly Snapshot Week = Depot.Solved();

    private static Timetable Timetable => Assert.IsType<ScheduleView>(Week.View).Timetable;

    [Theory]
    [InlineData("week.xlsx")]
    [InlineData("week.csv")]
    [InlineData("activities.csv")]
    public void A_written_schedule_is_refused_with_the_name_of_the_right_download(string name)
    {
        var file = new Input(name, Bytes(stream => (name.EndsWith(".csv") ? ScheduleCsv.Write : (Action<Stream, Timetable>)ScheduleWorkbook.Write)(stream, Timetable)));
        IsRefused(() => ProblemFile.Read(file));
        IsRefused(() => RawTable.Of(file));
    }

    [Fact]
    public void Its_pasted_rows_are_refused_too() =>
        IsRefused(() => RawTable.Pasted(Encoding.UTF8.GetString(Bytes(stream => ScheduleCsv.Write(stream, Timetable))), TableLayout.Activities));

    [Fact]
    public void A_plan_with_a_copy_of_its_schedule_beside_it_is_still_read()
    {
        using var schedule = new XLWorkbook(new MemoryStream(Bytes(stream => ScheduleWorkbook.Write(stream, Timetable))));
        using var plan = new XLWorkbook(new MemoryStream(Bytes(stream => WorkbookWriter.Write(stream, TablesWriter.Fill(Week.Document, "The plan")))));
        schedule.Worksheet("Schedule").RangeUsed()?.CopyTo(plan.AddWorksheet("Schedule").Cell(1, 1));
        plan.AddWorksheet("Week grid");
        var file = new Input("both.xlsx", Bytes(plan.SaveAs));
        Assert.Equal(4, ProblemFile.Read(file).Problem.Activities.Count);
        Assert.Null(RawTable.Of(file));
    }

    private static void IsRefused(Func<object?> read) =>
        Assert.Contains("the download called Workbook", Assert.Single(Assert.Throws<InvalidFileException>(read).Errors));

    private static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
