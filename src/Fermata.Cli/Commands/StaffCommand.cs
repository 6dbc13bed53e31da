using Fermata.Cli.Options;
using Fermata.Cli.Outputs;
using Fermata.Formats.Json;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata staff</c>.</summary>
internal sealed class StaffCommand(Terminal terminal)
{
    private static readonly string[] PlannersFiles = [".xml", ".xer"];

    private readonly Argument<string> problem = Arguments.Problem();
    private readonly SolverFlags flags = new();
    private readonly Option<bool> json = new("--json") { Description = "Print the answer as JSON, with its schedules." };
    private readonly Option<string> by = new("--by")
    {
        HelpName = "TIME",
        Description = "The period number or local time by which all required work must end. A date alone means the end of that day.",
    };

    private readonly Option<string> priority = new("--priority")
    {
        HelpName = "N",
        Description = "Clear the backlog down to this priority too, by --by or else by the horizon.",
    };

    private readonly Option<string> people = new("--people")
    {
        HelpName = "N",
        Description = "How many further people the curve goes up to. Default: 5.",
    };

    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write the schedule as .json, .html, .svg, .xlsx, .csv or .ics; for a curve, its last point's. May be repeated.",
    };

    private readonly Option<string> writeProblem = new("--write-problem")
    {
        HelpName = "FILE",
        Description = "Write the problem with the added people, as .json, .xlsx or a folder of CSV files.",
    };

    public static Command Create(Terminal terminal)
    {
        var staff = new StaffCommand(terminal);
        var command = new Command("staff", "Find the fewest people to add to meet a date, or what each further person would gain.")
        {
            staff.problem,
            staff.by,
            staff.priority,
            staff.people,
            NowFlag.Create("Plan no new work before this period number or local time. Default: the problem's own."),
            staff.outputs,
            staff.writeProblem,
            staff.json,
            EncodingFlag.Create(),
            ZoneFlag.Create(),
            ProjectFlags.Project(),
            ProjectFlags.IgnoreResources(),
        };
        command.WithImport().WithLevelling();
        staff.flags.AddTo(command);
        command.SetAction(staff.Run);
        return command.WithExamples(
            "fermata staff plan.xlsx",
            "fermata staff plan.xlsx --by 2027-05-20 -o schedule.json --write-problem staffed.xlsx",
            "fermata staff week.xlsx --priority 2 --json");
    }

    private int Run(ParseResult parsed)
    {
        var (path, limits) = (parsed.GetRequiredValue(problem), flags.Read(parsed));
        if (limits.AllowLate)
        {
            throw new UsageException("--allow-late does not go with staff, which looks for the people with whom nothing is late.");
        }

        var input = parsed.Problem(path);
        var (files, problemPath) = Outputs(parsed, input);
        var file = terminal.ReadProblem(input, parsed.Now());
        files.CheckSuit(file);
        OptionText Of(Option<string> option) => SolverFlags.Setting(parsed, option);
        var left = limits with { TimeLimit = SolverRun.TimeLeft(limits.TimeLimit, terminal, files.Allowance(file)) };
        var question = StaffingQuestion.Read(file.Problem, Of(by), Of(priority), Of(people), left);
        terminal.Warn(question.Warnings);

        using var interruption = new Interruption(terminal.Stop);
        Reply reply;
        using (terminal.ErrorIsScreen ? new ProgressLine(terminal, file, limits.TimeLimit) { Activity = "trying more people" } : null)
        {
            reply = Ask(file, path, question, interruption.Token);
        }

        if (interruption.Token.IsCancellationRequested)
        {
            terminal.Note("Stopped early; this is what was found so far.");
        }

        var plan = new SolvedPlan(reply.Staffed, Path.TrimEndingDirectorySeparator(AtomicFile.Resolve(path)), reply.Result)
        {
            StaffingAnswer = reply.Answer,
            StaffingCurve = reply.Curve,
        };
        var written = files.Write(plan, terminal).Concat(WriteProblem(reply, problemPath)).ToList();
        if (parsed.GetValue(json))
        {
            terminal.SayJson(reply.Json());
        }
        else
        {
            terminal.Say([.. reply.Rows, Summary.Time(terminal), .. written.Select(each => new Row("Wrote", each))]);
        }

        return reply.Result.Schedule is null ? Exit.Failure : Exit.Success;
    }

    private static Reply Ask(ProblemFile file, string path, StaffingQuestion question, CancellationToken stop)
    {
        if (question.By is { } time)
        {
            var answer = StaffPlanner.Meet(file.Problem, time, question.Options, stop);
            var result = answer.Result ?? new SolveResult { Status = answer.Status, Conflict = answer.Cause };
            var rows = StaffingText.Rows(file, path, answer, question.Options.Priority);
            return new Reply(file.With(answer.Added, answer.Problem), result, rows, () => StaffingJsonWriter.ToText(answer))
            {
                Answer = answer,
            };
        }

        var curve = StaffPlanner.Curve(file.Problem, question.Options, stop);
        var last = curve.Points[^1];
        var table = StaffingText.Rows(file, path, curve);
        return new Reply(file.With(last.Added, last.Problem), last.Result, table, () => StaffingJsonWriter.ToText(curve))
        {
            Curve = curve,
        };
    }

    // A mistake in a path is told before the search, and not after it.
    private (OutputFiles Schedules, string? Problem) Outputs(ParseResult parsed, Input input)
    {
        var paths = parsed.GetValue(outputs) ?? [];
        if (Array.Find(paths, path => PlannersFiles.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)) is { } planners)
        {
            throw new UsageException($"{planners}: staff does not write Project or P6 files. Use --write-problem, and solve that problem.");
        }

        var problemPath = parsed.GetValue(writeProblem);
        if (problemPath is not null)
        {
            if (Path.GetExtension(problemPath).ToLowerInvariant() is not (".json" or ".xlsx" or "") || problemPath.Length == 0)
            {
                throw new UsageException(
                    $"--write-problem: {Phrases.Quote(problemPath)} must be a .json or .xlsx file, or a folder for CSV files.");
            }

            Arguments.RefuseToOverwriteAny(input, problemPath);
            Array.ForEach(paths, path => Arguments.RefuseToOverwrite(path, problemPath, "also the file of -o"));
            if (Path.HasExtension(problemPath))
            {
                AtomicFile.CheckWritable(problemPath);
            }
        }

        return (new OutputFiles(paths, null, input), problemPath);
    }

    private string[] WriteProblem(Reply reply, string? path)
    {
        if (path is null)
        {
            return [];
        }

        if (reply.Result.Schedule is null)
        {
            terminal.Note($"There is no schedule, so {path} is not written.");
            return [];
        }

        reply.Staffed.Write(path);
        return [path];
    }

    /// <param name="Staffed">The problem with the added people.</param>
    private sealed record Reply(ProblemFile Staffed, SolveResult Result, IEnumerable<Row> Rows, Func<string> Json)
    {
        public StaffingAnswer? Answer { get; init; }

        public StaffingCurve? Curve { get; init; }
    }
}
