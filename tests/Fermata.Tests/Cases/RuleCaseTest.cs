using System.Globalization;
using System.Text.Json;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Cases;

/// <summary>A family of rules through the command line: cases that can be worked out by hand, and random ones that an independent model solved.</summary>
/// <param name="family">The folder of its cases.</param>
public abstract class RuleCaseTest(string family) : CommandTest
{
    protected void AssertEachRandomCaseIsProven(string method = "auto") => Assert.All(File.ReadLines(CaseFile("random.jsonl")), line =>
    {
        using var known = JsonDocument.Parse(line);
        var problem = Save("random.json", known.RootElement.GetProperty("problem").GetRawText());
        Assert.Equal(Answer(known.RootElement), With("10000") is ("optimal" or "infeasible", _, _, _) quick ? quick : With("2000000"));

        (string?, decimal?, decimal, decimal) With(string iterations)
        {
            var run = Run("solve", problem, "--json", "--method", method, "--threads", "1", "--iterations", iterations, "--time-limit", "600");
            using var result = JsonDocument.Parse(run.Out);
            return Answer(result.RootElement);
        }

        static (string?, decimal?, decimal, decimal) Answer(JsonElement root) =>
            (root.GetProperty("status").GetString(), Number(root, "makespan"), Number(root, "penalty") ?? 0, Number(root, "cost") ?? 0);
    });

    protected static TheoryData<string, int, string, string> ExpectedIn(string folder)
    {
        var data = new TheoryData<string, int, string, string>();
        foreach (var row in RowsOf(folder))
        {
            data.Add(row["problem"], int.Parse(row["exit"], CultureInfo.InvariantCulture), row["makespan"], row["activities named"]);
        }

        return data;
    }

    protected void AssertAnswerFromEachMethod(string name, int exit, string makespan, string named)
    {
        foreach (var method in new[] { "auto", "exact", "search" })
        {
            var run = Run(Solve(CaseFile(name), "--json", "--method", method));
            Assert.Equal(exit, run.Exit);
            if (exit == 2)
            {
                Assert.All(named.Split(' '), word => Assert.Matches($"'{word}'|the {word} must", run.Error));
                continue;
            }

            using var result = JsonDocument.Parse(run.Out);
            Assert.Equal(exit == 1 ? string.Join(" ", named.Split(' ').Order()) : makespan, exit == 1
                ? string.Join(" ", result.RootElement.GetProperty("conflict").GetProperty("activities").EnumerateArray().Select(id => id.GetString()).Order())
                : result.RootElement.GetProperty("makespan").GetRawText());
            if (exit == 0)
            {
                var row = RowsOf(family).First(each => each["problem"] == name);
                Assert.Equal(Stated(row["penalty"]), Number(result.RootElement, "penalty"));
                Assert.Equal(Stated(row.GetValueOrDefault("cost", "")), Number(result.RootElement, "cost"));
                Assert.Equal(0, Run("check", CaseFile(name), Save("schedule.json", run.Out)).Exit);
            }
        }
    }

    protected void AssertRefusedByName(string method, string name, string rule)
    {
        var run = Run(Solve(CaseFile(name), "--method", method));
        Assert.NotEqual(0, run.Exit);
        Assert.Contains(rule, (run.Out + run.Error).ReplaceLineEndings(" "));
    }

    protected string CaseFile(string name) => Case(Path.Combine(family, name));

    private static IEnumerable<Dictionary<string, string>> RowsOf(string folder)
    {
        var lines = File.ReadLines(Case($"{folder}/expected.csv")).Select(line => line.Split(',')).ToList();
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }

    private static decimal? Stated(string cell) => cell.Length == 0 ? null : decimal.Parse(cell, CultureInfo.InvariantCulture);

    private static decimal? Number(JsonElement root, string name) =>
        root.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Number ? value.GetDecimal() : null;
}
