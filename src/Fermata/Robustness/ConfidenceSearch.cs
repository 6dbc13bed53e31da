using Fermata.Simulation;

namespace Fermata.Robustness;

/// <summary>
/// Looks for the schedule that is done soonest in most runs. It solves the problem with more or less padding, and judges what comes of
/// each by simulation, all on the same draws. It does the same work as the schedule that it starts from.
/// </summary>
internal sealed class ConfidenceSearch
{
    private const double WeightOfMean = 0.1;
    private const double WeightOfMisses = 0.1;
    private const int JobRunsToJudgeBy = 50_000;
    private const int LeastRuns = 60;
    private const int MostRuns = 500;
    private const int RoundsUnderIterations = 6;
    private const int MostRounds = 24;
    private const int PlannedRounds = 12;
    private const double LeastSecondsPerJob = 0.002;
    private const double Wander = 0.15;

    private static readonly double[] FirstShares = [0.75, 0.5, 1, 0.25];

    private readonly Problem problem;
    private readonly SolveOptions options;
    private readonly RiskOptions draws;
    private readonly Schedule shortest;
    private readonly RiskResult start;
    private readonly int percent;
    private double bestScore;
    private double? bestShare;

    /// <param name="shortest">A valid schedule.</param>
    public ConfidenceSearch(Problem problem, Schedule shortest, SolveOptions options, int percent)
    {
        (this.problem, this.shortest, this.options, this.percent, Best) = (problem, shortest, options, percent, shortest);

        // Other draws than those that the result is judged on.
        var runs = Math.Clamp(JobRunsToJudgeBy / Math.Max(1, shortest.Activities.Count), LeastRuns, MostRuns);
        draws = new RiskOptions { Runs = runs, Seed = int.MinValue | options.Seed, Threads = options.Threads };
        start = Play(shortest);
        bestScore = Score(start);
    }

    public Schedule Best { get; private set; }

    public int RunsToJudgeBy => draws.Runs;

    /// <param name="solve">Solves a padded problem.</param>
    public void Run(Func<Problem, SolveOptions, SolveResult> solve, Budget budget)
    {
        var done = shortest.Activities.Select(work => work.Id).ToHashSet();
        var work = problem.With(problem.Activities.Where(activity => done.Contains(activity.Id))
            .Select(activity => activity with { Optional = false }));
        var (padding, rng) = (new Padding(work), new Rng(options.Seed));
        var seconds = Math.Max(budget.SecondsLeft / PlannedRounds, LeastSecondsPerJob * work.Activities.Count);
        var rounds = options.Iterations is null ? MostRounds : RoundsUnderIterations;
        for (var (round, ceiling) = (0, 1.0); round < rounds && budget.SecondsLeft > Math.Min(1, seconds / 2) && !budget.Spent; round++)
        {
            var share = Math.Min(ceiling, round < FirstShares.Length ? FirstShares[round] : Near(bestShare ?? 0, rng));
            var limits = options with
            {
                Method = options.Method == Method.Auto ? Method.Search : options.Method,
                Seed = options.Seed + round,
                TimeLimit = options.Iterations is null ? TimeSpan.FromSeconds(Math.Min(seconds, budget.SecondsLeft)) : options.TimeLimit,
                Confidence = null,
                AllowLate = false,
            };
            var padded = padding.At(share, limits.Seed, budget);
            var result = padded is null ? null : solve(padded, limits);
            if (padded is not null && result?.Schedule is { } schedule)
            {
                Unpadding.Of(work, padded, schedule).TakeWhile(_ => !budget.Token.IsCancellationRequested)
                    .ToList().ForEach(each => Offer(each, share));
            }
            else if (!padding.Reduce(result?.Conflict?.Activities ?? [], share) && !padding.ReduceBeforeDeadlines(share)
                && !(bestShare >= share))
            {
                // The week has no room for so much.
                ceiling = Math.Max(bestShare ?? 0, share / 2);
            }
        }
    }

    private static double Near(double share, Rng rng) => Math.Clamp(share + (Wander * ((2 * rng.NextDouble()) - 1)), 0, 1);

    private static double Misses(RiskResult risk) => risk.Activities.Sum(activity => activity.ChanceLate);

    private void Offer(Schedule part, double share)
    {
        var schedule = new Schedule(part.Activities) { Now = shortest.Now, LeftOut = shortest.LeftOut };
        if (Checker.Check(problem, schedule).Count > 0)
        {
            return;
        }

        // Fewer misses never buy a later date than the shortest schedule has.
        var risk = Play(schedule);
        if (risk.Percentile(percent) <= start.Percentile(percent) && Score(risk) is var score && score < bestScore)
        {
            (Best, bestScore, bestShare) = (schedule, score, share);
        }
    }

    private RiskResult Play(Schedule schedule) => MonteCarlo.Run(OrderGraphBuilder.Build(problem, schedule), draws, CancellationToken.None);

    // With shifts, many schedules share a percentile, and the mean tells which has more to spare.
    private double Score(RiskResult risk)
    {
        var length = Math.Max(1, start.Percentile(percent) - shortest.Now);
        return ((risk.Percentile(percent) + (WeightOfMean * risk.Mean)) / length)
            + (WeightOfMisses * Misses(risk) / Math.Max(1, Misses(start)));
    }
}
