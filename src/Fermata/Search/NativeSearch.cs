using Fermata.Objectives;

namespace Fermata.Search;

/// <summary>
/// One thread's native search. A turn is one run of the <see cref="GeneticSearch"/>, and then restarts of the <see cref="MakespanLns"/>.
/// Under the time rules it is the <see cref="BlockSearch"/>.
/// </summary>
/// <param name="shared">Genetic runs that go on from turn to turn. Without them, each turn has a run of its own.</param>
internal sealed class NativeSearch(SearchContext context, Booking[]? first, SharedRuns? shared = null)
{
    // The seconds after which a run on 30 jobs that has not shortened the schedule is restarted.
    private const double Patience = 0.05;
    private const double FromBestChance = 0.3;
    private const double ShareForHeadCounts = 0.8;
    private const int TriesToStaff = 50;

    private GeneticSearch? genetic;
    private GeneticSearch? headCountGenetic;
    private MakespanLns? lns;
    private BlockSearch? blocks;
    private int restarts;
    private bool stalled;

    /// <summary>The genetic search gains most where work can slide freely. Shifts and pauses favour searches that keep the rest of the schedule in place.</summary>
    public static bool FavoursGeneticSearch(SearchContext context)
    {
        var jobs = context.Instance.Jobs;
        return jobs.Sum(job => job.IsWhole ? 0.0 : job.Duration) <= 0.1 * jobs.Sum(job => (double)job.Duration) && !context.Instance.Profile.Changes(context.Target.Makespan);
    }

    /// <summary>Looks for crews that go with given periods of work, where that is all that is missing, and offers the schedule if it finds them.</summary>
    public void Staff(int[][] times)
    {
        var instance = context.Instance;
        var needsNobody = instance.Jobs.All(job => job is { IsWhole: true, Crew.IsAttended: false });
        if (instance.NeedsBlocks || !(needsNobody || HeadCountRelaxation.Suit(instance)))
        {
            return;
        }

        var bookings = Booking.ForEach(instance);
        Array.ForEach(instance.Jobs, job => bookings[job.Index].Append(times[job.Index][0], times[job.Index][0] + job.Duration, new ulong[instance.Staff.Words]));
        var crews = needsNobody ? null : new MinConflictsCrews(instance, context.Rng);
        if (crews is null || Enumerable.Range(0, TriesToStaff).Any(_ => crews.Solve(bookings) == 0))
        {
            context.Offer(crews?.Bookings ?? bookings);
        }
    }

    public void Run(double seconds)
    {
        if (!context.Instance.SuitsSerialScheme || first is null)
        {
            (blocks ??= new BlockSearch(context, first)).Run(seconds);
        }
        else
        {
            Run(seconds, first);
        }
    }

    private void Run(double seconds, Booking[] first)
    {
        var until = context.Clock.Used + seconds;
        genetic ??= new GeneticSearch(context, modes: context.Instance.HasModes ? new ModeGenes(context.Instance, context.Placer, context.Rng) : null);
        var evolving = seconds * (FavoursGeneticSearch(context) ? 0.95 : 0.1);
        var byHeadCounts = HeadCountRelaxation.Suit(context.Instance) ? ShareForHeadCounts * evolving : 0;
        var before = context.Incumbent.Target;
        var runs = FavoursGeneticSearch(context) ? shared : null;
        var evolved = runs is null ? genetic.Run(evolving - byHeadCounts) : genetic.Run(evolving - byHeadCounts, runs.WithCrews.At);
        if (byHeadCounts > 0)
        {
            headCountGenetic ??= new GeneticSearch(context, HeadCountRelaxation.Of(context.Instance));
            _ = runs is null ? headCountGenetic.Run(byHeadCounts) : headCountGenetic.Run(byHeadCounts, runs.ByHeadCounts.At);
        }

        // A run that the last turn cut short goes on, unless there is something better by now.
        var best = context.Incumbent.Best?.Bookings;
        var start = context.Incumbent.Target < before ? best : lns is null ? best ?? evolved ?? first : stalled ? evolved ?? first : null;
        lns ??= new MakespanLns(context, new MakespanObjective(context.Target, context.Sizes, Bottlenecks.StaffScarcity(context.Instance)));
        var patience = Patience * Math.Pow(Math.Max(1, context.Instance.Jobs.Length / 30.0), 2);
        do
        {
            if (start is not null)
            {
                lns.Load(start);
            }

            // The patience follows the square root of the ruler sequence: mostly short runs, and now and then a long one.
            stalled = lns.Run(patience * Math.Sqrt(++restarts & -restarts), until);
            start = stalled ? (context.Rng.Chance(FromBestChance) ? context.Incumbent.Best?.Bookings : genetic.RandomSchedule()) ?? first : null;
        }
        while (stalled && context.Clock.Before(until) && context.UpdateTarget());
    }
}
