namespace Fermata.Insertion;

/// <summary>A schedule to start a search from, with the most urgent work first. Its work may be late.</summary>
internal static class FirstSchedule
{
    /// <summary>
    /// What placing on a timeline knows, here and in ruin and recreate. Under any other rule its
    /// schedules are only starts.
    /// </summary>
    public const RuleKinds KnownRules = RuleKinds.Lags | RuleKinds.Keeps | RuleKinds.PauseRules | RuleKinds.Modes | RuleKinds.Supplies
        | RuleKinds.Couplings | RuleKinds.PersonalLimits | RuleKinds.Penalty | RuleKinds.Site;

    private const int TriesPerBlock = 24;

    // On so few jobs the local search soon has all work on time.
    private const int MostJobsBuiltOnce = 150;

    /// <param name="ranks">For each job, its urgency: lower goes first.</param>
    /// <param name="shareForRebuilds">Under the time rules, how much of the time may go to building again while work is late.</param>
    /// <returns>Null if the time ran out, or if under the time rules it found no way to place some block.</returns>
    public static Booking[]? Build(Instance instance, long[] ranks, Placer placer, Rng rng, Budget budget, double shareForRebuilds = 0)
    {
        if (instance.NeedsBlocks)
        {
            return new SqueakyWheel(instance, ranks, placer, rng).Build(TriesPerBlock, instance.Jobs.Length > MostJobsBuiltOnce ? shareForRebuilds : 0, budget);
        }

        var jobs = new ScheduleBuilder(instance, placer);
        return jobs.Build(instance.OrderBy(ranks), new int[instance.Jobs.Length], budget) ? jobs.Bookings : null;
    }

    /// <summary>Ranks with pinned starts first, and then by latest start. Under the time rules only the time windows know those.</summary>
    public static long[] Urgency(Instance instance, Placer placer) =>
        instance.NeedsBlocks && TimeWindows.For(instance, instance.Horizon, placer) is { } windows ? Urgency(windows) : instance.Urgency();

    public static long[] Urgency(TimeWindows windows) =>
        Array.ConvertAll(windows.Instance.Jobs, job => job.IsPinned ? (long)int.MinValue + job.PinnedStart : windows.LatestStart[job.Index]);

    /// <summary>Whether what was built keeps the rules that building may break: deadlines, pins and budgets.</summary>
    public static bool IsValid(Instance instance, Booking[] bookings) => instance.HasOnly(KnownRules)
        && instance.Jobs.All(job => job.Lateness(bookings[job.Index]) == 0)
        && !Ledger.Of(instance, bookings).IsOverspent;
}
