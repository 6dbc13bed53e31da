using System.CommandLine;
using Fermata.Formats;

namespace Fermata.Cli;

/// <summary><c>fermata check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var problem = Arguments.Problem();
        var schedule = Arguments.Path("SCHEDULE", "A schedule file (.json).");
        var command = new Command("check", "List every rule that a schedule breaks.") { problem, schedule };
        command.SetAction(parsed => Run(terminal.ReadProblem(parsed.GetRequiredValue(problem)), parsed.GetRequiredValue(schedule), terminal));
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

        List<string> faults = [.. Checker.Check(file.Problem, schedule).Select(broken => $"{broken.Rule}: {broken.Message}"), .. FalseClaims(document, schedule)];
        faults.ForEach(terminal.Say);
        terminal.Say(faults.Count == 0
            ? $"The schedule is valid. Makespan: {Summary.Makespan(file, schedule.Makespan)}."
            : $"The schedule is not valid: {Words.Count(faults.Count, "fault")}.");
        return faults.Count == 0 ? Exit.Success : Exit.Failure;
    }

    private static IEnumerable<string> FalseClaims(ScheduleDocument document, Schedule schedule)
    {
        if (document.Makespan is { } stated && stated != schedule.Makespan)
        {
            yield return $"Makespan: The file states a makespan of {stated}, but its segments give {schedule.Makespan}.";
        }

        if (document.LowerBound > schedule.Makespan)
        {
            yield return $"Bound: The file states a lower bound of {document.LowerBound}, above its makespan of {schedule.Makespan}.";
        }
        else if (document.Status == "optimal" && document.LowerBound < schedule.Makespan)
        {
            yield return $"Bound: The status is optimal, but the lower bound of {document.LowerBound} is below the makespan of {schedule.Makespan}.";
        }
    }
}
