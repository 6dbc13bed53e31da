using System.Runtime.CompilerServices;
using Fermata.Solving;

namespace Fermata.Explaining;

/// <summary>Searches a problem without its deadlines for the schedule that misses them by the fewest periods in all.</summary>
internal sealed class LeastLateness : Mender
{
    private const double ShareForKeepingThem = 0.25;
    private const double ShareForLateness = 0.6;
    private const double SecondsPerJob = 0.05;

    private readonly int[] deadlines;
    private readonly long[] latestStarts;

    private LeastLateness(Windows range, Windows limit, Placer placer, Rng rng, Problem problem, long[] latestStarts)
        : base(range, limit, placer, rng)
    {
        deadlines = [.. problem.Activities.Select(activity => activity.Deadline ?? int.MaxValue)];
        this.latestStarts = latestStarts;
    }

    protected override double Heat => 0.4 * Instance.TypicalDuration;

    protected override double AnySeedChance => 0.5;

    /// <summary>The problem with its deadlines moved as little as it could find, and a schedule that keeps them if it has one.</summary>
    public static (Problem Problem, Solution? Start) MoveDeadlines(Problem problem, SolveOptions options, Budget budget)
    {
        var effort = new Effort(budget, options.Iterations);
        var (probe, seconds) = (new Probe(options, budget), Math.Min(effort.Total, 0.2 + (SecondsPerJob * problem.Activities.Count)));
        var onTime = new Probe(options, effort.For(ShareForKeepingThem * seconds)).Try(problem, 0.1 * seconds);
        if (onTime.Fits || problem.Activities.All(activity => activity.Deadline is null))
        {
            return (problem, onTime.Solution);
        }

        var loose = problem.With(problem.Activities.Select(activity => activity with { Deadline = null }));
        if (probe.Try(loose, 0.1 * seconds).Solution is not { } any)
        {
            return (loose, null);
        }

        var (instance, strict) = (Compiler.Compile(loose).WithPinsCutLoose(), Compiler.Compile(problem));
        var results = new Mended?[options.Threads];
        Threads.Run(results.Length, thread =>
        {
            var placer = new Placer(instance);
            var builder = new Builder(instance, placer);
            if (Windows.For(instance, any.Makespan, placer) is { } range && Windows.For(instance, instance.Horizon, placer) is { } limit)
            {
                var search = new LeastLateness(range, limit, placer, new Rng(options.Seed, thread), problem, strict.LatestStarts());
                var built = builder.Build(instance.OrderBy(strict.Urgency()), new int[instance.Jobs.Length], budget)
                    && instance.Jobs.All(job => job.Lateness(builder.Bookings[job.Index]) == 0);
                results[thread] = search.Mend(built ? builder.Bookings : any.Bookings, Effort.Of(ShareForLateness * seconds, options, budget));
            }
        });
        var best = Mended.Best(results)?.Solution ?? any;
        return (problem.With(problem.Activities.Zip(best.Bookings, (activity, booking) => booking.End > activity.Deadline ? activity with { Deadline = booking.End } : activity)), best);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Marks MarksOf(Job job, Booking booking) => new(Math.Max(0, (long)booking.End - deadlines[job.Index]));

    // Work that holds up a late activity pays a little too, and all work is drawn forwards.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Price(Job job, Booking booking) =>
        MarksOf(job, booking).Major + (0.1 * Math.Max(0, booking.End - job.Duration - latestStarts[job.Index])) + (0.002 * booking.End) + (0.02 * booking.Labour());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Find(Job job, int from, int taste, Booking kept, Booking found) => Placer.Find(Draft.Timeline, job, from, Instance.Reach, taste, found);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int TimeFor(Job job) => Bookings[job.Index].Start > latestStarts[job.Index]
        ? Rng.Between(Math.Min(job.ReadyAt(Bookings), Bookings[job.Index].Start), Bookings[job.Index].Start)
        : base.TimeFor(job);
}
