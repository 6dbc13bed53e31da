namespace Fermata.Rules;

/// <summary>
/// Kept equipment stays taken from one job's end to the next one's start. <see cref="CapacityRule"/>
/// weighs the overloads that this causes.
/// </summary>
internal sealed class KeepRule(Arena arena) : WeightedRule
{
    // A wait is seldom free for long, so each period of it costs a little.
    private const float WaitCost = 0.06f;

    private readonly LoadTable table = arena.Equipment;
    private readonly Booking?[] placed = arena.Placed;
    private readonly Taking?[] waits = new Taking?[arena.Instance.Jobs.Sum(job => job.Keeps.Length)];
    private readonly float[] costs = new float[arena.Stride];

    public override bool Concerns(Job job) => job.Keeps.Length > 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices)
    {
        foreach (var keep in way.Keeps)
        {
            if (keep.From == way.Index && keep.FromMode == way.Mode && placed[keep.To] is { } next)
            {
                PriceEnds(keep, next.Start, prices);
            }
            else if (keep.To == way.Index && !way.IsPaused && placed[keep.From] is { } last && last.Mode == keep.FromMode)
            {
                PriceStarts(keep, Math.Max(last.End, keep.NotBefore), prices);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Put(Job way, Booking booking)
    {
        foreach (var keep in way.Keeps)
        {
            if (placed[keep.From] is { } last && last.Mode == keep.FromMode && placed[keep.To] is { } next && waits[keep.Index] is null)
            {
                var start = Math.Min(Math.Max(last.End, keep.NotBefore), next.Start);
                var wait = new Taking(keep.From, keep.To, start, next.Start);
                waits[keep.Index] = wait;
                table.Take(keep.Use.Equipment, wait, keep.Use.Units);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Lift(Job way, Booking booking)
    {
        foreach (var keep in way.Keeps)
        {
            if (waits[keep.Index] is { } wait)
            {
                table.GiveBack(keep.Use.Equipment, wait, keep.Use.Units);
                waits[keep.Index] = null;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool IsBrokenBy(Job way, Booking booking)
    {
        foreach (var keep in way.Keeps)
        {
            if (waits[keep.Index] is { } wait && table.IsOverloaded(keep.Use.Equipment, wait.Start, wait.End))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PriceEnds(KeptUse keep, int until, Prices prices)
    {
        PricePeriods(keep, prices.From, until);
        var sum = 0f;
        for (var time = until - 1; time >= prices.From; time--)
        {
            sum += time >= keep.NotBefore ? costs[time] + WaitCost : 0;
            prices.End[time] += time <= prices.To ? sum : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PriceStarts(KeptUse keep, int since, Prices prices)
    {
        PricePeriods(keep, since, prices.To);
        var sum = 0f;
        for (var time = since + 1; time <= prices.To; time++)
        {
            sum += costs[time - 1] + WaitCost;
            prices.Start[time] += time >= prices.From ? sum : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PricePeriods(KeptUse keep, int start, int end)
    {
        for (var period = start; period < end; period += Lanes.Count)
        {
            Lanes.Write(table.Costs((keep.Use.Equipment * costs.Length) + period, keep.Use.Units, arena.Strictness), costs, period);
        }
    }
}
