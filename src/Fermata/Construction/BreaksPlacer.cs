using System.Numerics;

namespace Fermata.Construction;

/// <summary>Places work that pauses for breaks. Its crew and its start settle all its periods, so it tries starts and crews until they are free.</summary>
internal sealed class BreaksPlacer(Placer placer, CrewPicker picker, Staff staff)
{
    private const int MostCrewsPerStart = 6;
    private const int Nobody = -1;

    private readonly ulong[] crew = new ulong[staff.Words];
    private readonly ulong[] others = new ulong[staff.Words];
    private readonly Booking trial = new(staff.Words);

    // The period at which the last crew that was followed could not go on.
    private int blockedAt;

    /// <summary>Replaces <paramref name="found"/> with the placement in [from, limit) that ends first, or for one pricing in four, that starts first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Find(Timeline timeline, Job job, int from, int limit, int pricing, Booking found)
    {
        found.Clear();

        // With no choice of crew, a later start never ends sooner, and runs into whatever stopped an earlier one.
        var hasOneCrew = job.Crew.Needs.Length == 0;
        var takesFirst = hasOneCrew || job.IsPinned || pricing % 4 == 3;
        blockedAt = -1;
        var open = ulong.MaxValue << from;
        for (var at = from >> 6; (at << 6) + job.Duration <= limit; at++, open = ulong.MaxValue)
        {
            for (var starts = open & placer.MayWork(timeline.Word(at), job); starts != 0; starts &= starts - 1)
            {
                var start = (at << 6) + Bits.Lowest(starts);
                if (start + job.Duration <= limit && !(hasOneCrew && start <= blockedAt) && TryCrews(timeline, job, start, limit, pricing))
                {
                    found.CopyFrom(trial);
                    limit = takesFirst ? 0 : found.End - 1;
                }
            }
        }

        // Work that is under way counts as late unless it goes on as soon as it can.
        if (found.Count > 0 && job.IsPaused && !HasOpenPeriod(timeline, job, found.CrewOf(0), job.PinnedStart, found.Start))
        {
            timeline.HoldFromPin(job, found);
        }

        return found.Count > 0;
    }

    /// <summary>Whether a booking has one crew with nobody to spare, and pauses only for breaks.</summary>
    public bool Allows(Timeline timeline, Job job, Booking booking)
    {
        booking.CrewOf(0).CopyTo(others);
        var allowed = job.Crew.IsAttended ? AreJustEnough(job, booking) : Bits.Count(others) == 0;
        for (var segment = 0; segment < booking.Count && allowed; segment++)
        {
            var pausedAt = segment == 0 ? booking.Start : booking.EndOf(segment - 1);
            allowed = booking.CrewOf(segment).SequenceEqual(others) && !HasOpenPeriod(timeline, job, others, pausedAt, booking.StartOf(segment));
        }

        return allowed;
    }

    private bool AreJustEnough(Job job, Booking booking) => placer.Qualified is { } qualified && qualified.Concern(job)
        ? qualified.AreJustEnough(job, booking)
        : picker.Pick(job, others, 0, crew) && crew.SequenceEqual(others);

    private bool HasOpenPeriod(Timeline timeline, Job job, ReadOnlySpan<ulong> people, int start, int end)
    {
        for (var at = start >> 6; start < end && at << 6 < end; at++)
        {
            if ((OpenIn(timeline, job, people, at) & Bits.Span(at, start, end)) != 0)
            {
                return true;
            }
        }

        return false;
    }

    private ulong OpenIn(Timeline timeline, Job job, ReadOnlySpan<ulong> people, int at)
    {
        var duty = timeline.Profile.Word(at);
        return Timeline.Open(duty, job) & new StaffRows(duty, staff.Rows).Together(people);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryCrews(Timeline timeline, Job job, int start, int limit, int pricing)
    {
        // A crew that needs no break is the best there is.
        trial.Clear();
        if (placer.AppendRun(timeline, job, start, start + job.Duration, job.Duration, pricing, trial))
        {
            return true;
        }

        Array.Clear(crew);
        var free = placer.FreeThroughout(timeline, start, start + 1);
        for (var tries = 0; tries < MostCrewsPerStart && (!job.Crew.IsAttended || picker.Pick(job, free, pricing, crew)); tries++)
        {
            if (Follow(timeline, job, start, limit, out var busy))
            {
                return true;
            }

            if (busy == Nobody)
            {
                return false;
            }

            Bits.Remove(free, busy);
        }

        return false;
    }

    // Books the crew's next open periods into the trial. If that fails, it names someone who is wanted elsewhere in them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Follow(Timeline timeline, Job job, int start, int limit, out int busy)
    {
        trial.Clear();
        busy = Nobody;
        var from = ulong.MaxValue << start;
        for (var at = start >> 6; trial.Worked < job.Duration && at << 6 < limit; at++, from = ulong.MaxValue)
        {
            var word = timeline.Word(at);
            for (var open = from & OpenIn(timeline, job, crew, at); open != 0 && trial.Worked < job.Duration;)
            {
                var first = Bits.Lowest(open);
                var length = Math.Min(BitOperations.TrailingZeroCount(~(open >> first)), job.Duration - trial.Worked);
                var run = Bits.Span(0, first, first + length);
                var blocked = run & ~Timeline.Room(word, job);
                foreach (var member in Bits.Each(crew))
                {
                    busy = (run & ~word[member]) != 0 ? member : busy;
                    blocked |= run & ~word[member];
                }

                if (blocked != 0)
                {
                    blockedAt = (at << 6) + Bits.Lowest(blocked);
                    return false;
                }

                trial.Append((at << 6) + first, (at << 6) + first + length, crew);
                open &= ~run;
            }
        }

        return trial.Worked == job.Duration && trial.End <= limit && timeline.CanHold(job, start, trial.End);
    }
}
