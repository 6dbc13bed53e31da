using System.Text.Json;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Cases;

/// <summary>Tiny problems whose answers can be worked out by hand, through the command line.</summary>
public class CaseTests : CommandTest
{
    public static TheoryData<string, int, string, string> Expected()
    {
        var data = new TheoryData<string, int, string, string>();
        foreach (var row in File.ReadLines(Case("expected.csv")).Skip(1).Select(line => line.Split(',')))
        {
            data.Add(row[0], int.Parse(row[1], System.Globalization.CultureInfo.InvariantCulture), row[2], row[3]);
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(Expected))]
    public void A_case_gets_its_answer(string name, int exit, string makespan, string named)
    {
        var run = Run(Solve(Case(name), "--json"));
        Assert.Equal(exit, run.Exit);
        if (exit == 2)
        {
            Assert.Contains(string.Join(" -> ", named.Split(' ')), run.Error);
            Assert.Empty(run.Out);
            return;
        }

        using var result = JsonDocument.Parse(run.Out);
        if (exit == 1)
        {
            Assert.Equal("infeasible", result.RootElement.GetProperty("status").GetString());
            Assert.False(result.RootElement.TryGetProperty("activities", out _));
            var conflict = result.RootElement.GetProperty("conflict").GetProperty("activities").EnumerateArray().Select(id => id.GetString());
            Assert.Equal(named.Split(' '), conflict);
            Assert.Equal((1, run.Out), Run(Limited("explain", Case(name), "--json")) is var explained ? (explained.Exit, explained.Out) : default);
        }
        else
        {
            Assert.Equal(makespan, result.RootElement.GetProperty("makespan").GetRawText());
            Assert.Equal(0, Run("check", Case(name), Save("schedule.json", run.Out)).Exit);
        }
    }
}
