using Fermata.Cli.Outputs;

namespace Fermata.Cli.Bench;

/// <summary>Shows a benchmark's tables, and writes them with its charts.</summary>
internal sealed class BenchReport(BenchTables board, string command, Trial typical)
{
    private const string Key = """
        A gap is to the `best` makespan in references.csv, or else to the highest proven `bound`. Runs without a schedule are
        counted in their own column and left out of the gaps. "Latest first" is the longest wait for a first valid schedule.
        "Segments" is the mean for an activity that may pause. With optional work or due times, gaps are in the penalty,
        and under the objective cost they are in the cost, unless the column "Gap to" says otherwise.
        """;

    public void Print(Terminal terminal)
    {
        board.Summary().Print(terminal.Out);
        foreach (var (title, table) in Details())
        {
            terminal.Say();
            terminal.Say(title);
            table.Print(terminal.Out);
        }
    }

    public void Write(string folder)
    {
        var charts = Charts().ToList();
        OutputFolder.Write(folder,
        [
            ("report.md", Markdown(charts)),
            ("summary.csv", board.Summary().ToCsv()),
            ("comparison.csv", board.Comparison().ToCsv()),
            ("runs.csv", board.EveryRun().ToCsv()),
            .. charts.Select(chart => (chart.File, chart.Svg)),
        ]);
    }

    private IEnumerable<(string Title, ResultTable Table)> Details() =>
        new (string Title, ResultTable Table)[] { ("Method against method", board.Comparison()), ("Runs without a schedule", board.Unsolved()) }.Where(part => part.Table.Rows.Count > 0);

    private IEnumerable<(string File, string Svg)> Charts()
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var heat in board.Heats)
        {
            var (set, limit) = heat.Key;
            var stem = $"gap-{string.Concat(set.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'))}-{CellText.Number(limit)}s";
            var title = $"{Terminal.Safe(set)}, limit {CellText.Number(limit)} s";
            if (heat.Where(board.IsTraced).ToList() is [_, ..] traced && GapChart.Draw(title, traced, board.Yardstick) is { } svg)
            {
                yield return (Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? $"{stem}.svg" : $"{stem}-{copy}.svg").First(taken.Add), svg);
            }
        }
    }

    private string Markdown(List<(string File, string Svg)> charts)
    {
        var timing = typical.Isolated ? "Each run is a process of its own, timed from its start" : "Times are those of the solver's call, within one process";
        string?[] parts =
        [
            "# Benchmark",
            $"    {command}",
            $"{Machine.Description}; {Phrases.Count(typical.Threads, "thread")} a run. {timing}.",
            board.Summary().ToMarkdown(),
            Key,
            .. Details().Select(part => $"## {part.Title}\n\n{part.Table.ToMarkdown()}"),
            charts.Count == 0 ? null : "## Gap against time\n\nA line begins when all of the runs that find a schedule have one.",
            .. charts.Select(chart => $"![Mean gap against time for each method]({chart.File})"),
        ];
        return ResultChecks.Markdown(board.Faults()) + string.Join("\n\n", parts.OfType<string>().Select(part => part.ReplaceLineEndings("\n").TrimEnd())) + "\n";
    }
}
