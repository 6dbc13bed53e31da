using System.Numerics;

namespace Fermata.Construction;

/// <summary>Finds the earliest periods for one job on a timeline, and crews for them. It books nothing. One for each thread.</summary>
internal sealed class Placer
{
    private readonly Staff staff;
    private readonly int staffRows;
    private readonly CrewPicker picker;
    private readonly ulong[] runStarts;
    private readonly ulong[] free;
    private readonly ulong[] crew;
    private readonly ulong[] nobody;
    private readonly BreaksPlacer breaks;
    private readonly StretchPlacer stretches;

    public Placer(Instance instance)
    {
        staff = instance.Staff;
        staffRows = staff.Rows;
        Allowed = staff.Holders[staff.Anyone];
        picker = CrewPicker.For(instance);
        Qualified = instance.Site.DatedSkills is { } dated ? new QualifiedCrews(dated, picker, staff.Words) : null;
        runStarts = new ulong[staffRows];
        breaks = new BreaksPlacer(this, picker, staff);
        stretches = new StretchPlacer(this, staff);
        (free, crew, nobody) = (new ulong[staff.Words], new ulong[staff.Words], new ulong[staff.Words]);
    }

    /// <summary>Null unless qualifications have dates. The placer itself does not heed those: see <see cref="Clearance"/>.</summary>
    public QualifiedCrews? Qualified { get; }

    /// <summary>Larger crews are passed over, so that work waits for a time when it takes fewer people.</summary>
    public int LargestCrew { get; set; } = int.MaxValue;

    /// <summary>Crews are picked from these people only.</summary>
    public ulong[] Allowed { get; set; }

    /// <summary>Replaces <paramref name="found"/> with an early placement of the job in [from, limit), if it finds one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Find(Timeline timeline, Job job, int from, int limit, int pricing, Booking found) =>
        job.IsWhole || !job.HasPauseRules ? FindEarliest(timeline, job, from, limit, pricing, found)
        : job.PausesForBreaks ? breaks.Find(timeline, job, from, limit, pricing, found)
        : stretches.Find(timeline, job, from, limit, pricing, found);

    /// <summary>For partial or full work that must not end before <paramref name="end"/>: most of it early, and its last stretch late.</summary>
    public bool FindDrawnOut(Timeline timeline, Job job, int from, int end, int limit, int pricing, Booking found) =>
        !job.IsWhole && !job.PausesForBreaks && stretches.FindDrawnOut(timeline, job, from, end, limit, pricing, found);

    /// <summary>Whether a booking that was not made by <see cref="Find"/> keeps the job's rules for pauses.</summary>
    public bool KeepsPauseRules(Timeline timeline, Job job, Booking booking) =>
        !job.HasPauseRules || (job.PausesForBreaks ? breaks.Allows(timeline, job, booking) : StretchPlacer.Allows(job, booking));

    /// <summary>As <see cref="Find"/>, but heedless of breaks and least stretches. No placement starts or ends sooner, so bounds may rest on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool FindEarliest(Timeline timeline, Job job, int from, int limit, int pricing, Booking found)
    {
        found.Clear();
        if (job.IsWhole)
        {
            return AppendRun(timeline, job, from, limit, job.Duration, pricing, found);
        }

        var fits = FindSplit(timeline, job, from, limit, job.Duration, pricing, null, found);
        if (fits)
        {
            timeline.HoldFromPin(job, found);
        }

        return fits;
    }

    /// <summary>Appends the earliest unbroken run of <paramref name="length"/> periods with one crew in [from, limit), if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AppendRun(Timeline timeline, Job job, int from, int limit, int length, int pricing, Booking found)
    {
        var open = ulong.MaxValue << from;
        for (var at = from >> 6; (at << 6) + length <= limit; at++, open = ulong.MaxValue)
        {
            var starts = open & MayStart(timeline.Word(at), job, length);
            while (starts != 0)
            {
                var start = (at << 6) + Bits.Lowest(starts);
                if (start + length > limit)
                {
                    return false;
                }

                if (!RoomGoesOn(timeline, job, at, start + length))
                {
                    break;
                }

                if (!job.Crew.IsAttended)
                {
                    found.Append(start, start + length, nobody);
                    return true;
                }

                if (picker.Pick(job, FreeThroughout(timeline, start, start + length), pricing, crew) && Bits.Count(crew) <= LargestCrew)
                {
                    found.Append(start, start + length, crew);
                    return true;
                }

                // Starting later can help only once someone else has come free.
                starts &= Bits.FromLowest(new StaffRows(runStarts, staffRows).Arrivals() & (~1UL << start));
            }
        }

        return false;
    }

