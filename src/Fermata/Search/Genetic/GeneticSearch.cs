using System.Numerics;
using Fermata.Objectives;
using Fermata.Search.Annealing;

namespace Fermata.Search.Genetic;

/// <summary>
/// A genetic search over whole schedules. A child takes one stretch of time from one parent and the rest from another, and then gets a
/// forward-backward improvement. That moves whole chains of work at once, which <see cref="MakespanLns"/> cannot.
/// </summary>
/// <param name="headCounts">If given, the search runs on this <see cref="HeadCountRelaxation"/>, and its schedules get their crews afterwards.</param>
/// <param name="modes">Needed if any job has modes.</param>
internal sealed class GeneticSearch(SearchContext context, LagRelaxation lags, Instance? headCounts = null, ModeGenes? modes = null)
{
    private const double MeanStretch = 0.22;
    private const double MeanJobsShifted = 3;
    private const double MeanPricingsChanged = 1;

    // The forward pass seldom gains more than this share of a typical duration, so a child that needs more is given up after the backward one.
    private const double MostGainForwards = 0.5;

    private readonly Job[] jobs = context.Instance.Jobs;
    private readonly Rng rng = context.Rng;
    private readonly ForwardBackwardImprovement justifier = new(
        lags.ApplyTo(headCounts ?? context.Instance),
        headCounts is null ? context.Placer : new Placer(headCounts),
        context.Target.Makespan,
        modes?.Improvement);

    private readonly MinConflictsCrews? crewSearch = headCounts is null ? null : new(context.Instance, context.Rng);
    private readonly int childrenBetweenChecks = Math.Max(1, 500 / Math.Max(1, context.Instance.Jobs.Length));
    private readonly Population.Member child = new(context.Instance.Jobs.Length);
    private MakespanTarget target = context.Target;
    private int span;

    public static double ChildrenPerSecond(int jobs) => WorkClock.MovesPerSecond / MovesPerChild(jobs);

    /// <summary>Works on some runs for a while.</summary>
    /// <param name="runAt">The run to work on when the solve has so many seconds left.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(double seconds, Func<double, GeneticRun> runAt)
    {
        var (clock, until) = (context.Clock, context.Clock.Used + seconds);
        while (clock.Before(until) && context.UpdateTarget())
        {
            var left = clock.Left;
            var run = runAt(left);
            for (var children = 0; children < childrenBetweenChecks; children++)
            {
                var built = Decode(Breed(run));
                lock (run.Gate)
                {
                    run.Offer(built ? child : null, left);
                }

                if (target.Makespan > context.Incumbent.Target || context.Incumbent.Settled)
                {
                    break;
                }
            }
        }
    }

    private static int MovesPerChild(int jobs) => 1 + (jobs / 6);

    // Returns the makespan above which the child has next to no chance of a place.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Breed(GeneticRun run)
    {
        var longest = int.MaxValue;
        lock (run.Gate)
        {
            var population = run.Population;
            if (run.IsSeeding)
            {
                Randomise();
                return longest;
            }

            Crossover(population.Pick(rng), population[rng.Next(population.Count)]);
            longest = population.Count >= population.Size && crewSearch is null ? population.LongestMakespan + (int)((MostGainForwards * context.Instance.TypicalDuration) + rng.NextDouble()) : longest;
        }

        Mutate();
        return longest;
    }

    private bool Decode(int longest)
    {
        if (target != context.Target)
        {
            justifier.SetTarget((target = context.Target).Makespan);
        }

        context.Clock.Count(MovesPerChild(jobs.Length));
        modes?.Load(child.Modes);
        var built = justifier.Build(child.Ends, child.Pricings, longest, context.Clock.Budget);
        if (built)
        {
            Evaluate(justifier.Built);
        }

        return built;
    }

