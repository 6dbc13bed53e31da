namespace Fermata.Cli.Bench;

/// <summary>Turns runs into tables.</summary>
internal sealed class BenchTables
{
    private readonly IReadOnlyList<TrialResult> runs;
    private readonly Dictionary<string, BenchProblem> problems;
    private readonly Dictionary<string, decimal> yardsticks;

    public BenchTables(IEnumerable<BenchProblem> problems, IReadOnlyList<TrialResult> runs)
    {
        this.runs = runs;
        this.problems = problems.ToDictionary(problem => problem.Name);
        yardsticks = runs.GroupBy(run => run.Trial.Problem).ToDictionary(own => own.Key, own =>
        {
            var reference = this.problems[own.Key].Reference;
            return reference.Best ?? Math.Max(reference.Lower ?? 0, own.Max(run => run.Bound(MeasureOf(run))));
        });
    }

    /// <summary>The runs of each set under each limit.</summary>
    public IEnumerable<IGrouping<(string Set, double Limit), TrialResult>> Heats =>
        runs.GroupBy(run => (ProblemOf(run).Set, run.Trial.Limit)).OrderBy(heat => heat.Key.Set, CellText.NaturalOrder).ThenBy(heat => heat.Key.Limit);

    /// <summary>What a run's gap is measured to: the reference best, or else the highest proven bound.</summary>
    public decimal Yardstick(TrialResult run) => yardsticks[run.Trial.Problem];

    /// <summary>Whether a run's progress over time is known in what its gap is measured in.</summary>
    public bool IsTraced(TrialResult run) => run.Traced() == MeasureOf(run);

    public List<string> Faults() => ResultChecks.Faults(runs, name => problems[name].Reference);

    public ResultTable Summary() => new(
        ["Set", "Method", "Gap to", "Limit s", "Runs", "No schedule", "Proven", "Mean gap %", "Worst gap %", "Mean time s", "Longest time s", "Latest first s", "Segments", "Peak MB"],
        Heats.SelectMany(heat => heat.GroupBy(run => run.Trial.Method), (heat, own) => new[]
        {
            heat.Key.Set,
            CellText.Name(own.Key),
            string.Join(" or ", own.Where(run => !ProblemOf(run).Reference.IsInfeasible).DefaultIfEmpty(own.First()).Select(YardstickKind).Distinct().Order()),
            CellText.Number(heat.Key.Limit),
            CellText.Number(own.Count()),
            CellText.Number(own.Count(run => run.Score(MeasureOf(run)) is null)),
            CellText.Number(own.Count(run => run.IsProven())),
            CellText.Fixed(own.Average(Gap)),
            CellText.Fixed(own.Max(Gap)),
            CellText.Fixed(own.Average(run => run.Seconds)),
            CellText.Fixed(own.Max(run => run.Seconds)),
            CellText.Fixed(own.Max(run => run.FirstSchedule())),
            CellText.Fixed(own.Average(run => run.Segments)),
            CellText.Fixed(own.Max(run => run.PeakMegabytes), 0),
        }),
        textColumns: 3);

    /// <summary>Each pair of methods on the same problem and seed. No schedule is worse than any schedule.</summary>
    public ResultTable Comparison() => new(
        ["Set", "Method", "Against", "Limit s", "Worse", "Same", "Better", "Both solved", "Mean gap difference %"],
        Heats.SelectMany(heat => Pairings(heat).Select(pairing =>
        {
            var orders = pairing.Select(pair => Rank(pair.Own).CompareTo(Rank(pair.Other))).ToList();
            var differences = pairing.Select(pair => Gap(pair.Own) - Gap(pair.Other)).ToList();
            return new[]
            {
                heat.Key.Set,
                CellText.Name(pairing.Key.Own),
                CellText.Name(pairing.Key.Other),
                CellText.Number(heat.Key.Limit),
                CellText.Number(orders.Count(order => order > 0)),
                CellText.Number(orders.Count(order => order == 0)),
                CellText.Number(orders.Count(order => order < 0)),
                CellText.Number(differences.Count(difference => difference is not null)),
                CellText.Fixed(differences.Average()),
            };
        })),
        textColumns: 3);

