using Fermata.Formats.Spreadsheets;
using Fermata.Formats.Tables;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Formats;

/// <summary>Text that a spreadsheet would run as a formula.</summary>
public class CsvGuardTests : CommandTest
{
    [Theory]
    [InlineData("=1+1")]
    [InlineData("  =1+1")]
    [InlineData("\t+1")]
    [InlineData("\r\n-1")]
    [InlineData("\u00A0@SUM(A1)")]
    [InlineData("\u200B=1")]
    [InlineData("＝1")]
    public void It_gets_an_apostrophe_which_reading_takes_off(string text)
    {
        using var stream = new MemoryStream();
        Fermata.Formats.Strings.CsvWriter.Write(stream, [[text, " plain"]]);
        var written = stream.ToArray().AsSpan("\uFEFF"u8.Length);
        Assert.Equal((byte)'\'', written.TrimStart((byte)'"')[0]);

        var cells = new List<Cell>();
        new CsvRecords(written, (byte)',').Read(cells);
        Assert.Equal([Cell.Typed(text), Cell.Typed(" plain")], cells);
    }

    [Fact]
    public void A_schedule_guards_a_name_that_begins_with_a_space()
    {
        var problem = Save("p.json", Json("{'activities': [{'id': 'a', 'name': ' =1+1', 'duration': 1}]}"));
        Assert.Equal(0, Run(Solve(problem, "-o", PathOf("week.csv"))).Exit);
        Assert.StartsWith("a,' =1+1,", File.ReadAllLines(PathOf("week.csv"))[1]);
    }
}
