using System.Numerics;

namespace Fermata.Search.Genetic;

/// <summary>
/// Finds exclusive crews for whole jobs whose times are fixed, by min-conflicts search: a job that shares a person with an overlapping one
/// picks the crew that clashes least, and a clash that persists gains weight. For up to 64 people, always on duty.
/// </summary>
internal sealed class MinConflictsCrews(Instance instance, Rng rng)
{
    private const int Stall = 60;

    private readonly Job[] jobs = instance.Jobs;
    private readonly ExclusiveCrewPicker picker = new(instance);
    private readonly List<int>[] overlaps = Array.ConvertAll(instance.Jobs, _ => new List<int>());
    private readonly ulong[] crews = new ulong[instance.Jobs.Length];
    private readonly int[] weights = new int[instance.Jobs.Length * instance.Jobs.Length];
    private readonly IndexSet clashing = new(instance.Jobs.Length);
    private readonly int[] byStart = new int[instance.Jobs.Length];
    private readonly int[] costs = new int[instance.Staff.Count];
    private readonly int[] people = new int[instance.Staff.Count];
    private readonly ulong[] crew = new ulong[1];

    /// <summary>The schedule with its crews, after a search that left no clash.</summary>
    public Booking[] Bookings { get; } = Booking.ForEach(instance);

    /// <summary>The crews picked in the last search.</summary>
    public int Steps { get; private set; }

    /// <summary>Returns the fewest jobs that still clashed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Solve(Booking[] times)
    {
        FindOverlaps(times);
        Array.Clear(crews);
        Steps = 0;
        foreach (var key in byStart)
        {
            Reassign(key % jobs.Length);
        }

        var fewest = clashing.Count;
        for (var patience = Stall; clashing.Count > 0 && patience > 0; patience--)
        {
            Reassign(clashing[rng.Next(clashing.Count)]);
            (fewest, patience) = clashing.Count < fewest ? (clashing.Count, Stall) : (fewest, patience);
        }

        for (var job = 0; job < jobs.Length && fewest == 0; job++)
        {
            Bookings[job].Clear();
            Bookings[job].Append(times[job].Start, times[job].End, crews.AsSpan(job, 1));
        }

        return fewest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOverlaps(Booking[] times)
    {
        for (var job = 0; job < jobs.Length; job++)
        {
            byStart[job] = (times[job].Start * jobs.Length) + job;
            overlaps[job].Clear();
            clashing.Set(job, false);
            for (var other = 0; other < job; other++)
            {
                if (Math.Max(times[job].Start, times[other].Start) < Math.Min(times[job].End, times[other].End))
                {
                    overlaps[job].Add(other);
                    overlaps[other].Add(job);
                    Weight(job, other) = 1;
                }
            }
        }

        Array.Sort(byStart);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reassign(int job)
    {
        Steps++;
        Array.Clear(costs);
        foreach (var other in overlaps[job])
        {
            for (var (rest, weight) = (crews[other], Weight(job, other)); rest != 0; rest &= rest - 1)
            {
                costs[BitOperations.TrailingZeroCount(rest)] += weight;
            }
        }

        // An insertion sort by cost keeps the pricing's order among equals.
        var count = 0;
        foreach (var technician in instance.CrewCosts.CheapestFirst(rng.Next(CrewCosts.Count)))
        {
            var at = count++;
            for (; at > 0 && costs[people[at - 1]] > costs[technician]; at--)
            {
                people[at] = people[at - 1];
            }

            people[at] = technician;
        }

        picker.Choose(jobs[job].Crew, instance.Staff.Holders[instance.Staff.Anyone], people, crew);
        var changed = crews[job] ^ crew[0];
        crews[job] = crew[0];
        clashing.Set(job, Clashes(job));
        foreach (var other in overlaps[job])
        {
            Weight(job, other) += (crews[job] & crews[other]) != 0 ? 1 : 0;
            if ((changed & crews[other]) != 0)
            {
                clashing.Set(other, Clashes(other));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Clashes(int job)
    {
        ulong others = 0;
        foreach (var other in overlaps[job])
        {
            others |= crews[other];
        }

        return (others & crews[job]) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Weight(int job, int other) => ref weights[(Math.Min(job, other) * jobs.Length) + Math.Max(job, other)];
}