    /// <summary>
    /// Replaces <paramref name="found"/> with the earliest <paramref name="length"/> periods in [from, limit) in which the job can be
    /// worked on, apart from those of <paramref name="kept"/>, its work that is already booked. A crew stays for as long as it can.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FindSplit(Timeline timeline, Job job, int from, int limit, int length, int pricing, Booking? kept, Booking found)
    {
        found.Clear();
        var open = ulong.MaxValue << from;
        for (var at = from >> 6; at << 6 < limit; at++, open = ulong.MaxValue)
        {
            var word = timeline.Word(at);
            var periods = open & MayWork(word, job) & ~(kept?.WorkIn(at) ?? 0);
            var cannotHold = job.Preemption == Preemption.Partial ? open & ~Timeline.RoomToHold(word, job) : 0;

            // Work that cannot be finished before its equipment is lost must start again afterwards.
            for (; cannotHold != 0; cannotHold &= Bits.FromLowest(periods))
            {
                var before = periods & ~Bits.FromLowest(cannotHold);
                if (found.Worked + BitOperations.PopCount(before) >= length && AssignCrews(word, at, job, before, length, pricing, found))
                {
                    return found.End <= limit;
                }

                found.Clear();
                periods &= ~before;
            }

            if (AssignCrews(word, at, job, periods, length, pricing, found))
            {
                return found.End <= limit;
            }
        }

        return false;
    }

    /// <summary>The periods of a word that have room for a job's equipment and may have a crew for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MayWork(ReadOnlySpan<ulong> word, Job job) => Timeline.Room(word, job) & new StaffRows(word, staffRows).Screen(job.Crew, staff);

    /// <summary>The periods of a word in which an unbroken run may start, judged by that word alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MayStart(ReadOnlySpan<ulong> word, Job job, int length)
    {
        var starts = Bits.RunStarts(Timeline.Room(word, job), length);
        if (starts == 0 || !job.Crew.IsAttended)
        {
            return starts;
        }

        new StaffRows(word, staffRows).WriteRunStarts(length, runStarts);
        return starts & new StaffRows(runStarts, staffRows).Screen(job.Crew, staff);
    }

    public bool HasCrew(Job job, ulong[] people) => HasCrew(job.Crew, people);

    public bool HasCrew(CrewNeed need, ulong[] people) =>
        need.QuotasSuffice && need.Pinned.Length == 0 ? need.QuotasAreMetBy(people) : picker.Pick(need, people, 0, crew);

    /// <summary>The same in all of [start, end), by the dates of their qualifications.</summary>
    public bool HasCrew(Job job, ulong[] people, int start, int end) =>
        HasCrew(job, people) && Qualified?.Cover(job, people, start, end) != false;

    /// <summary>The people who are free in all of [start, end). The set is overwritten by the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong[] FreeThroughout(Timeline timeline, int start, int end)
    {
        Everyone();
        for (var at = start >> 6; at << 6 < end; at++)
        {
            new StaffRows(timeline.Word(at), staffRows).KeepFree(free, Bits.Span(at, start, end));
        }

        return free;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool RoomGoesOn(Timeline timeline, Job job, int at, int end)
    {
        while (++at << 6 < end)
        {
            if ((Bits.Span(at, 0, end) & ~Timeline.Room(timeline.Word(at), job)) != 0)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Everyone()
    {
        for (var word = 0; word < free.Length; word++)
        {
            free[word] = Allowed[word];
        }
    }

    // Appends work in the earliest of `periods` that have a crew, and says whether that completes `length`.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AssignCrews(ReadOnlySpan<ulong> word, int at, Job job, ulong periods, int length, int pricing, Booking found)
    {
        var rows = new StaffRows(word, staffRows);
        while (periods != 0)
        {
            var first = Bits.Lowest(periods);
            var start = (at << 6) + first;
            ReadOnlySpan<ulong> people = nobody;
            if (first == 0 && found.Count > 0 && found.End == start && (rows.Together(found.CrewOf(found.Count - 1)) & 1) != 0)
            {
                people = found.CrewOf(found.Count - 1);
            }
            else if (job.Crew.IsAttended)
            {
                Everyone();
                rows.KeepFree(free, 1UL << first);
                if (!picker.Pick(job, free, pricing, crew) || Bits.Count(crew) > LargestCrew)
                {
                    periods &= Bits.FromLowest(rows.Arrivals() & (~1UL << first));
                    continue;
                }

                people = crew;
            }

            var run = Math.Min(Bits.Lowest(~((periods & rows.Together(people)) >> first)), length - found.Worked);
            found.Append(start, start + run, people);
            if (found.Worked == length)
            {
                return true;
            }

            periods &= ~1UL << (first + run - 1);
        }

        return false;
    }
}
