using Fermata.Cli.Options;
using Fermata.Formats.Json;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var problem = Arguments.Problem();
        var schedule = Arguments.Path("SCHEDULE", "A schedule file (.json).");
        var now = NowFlag.Create("Judge only the work from this period number or local time on. Default: the later of the problem's and the schedule's.");
        var command = new Command("check", "List every rule that a schedule breaks.")
        {
            problem, schedule, now, EncodingFlag.Create(), ZoneFlag.Create(), ProjectFlags.Project(), ProjectFlags.IgnoreResources(),
        };
        command.WithImport().WithLevelling();
        command.SetAction(parsed => Run(terminal.ReadProblem(parsed.Problem(parsed.GetRequiredValue(problem)), parsed.Now()), parsed.GetRequiredValue(schedule), terminal));
        return command.WithExamples("fermata check plan.xlsx schedule.json");
    }

    private static int Run(ProblemFile file, string path, Terminal terminal)
    {
        var document = ScheduleJsonReader.Read(path, file.Clock);
        terminal.Warn(document.Warnings);
        if (document.Schedule is not { } schedule)
        {
            terminal.Say($"{path} holds no schedule: its status is {document.Status}.");
            return Exit.Failure;
        }

        var check = ScheduleCheck.Of(file.Problem, document);
        var (faults, missed) = check;
        var words = new ChangeMessages(file.Problem);
        foreach (var line in faults.Select(fault => $"{fault.Rule}: {fault.Message}").Concat(missed.Select(deadline => $"Late: {words.Sentence(deadline)}")))
        {
            terminal.Say(line);
        }

        var standing = new Standing(file.Problem, schedule);
        var history = standing.Now > 0 ? $" from {file.Problem.Settings.Labels.Moment(standing.Now)} on" : "";
        var cost = check.Penalty is { } penalty && new BacklogSummary(standing).Total is var total
            ? $" Penalty: {Phrases.Number(penalty)}, with {Phrases.Count(total.Late.Jobs, "job")} late and {total.LeftOut.Jobs:N0} left out."
            : "";
        var lateness = missed.Count > 0 ? $", except that it misses {words.Tally(missed)}, as it says" : "";
        terminal.Say(faults.Count == 0
            ? $"The schedule is valid{history}{lateness}. Makespan: {Summary.Makespan(file, schedule.Makespan)}.{cost}"
            : $"The schedule is not valid: {Phrases.Count(faults.Count, "fault")}.");
        if (faults.Count == 0)
        {
            terminal.Say([.. ScorecardRows.Of(file.Problem, schedule)]);
        }

        return faults.Count == 0 ? Exit.Success : Exit.Failure;
    }
}
