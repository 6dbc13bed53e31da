using Fermata.Conflicts;
using Fermata.Insertion;
using Fermata.Objectives;
using Fermata.Portfolio;
using Fermata.Proof.Bounds;
using Fermata.Proof.CpSat;
using Fermata.Search;

namespace Fermata.Backlog;

/// <summary>Chooses which candidates to do, and when, for the least penalty. It holds the best schedule and the bounds, which can be read at any time.</summary>
/// <param name="improved">Told of each schedule with a smaller penalty, one call at a time.</param>
internal sealed class PenaltySearch(Candidates candidates, SolveOptions options, Action<Solution> improved)
{
    private const int MostJobsToProve = 60;
    private const double SecondsPerJobBeforeProving = 0.004;
    private const double ShareForProving = 0.5;
    private const double ShareBeforeTryingForAll = 0.2;
    private const double ShareForAll = 0.65;
    private const int MostMissedToTryForAll = 4;
    private const double ShareForBound = 0.1;
    private const double LeastGainOfChange = 0.01;
    private const double ShareForNewCrew = 0.7;

    // In a repair the penalty counts so many times over, which leaves room below it for what settles ties.
    private const long FactorInRepair = 1000;

    // CP-SAT gives its bound as a double, which holds whole numbers exactly only so far.
    private const double LargestObjective = 1L << 52;

    private readonly Instance instance = candidates.Instance;
    private readonly Selection selection = candidates.Selection;
    private readonly Lock gate = new();
    private volatile Solution? best;
    private long penalty = long.MaxValue;
    private long bound;

    public Solution? Best => best;

    public long Penalty => Volatile.Read(ref penalty);

    public long Bound => Volatile.Read(ref bound);

    /// <summary>No schedule whose penalty is at most <see cref="Penalty"/> ends sooner.</summary>
    public int MakespanBound { get; private set; }

    public bool IsProven => Penalty == Bound;

    public void Offer(Solution solution)
    {
        var offered = selection.PenaltyOf(solution);
        lock (gate)
        {
            if (best is null || offered < penalty || (offered == penalty && solution.IsBetterThan(best)))
            {
                Take(solution);
            }
        }
    }

    /// <summary>Makes a schedule the best, whatever its penalty. A re-plan has other things to weigh too.</summary>
    public void Take(Solution solution)
    {
        lock (gate)
        {
            var before = penalty;
            Volatile.Write(ref penalty, selection.PenaltyOf(solution));
            best = solution;
            if (penalty < before)
            {
                improved(solution);
            }
        }
    }

    /// <summary>Adds to a schedule whatever fits.</summary>
    public Solution Fill(Solution start, Budget budget, Booking?[]? earlier = null) =>
        BacklogFill.Of(instance, selection, start, earlier, new Rng(options.Seed), budget);

    public void RaiseBound(Budget budget) => Volatile.Write(ref bound, Math.Max(bound, PenaltyBound.Of(selection, candidates.Windows(), Part(budget, ShareForBound))));

    /// <summary>Improves on the best schedule. Returns why the method declined the problem, if it did.</summary>
    public string? Run(Budget budget)
    {
        if (options.Method == Method.Exact)
        {
            return NativeLibraries.AreAvailable ? Prove(CpSatSettings.OnItsOwn(options), ModelChoice.LargestSize, budget) : ExactSolver.NotAvailable;
        }

        if (options.Method == Method.Auto && instance.Jobs.Length <= MostJobsToProve)
        {
            Search(SecondsPerJobBeforeProving * instance.Jobs.Length, budget);

            // If everything is on time, the ordinary solvers are better at the makespan.
            if (Penalty > 0 && NativeLibraries.AreAvailable)
            {
                Prove(CpSatSettings.OnItsOwn(options with { Threads = 1 }), ModelChoice.LargestSize / 4, Part(budget, ShareForProving));
            }
        }
        else if (Bound == 0)
        {
            Search(double.MaxValue, Part(budget, ShareBeforeTryingForAll));
            TryForAll(Part(budget, ShareForAll));
        }

        Search(double.MaxValue, budget);
        return null;
    }