    public ResultTable Unsolved() => new(
        ["Problem", "Method", "Why", "Limit s", "Seed"],
        runs.Where(run => run.Score(MeasureOf(run)) is null).Select(run => new[]
        {
            run.Trial.Problem,
            CellText.Name(run.Trial.Method),
            run.Fault ?? WhyUnsolved(run)
                + (ProblemOf(run).Reference.IsInfeasible && !run.IsProven() ? " (the reference calls it infeasible)" : ""),
            CellText.Number(run.Trial.Limit),
            CellText.Number(run.Trial.Seed),
        }),
        textColumns: 3);

    public ResultTable EveryRun() => new(
        [
            "Set", "Problem", "Method", "Status", "Gap to", "Activities", "Limit s", "Seed", "Makespan", "Lower bound", "Reference", "Gap %", "Time s", "First s", "Segments", "Peak MB",
            "Penalty", "Penalty bound", "Cost", "Cost bound",
        ],
        runs.Select(run => new[]
        {
            ProblemOf(run).Set,
            run.Trial.Problem,
            CellText.Name(run.Trial.Method),
            run.Fault is null ? CellText.Name(run.Status) : "fault",
            YardstickKind(run),
            CellText.Number(ProblemOf(run).Activities),
            CellText.Number(run.Trial.Limit),
            CellText.Number(run.Trial.Seed),
            CellText.Number(run.Makespan),
            CellText.Number(run.LowerBound),
            ProblemOf(run).Reference.IsInfeasible ? "infeasible" : CellText.Number((double)Yardstick(run)),
            CellText.Fixed(Gap(run)),
            CellText.Fixed(run.Seconds, 3),
            CellText.Fixed(run.FirstSchedule(), 3),
            CellText.Fixed(run.Segments),
            CellText.Fixed(run.PeakMegabytes, 0),
            CellText.Number(run.Penalty),
            CellText.Number(run.PenaltyBound),
            CellText.Number((double?)run.Cost),
            CellText.Number((double?)run.CostBound),
        }),
        textColumns: 5);

    private static IEnumerable<IGrouping<(Method Own, Method Other), (TrialResult Own, TrialResult Other)>> Pairings(IEnumerable<TrialResult> heat) =>
        heat.GroupBy(run => (run.Trial.Problem, run.Trial.Seed))
            .SelectMany(rivals => rivals.SelectMany((own, index) => rivals.Skip(index + 1).Select(other => (Own: own, Other: other))))
            .GroupBy(pair => (pair.Own.Trial.Method, pair.Other.Trial.Method));

    private static string WhyUnsolved(TrialResult run) => run switch
    {
        { Status: SolveStatus.Infeasible } => "proven infeasible",
        { Penalty: > 0 } => $"its schedule has a penalty of {run.Penalty}, and the reference has none",
        _ => run.Message ?? "none found",
    };

    private (bool, long, decimal, int) Rank(TrialResult run) =>
        (run.Makespan is null, run.Penalty ?? 0, run.Score(MeasureOf(run)) ?? 0, run.Makespan ?? 0);

    private Measure MeasureOf(TrialResult run) => ProblemOf(run).Reference.Measure ?? run.Traced();

    private BenchProblem ProblemOf(TrialResult run) => problems[run.Trial.Problem];

    private double? Gap(TrialResult run) => run.GapTo(Yardstick(run), MeasureOf(run));

    private string YardstickKind(TrialResult run) =>
        (ProblemOf(run).Reference.Best is null ? "bound" : "best") + (MeasureOf(run) == Measure.Makespan ? "" : $" {CellText.Name(MeasureOf(run))}");
}
