namespace Fermata.Construction;

/// <summary>
/// Greedy set cover: takes whoever fills the most open needs for their price, then drops those made needless.
/// For most pricings it then looks for a smaller crew, since people are what a busy shift runs out of first.
/// </summary>
internal sealed class SharedCrewPicker(Instance instance) : CrewPicker(instance)
{
    // One pricing in four keeps the larger crew, which may spare someone who is needed elsewhere.
    private const int PricingsPerLargerCrew = 4;
    private const int LargestCrewToShrink = 6;
    private const int MostSteps = 60;

    private readonly ulong[] trial = new ulong[instance.Staff.Words];
    private readonly ulong[] fitting = new ulong[instance.Staff.Words];
    private readonly int[] open = new int[instance.Staff.Anyone + 1];
    private readonly int[] gains = new int[instance.Staff.Count];
    private readonly int[] taken = new int[instance.Staff.Count];
    private int steps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Choose(CrewNeed need, ulong[] free, int pricing, ulong[] crew)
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

        var (count, manyAreFree) = (0, free.Length > 2 && Bits.Count(free) > Math.Max(128, Staff.Count / 8));
        while (unmet > 0)
        {
            var best = taken[count++] = manyAreFree ? BestValueByPrice(free, crew, pricing, unmet) : BestValue(free, crew, CrewCosts.Prices(pricing));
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

        if (need.Pinned.Length == 0 && count <= LargestCrewToShrink && pricing % PricingsPerLargerCrew != PricingsPerLargerCrew - 1)
        {
            Shrink(need, free, pricing, crew);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shrink(CrewNeed need, ulong[] free, int pricing, ulong[] crew)
    {
        for (int size = need.LeastSize, most = Bits.Count(crew); size < most; size++)
        {
            Array.Clear(trial);
            steps = MostSteps;
            if (Complete(need.Quotas, free, size, pricing))
            {
                trial.CopyTo(crew, 0);
                DropNeedless(need, crew);
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DropNeedless(CrewNeed need, ulong[] crew)
    {
        foreach (var technician in Bits.Each(crew))
        {
            Bits.Remove(crew, technician);
            if (!need.QuotasAreMetBy(crew))
            {
                Bits.Add(crew, technician);
            }
        }
    }

    // Tries to complete the trial crew with at most so many more people, cheap ones first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Complete(Quota[] quotas, ulong[] free, int seats, int pricing)
    {
        for (var word = 0; word < free.Length; word++)
        {
            fitting[word] = free[word] & ~trial[word];
        }

        // A need as large as the seats left must be met by everyone who is still to come.
        var (scarcest, fewest) = (-1, int.MaxValue);
        for (var at = 0; at < quotas.Length; at++)
        {
            var (people, lacking) = (quotas[at].People, quotas[at].Count - Bits.CountCommon(quotas[at].People, trial));
            if (lacking > seats)
            {
                return false;
            }

            for (var word = 0; word < free.Length && lacking == seats; word++)
            {
                fitting[word] &= people[word];
            }

            (scarcest, fewest) = lacking > 0 && Bits.CountCommon(people, free) is var holders && holders < fewest ? (at, holders) : (scarcest, fewest);
        }

        if (scarcest < 0)
        {
            return true;
        }

        Span<ulong> choice = stackalloc ulong[free.Length];
        for (var word = 0; word < free.Length; word++)
        {
            choice[word] = fitting[word] & quotas[scarcest].People[word];
        }

        while (steps-- > 0 && Cheapest(choice, CrewCosts.Prices(pricing)) is >= 0 and var technician)
        {
            Bits.Add(trial, technician);
            if (Complete(quotas, free, seats - 1, pricing))
            {
                return true;
            }

            Bits.Remove(trial, technician);
            Bits.Remove(choice, technician);
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Cheapest(ReadOnlySpan<ulong> people, float[] prices)
    {
        var cheapest = -1;
        foreach (var technician in Bits.Each(people))
        {
            cheapest = cheapest < 0 || prices[technician] < prices[cheapest] ? technician : cheapest;
        }

        return cheapest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddGain(Quota quota, ulong[] free, int change)
    {
        foreach (var technician in Bits.EachCommon(quota.People, free))
        {
            gains[technician] += change;
        }
    }

    // Nobody fills more needs than are open, so from some price on nobody can be a better value.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestValueByPrice(ulong[] free, ulong[] crew, int pricing, int unmet)
    {
        var (prices, best, bestValue) = (CrewCosts.Prices(pricing), -1, 0f);
        foreach (var technician in CrewCosts.CheapestFirst(pricing))
        {
            if (unmet <= bestValue * prices[technician])
            {
                break;
            }

            if (gains[technician] > bestValue * prices[technician] && Bits.Has(free, technician) && !Bits.Has(crew, technician))
            {
                best = technician;
                bestValue = gains[technician] / prices[technician] * 1.00001f;
            }
        }

        return best;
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
