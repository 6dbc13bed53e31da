using Fermata.Cli.Options;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata solve</c>.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var (problem, run) = (Arguments.Problem(), new SolverRun(terminal));
        var confidence = SolverFlags.Flag(
            "--confidence", "PERCENT", "Look for the earliest end that is so sure, from 50 to 99, and not the earliest planned end.");
        var command = new Command("solve", "Find a short schedule. Ctrl+C stops early and keeps the best so far.")
        {
            problem,
            NowFlag.Create("Plan no new work before this period number or local time. Default: the problem's own."),
            confidence,
            SpreadFlag.Create(),
        };
        run.AddTo(command);
        command.SetAction(parsed =>
        {
            var percent = RiskSettings.Confidence(SolverFlags.Setting(parsed, confidence));
            return run.Run(parsed, parsed.GetRequiredValue(problem), file => Call(file.Problem, percent));
        });
        return command.WithExamples(
            "fermata solve plan.xlsx -o schedule.json",
            "fermata solve export.csv --with site.xlsx --hand-back scheduled.csv",
            "fermata solve plan.json --time-limit 60 --json > schedule.json",
            "fermata solve plan.xlsx --confidence 80 --spread -10,50 --time-limit 30",
            "fermata solve plan.json --iterations 100000 --threads 2 --seed 7",
            "fermata solve j301_1.sm --method greedy --rule est");
    }

    private static SolverCall Call(Problem problem, int? confidence)
    {
        if (confidence is not null && !problem.IsUncertain)
        {
            throw new UsageException($"--confidence: {RiskSettings.NothingVaries(SpreadFlag.Example)}");
        }

        return (options, progress, stop) => Solver.Solve(problem, options with { Confidence = confidence }, progress, stop);
    }
}
