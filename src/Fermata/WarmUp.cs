using System.Reflection;

namespace Fermata;

/// <summary>
/// Loading and compiling the code for a solve takes the runtime longer than solving a small problem does.
/// A process that is about to solve has that done on another core while it reads its problem.
/// </summary>
internal static class WarmUp
{
    // These have methods that are never compiled ahead of time, and that every first schedule needs.
    private static readonly Type[] Builders = [typeof(CrewNeed), typeof(Booking), typeof(Timeline), typeof(Ledger), typeof(ScheduleBuilder)];

    /// <param name="show">Does with a result what the process will do with its own, but shows nothing.</param>
    public static void Start(Action<Problem, SolveResult> show) => Beside(() => Run(show));

    /// <summary>Runs a rehearsal on another core, if there is one.</summary>
    public static void Beside(Action rehearsal)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => rehearsal()) { IsBackground = true, Name = "Fermata warm-up" }.Start();
        }
    }

    // It begins with the end of a solve. Were it to take the steps in order, both threads would wait for the same code.
    internal static void Run(Action<Problem, SolveResult> show)
    {
        var methods = Builders.SelectMany(type => type.GetMethods(BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic));
        foreach (var method in methods.Prepend(typeof(Placer).GetMethod(nameof(Placer.AppendRun))))
        {
            if (method?.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization) == true)
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }

        var problem = new Problem([new Activity("a", 1)], [new Technician("t")]);
        var schedule = new Schedule([new ScheduledActivity("a", [new Segment(0, 1, ["t"])])]);
        _ = Checker.Check(problem, schedule);
        show(problem, new SolveResult { Status = SolveStatus.Feasible, Schedule = schedule });
        Solver.Solve(Sample(), new SolveOptions { Method = Method.Search, Threads = 1, Iterations = 300 });
    }

    // Two shifts and one rig, so that no simple bound is met and every part of the search gets a turn.
    private static Problem Sample() => new(
        Enumerable.Range(0, 6).Select(index => new Activity($"a{index}", 2 + (index % 3))
        {
            Preemption = (Preemption)(index % 3),
            Skills = new Dictionary<string, int> { [index % 2 == 0 ? "cut" : "weld"] = 1 },
            MinTechnicians = 1 + (index / 4),
            Equipment = new Dictionary<string, int> { ["rig"] = 1 + (index % 2) },
            Held = index % 3 == 1 ? ["rig"] : [],
        }),
        [
            new Technician("t1") { Skills = ["cut"], Available = [new(0, 5), new(8, 99)] },
            new Technician("t2") { Skills = ["cut", "weld"], Available = [new(3, 12), new(14, 99)] },
        ],
        [new Equipment("rig", 2)]);
}
