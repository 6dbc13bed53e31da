namespace Fermata.Search.Annealing;

/// <summary>Finds the jobs that are in another's way during some time: those on the same equipment, and those with people it could use.</summary>
internal sealed class RelatedJobs
{
    // More would make a move cost more than its placing does.
    private const int MostLookedAt = 256;

    private const double EquipmentShare = 0.5;

    private readonly Rng rng;
    private readonly int[][] usersOf;
    private readonly int[] everyone;
    private readonly int[] found;

    public RelatedJobs(Instance instance, Rng rng)
    {
        this.rng = rng;
        usersOf = new int[instance.Profile.EquipmentCount][];
        foreach (var pool in instance.PoolsOfModes.Where(pool => pool.People is null))
        {
            usersOf[pool.Equipment] = [.. pool.Demands.Select(demand => demand.Job).Distinct()];
        }

        everyone = [.. instance.Jobs.Where(job => job.Duration + job.LongerBy > 0).Select(job => job.Index)];
        rng.Shuffle<int>(everyone);
        found = new int[MostLookedAt * 2];
    }

    /// <summary>A random choice of up to <paramref name="most"/> jobs that reach into [from, to). It may hold a job twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Around(Job job, Booking[] bookings, int from, int to, int most)
    {
        var count = 0;
        if (rng.Chance(EquipmentShare))
        {
            foreach (var use in job.Uses)
            {
                count = count < MostLookedAt ? Collect(usersOf[use.Equipment], bookings, from, to, count) : count;
            }
        }

        var rivals = Choose(0, count, most);
        count = rivals == 0 || (rivals < most && rng.Chance(0.5)) ? Collect(everyone, bookings, from, to, rivals) : rivals;
        return found.AsSpan(0, Choose(rivals, count, most));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Collect(int[] jobs, Booking[] bookings, int from, int to, int count)
    {
        var length = Math.Min(jobs.Length, MostLookedAt);
        foreach (var job in jobs.AsSpan(rng.Next(jobs.Length - length + 1), length))
        {
            var booking = bookings[job];
            found[count] = job;
            count += ((booking.Start - to) & (from - booking.End) & -booking.Count) >>> 31;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Choose(int chosen, int count, int most)
    {
        for (; chosen < Math.Min(count, most); chosen++)
        {
            var other = chosen + rng.Next(count - chosen);
            (found[chosen], found[other]) = (found[other], found[chosen]);
        }

        return chosen;
    }
}
