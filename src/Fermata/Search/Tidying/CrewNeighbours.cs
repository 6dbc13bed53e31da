namespace Fermata.Search.Tidying;

/// <summary>
/// Finds the jobs that a few people have in some hours, and those on a job's equipment then. Where every hour is taken,
/// clearing the same few people makes room that clearing jobs at random does not. One for each thread.
/// </summary>
internal sealed class CrewNeighbours(Instance instance, Booking[] bookings, Rng rng)
{
    private const int MostFound = 12;
    private const double MeanOtherPeople = 2;

    private readonly Staff staff = instance.Staff;
    private readonly int[] starts = new int[instance.Jobs.Length];
    private readonly int[] ends = new int[instance.Jobs.Length];
    private readonly ulong[] onDuty = new ulong[instance.Staff.Words];
    private readonly ulong[] people = new ulong[instance.Staff.Words];
    private readonly List<int> found = [];

    /// <summary>Takes note of where a job now is.</summary>
    public void Update(int job) => (starts[job], ends[job]) = bookings[job].Count > 0 ? (bookings[job].Start, bookings[job].End) : default;

    /// <summary>The jobs in [from, to) that stand in the way of a job in one mode, or could take its place.</summary>
    /// <param name="crew">People to clear. If there are none, it picks some who could do the job.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Around(Job way, ReadOnlySpan<ulong> crew, int time, int from, int to)
    {
        ChoosePeople(way, crew, time);
        found.Clear();
        var anyChance = way.Crew.IsAttended || way.Uses.Length > 0 ? 0 : 0.5;
        var clearsEquipment = way.Uses.Length > 0 && (!way.Crew.IsAttended || rng.Chance(0.7));
        for (var job = 0; job < starts.Length; job++)
        {
            if (((starts[job] - to) & (from - ends[job])) < 0 && bookings[job] is { Count: > 0 } booking
                && (HasPeople(booking) || (clearsEquipment && SharesEquipment(way, instance.Jobs[job].In(booking))) || (anyChance > 0 && rng.Chance(anyChance))))
            {
                found.Add(job);
            }
        }

        while (found.Count > MostFound)
        {
            found[rng.Next(found.Count)] = found[^1];
            found.RemoveAt(found.Count - 1);
        }

        return found;
    }

    private static bool SharesEquipment(Job way, Job other)
    {
        foreach (var use in way.Uses)
        {
            foreach (var rival in other.Uses)
            {
                if (use.Equipment == rival.Equipment)
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChoosePeople(Job way, ReadOnlySpan<ulong> crew, int time)
    {
        staff.Holders[staff.Anyone].CopyTo(onDuty, 0);
        new StaffRows(instance.Profile.Word(time >> 6), staff.Rows).KeepFree(onDuty, 1UL << time);
        Array.Clear(people);
        crew.CopyTo(people);

        // Everyone who is picked beyond the crew could take part in the job.
        var count = (crew.IsEmpty ? way.Crew.LeastSize : 0) + (int)(MeanOtherPeople * rng.Exponential());
        for (var at = 0; at < count && way.Crew.Needs.Length > 0; at++)
        {
            var holders = staff.Holders[way.Crew.Needs[at % way.Crew.Needs.Length].Skill];
            var skip = rng.Next(Bits.CountCommon(holders, onDuty));
            foreach (var person in Bits.EachCommon(holders, onDuty))
            {
                if (skip-- == 0)
                {
                    Bits.Add(people, person);
                    Bits.Remove(onDuty, person);
                    break;
                }
            }
        }

        foreach (var person in way.Crew.Pinned)
        {
            Bits.Add(people, person);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasPeople(Booking booking)
    {
        for (var segment = 0; segment < booking.Count; segment++)
        {
            if (Bits.CountCommon(booking.CrewOf(segment), people) > 0)
            {
                return true;
            }
        }

        return false;
    }
}
