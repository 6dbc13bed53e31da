namespace Fermata.Search.Genetic;

/// <summary>One thread's turns at the <see cref="GeneticSearch"/>, with named crews and on head counts alone.</summary>
/// <param name="runs">The populations, which go on from turn to turn.</param>
internal sealed class GeneticEngine(SearchContext context, LagRelaxation lags, SharedRuns runs) : IEngine
{
    private const double ShareForHeadCounts = 0.8;
    private const int TriesToStaff = 50;
    private const double MostSplitShare = 0.1;

    private GeneticSearch? withCrews;
    private GeneticSearch? byHeadCounts;

    /// <summary>
    /// It gains most where work can slide freely. Shifts and pauses favour searches that keep the
    /// rest of the schedule in place.
    /// </summary>
    public static bool Suits(SearchContext context)
    {
        var jobs = context.Instance.Jobs;
        return jobs.Sum(job => job.IsWhole ? 0.0 : job.Duration) <= MostSplitShare * jobs.Sum(job => (double)job.Duration)
            && !context.Instance.Profile.Changes(context.Target.Makespan);
    }

    public void Staff(int[][] times)
    {
        var instance = context.Instance;
        var needsNobody = instance.Jobs.All(job => job is { IsWhole: true, Crew.IsAttended: false });
        if (instance.NeedsBlocks || !(needsNobody || HeadCountRelaxation.Suit(instance)))
        {
            return;
        }

        var bookings = Booking.ForEach(instance);
        foreach (var (job, periods) in instance.Jobs.Zip(times))
        {
            bookings[job.Index].Append(periods[0], periods[0] + job.Duration, new ulong[instance.Staff.Words]);
        }

        var crews = needsNobody ? null : new MinConflictsCrews(instance, context.Rng);
        if (crews is null || Enumerable.Range(0, TriesToStaff).Any(_ => crews.Solve(bookings) == 0))
        {
            context.Offer(crews?.Bookings ?? bookings);
        }
    }

    public void Run(double seconds)
    {
        var instance = context.Instance;
        var countsHeads = context.Uses(Engines.HeadCounts) && HeadCountRelaxation.Suit(instance);
        withCrews ??= new GeneticSearch(context, lags, modes: instance.HasModes ? new ModeGenes(instance, context.Placer, context.Rng) : null);
        withCrews.Run(countsHeads ? (1 - ShareForHeadCounts) * seconds : seconds, runs.WithCrews.At);
        if (countsHeads)
        {
            byHeadCounts ??= new GeneticSearch(context, lags, HeadCountRelaxation.Of(instance));
            byHeadCounts.Run(ShareForHeadCounts * seconds, runs.ByHeadCounts.At);
        }
    }
}
