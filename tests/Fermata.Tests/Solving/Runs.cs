namespace Fermata.Tests.Solving;

internal static class Runs
{
    /// <summary>Options that give the same result on any machine.</summary>
    public static SolveOptions Options(Method method, long iterations) =>
        new() { Method = method, Iterations = iterations, Threads = 1, TimeLimit = Timeout.InfiniteTimeSpan };

    public static Schedule Schedule(Problem problem, SolveOptions options) => Assert.IsType<Schedule>(Solver.Solve(problem, options).Schedule);

    /// <summary>Such as "a 0-2 T1, 4-5 T1+T2; b 2-3".</summary>
    public static string Describe(Schedule? schedule) => string.Join("; ", schedule?.Activities.Select(activity => $"{activity.Id} " + string.Join(
        ", ", activity.Segments.Select(segment => $"{segment.Start}-{segment.End} {string.Join("+", segment.Technicians)}".TrimEnd()))) ?? []);

    /// <summary>The reverse of <see cref="Describe"/>.</summary>
    public static Schedule Parse(string text) => new(text.Split("; ").Select(activity => activity.Split(' ', 2)).Select(parts => new ScheduledActivity(
        parts[0], parts[1].Split(", ").Select(segment => segment.Split(' ', '-', '+')).Select(words => new Segment(int.Parse(words[0], null), int.Parse(words[1], null), words[2..])))));

    public static Dictionary<string, int> Amounts(params string[] names) => names.CountBy(name => name).ToDictionary();

    public static Technician Person(string id, string skills, params int[] hours) => new(id)
    {
        Skills = skills.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        Available = hours.Length == 0 ? null : [.. hours.Chunk(2).Select(span => new PeriodSpan(span[0], span[1]))],
    };
}
