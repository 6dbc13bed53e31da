using Fermata.Cli.Options;
using Fermata.Formats.Documents;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata replan</c>.</summary>
internal static class ReplanCommand
{
    public static Command Create(Terminal terminal)
    {
        var (problem, run) = (Arguments.Problem(), new SolverRun(terminal));
        var schedule = Arguments.Path("SCHEDULE", "The schedule file (.json) to repair.");
        var now = NowFlag.Create("Work before this period number or local time went as planned, or as its progress says. Default: the later of the problem's and the schedule's.");
        var prefer = new Option<string>("--prefer")
        {
            HelpName = string.Join('|', Keywords.Preferences),
            Description = "The fewest changes first, the earliest end, or few changes for nearly the earliest end. Default: stable.",
        };
        var command = new Command("replan", "Repair a schedule for a problem that has changed, and list who needs to be told.") { problem, schedule, now, prefer };
        run.AddTo(command);
        command.SetAction(parsed =>
        {
            var preference = (Preference)SolverFlags.Setting(parsed, prefer).Choice(Keywords.Preferences);
            return run.Run(parsed, parsed.GetRequiredValue(problem), file =>
            {
                // The problem has taken the time from --now already, and has warned of any rounding.
                var earlier = EarlierSchedule.Read(parsed.GetRequiredValue(schedule), file, parsed.Now() is null ? null : Names.Number(file.Problem.Now), now.Name);
                run.Earlier = earlier.Schedule;
                terminal.Warn(earlier.Warnings);
                return (options, progress, stop) =>
                    Replanner.Replan(file.Problem, earlier.Schedule, new ReplanOptions { Now = earlier.Now, Prefer = preference, Solve = options }, progress, stop);
            });
        });
        return command.WithExamples(
            "fermata replan plan.xlsx schedule.json --now 2027-01-12T10:00 -o schedule.json -o changes.html",
            "fermata replan export.csv schedule.json --with site.xlsx --hand-back scheduled.csv",
            "fermata replan plan.json schedule.json --prefer short --allow-late");
    }
}
