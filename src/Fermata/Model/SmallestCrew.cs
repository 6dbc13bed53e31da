namespace Fermata.Model;

/// <summary>With shared skills a crew can need more people than any one skill asks for, because nobody has them all.</summary>
internal static class SmallestCrew
{
    private const int LargestTried = 4;
    private const int MostSteps = 400;

    /// <summary>No crew is smaller. This is the true least size unless the search for it gave up.</summary>
    public static int SizeOf(CrewNeed need, Staff staff)
    {
        var (size, steps) = (need.LeastSize, MostSteps);
        while (!staff.Exclusive && need.Quotas.Length > 1 && size <= LargestTried && !MayComplete(need.Quotas, new ulong[staff.Words], size, ref steps))
        {
            size++;
        }

        return size;
    }

    // Someone must meet the first quota that is open, so each of its people is tried. Giving up counts as a yes.
    private static bool MayComplete(Quota[] quotas, ulong[] crew, int seats, ref int steps)
    {
        ulong[]? candidates = null;
        foreach (var (people, count) in quotas)
        {
            var lacking = count - Bits.CountCommon(people, crew);
            if (lacking > seats)
            {
                return false;
            }

            // A quota that lacks as many people as there are seats must be met by everyone who is still to come.
            candidates = lacking <= 0 ? candidates : candidates is null ? people : lacking == seats ? Bits.Common(candidates, people) : candidates;
        }

        if (candidates is null || --steps < 0)
        {
            return true;
        }

        foreach (var person in Bits.Each(candidates))
        {
            if (!Bits.Has(crew, person))
            {
                Bits.Add(crew, person);
                var completes = MayComplete(quotas, crew, seats - 1, ref steps);
                Bits.Remove(crew, person);
                if (completes)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
