using ClosedXML.Excel;
using Fermata.Board.Charts;
using Fermata.Cli.Commands;
using Fermata.Cli.Display;
using Fermata.Formats.Exports;

namespace Fermata.Tests.Cli;

/// <summary>What keeps the outputs of a large plan in proportion to it. Their times are measured by the benchmark "outputs".</summary>
public class LargeOutputTests
{
    [Theory]
    [InlineData(100, 899)]
    [InlineData(5_000, 499)]
    public void Writing_takes_at_most_half_of_the_solvers_time(int writing, int left)
    {
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null);
        Assert.InRange(SolverRun.TimeLeft(TimeSpan.FromSeconds(1_000), terminal, TimeSpan.FromSeconds(writing)).TotalSeconds, left - 50, left + 1);
    }

    [Fact]
    public void A_grid_lists_only_the_activities_of_its_own_weeks()
    {
        Activity[] work = [new("first", 150), new("across", 100), new("last", 100), new("end", 0)];
        int[] starts = [0, 150, 250, 350];
        var schedule = new Schedule(work.Zip(starts, (job, start) => new ScheduledActivity(job.Id, [new Segment(start, start + job.Duration, [])])));
        using var stream = new MemoryStream();
        ScheduleWorkbook.Write(stream, new Timetable(new Problem(work), schedule, 0));
        using var workbook = new XLWorkbook(stream);
        IEnumerable<string> Rows(string sheet) => workbook.Worksheet(sheet).Column(1).CellsUsed().Skip(2).Select(cell => cell.GetText());
        Assert.Equal(["first", "across"], Rows("Grid 1"));
        Assert.Equal(["across", "last", "end"], Rows("Grid 2"));
    }

    [Fact]
    public void Only_a_box_far_taller_than_a_page_goes_without_hatching()
    {
        Assert.NotEmpty(Hatching.Of("off", 0, 0, 10, 680));
        Assert.Empty(Hatching.Of("off", 0, 0, 10, 500_000));
    }
}
