using Fermata.Cli.Options;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata solve</c>.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var (problem, run) = (Arguments.Problem(), new SolverRun(terminal));
        var command = new Command("solve", "Find a short schedule. Ctrl+C stops early and keeps the best so far.")
        {
            problem,
            NowFlag.Create("Plan no new work before this period number or local time. Default: the problem's own."),
        };
        run.AddTo(command);
        command.SetAction(parsed => run.Run(parsed, parsed.GetRequiredValue(problem), file => (options, progress, stop) => Solver.Solve(file.Problem, options, progress, stop)));
        return command.WithExamples(
            "fermata solve plan.xlsx -o schedule.json",
            "fermata solve export.csv --with site.xlsx --hand-back scheduled.csv",
            "fermata solve plan.json --time-limit 60 --json > schedule.json",
            "fermata solve plan.json --iterations 100000 --threads 2 --seed 7",
            "fermata solve j301_1.sm --method greedy --rule est");
    }
}
