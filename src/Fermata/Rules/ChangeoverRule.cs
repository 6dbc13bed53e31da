namespace Fermata.Rules;

/// <summary>Two jobs on a piece of equipment leave it the time for their changeover, unless they are in one batch.</summary>
internal sealed class ChangeoverRule(Arena arena) : SpacingRule(arena, RowsOf(arena.Instance))
{
    // As for a free cell of a LoadTable: opening a batch where the piece has been scarce costs something, and joining one does not.
    private const float FreeShare = 0.3f;

    private readonly Booking?[] placed = arena.Placed;
    private readonly Stay?[] waits = new Stay?[arena.Instance.Jobs.Sum(job => job.Keeps.Length)];
    private readonly double[] weightBefore = new double[arena.Stride + 1];
    private readonly int[] joinedUntil = new int[arena.Stride];

    public override bool Concerns(Job job) => job.Ways.Any(way => way.Uses.Any(use => Site.HasSequence(use.Equipment)))
        || job.Keeps.Any(keep => Site.HasSequence(keep.Use.Equipment));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices)
    {
        foreach (ref readonly var use in way.Uses.AsSpan())
        {
            if (Site.IsBatch(use.Equipment))
            {
                PriceStarts(use.Equipment, way, prices);
                continue;
            }

            // The other's own periods have their price as an overload.
            foreach (var other in StaysIn(use.Equipment))
            {
                var (blocked, costs) = (Blocked(use.Equipment, way, other), use.Held ? prices.Hold : prices.Work);
                Charge(use.Equipment, new PeriodSpan(blocked.Start, other.Start), prices, costs);
                Charge(use.Equipment, new PeriodSpan(other.End, blocked.End), prices, costs);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Put(Job way, Booking booking)
    {
        foreach (var use in way.Uses)
        {
            for (var part = 0; part < Stay.CountOn(use, booking) && Site.HasSequence(use.Equipment); part++)
            {
                Add(use.Equipment, Stay.On(way, use, booking, part), use.Equipment);
            }
        }

        foreach (var keep in way.Keeps)
        {
            if (waits[keep.Index] is null && WaitOf(keep) is { } wait)
            {
                waits[keep.Index] = wait;
                Add(keep.Use.Equipment, wait, keep.Use.Equipment);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Lift(Job way, Booking booking)
    {
        foreach (var use in way.Uses)
        {
            for (var part = 0; part < Stay.CountOn(use, booking) && Site.HasSequence(use.Equipment); part++)
            {
                Remove(use.Equipment, Stay.On(way, use, booking, part));
            }
        }

        foreach (var keep in way.Keeps)
        {
            if (waits[keep.Index] is { } wait)
            {
                waits[keep.Index] = null;
                Remove(keep.Use.Equipment, wait);
            }
        }
    }

    public override void AddCompanions(Job way, Booking booking, IndexSet jobs)
    {
        foreach (var use in way.Uses)
        {
            foreach (var other in Site.IsBatch(use.Equipment) ? StaysIn(use.Equipment) : [])
            {
                if (other.Way.Index != way.Index && other.IsBatchOf(way, booking.Start))
                {
                    jobs.Set(other.Way.Index, true);
                }
            }
        }
    }

    protected override PeriodSpan Blocked(int row, Job way, Stay other) => Site.BlockedOn(row, way, other);

    protected override bool IsExempt(int row, Stay stay, Stay other) => Site.IsBatch(row)
        ? other.IsBatchOf(stay.Way, stay.Start)
        : stay.Overlaps(new PeriodSpan(other.Start, other.End));

    private static int RowsOf(Instance instance) =>
        Enumerable.Range(0, instance.Profile.EquipmentCount).Any(instance.Site.HasSequence) ? instance.Profile.EquipmentCount : 0;

    private Stay? WaitOf(KeptUse keep)
    {
        if (!Site.HasSequence(keep.Use.Equipment) || placed[keep.From] is not { } last || placed[keep.To] is not { } next)
        {
            return null;
        }

        var wait = new Stay(Arena.Instance.Jobs[keep.From].In(last), Math.Max(last.End, keep.NotBefore), next.Start);
        return last.Mode == keep.FromMode && wait.Start < wait.End ? wait : null;
    }

    // Whether two jobs are one batch depends on their starts, so the costs go there.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceStarts(int equipment, Job way, Prices prices)
    {
        var (from, last, duration) = (prices.From, prices.To - way.Duration, way.Duration);
        weightBefore[from] = 0;
        for (var period = from; period < prices.To; period++)
        {
            weightBefore[period + 1] = weightBefore[period] + Weights[(equipment * prices.Stride) + period];
            joinedUntil[period] = period;
        }

        foreach (var other in StaysIn(equipment))
        {
            var blocked = Blocked(equipment, way, other);
            for (var start = Math.Max(from, blocked.Start - duration + 1); start <= Math.Min(last, blocked.End - 1); start++)
            {
                if (other.IsBatchOf(way, start))
                {
                    joinedUntil[start] = Math.Clamp(other.End, joinedUntil[start], start + duration);
                }
                else
                {
                    var weight = weightBefore[Math.Min(start + duration, blocked.End)] - weightBefore[Math.Max(start, blocked.Start)];
                    prices.Start[start] += Arena.Strictness * (float)weight;
                }
            }
        }

        for (var start = from; start <= last; start++)
        {
            prices.Start[start] += FreeShare * (float)(weightBefore[start + duration] - weightBefore[joinedUntil[start]]);
        }
    }
}
