using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>
/// Imports an export with a site of two mechanics and an electrician, on days from Monday 11 January 2027. A bar divides rows.
/// </summary>
public abstract class ImportTest : FileTest
{
    protected ProblemFile Import(string export, string profile = "", string settings = "")
    {
        Save("site/settings.csv",
            Lines($"Setting,Value | Start,2027-01-11 07:00 | Time zone,UTC | Period minutes,30 | Hours per day,8 | {settings}"));
        Save("site/shifts.csv", Lines("Shift,Days,From,To | day,Mon-Fri,07:00,15:00"));
        Save("site/technicians.csv", Lines("Id,Skills,Shift | M1,MECH,day | M2,MECH,day | E1,ELEC,day"));
        var options = new ImportOptions { Profile = profile.Length == 0 ? null : Save("site.profile", Lines(profile)), With = [PathOf("site")] };
        return ProblemFile.Import(Save("export.csv", Lines(export)), options);
    }

    protected string[] Refusals(string export, string profile = "") =>
        Relative(Assert.Throws<InvalidFileException>(() => Import(export, profile)).Errors);

    protected static Activity Job(ProblemFile file, string id) => Assert.Single(file.Problem.Activities, activity => activity.Id == id);

    /// <summary>Solves a file, and holds the result to the checker.</summary>
    protected static Schedule Solved(ProblemFile file)
    {
        var schedule = Solver.Solve(file.Problem, new SolveOptions { Iterations = 200, Threads = 1 }).Schedule;
        Assert.NotNull(schedule);
        Assert.Empty(Checker.Check(file.Problem, schedule));
        return schedule;
    }

    /// <summary>Each job's minutes and state, with what it follows.</summary>
    protected static string Work(ProblemFile file)
    {
        var minutes = file.Problem.Settings.PeriodMinutes;
        string Link(Link link) => $" after {link.Id}{link.Lag * minutes:+0;-0;''}";
        return string.Join(", ", file.Problem.Activities.Select(job =>
            $"{job.Id} {job.Duration * minutes}{State(job)}{string.Concat(job.After.Select(Link))}"));
    }

    private static string State(Activity job) => job switch
    {
        { IsPostponed: true } => " held",
        { Progress.Status: ProgressStatus.Done } => " done",
        { Progress.Status: ProgressStatus.UnderWay } => " begun",
        _ => "",
    };

    private static string Lines(string rows) => rows.Replace(" | ", "\n", StringComparison.Ordinal);
}
