namespace Fermata.Proof.Bounds;

/// <summary>
/// The bound from hours that are too few for another whole job: five-hour jobs go into an eight-hour shift once, not 1.6 times.
/// Mark every d-th period of each stretch in which such jobs can run. A job of duration n covers at least n / d marks, rounded down,
/// and each mark has only the pool's capacity.
/// </summary>
internal static class WholeRuns
{
    private const int MostDurationsTried = 6;

    /// <param name="open">For each of its jobs, the periods in which it may be worked on.</param>
    /// <param name="onDuty">For each period before the target, who is on duty.</param>
    public static bool Fit(Instance instance, ResourcePool pool, ulong[][] open, ulong[][] onDuty)
    {
        var whole = Array.FindAll(pool.Demands, demand => instance.Jobs[demand.Job] is { IsWhole: true, Duration: > 1 });
        var durations = whole.CountBy(demand => instance.Jobs[demand.Job].Duration).OrderByDescending(each => (long)each.Key * each.Value).Take(MostDurationsTried);
        return durations.All(each => FitOnMarks(each.Key));

        bool FitOnMarks(int spacing)
        {
            var (needed, usable) = (0L, new ulong[(onDuty.Length + 63) >> 6]);
            foreach (var demand in whole.Where(demand => instance.Jobs[demand.Job].Duration >= spacing))
            {
                needed += (long)demand.Units * (instance.Jobs[demand.Job].Duration / spacing);
                Bits.AddAll(usable, open[demand.Job]);
            }

            for (var (period, run) = (0, 0); period < onDuty.Length && needed > 0; period++)
            {
                run = Bits.Has(usable, period) ? run + 1 : 0;
                needed -= run > 0 && run % spacing == 0 ? pool.Capacity(instance.Profile, period, onDuty[period]) : 0;
            }

            return needed <= 0;
        }
    }
}