    // A random member gives each job a random end in its window, from which the decoder takes only the order.
    private void Randomise()
    {
        var (windows, disturbance) = (context.Target.Windows, rng.NextDouble());
        span = Math.Max(span, windows.EarliestEnd.Max());
        modes?.Randomise(child.Modes);
        foreach (var job in jobs)
        {
            var (earliest, latest) = (windows.EarliestEnd[job.Index], windows.LatestEnd[job.Index]);
            child.Ends[job.Index] = rng.Between(earliest, latest);
            child.Pricings[job.Index] = rng.Chance(disturbance * 0.5) ? rng.Next(CrewCosts.Count) : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Crossover(Population.Member first, Population.Member second)
    {
        span = Math.Max(first.Makespan, second.Makespan);
        var length = 1 + (int)(span * MeanStretch * (0.2 + (1.6 * rng.NextDouble())));
        var from = rng.Between(-length / 2, span - (length / 2));
        var to = from + length;
        for (var job = 0; job < child.Ends.Length; job += Vector<int>.Count)
        {
            // Jobs that the first parent ends within the stretch come from it. Adding a multiple of the span keeps those before, in and after it in that order.
            var ends = new Vector<int>(first.Ends, job);
            var (isReached, isPast) = (Vector.GreaterThanOrEqual(ends, new Vector<int>(from)), Vector.GreaterThanOrEqual(ends, new Vector<int>(to)));
            var isFirst = Vector.AndNot(isReached, isPast);
            (Vector.ConditionalSelect(isFirst, ends, new Vector<int>(second.Ends, job)) + (isReached & new Vector<int>(span)) + (isPast & new Vector<int>(span))).CopyTo(child.Ends, job);
            Vector.ConditionalSelect(isFirst, new Vector<int>(first.Pricings, job), new Vector<int>(second.Pricings, job)).CopyTo(child.Pricings, job);
            Vector.ConditionalSelect(isFirst, new Vector<int>(first.Modes, job), new Vector<int>(second.Modes, job)).CopyTo(child.Modes, job);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mutate()
    {
        modes?.Mutate(child.Modes);
        for (var count = (int)(MeanJobsShifted * rng.Exponential()); count > 0; count--)
        {
            var job = jobs[rng.Next(jobs.Length)];
            var (earliest, latest) = (0, 3 * span);
            foreach (var arc in job.Before)
            {
                earliest = Math.Max(earliest, child.Ends[arc.Job]);
            }

            foreach (var arc in job.After)
            {
                latest = Math.Min(latest, child.Ends[arc.Job]);
            }

            child.Ends[job.Index] = rng.Between(earliest, Math.Max(earliest, latest));
        }

        for (var count = (int)(MeanPricingsChanged * rng.Exponential()); count > 0; count--)
        {
            child.Pricings[rng.Next(jobs.Length)] = rng.Next(CrewCosts.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(ListDecoder built)
    {
        var (makespan, lateness, lastWork) = (built.Ends.Max(), built.Lateness + lags.Shortfall(built), 0.0);
        built.Ends.CopyTo(child.Ends, 0);
        child.Ends.AsSpan(jobs.Length).Clear();
        for (var job = 0; job < jobs.Length && modes is not null; job++)
        {
            child.Modes[job] = built.Bookings[job].Mode;
        }

        // Of two schedules that end together, the one with less work in its last period is nearer to ending sooner.
        for (var job = 0; job < jobs.Length; job++)
        {
            lastWork += child.Ends[job] == makespan && jobs[job].Duration > 0 ? context.Sizes[job] : 0;
        }

        span = child.Makespan = makespan;
        child.Cost = makespan + (4.0 * lateness) + (0.9 * lastWork * makespan / context.TotalSize);
        var overspends = modes?.Ledger.IsOverspent == true;
        child.Cost += overspends ? context.Instance.TypicalDuration * (1 + (modes?.Ledger.Excess ?? 0)) : 0;
        var meetsTarget = lateness == 0 && !overspends && makespan <= target.Makespan;
        if (crewSearch is not null)
        {
            if (meetsTarget)
            {
                FindCrews(crewSearch, built.Bookings);
            }

            return;
        }

        if (meetsTarget)
        {
            context.Offer(built.Bookings);
        }
    }

    // Times that meet the target are short enough, so they are ranked by how few crew clashes remain.
    private void FindCrews(MinConflictsCrews crews, Booking[] times)
    {
        var clashes = crews.Solve(times);
        context.Clock.Count(crews.Steps / 2);
        child.Cost = target.Makespan + (clashes / (clashes + 4.0));
        if (clashes == 0)
        {
            context.Offer(crews.Bookings);
        }
    }
}
