using System.Text;
using ClosedXML.Excel;
using Fermata.Formats;

namespace Fermata.Tests.Formats;

public sealed class TableShapeTests : TableTest
{
    private const string Minutes = "settings: Period minutes;1";

    [Theory]
    [InlineData("Id;Name;Duration (h);After | ;;h;- | a;x;1,5;")]
    [InlineData("Id;Duration;Deadline | -;[min];dd/mm/yyyy | a;90;03/02/2027")]
    [InlineData("Id;Duration;Deadline | text;hours;(yyyy-mm-dd hh:mm) | a;1.5;")]
    [InlineData("Duration;Id | min; | 90;a")]
    public void A_row_of_units_gives_the_units_and_is_no_entry(string table)
    {
        var file = Tables(table, Minutes);
        Assert.Equal("a:90", Work(file));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_unit_that_contradicts_its_heading_is_refused() =>
        Assert.Contains("'h or min'", Refusal("Id;Duration (h) | ;min | a;90", Minutes), StringComparison.Ordinal);

    [Fact]
    public void A_person_whose_id_and_shift_are_units_is_an_entry()
    {
        var file = Tables("Id;Duration | a;1h", "technicians: Id;Shift | M;day | H;day",
            "shifts: Shift;Days;From;To | day;Daily;07:00;15:00");
        Assert.Equal(["M", "H"], file.Problem.Technicians.Select(person => person.Id));
    }

    [Theory]
    [InlineData("1;Pump;6h; | 2;   Strip;2h; | 3;   Build;4h;2 | 4;Test;1h;1", "2:2; 3:4 after 2; 4:1 after 2,3")]
    [InlineData("1;Pump;; | 2;\u00A0\u00A0Strip;2h; | 3;\u00A0\u00A0Build;4h;", "2:2; 3:4")]
    [InlineData("1;Pump;7h; | 2;..Strip;2h; | 3;..Build;4h;2 + 1h", "2:2; 3:4 after 2+1")]
    [InlineData("1;All;5h; | 2; Pump;4h; | 3;  Strip;2h; | 4;  Build;2h; | 5; Test;1h;", "3:2; 4:2; 5:1")]
    public void Indents_show_summaries(string rows, string work)
    {
        var file = Tables($"Id;Name;Duration;After | {rows}");
        Assert.Equal(work, Work(file));
        Assert.Contains("a summary row is a heading", Assert.Single(file.Warnings), StringComparison.Ordinal);
        Assert.DoesNotContain(file.Problem.Activities, job => job.Name?.StartsWith('.') == true);
    }

    [Theory]
    [InlineData("1;Strip;2h | 2; Clean;2h | 3;Build;4h")]
    [InlineData("1;Strip;1h | 2;   Clean;2h | 3;   Build;4h")]
    [InlineData("1;Strip;9h | 2;   Clean;2h | 3;   Build;4h")]
    public void An_indent_without_evidence_loses_no_work(string rows)
    {
        var file = Tables($"Id;Name;Duration | {rows}");
        Assert.Equal(3, file.Problem.Activities.Count);
        Assert.Contains("Row 2: this is scheduled as work", Assert.Single(file.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, 6, 2, 4, 3, "b:2; c:4")]
    [InlineData(true, 6, 2, 4, 3, "b:2; c:4")]
    [InlineData(true, 2, 4, 6, 2, "a:2; b:4")]
    [InlineData(true, 2, 2, 2, 3, "a:2; b:2; c:2")]
    public void A_workbook_shows_summaries_by_indents_or_row_groups(bool isGrouped, int a, int b, int c, int firstUnder, string work)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Activities");
        sheet.Cell(1, 1).InsertData(new object[][] { ["Id", "Duration"], ["a", a], ["b", b], ["c", c] });
        if (isGrouped)
        {
            sheet.Rows(firstUnder, firstUnder + 1).Group();
        }
        else
        {
            sheet.Range(firstUnder, 1, firstUnder + 1, 1).Style.Alignment.Indent = 1;
        }

        book.SaveAs(PathOf("plan.xlsx"));
        var file = ProblemFile.Read(PathOf("plan.xlsx"));
        Assert.Equal(work, Work(file));
        Assert.Single(file.Warnings);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void An_old_workbook_shows_summaries_too(byte indent, byte level)
    {
        static byte[] Record(int kind, params byte[] body) => [(byte)kind, (byte)(kind >> 8), (byte)body.Length, 0, .. body];
        static byte[] Begin(byte part) => Record(0x809, [0, 6, part, 0, .. new byte[12]]);
        static byte[] Style(byte steps) => Record(0xE0, [.. new byte[8], steps, .. new byte[11]]);
        string[] texts = ["Id", "Duration", "a", "6", "b", "2", "c", "4"];
        static byte[] Text(string text) => [(byte)text.Length, 0, 0, .. Encoding.ASCII.GetBytes(text)];
        var strings = Record(0xFC, [8, 0, 0, 0, 8, 0, 0, 0, .. texts.SelectMany(text => Text(text))]);
        static byte[] Tab(int at) => Record(0x85, (byte)at, 0, 0, 0, 0, 0, 1, 0, (byte)'S');
        byte[] Book(int sheetAt) => [.. Begin(5), .. Style(0), .. Style(indent), .. Tab(sheetAt), .. strings, .. Record(0x0A)];
        var rows = Enumerable.Range(0, 4)
            .SelectMany(row => Record(0x208, [(byte)row, 0, 0, 0, 2, 0, 255, .. new byte[5], row < 2 ? default : level, 1, 0, 0]));
        var cells = Enumerable.Range(0, 8)
            .SelectMany(at => Record(0xFD, (byte)(at / 2), 0, (byte)(at % 2), 0, (byte)(at / 4), 0, (byte)at, 0, 0, 0));

        var file = ProblemFile.Read(Save("plan.xls", [.. Book(Book(0).Length), .. Begin(0x10), .. rows, .. cells, .. Record(0x0A)]));
        Assert.Equal("b:2; c:4", Work(file));
    }

    [Theory]
    [InlineData("min", "60:00", "45:00", "a:60; b:45", 0)]
    [InlineData("min", "60:00", "1:30", "a:60; b:2", 1)]
    [InlineData("min", "0:45", "1:30", "a:45; b:90", 1)]
    [InlineData("min", "1:30:00", "20", "a:90; b:20", 0)]
    [InlineData("mm:ss", "2:00", "90:00", "a:2; b:90", 0)]
    [InlineData("h", "60:00", "1:30", "a:3600; b:90", 0)]
    public void A_clock_under_minutes_is_read_as_its_column_suggests(string unit, string a, string b, string work, int warnings)
    {
        var file = Tables($"Id;Duration ({unit}) | a;{a} | b;{b}", Minutes);
        Assert.Equal((work, warnings), (Work(file), file.Warnings.Count));
    }
}
