using Fermata.Formats.Diagnostics;

namespace Fermata.Tests.Formats;

public sealed class OneCauseTests : TableTest
{
    private const int Rows = 250;
    private const string Quarters = "settings: Period minutes;15";

    [Theory]
    [InlineData("Id;Duration", "a#;#", "unit Duration = hours")]
    [InlineData("Id;Duration;Deadline", "a#;1h;0%/11/2027", "date order = day first")]
    [InlineData("Id;Name;Duration", "a#;Job #;", "C7.")]
    [InlineData("Id;Name;Duration;Equipment", "a#;O'Neil's job (#);1h;pump #", "column Equipment = Asset")]
    [InlineData("Id;Duration;After", "a#;1h;gone-#", "C7 ('gone-6').")]
    public void An_error_in_every_row_is_told_once(string headings, string row, string ending)
    {
        var error = Refusal(Table(headings, row), Quarters, "equipment: Id | crane");
        Assert.Contains("2: ", error, StringComparison.Ordinal);
        Assert.Contains("There are 249 more like this", error, StringComparison.Ordinal);
        Assert.EndsWith(ending, error, StringComparison.Ordinal);
    }

    [Fact]
    public void Rounded_durations_and_people_without_a_shift_are_a_warning_each()
    {
        var file = Tables(Table("Id;Duration", "a#;#h0%"), Quarters, "shifts: Shift;Days;From;To | day;Daily;07:00;15:00",
            "technicians: " + Table("Id;Name", "T#;Person #"));
        Assert.Equal(2, file.Warnings.Count);
        Assert.All(file.Warnings, warning => Assert.Contains("There are 249 more like this", warning, StringComparison.Ordinal));
    }

    [Fact]
    public void Every_repeat_of_an_id_is_counted() => Assert.Contains(
        "There are 1,198 more like this",
        Refusal("Id;Duration" + string.Concat(Enumerable.Repeat(" | a;1h", 1_200))),
        StringComparison.Ordinal);

    [Fact]
    public void A_few_stay_apart_and_a_form_gets_every_place()
    {
        var bag = new DiagnosticBag();
        for (var row = 1; row <= Rows; row++)
        {
            bag.Warn(new Place("t", row, $"{(row <= 3 ? 'A' : 'B')}{row}"), $"'{row}' is odd.");
        }

        Assert.Equal(4, bag.Warnings.Count);
        Assert.Equal(Rows, bag.Placed.Warnings.Count);
    }

    [Fact]
    public void Unknown_codes_keep_their_lines_and_crowd_out_no_other_cause()
    {
        var bag = new DiagnosticBag();
        for (var row = 1; row <= Rows; row++)
        {
            bag.Warn(new Place("t", row, $"A{row}"), $"'K{row}' is not known.{MessageList.BeforeAdvice}code Status: K{row} = done");
        }

        bag.Warn(new Place("t", 999, "B999"), "Something else.");
        Assert.EndsWith("code Status: K2 = done", bag.Warnings[1], StringComparison.Ordinal);
        Assert.Equal(["t, cell B999: Something else.", "... and 51 more warnings."], bag.Warnings.TakeLast(2));
    }

    /// <summary>In the row, # is its number and % a digit that changes.</summary>
    private static string Table(string headings, string row) => headings + string.Concat(Enumerable.Range(1, Rows).Select(number =>
        " | " + row.Replace("#", $"{number}", StringComparison.Ordinal).Replace("%", $"{1 + (number % 9)}", StringComparison.Ordinal)));
}
