using Fermata.Cli.Options;
using Fermata.Cli.Outputs;
using Fermata.Formats.Documents;
using Fermata.Formats.Json;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata risk</c>.</summary>
internal sealed class RiskCommand(Terminal terminal)
{
    private readonly Argument<string> problem = Arguments.Problem();
    private readonly Argument<string> schedule = Arguments.Path("SCHEDULE", "The schedule file (.json) to play.");
    private readonly Option<string> runs = SolverFlags.Flag("--runs", "N", "How often to play it. Default: 2,000.");
    private readonly Option<string> seed = SolverFlags.Flag("--seed", "N", "Starts the draws. Default: 1.");
    private readonly Option<string> threads = SolverFlags.Flag("--threads", "N", "It changes no figure. Default: one for each core.");
    private readonly Option<bool> json = new("--json") { Description = "Print the figures as JSON." };
    private readonly Option<string> start = SolverFlags.Flag(
        "--start", string.Join('|', Keywords.StartPolicies),
        "Whether work waits for its planned time, or starts as soon as it can. Default: planned.");

    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write the report, with these figures in its section on risk, as .html.",
    };

    public static Command Create(Terminal terminal)
    {
        var risk = new RiskCommand(terminal);
        var command = new Command("risk", "Say how sure a schedule's dates are, by playing it with drawn durations.")
        {
            risk.problem,
            risk.schedule,
            SpreadFlag.Create(),
            risk.runs,
            risk.seed,
            risk.start,
            risk.threads,
            risk.outputs,
            risk.json,
            NowFlag.Create("The present time, as a period number or local time. Default: the later of the problem's and the schedule's."),
            EncodingFlag.Create(),
            ZoneFlag.Create(),
            ProjectFlags.Project(),
            ProjectFlags.IgnoreResources(),
        };
        command.WithImport().WithLevelling();
        command.SetAction(risk.Run);
        return command.WithExamples(
            "fermata risk plan.xlsx schedule.json --spread -10,50",
            "fermata risk plan.xlsx schedule.json -o risk.html",
            "fermata risk plan.json schedule.json --runs 10000 --start early --json");
    }

    /// <summary>Plays a tiny plan and shows it to nobody, so that the code for that is compiled while the real one is read.</summary>
    public static void Rehearse()
    {
        var rig = new Dictionary<string, int> { ["rig"] = 1 };
        var tiny = new Problem(
            [
                new Activity("a", 6) { Preemption = Preemption.Partial, MinTechnicians = 1, Equipment = rig, Held = ["rig"] },
                new Activity("b", 3) { MinTechnicians = 1, Equipment = rig, After = [new Link("a")], Deadline = 14 },
            ],
            [new Technician("t") { Available = [new(0, 4), new(8, 14), new(16, 24)] }],
            [new Equipment("rig")],
            new ProblemSettings { Spread = new DurationSpread(-10, 50) });
        var planned = new Schedule([new("a", [new(0, 4, ["t"]), new(8, 10, ["t"])]), new("b", [new(10, 13, ["t"])])]);
        var risk = Simulator.Play(tiny, planned, new RiskOptions { Runs = 100, Threads = 1 });
        Show(new Terminal(TextWriter.Null, TextWriter.Null), tiny, "", risk, []);
    }

    // The report repeats a file's bounds only if they still fit the problem.
    private static SolveResult Given(Problem problem, ScheduleDocument document) => ScheduleCheck.Of(problem, document).Faults.Count > 0
        ? new SolveResult { Schedule = document.Schedule }
        : new SolveResult
        {
            Schedule = document.Schedule,
            LowerBound = document.LowerBound ?? 0,
            PenaltyBound = document.PenaltyBound,
            CostBound = document.CostBound,
        };

    private int Run(ParseResult parsed)
    {
        OptionText Of(Option<string> option) => SolverFlags.Setting(parsed, option);
        var options = new RiskSettings(Of(runs), Of(seed), Of(start), Of(threads)).Read(mostThreads: 256);
        var (path, schedulePath) = (parsed.GetRequiredValue(problem), parsed.GetRequiredValue(schedule));
        var input = parsed.Problem(path);
        var reports = parsed.GetValue(outputs) ?? [];
        if (Array.Find(reports, name => !name.EndsWith(".html", StringComparison.OrdinalIgnoreCase)) is { } other)
        {
            throw new UsageException($"{other}: The report is written as .html. For the figures in a file, add --json > FILE.");
        }

        var files = new OutputFiles(reports, null, input);
        var file = terminal.ReadProblem(input, parsed.Now());
        var document = ScheduleJsonReader.Read(schedulePath, file.Clock);
        terminal.Warn(document.Warnings);
        var risk = Simulator.Play(file.Problem, PlayableSchedule.Of(file.Problem, document), options);
        terminal.Warn(file.Problem.IsUncertain ? [] : [RiskSettings.NothingVaries(SpreadFlag.Example)]);
        var written = reports.Length == 0
            ? []
            : files.Write(new SolvedPlan(file, AtomicFile.Resolve(path), Given(file.Problem, document)) { Risk = risk }, terminal);
        if (parsed.GetValue(json))
        {
            terminal.SayJson(new RiskJson(file.Problem).ToText(risk));
        }
        else
        {
            Show(terminal, file.Problem, path, risk, written);
        }

        return Exit.Success;
    }

    private static void Show(Terminal terminal, Problem played, string path, RiskResult risk, IReadOnlyList<string> written)
    {
        var runs = Phrases.Count(risk.Runs, "run");
        terminal.Say([new Row("Problem", played.Settings.Name ?? path), new Row("Simulated", $"{runs} with drawn durations")]);
        foreach (var section in new RiskRows(played, risk).Sections())
        {
            terminal.Say(section);
            terminal.Say();
        }

        terminal.Say([Summary.Time(terminal), .. written.Select(each => new Row("Wrote", each))]);
    }
}
