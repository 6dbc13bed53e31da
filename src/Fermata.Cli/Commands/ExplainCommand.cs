using Fermata.Cli.Options;
using Fermata.Formats.Json;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata explain</c>.</summary>
internal sealed class ExplainCommand(Terminal terminal)
{
    private readonly Argument<string> problem = Arguments.Problem();
    private readonly Argument<string> schedule = Arguments.Path("SCHEDULE", "A schedule file (.json) to explain. Without one, the problem is solved first.");
    private readonly Option<bool> json = new("--json") { Description = "Print the explanation as JSON." };
    private readonly Option<string> activity = new("--activity") { HelpName = "ID", Description = "Say what it would take to fit this left-out activity into SCHEDULE." };
    private readonly SolverFlags flags = new();

    public static Command Create(Terminal terminal)
    {
        var explain = new ExplainCommand(terminal);
        explain.schedule.Arity = ArgumentArity.ZeroOrOne;
        var command = new Command("explain", "Say why there is no schedule, what holds the end date, or what it would take to fit a job in.")
        {
            explain.problem,
            explain.schedule,
            explain.activity,
            NowFlag.Create("The present time, as a period number or local time. Default: the later of the problem's and the schedule's."),
            explain.json,
            EncodingFlag.Create(),
            ZoneFlag.Create(),
            ProjectFlags.Project(),
            ProjectFlags.IgnoreResources(),
        };
        command.WithImport().WithLevelling();
        explain.flags.AddTo(command);
        command.SetAction(explain.Run);
        return command.WithExamples("fermata explain plan.xlsx schedule.json", "fermata explain plan.xlsx schedule.json --activity WO-1042", "fermata explain plan.json --time-limit 30 --json");
    }

    private int Run(ParseResult parsed)
    {
        var (path, options) = (parsed.GetRequiredValue(problem), flags.Read(parsed));
        var file = terminal.ReadProblem(parsed.Problem(path), parsed.Now());
        var given = parsed.GetValue(schedule) is { } schedulePath ? Read(schedulePath, file) : null;

        using var interruption = new Interruption(terminal.Stop);
        var limits = options with { TimeLimit = SolverRun.TimeLeft(options.TimeLimit, terminal, TimeSpan.Zero) };
        if (parsed.GetValue(activity) is { } wanted)
        {
            return FitIn(file, given, wanted, limits, parsed.GetValue(json), interruption.Token);
        }

        ExplainResult diagnosis;
        using (var progress = terminal.ErrorIsScreen ? new ProgressLine(terminal, file, options.TimeLimit) { Activity = given is null ? null : "trying what-ifs" } : null)
        {
            diagnosis = given is null ? ExplainResult.Of(file.Problem, limits, progress, interruption.Token) : ExplainResult.Of(file.Problem, given, limits, interruption.Token);
        }

        if (interruption.Token.IsCancellationRequested)
        {
            terminal.Note("Stopped early; this is what was found so far.");
        }
        else if (diagnosis.Result.Message is { } message)
        {
            terminal.Note($"note: {message}");
        }

        if (parsed.GetValue(json))
        {
            terminal.SayJson(ExplanationJsonWriter.ToText(diagnosis));
        }
        else
        {
            terminal.Say([.. ExplanationText.Rows(file, path, diagnosis), Summary.Time(terminal)]);
        }

        return diagnosis.Explanation is null ? Exit.Failure : Exit.Success;
    }

    private int FitIn(ProblemFile file, SolveResult? given, string wanted, SolveOptions limits, bool asJson, CancellationToken stop)
    {
        var all = file.Problem.Activities;
        var job = all.FirstOrDefault(known => known.Id == wanted)
            ?? throw new UsageException($"--activity: No activity has the id {Phrases.Quote(wanted)}.{Phrases.DidYouMean(wanted, all.Select(known => known.Id))}");
        if (given?.Schedule is not { } earlier)
        {
            throw new UsageException("--activity asks how a job would fit into a schedule, so it needs a SCHEDULE file that holds one.");
        }

        Fitting fitting;
        using (terminal.ErrorIsScreen ? new ProgressLine(terminal, file, terminal.Age + limits.TimeLimit) { Activity = "fitting it in" } : null)
        {
            fitting = Explainer.FitIn(ExplainResult.Kept(file.Problem, given), earlier, job.Id, limits, stop);
        }

        if (asJson)
        {
            terminal.SayJson(FittingJsonWriter.ToText(file.Problem, job.Id, fitting));
        }
        else
        {
            terminal.Say([.. FittingText.Rows(new Standing(file.Problem, earlier), job, fitting), Summary.Time(terminal)]);
        }

        return fitting.Schedule is null ? Exit.Failure : Exit.Success;
    }

    private SolveResult? Read(string path, ProblemFile file)
    {
        var document = ScheduleJsonReader.Read(path, file.Clock);
        terminal.Warn(document.Warnings);
        if (document.Schedule is null)
        {
            terminal.Note($"note: {path} holds no schedule, so the problem is solved again.");
        }

        return ExplainResult.Accept(file.Problem, document);
    }
}
