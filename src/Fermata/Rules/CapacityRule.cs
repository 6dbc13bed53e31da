namespace Fermata.Rules;

/// <summary>The units of equipment that are used or held stay within its capacity.</summary>
internal sealed class CapacityRule(Arena arena) : WeightedRule
{
    private const float Step = 1;

    private readonly LoadTable table = arena.Equipment;

    public override bool IsBroken => table.Overloaded.Count > 0;

    public override bool Concerns(Job job) => job.Ways.Any(way => way.Uses.Length > 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices)
    {
        foreach (ref readonly var use in way.Uses.AsSpan())
        {
            var (costs, row) = (use.Held ? prices.Hold : prices.Work, use.Equipment * prices.Stride);
            for (var period = prices.From; period < prices.To; period += Lanes.Count)
            {
                Lanes.Add(table.Costs(row + period, use.Units, arena.Strictness), costs, period);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Put(Job way, Booking booking)
    {
        foreach (ref readonly var use in way.Uses.AsSpan())
        {
            for (var part = 0; part < Stay.CountOn(use, booking); part++)
            {
                table.Take(use.Equipment, TakingOf(way, use, booking, part), use.Units);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Lift(Job way, Booking booking)
    {
        foreach (ref readonly var use in way.Uses.AsSpan())
        {
            for (var part = 0; part < Stay.CountOn(use, booking); part++)
            {
                table.GiveBack(use.Equipment, TakingOf(way, use, booking, part), use.Units);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool IsBrokenBy(Job way, Booking booking)
    {
        foreach (ref readonly var use in way.Uses.AsSpan())
        {
            for (var part = 0; part < Stay.CountOn(use, booking); part++)
            {
                var taking = TakingOf(way, use, booking, part);
                if (table.IsOverloaded(use.Equipment, taking.Start, taking.End))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public override void Blame(IndexSet jobs) => table.Blame(jobs);

    public override void RaiseWeights() => table.RaiseWeights(Step);

    public override void Decay(float kept) => table.Decay(kept);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Taking TakingOf(Job way, in Use use, Booking booking, int part)
    {
        var stay = Stay.On(way, use, booking, part);
        return new Taking(way.Index, way.Index, stay.Start, stay.End);
    }
}
