namespace Fermata.Construction;

/// <summary>Puts a job back in the very periods that it had, with as much of its crew as is still free. One for each thread.</summary>
internal sealed class SameTimePlacer(Instance instance, Placer placer, Rng rng)
{
    private readonly CrewPicker picker = CrewPicker.For(instance);
    private readonly ulong[] some = new ulong[instance.Staff.Words];
    private readonly ulong[] crew = new ulong[instance.Staff.Words];

    /// <summary>Those of some bookings that their jobs could have just as they are, if they were alone. The others are null.</summary>
    public Booking?[] StillPossible(Booking?[] earlier)
    {
        var (empty, found) = (Timeline.For(instance), new Booking(crew.Length));
        bool IsPossible(Job job, Booking booking)
        {
            var (way, people) = (job.In(booking), new ulong[crew.Length]);
            booking.AddPeopleTo(people);
            found.Mode = booking.Mode;
            return (job.Modes.Length == 0 || job.OpenModes.Contains(booking.Mode))
                && Bits.CountCommon(people, way.Allowed ?? people) == Bits.Count(people)
                && Place(empty, way, booking, 0, found) && found.IsSameAs(booking);
        }

        return Array.ConvertAll(instance.Jobs, job => earlier[job.Index] is { } booking && IsPossible(job, booking) ? booking : null);
    }

    /// <summary>Replaces <paramref name="found"/> with the earlier periods and crews for them, if they are still to be had.</summary>
    public bool Place(Timeline timeline, Job job, Booking earlier, int pricing, Booking found)
    {
        if (timeline.Surroundings is not { } surroundings || earlier.Count == 0 || job.Duration == 0)
        {
            return PlaceInRows(timeline, job, earlier, pricing, found);
        }

        var outer = timeline.Clearance;
        timeline.Clearance = new Clearance(surroundings, job, earlier.FirstWork) { Joins = earlier.FirstWork, Earlier = earlier };
        var fits = earlier.FirstWork >= job.Release && PlaceInRows(timeline, job, earlier, pricing, found);
        timeline.Clearance = outer;
        return fits && placer.Qualified?.Cover(job, found) != false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PlaceInRows(Timeline timeline, Job job, Booking earlier, int pricing, Booking found)
    {
        found.Clear();
        if (earlier.Count == 0 || earlier.Worked != job.Duration || (job.IsWhole && earlier.Count > 1))
        {
            return false;
        }

        for (var segment = 0; segment < earlier.Count; segment++)
        {
            var (start, end) = (earlier.StartOf(segment), earlier.EndOf(segment));
            if (job.Duration == 0)
            {
                found.Append(start, end, earlier.CrewOf(segment));
            }
            else if (!HasRoom(timeline, job, start, end) || !AssignCrews(timeline, job, start, end, earlier.CrewOf(segment), pricing, found))
            {
                return false;
            }
        }

        timeline.HoldFromPin(job, found);
        return timeline.CanHold(job, found.Start, found.End) && !(job.IsPinned && found.Start != job.PinnedStart) && placer.KeepsPauseRules(timeline, job, found);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasRoom(Timeline timeline, Job job, int start, int end)
    {
        for (var at = start >> 6; at << 6 < end; at++)
        {
            if ((Bits.Span(at, start, end) & ~Timeline.Room(timeline.Word(at), job)) != 0)
            {
                return false;
            }
        }

        return true;
    }

    // Split work that no one crew can see through is handed over, at the latest period possible.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AssignCrews(Timeline timeline, Job job, int start, int end, ReadOnlySpan<ulong> before, int pricing, Booking found)
    {
        for (var until = end; start < end;)
        {
            if (Pick(job, placer.FreeThroughout(timeline, start, until), before, pricing))
            {
                found.Append(start, until, crew);
                (start, until) = (until, end);
            }
            else if (job.IsWhole || --until == start)
            {
                return false;
            }
        }

        return true;
    }

    // The same crew; else those of it who are free and one more; else anyone.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Pick(Job job, ulong[] free, ReadOnlySpan<ulong> before, int pricing)
    {
        for (var word = 0; word < some.Length; word++)
        {
            some[word] = before[word] & free[word];
        }

        if (picker.Pick(job, some, pricing, crew))
        {
            if (before.SequenceEqual(some))
            {
                before.CopyTo(crew);
            }

            return true;
        }

        if (!job.Crew.QuotasAreMetBy(free))
        {
            return false;
        }

        foreach (var technician in rng.Chance(0.85) ? instance.CrewCosts.CheapestFirst(pricing) : [])
        {
            if (Bits.Has(free, technician) && !Bits.Has(some, technician))
            {
                Bits.Add(some, technician);
                if (picker.Pick(job, some, pricing, crew))
                {
                    return true;
                }

                Bits.Remove(some, technician);
            }
        }

        return picker.Pick(job, free, pricing, crew);
    }
}