    /// <summary>Looks for the least penalty and changes together, and takes what it finds.</summary>
    /// <param name="stickiness">What changing a job costs, as a share of what its work is worth.</param>
    public void Repair(Booking?[] earlier, double stickiness, double seconds, Budget budget)
    {
        if (best is not { } start)
        {
            return;
        }

        // Planned work is dropped only for work that is worth clearly more. Moving it costs no more than moving a usual
        // job, or urgent work could never give way.
        var usual = MarginalWeight(start) * instance.TypicalDuration;
        var costs = Array.ConvertAll(instance.Jobs, job =>
        {
            var worth = (double)selection.Weights[job.Index] * Math.Max(1, job.Duration);
            var dropped = FactorInRepair * stickiness * worth;
            var moved = FactorInRepair * stickiness * Math.Min(worth, usual);
            return new ChangeCosts((long)(ShareForNewCrew * moved), (long)((1 - ShareForNewCrew) * moved), (long)dropped);
        });
        Term[] terms = [.. Terms(FactorInRepair), new ChangeTerm(instance, earlier, job => costs[job.Index])];
        var nearest = new Incumbent(instance.Horizon, total: solution => Term.TotalOf(terms, instance, solution));
        Search(terms, start, seconds, budget, nearest.Offer, _ => false);

        // A plan that needs no change is left alone unless the gain is worth a planner's attention.
        var changed = nearest.Best ?? start;
        var isAsItWas = earlier.Zip(start.Bookings).All(job => job.First?.IsSameAs(job.Second) ?? job.Second.Count == 0);
        Take(isAsItWas && Penalty - selection.PenaltyOf(changed) <= LeastGainOfChange * Penalty ? start : changed);
    }

    // Fitting in the last few jobs is as hard as proving a makespan, and the ordinary solver has cores and proofs to help with that.
    private void TryForAll(Budget budget)
    {
        var problem = candidates.Problem;
        var missed = best?.Bookings.Where((booking, job) => selection.PenaltyOf(job, booking) > 0).Count();
        if (missed is null or 0 or > MostMissedToTryForAll)
        {
            return;
        }

        var onTime = problem.With(problem.Activities.Select(activity => activity with
        {
            Optional = false,
            Due = null,
            Deadline = new[] { activity.Due, activity.Deadline }.Min(),
        }));
        if (Presolve.Run(onTime) is (var all, var incumbent, null))
        {
            incumbent.StopsAtFirstSchedule = true;
            new MethodRunner(onTime, all, incumbent, options).Run(budget);
            if (incumbent.Best is { } found)
            {
                Offer(found);
            }
        }
    }

    // The weight of the work that only just gets in.
    private long MarginalWeight(Solution solution)
    {
        var room = 0.8 * solution.Bookings.Sum(booking => (double)booking.Worked);
        var done = instance.Jobs.Select(job => (Weight: selection.Weights[job.Index], solution.Bookings[job.Index].Worked));
        return done.Where(job => job.Worked > 0).OrderByDescending(job => job.Weight)
            .SkipWhile(job => (room -= job.Worked) > 0).Select(job => job.Weight).FirstOrDefault(1);
    }

    private Term[] Terms(long factor) =>
    [
        new LeftOutTerm(selection) { Factor = factor },
        new LatenessTerm(selection.Due, selection.Weights, candidates.Windows().EarliestEnd) { Factor = factor },
    ];

    // Under an iteration limit a thread does not stop for what another has found, as that would differ from run to run.
    private void Search(double seconds, Budget budget)
    {
        if (best is { } start && !IsProven)
        {
            Search(Terms(1), start, seconds, budget, Offer, total => total <= Bound || (options.Iterations is null && IsProven));
        }
    }

    private void Search(Term[] terms, Solution start, double seconds, Budget budget, Action<Solution> found, Predicate<long> isGoodEnough)
    {
        var end = start.Bookings.All(booking => booking.Count > 0) ? start.Makespan : Math.Max(start.Makespan, instance.Horizon);
        var windows = candidates.Windows();
        WorkerThreads.Run(options.Threads, thread =>
        {
            var clock = WorkClock.Of(Math.Min(seconds, new WorkClock(budget, options.Iterations).Total), options.Iterations, budget);
            var search = ObjectiveSearch.For(windows, end, terms, clock, new Rng(options.Seed, thread));
            search?.Improved = found;
            search?.IsGoodEnough = isGoodEnough;
            search?.Run(start.Bookings);
        });
    }

    private string? Prove(CpSatSettings settings, long largestSize, Budget budget)
    {
        var choice = new ModelChoice(candidates.Windows());
        if (choice.Size > largestSize || choice.Build(0, best?.Bookings, budget) is not { } model)
        {
            return choice.Size > largestSize ? ExactSolver.TooLarge(choice.Size) : null;
        }

        var most = instance.Jobs.Sum(job => (double)selection.CostOfLeavingOut(job.Index) + selection.CostOfEnding(job.Index, instance.Horizon));
        var factor = 2 * most * (instance.Horizon + 1) < LargestObjective ? instance.Horizon + 1L : 1;
        model.MinimisePenalty(factor);
        var run = new CpSatRun(model, settings) { Found = bookings => Offer(new Solution(bookings)) };
        run.Solve(budget);
        var proven = run.Bound;
        Volatile.Write(ref bound, Math.Max(bound, proven / factor));
        MakespanBound = proven / factor == Penalty ? (int)(proven % factor) : 0;
        return null;
    }

    private Budget Part(Budget budget, double share) => budget.Share(share, options.Iterations);
}
