using Fermata.Cli.Commands;
using Fermata.Cli.Display;
using Fermata.Cli.Outputs;

namespace Fermata.Benchmarks;

/// <summary>The processor time of the summary and of each output, for a plan and one ten times as large.</summary>
internal static class OutputTimes
{
    private const int WarmUpSize = 300;

    private static readonly int[] Sizes = [3_000, 30_000];

    private static readonly SolveOptions FirstSchedule = new() { Iterations = 1, Threads = 1, TimeLimit = TimeSpan.FromSeconds(30) };

    /// <param name="shapes">Those to measure; all if it is empty.</param>
    public static void Measure(string[] shapes)
    {
        Console.WriteLine($"Processor seconds at {Sizes[0]:N0} / {Sizes[1]:N0} activities\n");
        Console.WriteLine($"| Shape | Summary | {string.Join(" | ", ScheduleOutputs.All.Select(format => format.Extension))} |");
        Console.WriteLine($"|---|--:|{string.Concat(ScheduleOutputs.All.Select(_ => "--:|"))}");
        foreach (var shape in shapes.Length > 0 ? shapes : LargePlans.Shapes)
        {
            Times(shape, WarmUpSize);
            var (small, large) = (Times(shape, Sizes[0]), Times(shape, Sizes[1]));
            var cells = small.Zip(large, (first, second) => first is null ? "" : $"{first:0.00} / {second:0.00}");
            Console.WriteLine($"| {shape} | {string.Join(" | ", cells)} |");
        }
    }

    /// <summary>The summary first, and then each format; null for one that does not suit the plan.</summary>
    private static List<double?> Times(string shape, int size)
    {
        var file = LargePlans.Of(shape, size);
        var plan = new SolvedPlan(file, "plan", Solver.Solve(file.Problem, FirstSchedule));
        if (plan.Result.Schedule is null)
        {
            throw new InvalidOperationException($"{shape} has no schedule at {size} activities: {plan.Result.Message}");
        }

        var nowhere = new Terminal(TextWriter.Null, TextWriter.Null);
        return
        [
            Seconds(() => SolverRun.Show(nowhere, file, "plan", plan.Result, earlier: null, written: [])),
            .. ScheduleOutputs.All.Select(format => format.Refusal(file) is null ? Seconds(() => format.Write(new MemoryStream(), plan)) : default(double?)),
        ];
    }

    private static double Seconds(Action work)
    {
        GC.Collect();
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }
}
