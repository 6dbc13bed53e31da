using Fermata.Cli.Options;
using Fermata.Cli.Outputs;
using Fermata.Formats.Json;

namespace Fermata.Cli.Commands;

/// <summary>A call to the solver or the re-planner, with everything that it needs read already.</summary>
internal delegate SolveResult SolverCall(SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken stop);

/// <summary>What <c>solve</c> and <c>replan</c> share: the limits, progress, Ctrl+C, the files and the summary.</summary>
internal sealed class SolverRun(Terminal terminal)
{
    // Time to print the summary and end the process.
    private static readonly TimeSpan WindDown = TimeSpan.FromSeconds(0.05);

    // A first schedule is worth a small overrun when start-up and reading have used up the limit.
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(0.2);

    private readonly SolverFlags flags = new();
    private readonly Option<bool> json = new("--json") { Description = "Print the schedule file instead of the summary." };
    private readonly Option<string> technician = new("--technician") { HelpName = "ID", Description = "Put only this person's work into an .ics calendar." };
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = $"Write the schedule as {string.Join(", ", ScheduleOutputs.All.Select(format => format.Extension))}. May be repeated.",
    };

    private readonly Option<string> handBack = new("--hand-back")
    {
        HelpName = "FILE",
        Description = "Write the export's own rows with each job's start, finish and people, for the system that it came from.",
    };

    /// <summary>The schedule that is repaired, against which compliance is counted.</summary>
    public Schedule? Earlier { get; set; }

    /// <summary>What the solver gets of a limit on the whole process, if the outputs will take <paramref name="writing"/>.</summary>
    public static TimeSpan TimeLeft(TimeSpan limit, Terminal terminal, TimeSpan writing)
    {
        // Without a schedule there is nothing to write, so the solver keeps half even if the outputs then overrun.
        var remaining = limit - terminal.Age - WindDown;
        var left = writing < remaining / 2 ? remaining - writing : remaining / 2;
        return left > LeastTime ? left : LeastTime;
    }

    /// <summary>Shows a result to nobody, so that the code for that is ready when the real one comes.</summary>
    public static void Rehearse(Problem problem, SolveResult result) => Show(new Terminal(TextWriter.Null, TextWriter.Null), ProblemFile.From(problem), "", result, null, []);

    public void AddTo(Command command)
    {
        command.Options.Add(outputs);
        command.Options.Add(handBack);
        command.Options.Add(technician);
        command.Options.Add(json);
        command.Options.Add(EncodingFlag.Create());
        command.Options.Add(ZoneFlag.Create());
        command.Options.Add(ProjectFlags.Project());
        command.Options.Add(ProjectFlags.IgnoreResources());
        command.WithImport().WithLevelling();
        flags.AddTo(command);
    }

    /// <param name="prepare">Given the problem, reads whatever else the call needs.</param>
    public int Run(ParseResult parsed, string path, Func<ProblemFile, SolverCall> prepare)
    {
        var options = flags.Read(parsed);
        var input = parsed.Problem(path);
        var returned = parsed.GetValue(handBack) is { } name ? Arguments.FileOf(handBack.Name, name) : null;
        var files = new OutputFiles(parsed.GetValue(outputs) ?? [], returned, input);
        var file = terminal.ReadProblem(input, parsed.Now());
        files.CheckSuit(file);
        var person = Exporters.ChooseTechnician(parsed.GetValue(technician), parsed.GetValue(outputs) ?? [], file.Problem);
        var call = prepare(file);
        WarnIfNowIsGuessed(file.Problem);

        using var interruption = new Interruption(terminal.Stop);
        var left = TimeLeft(options.TimeLimit, terminal, files.Allowance(file));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interruption.Token);
        var finish = terminal.Keyboard is { } keyboard && !flags.HasLimit(parsed) ? new EarlyFinish(keyboard, stop.Cancel) : null;
        SolveResult result;
        using (var progress = terminal.ErrorIsScreen ? new ProgressLine(terminal, file, options.TimeLimit) { EarlyFinish = finish } : null)
        {
            result = call(options with { TimeLimit = left }, progress, stop.Token);
        }

        if (stop.IsCancellationRequested)
        {
            terminal.Note(result.Schedule is null ? "Stopped before a schedule was found." : "Stopped early; this is the best schedule so far.");
        }
        else if (result.Message is { } message)
        {
            terminal.Note($"note: {message}");
        }

        // Files first, so that they are there even if nobody reads standard output to its end.
        var written = files.Write(new SolvedPlan(file, Path.TrimEndingDirectorySeparator(AtomicFile.Resolve(path)), result, person) { Earlier = Earlier }, terminal);
        if (parsed.GetValue(json))
        {
            terminal.SayJson(ScheduleJsonWriter.ToText(file.Problem, result));
        }
        else
        {
            Show(terminal, file, path, result, Earlier, written);
        }

        return result.Schedule is null ? Exit.Failure : Exit.Success;
    }

    private void WarnIfNowIsGuessed(Problem problem)
    {
        if (problem.Settings.Now is null && problem.Activities.Any(activity => activity.Progress is { Status: not ProgressStatus.NotStarted }))
        {
            var now = problem.Settings.Labels.Moment(Math.Max(problem.Now, Earlier?.Now ?? 0));
            terminal.Warn([$"Some work has begun, but the present time is not stated, so it is taken to be {now}. Give --now, or set 'now' in the problem."]);
        }
    }

    // The summary comes last, where it stays in view under a long chart.
    public static void Show(
        Terminal terminal, ProblemFile file, string path, SolveResult result, Schedule? earlier, IReadOnlyList<string> written)
    {
        if (result.Schedule is { Activities.Count: > 0 } schedule)
        {
            new TextGantt(file, schedule, terminal).Print();
            terminal.Say();
        }

        terminal.Say([.. Summary.Rows(file, path, result, earlier), Summary.Time(terminal), .. written.Select(each => new Row("Wrote", each))]);
    }
}
