namespace Fermata.Construction;

/// <summary>
/// Matches people to seats. It goes through them from the cheapest and keeps each who can be seated, if need be by moving others
/// to another skill. The sets that can be seated form a matroid, so this is the cheapest crew.
/// </summary>
internal sealed class ExclusiveCrewPicker(Instance instance) : CrewPicker(instance)
{
    private readonly int[] open = new int[instance.Staff.Anyone + 1];
    private readonly bool[] tried = new bool[instance.Staff.Anyone + 1];
    private readonly ulong[][] seated = Array.ConvertAll(instance.Staff.Holders, holders => new ulong[holders.Length]);
    private Staff counted = instance.Staff;

    /// <summary>Picks from the free people by the caller's own prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Choose(CrewNeed need, ulong[] free, int[] cheapestFirst, ulong[] crew)
    {
        var needs = need.Needs;
        counted = need.Staff;
        var seats = 0;
        Array.Clear(crew);
        for (var at = 0; at < needs.Length; at++)
        {
            seats += open[at] = needs[at].Count;
            tried[at] = false;
            Array.Clear(seated[at]);
        }

        foreach (var technician in need.Pinned)
        {
            Bits.Add(crew, technician);
            seats -= Admit(needs, technician) ? 1 : 0;
        }

        foreach (var technician in cheapestFirst)
        {
            if (seats == 0)
            {
                break;
            }

            if (Bits.Has(free, technician) && !Bits.Has(crew, technician) && Admit(needs, technician))
            {
                Bits.Add(crew, technician);
                seats--;
            }
        }

        return seats == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Choose(CrewNeed need, ulong[] free, int pricing, ulong[] crew) => Choose(need, free, CrewCosts.CheapestFirst(pricing), crew);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Admit(Need[] needs, int technician)
    {
        var (emptiest, most) = (0, 0);
        for (var at = 0; at < needs.Length; at++)
        {
            var room = open[at] & (int)counted.Lanes[needs[at].Skill][technician];
            (emptiest, most) = room > most ? (at, room) : (emptiest, most);
        }

        if (most > 0)
        {
            open[emptiest]--;
            Bits.Add(seated[emptiest], technician);
            return true;
        }

        for (var at = 0; at < needs.Length; at++)
        {
            if (!tried[at] && Bits.Has(counted.Holders[needs[at].Skill], technician) && FreeSeat(needs, at))
            {
                Bits.Add(seated[at], technician);

                // The skills that were tried are forgotten only after a success, because a failure changes no seat and they would fail again.
                tried.AsSpan(0, needs.Length).Clear();
                return true;
            }
        }

        return false;
    }

    // Gives up one seat of a skill for the caller, by moving someone on to another skill if none is open.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FreeSeat(Need[] needs, int at)
    {
        if (open[at] > 0)
        {
            open[at]--;
            return true;
        }

        tried[at] = true;
        for (var other = 0; other < needs.Length; other++)
        {
            var movable = Bits.EachCommon(seated[at], counted.Holders[needs[other].Skill]);
            if (!tried[other] && movable.MoveNext() && FreeSeat(needs, other))
            {
                Bits.Remove(seated[at], movable.Current);
                Bits.Add(seated[other], movable.Current);
                return true;
            }
        }

        return false;
    }
}
