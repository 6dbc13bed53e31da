using System.Runtime.CompilerServices;

namespace Fermata.Solving;

/// <summary>Greedy set cover: takes whoever fills the most open needs for their price, then drops those made needless.</summary>
internal sealed class SharedCrewPicker(Instance instance) : CrewPicker(instance)
{
    private readonly int[] open = new int[instance.Staff.Anyone + 1];
    private readonly int[] gains = new int[instance.Staff.Count];
    private readonly int[] taken = new int[instance.Staff.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Choose(CrewNeed need, ulong[] free, int taste, ulong[] crew)
    {
        var quotas = need.Quotas;
        Array.Clear(crew);
        foreach (var technician in need.Pinned)
        {
            Bits.Add(crew, technician);
        }

        var unmet = 0;
        for (var at = 0; at < quotas.Length; at++)
        {
            open[at] = quotas[at].Count - Bits.CountCommon(quotas[at].People, crew);
            if (open[at] > 0)
            {
                unmet++;
                AddGain(quotas[at], free, 1);
            }
        }

        var count = 0;
        while (unmet > 0)
        {
            var best = taken[count++] = BestValue(free, crew, Tastes.Prices(taste));
            Bits.Add(crew, best);
            for (var at = 0; at < quotas.Length; at++)
            {
                if (Bits.Has(quotas[at].People, best) && --open[at] == 0)
                {
                    unmet--;
                    AddGain(quotas[at], free, -1);
                }
            }
        }

        // The last one taken closed a need, so only those before can be needless.
        for (var at = count - 2; at >= 0; at--)
        {
            Bits.Remove(crew, taken[at]);
            if (!need.QuotasAreMetBy(crew))
            {
                Bits.Add(crew, taken[at]);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddGain(Quota quota, ulong[] free, int change)
    {
        foreach (var technician in Bits.EachCommon(quota.People, free))
        {
            gains[technician] += change;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestValue(ulong[] free, ulong[] crew, float[] prices)
    {
        // The bits of a positive float order as the float does, so the best value and its owner come from one branch-free maximum.
        long best = 0;
        for (var word = 0; word < free.Length; word++)
        {
            for (var rest = free[word] & ~crew[word]; rest != 0; rest &= rest - 1)
            {
                var technician = (word << 6) + Bits.Lowest(rest);
                var rank = ((long)BitConverter.SingleToInt32Bits(gains[technician] / prices[technician]) << 32) + technician;
                best += (rank - best) & ((best - rank) >> 63);
            }
        }

        return (int)best;
    }
}
