using System.Runtime.CompilerServices;

namespace Fermata.Solving;

/// <summary>
/// A genetic search over whole schedules. A child takes one stretch of time from one parent and the rest from another, and is then
/// justified. That moves whole chains of work at once, which <see cref="Repacker"/> cannot. It runs in eras: each begins with a
/// population that is kept far apart, and lets it draw together by its end.
/// </summary>
/// <param name="shop">The thread's tools.</param>
/// <param name="headCounts">If given, schedules are bred on this problem of <see cref="HeadCounts"/>, and get their crews afterwards.</param>
internal sealed class Breeder(Workshop shop, Instance? headCounts = null)
{
    // The spacing at the start of an era, as a share of the distance between random schedules.
    private const double FirstSpacing = 0.4;

    // The population grows with the square root of the children that an era has time for.
    private const double MembersPerRootOfChildren = 0.3;
    private const double MeanStretch = 0.5;
    private const double MeanJobsShifted = 4;
    private const double MeanTastesChanged = 1;

    private readonly Job[] jobs = shop.Instance.Jobs;
    private readonly Rng rng = shop.Rng;
    private readonly Justifier justifier = new(headCounts ?? shop.Instance, headCounts is null ? shop.Placer : new Placer(headCounts), shop.Goal.Target);
    private readonly CrewMender? mender = headCounts is null ? null : new(shop.Instance, shop.Rng);
    private readonly Population population = new();
    private readonly Population.Member child = new(shop.Instance.Jobs.Length);
    private Goal goal = shop.Goal;
    private Solution? fittest;
    private double fittestCost;
    private int span;

    /// <summary>Breeds a new population, and returns its best schedule. That one's work may be late.</summary>
    public Booking[]? Era(double seconds)
    {
        var (effort, began) = (shop.Effort, shop.Effort.Used);
        population.Clear();
        population.Size = (int)Math.Clamp(MembersPerRootOfChildren * Math.Sqrt(seconds * Effort.MovesPerSecond / MovesPerChild), 4, 400);
        (fittest, fittestCost) = (null, double.MaxValue);
        var firstSpacing = 0.0;
        for (var born = 0; effort.Before(began + seconds) && shop.Aim(); born++)
        {
            if (born < 2 * population.Size || population.Count == 0)
            {
                Found();
            }
            else
            {
                Cross(population.Pick(rng), population[rng.Next(population.Count)]);
                Mutate();
            }

            firstSpacing = born == 2 * population.Size ? FirstSpacing * population.MeanDistance() : firstSpacing;
            population.Spacing = (long)(firstSpacing * Math.Max(0, 1 - ((effort.Used - began) / (0.9 * seconds))));
            if (Grow())
            {
                population.Offer(child);
            }
        }

        return fittest?.Bookings;
    }

    /// <summary>A new random schedule, good until the next call.</summary>
    public Booking[]? Founder()
    {
        Found();
        return Grow() ? justifier.Bookings : null;
    }

    private int MovesPerChild => 1 + (jobs.Length / 6);

    private bool Grow()
    {
        if (goal != shop.Goal)
        {
            justifier.Aim((goal = shop.Goal).Target);
        }

        shop.Effort.Count(MovesPerChild);
        var built = justifier.Build(child.Ends, child.Tastes, shop.Effort.Budget);
        if (built)
        {
            Judge(justifier.Bookings);
        }

        return built;
    }

    // Each job wishes for a random end in its window.
    private void Found()
    {
        var (windows, disturbance) = (shop.Goal.Windows, rng.NextDouble());
        span = Math.Max(span, windows.EarliestEnd.Max());
        foreach (var job in jobs)
        {
            var (earliest, latest) = (windows.EarliestEnd[job.Index], windows.LatestEnd[job.Index]);
            child.Ends[job.Index] = rng.Between(earliest, latest);
            child.Tastes[job.Index] = rng.Chance(disturbance * 0.5) ? rng.Next(Tastes.Count) : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cross(Population.Member father, Population.Member mother)
    {
        var length = 1 + (int)(span * MeanStretch * (0.5 + rng.NextDouble()));
        var from = rng.Between(-length / 2, span - (length / 2));
        var to = from + length;
        for (var job = 0; job < jobs.Length; job++)
        {
            // Three bands: what the father ends before the stretch, in it, and after it.
            var end = father.Ends[job];
            var (parent, band) = end < from ? (mother, 0) : end < to ? (father, 1) : (mother, 2);
            child.Ends[job] = parent.Ends[job] + (band * span);
            child.Tastes[job] = parent.Tastes[job];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mutate()
    {
        for (var count = (int)(MeanJobsShifted * rng.Tolerance()); count > 0; count--)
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

        for (var count = (int)(MeanTastesChanged * rng.Tolerance()); count > 0; count--)
        {
            child.Tastes[rng.Next(jobs.Length)] = rng.Next(Tastes.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Judge(Booking[] bookings)
    {
        var (makespan, lateness, lastWork) = (0, 0L, 0.0);
        foreach (var job in jobs)
        {
            var booking = bookings[job.Index];
            makespan = Math.Max(makespan, child.Ends[job.Index] = booking.End);
            lateness += job.Lateness(booking);
        }

        // Of two schedules that end together, the one with less work in its last period is nearer to ending sooner.
        foreach (var job in jobs)
        {
            lastWork += job.Duration > 0 && child.Ends[job.Index] == makespan ? shop.Sizes[job.Index] : 0;
        }

        span = makespan;
        child.Cost = makespan + (4.0 * lateness) + (0.9 * lastWork * makespan / shop.TotalSize);
        var meetsGoal = lateness == 0 && makespan <= goal.Target;
        if (mender is not null)
        {
            if (meetsGoal)
            {
                FindCrews(mender, bookings);
            }

            return;
        }

        if (child.Cost < fittestCost)
        {
            (fittest, fittestCost) = (new Solution(bookings), child.Cost);
        }

        if (meetsGoal)
        {
            shop.Offer(bookings);
        }
    }

    // Once times meet the goal, shorter ones are no help: what counts is how nearly they can be staffed.
    private void FindCrews(CrewMender crews, Booking[] times)
    {
        var clashes = crews.Mend(times);
        shop.Effort.Count(crews.Steps / 2);
        child.Cost = goal.Target + (clashes / (clashes + 4.0));
        if (clashes == 0)
        {
            shop.Offer(crews.Bookings);
        }
    }
}
