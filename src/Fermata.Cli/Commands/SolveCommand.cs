using System.CommandLine;
using Fermata.Formats;

namespace Fermata.Cli;

/// <summary><c>fermata solve</c>.</summary>
internal sealed class SolveCommand(Terminal terminal)
{
    // Time to print the summary and end the process.
    private static readonly TimeSpan WindDown = TimeSpan.FromSeconds(0.05);

    // A first schedule is worth a small overrun when start-up and reading have used up the limit.
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(0.2);

    private readonly Argument<string> problem = Arguments.Problem();
    private readonly SolverFlags flags = new();
    private readonly Option<bool> json = new("--json") { Description = "Print the schedule file instead of the summary." };
    private readonly Option<string> technician = new("--technician") { HelpName = "ID", Description = "Put only this person's work into an .ics calendar." };
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = $"Write the schedule as {string.Join(", ", ScheduleOutputs.All.Select(format => format.Extension))}. May be repeated.",
    };

    public static Command Create(Terminal terminal)
    {
        var solve = new SolveCommand(terminal);
        var command = new Command("solve", "Find a short schedule. Ctrl+C stops early and keeps the best so far.") { solve.problem, solve.outputs, solve.technician, solve.json };
        solve.flags.AddTo(command);
        command.SetAction(solve.Run);
        return command.WithExamples(
            "fermata solve plan.xlsx -o schedule.json",
            "fermata solve plan.json --time-limit 60 --json > schedule.json",
            "fermata solve plan.json --iterations 100000 --threads 2 --seed 7",
            "fermata solve j301_1.sm --method greedy --rule est");
    }

    /// <summary>What the solver gets of a limit on the whole process, if <paramref name="writing"/> must be kept for the outputs.</summary>
    public static TimeSpan TimeLeft(TimeSpan limit, Terminal terminal, TimeSpan writing) =>
        limit - terminal.Age - writing - WindDown is var left && left > LeastTime ? left : LeastTime;

    private int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(problem);
        var options = flags.Read(parsed);
        var files = new OutputFiles(parsed.GetValue(outputs) ?? [], path);
        var file = terminal.ReadProblem(path);
        files.CheckSuit(file);
        var person = Exporters.ChooseTechnician(parsed.GetValue(technician), parsed.GetValue(outputs) ?? [], file.Problem);

        using var interruption = new Interruption(terminal.Stop);
        var left = TimeLeft(options.TimeLimit, terminal, files.Allowance(file.Problem));
        SolveResult result;
        using (var progress = terminal.ErrorIsScreen ? new ProgressLine(terminal, file, options.TimeLimit) : null)
        {
            result = Solver.Solve(file.Problem, options with { TimeLimit = left }, progress, interruption.Token);
        }

        if (interruption.Token.IsCancellationRequested)
        {
            terminal.Note(result.Schedule is null ? "Stopped before a schedule was found." : "Stopped early; this is the best schedule so far.");
        }

        if (result.Message is { } message)
        {
            terminal.Note($"note: {message}");
        }

        // Files first, so that they are there even if nobody reads standard output to its end.
        var written = files.Write(new Outcome(file, result, person), terminal);
        if (parsed.GetValue(json))
        {
            terminal.Out.Write(ScheduleJsonWriter.ToText(file.Problem, result));
        }
        else
        {
            Show(file, path, result, written);
        }

        return result.Schedule is null ? Exit.Failure : Exit.Success;
    }

    // The summary comes last, where it stays in view under a long chart.
    private void Show(ProblemFile file, string path, SolveResult result, IReadOnlyList<string> written)
    {
        if (result.Schedule is { Activities.Count: > 0 } schedule)
        {
            new TextGantt(file, schedule, terminal).Print();
            terminal.Say();
        }

        foreach (var line in Summary.Lines(file, path, result, terminal.Age).Concat(written.Select(each => $"Wrote        {each}")))
        {
            terminal.Say(line);
        }
    }
}
