namespace Fermata.Benchmarks;

/// <summary>Hides three activities in a week of hourly periods, of which any two fit, and times naming them.</summary>
internal static class HiddenConflicts
{
    public static void Measure()
    {
        Console.WriteLine("| Week | They compete for | Named exactly | Remedies | Time |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (var (number, week) in Samples.Weeks.Index())
        {
            // No count of hours shows either: the first could be done with a pause, and the second with a hand-over.
            Report(number + 1, "equipment", week, new("", 3) { Equipment = new Dictionary<string, int> { ["rig"] = 1 }, Release = 30, Deadline = 41 });
            Report(number + 1, "people", week, new("", 5) { Skills = new Dictionary<string, int> { ["diving"] = 1 }, Release = 24, Deadline = 48 });
        }
    }

    private static void Report(int number, string stake, Problem week, Activity pattern)
    {
        var hidden = Enumerable.Range(1, 3).Select(index => pattern with { Id = $"hidden {index}" }).ToList();
        var problem = new Problem(
            [.. week.Activities.Take(20), hidden[0], .. week.Activities.Take(20..60), hidden[1], .. week.Activities.Skip(60), hidden[2]],
            [.. week.Technicians, Diver(30), Diver(38)],
            [.. week.Equipment, new("rig") { Outages = [new(35, 36)] }],
            week.Settings);
        var result = Solver.Solve(problem);
        var exact = result.Conflict is { IsMinimal: true } conflict && conflict.Activities.SequenceEqual(hidden.Select(activity => activity.Id));
        Console.WriteLine($"| {number} | {stake} | {(exact ? "yes" : "no")} | {result.Conflict?.Remedies.Count} | {result.Elapsed.TotalSeconds:F2} s |");

        static Technician Diver(int start) => new($"diver {start}") { Skills = ["diving"], Available = [new(start, start + 8), new(start + 24, start + 32)] };
    }
}
