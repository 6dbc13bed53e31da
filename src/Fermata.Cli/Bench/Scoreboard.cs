namespace Fermata.Cli.Bench;

/// <summary>Turns runs into tables.</summary>
internal sealed class Scoreboard
{
    private readonly IReadOnlyList<Run> runs;
    private readonly Dictionary<string, BenchProblem> problems;
    private readonly Dictionary<string, int> yardsticks;

    public Scoreboard(IEnumerable<BenchProblem> problems, IReadOnlyList<Run> runs)
    {
        this.runs = runs;
        this.problems = problems.ToDictionary(problem => problem.Name);
        yardsticks = runs.GroupBy(run => run.Trial.Problem).ToDictionary(own => own.Key, own =>
        {
            var reference = this.problems[own.Key].Reference;
            return reference.Best ?? Math.Max(reference.Lower ?? 0, own.Max(run => run.LowerBound));
        });
    }

    /// <summary>The runs of each set under each limit.</summary>
    public IEnumerable<IGrouping<(string Set, double Limit), Run>> Heats =>
        runs.GroupBy(run => (ProblemOf(run).Set, run.Trial.Limit)).OrderBy(heat => heat.Key.Set, Cells.NaturalOrder).ThenBy(heat => heat.Key.Limit);

    /// <summary>What a run's gap is measured to: the reference best, or else the highest proven bound.</summary>
    public int Yardstick(Run run) => yardsticks[run.Trial.Problem];

    public List<string> Faults() => Audit.Faults(runs, name => problems[name].Reference);

    public Table Summary() => new(
        ["Set", "Method", "Gap to", "Limit s", "Runs", "No schedule", "Proven", "Mean gap %", "Worst gap %", "Mean time s", "Longest time s", "Latest first s", "Segments", "Peak MB"],
        Heats.SelectMany(heat => heat.GroupBy(run => run.Trial.Method), (heat, own) => new[]
        {
            heat.Key.Set,
            Cells.Name(own.Key),
            string.Join(" or ", own.Select(YardstickKind).Distinct().Order()),
            Cells.Number(heat.Key.Limit),
            Cells.Number(own.Count()),
            Cells.Number(own.Count(run => run.Makespan is null)),
            Cells.Number(own.Count(run => run.IsProven())),
            Cells.Fixed(own.Average(Gap)),
            Cells.Fixed(own.Max(Gap)),
            Cells.Fixed(own.Average(run => run.Seconds)),
            Cells.Fixed(own.Max(run => run.Seconds)),
            Cells.Fixed(own.Max(run => run.FirstSchedule())),
            Cells.Fixed(own.Average(run => run.Segments)),
            Cells.Fixed(own.Max(run => run.PeakMegabytes), 0),
        }),
        textColumns: 3);

    /// <summary>Each pair of methods on the same problem and seed. No schedule is worse than any schedule.</summary>
    public Table Comparison() => new(
        ["Set", "Method", "Against", "Limit s", "Worse", "Same", "Better", "Both solved", "Mean gap difference %"],
        Heats.SelectMany(heat => Pairings(heat).Select(pairing =>
        {
            var orders = pairing.Select(pair => (pair.Own.Makespan ?? int.MaxValue).CompareTo(pair.Other.Makespan ?? int.MaxValue)).ToList();
            var differences = pairing.Select(pair => Gap(pair.Own) - Gap(pair.Other)).ToList();
            return new[]
            {
                heat.Key.Set,
                Cells.Name(pairing.Key.Own),
                Cells.Name(pairing.Key.Other),
                Cells.Number(heat.Key.Limit),
                Cells.Number(orders.Count(order => order > 0)),
                Cells.Number(orders.Count(order => order == 0)),
                Cells.Number(orders.Count(order => order < 0)),
                Cells.Number(differences.Count(difference => difference is not null)),
                Cells.Fixed(differences.Average()),
            };
        })),
        textColumns: 3);

    public Table Unsolved() => new(
        ["Problem", "Method", "Why", "Limit s", "Seed"],
        runs.Where(run => run.Makespan is null).Select(run => new[]
        {
            run.Trial.Problem,
            Cells.Name(run.Trial.Method),
            run.Fault ?? (run.Status == SolveStatus.Infeasible ? "proven infeasible" : run.Message ?? "none found"),
            Cells.Number(run.Trial.Limit),
            Cells.Number(run.Trial.Seed),
        }),
        textColumns: 3);

    public Table EveryRun() => new(
        ["Set", "Problem", "Method", "Status", "Gap to", "Activities", "Limit s", "Seed", "Makespan", "Lower bound", "Reference", "Gap %", "Time s", "First s", "Segments", "Peak MB"],
        runs.Select(run => new[]
        {
            ProblemOf(run).Set,
            run.Trial.Problem,
            Cells.Name(run.Trial.Method),
            run.Fault is null ? Cells.Name(run.Status) : "fault",
            YardstickKind(run),
            Cells.Number(ProblemOf(run).Activities),
            Cells.Number(run.Trial.Limit),
            Cells.Number(run.Trial.Seed),
            Cells.Number(run.Makespan),
            Cells.Number(run.LowerBound),
            Cells.Number(Yardstick(run)),
            Cells.Fixed(Gap(run)),
            Cells.Fixed(run.Seconds, 3),
            Cells.Fixed(run.FirstSchedule(), 3),
            Cells.Fixed(run.Segments),
            Cells.Fixed(run.PeakMegabytes, 0),
        }),
        textColumns: 5);

    private static IEnumerable<IGrouping<(Method Own, Method Other), (Run Own, Run Other)>> Pairings(IEnumerable<Run> heat) =>
        heat.GroupBy(run => (run.Trial.Problem, run.Trial.Seed))
            .SelectMany(rivals => rivals.SelectMany((own, index) => rivals.Skip(index + 1).Select(other => (Own: own, Other: other))))
            .GroupBy(pair => (pair.Own.Trial.Method, pair.Other.Trial.Method));

    private BenchProblem ProblemOf(Run run) => problems[run.Trial.Problem];

    private double? Gap(Run run) => run.GapTo(Yardstick(run));

    private string YardstickKind(Run run) => ProblemOf(run).Reference.Best is null ? "bound" : "best";
}
