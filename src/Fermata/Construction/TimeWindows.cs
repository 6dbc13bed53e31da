namespace Fermata.Construction;

/// <summary>When each job can run if all must end by a target, given links and calendars but no competition for people or equipment.</summary>
internal sealed class TimeWindows
{
    private readonly Placer placer;
    private readonly Timeline empty;

    private TimeWindows(Instance instance, Placer placer, int target, EarliestTimes earliest, EarliestTimes mirrored)
    {
        (Instance, this.placer, Target) = (instance, placer, target);
        empty = new Timeline(instance.Profile);
        EarliestStart = earliest.Starts;
        EarliestEnd = earliest.Ends;
        LatestStart = Array.ConvertAll(instance.Jobs, job => job.IsPinned ? job.PinnedStart : target - mirrored.Ends[job.Index]);
        LatestEnd = Array.ConvertAll(mirrored.Starts, start => target - start);
    }

    private TimeWindows(TimeWindows same, Placer placer)
    {
        (Instance, this.placer, Target) = (same.Instance, placer, same.Target);
        empty = new Timeline(Instance.Profile);
        EarliestStart = same.EarliestStart;
        EarliestEnd = same.EarliestEnd;
        LatestStart = same.LatestStart;
        LatestEnd = same.LatestEnd;
    }

    public Instance Instance { get; }

    public int Target { get; }

    public int[] EarliestStart { get; }

    public int[] EarliestEnd { get; }

    public int[] LatestStart { get; }

    public int[] LatestEnd { get; }

    /// <summary>The windows, or null if one is empty, which proves that no schedule meets the target.</summary>
    /// <param name="placer">A placer for the instance. <see cref="Open"/> goes on using it, on the caller's thread.</param>
    public static TimeWindows? For(Instance instance, int target, Placer placer)
    {
        var mirror = instance.Reversed(target);
        if (EarliestTimes.Of(instance, placer) is not { } earliest || EarliestTimes.Of(mirror, placer) is not { } mirrored)
        {
            return null;
        }

        var windows = new TimeWindows(instance, placer, target, earliest, mirrored);
        return instance.Jobs.All(job => earliest.Starts[job.Index] <= windows.LatestStart[job.Index] && earliest.Ends[job.Index] <= windows.LatestEnd[job.Index]) ? windows : null;
    }

    /// <summary>Windows up to the horizon that hold whichever jobs are left out. A job needs its predecessors, but may do without its successors.</summary>
    public static TimeWindows? ForAnySelection(Instance instance, Placer placer)
    {
        var bookings = Booking.ForEach(instance);
        var earliest = EarliestTimes.PlaceAlone(instance, placer, bookings) is null
            ? new EarliestTimes(Array.ConvertAll(bookings, booking => booking.Start), Array.ConvertAll(bookings, booking => booking.End))
            : null;
        var mirrored = new EarliestTimes(Array.ConvertAll(instance.Jobs, job => instance.Horizon - job.Deadline), Array.ConvertAll(instance.Jobs, job => instance.Horizon - job.Deadline + job.Duration));
        return earliest is null ? null : new TimeWindows(instance, placer, instance.Horizon, earliest, mirrored);
    }

    /// <summary>The same windows for the thread that owns another placer.</summary>
    public TimeWindows With(Placer other) => new(this, other);

    /// <summary>Whether a non-preemptive job may start in a period. False only where it cannot.</summary>
    public bool MayStart(Job job, int period) => ((StartsIn(job, period >> 6) >> period) & 1) != 0;

    /// <summary>The periods before the target in which a job may be worked on, as a bit set. Clear only where it cannot.</summary>
    public ulong[] Open(Job job)
    {
        var open = new ulong[(Target + 63) >> 6];
        for (var word = 0; word < open.Length; word++)
        {
            open[word] = OpenIn(job, word);
        }

        return open;
    }

    /// <summary>The times at which a job can start if it is whole, and otherwise the periods in which it can be worked on. Its crew is checked exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Choices(Job job)
    {
        var (first, end) = (EarliestStart[job.Index], LatestEnd[job.Index]);
        var (open, length) = (Open(job), job.IsWhole ? job.Duration : 1);
        var last = job.IsWhole ? Math.Min(LatestStart[job.Index], end - length) : end - 1;
        var choices = new List<int>();
        for (var time = first; time <= last; time++)
        {
            if (length == 0 || (Bits.HasAll(open, time, time + length) && (!job.Crew.IsAttended || placer.HasCrew(job, placer.FreeThroughout(empty, time, time + length)))))
            {
                choices.Add(time);
            }
        }

        return [.. choices];
    }

    private ulong OpenIn(Job job, int word)
    {
        var (first, end) = (EarliestStart[job.Index], LatestEnd[job.Index]);
        if (job.Duration == 0 || word < first >> 6 || word << 6 >= end)
        {
            return 0;
        }

        var open = Bits.Span(word, first, end) & placer.MayWork(empty.Word(word), job);
        if (!job.IsWhole || job.Duration > 64)
        {
            return open;
        }

        ulong covered = 0;
        var (starts, earlier) = (StartsIn(job, word), StartsIn(job, word - 1));
        for (var offset = 0; offset < job.Duration; offset++)
        {
            covered |= (starts << offset) | (earlier >> 1 >> (63 - offset));
        }

        return open & covered;
    }

    private ulong StartsIn(Job job, int word)
    {
        var (first, end) = (EarliestStart[job.Index], LatestStart[job.Index] + 1);
        if (word < first >> 6 || word << 6 >= end)
        {
            return 0;
        }

        // A run that crosses into the next word must also get through that word's first periods.
        var goesOn = Bits.Lowest(~placer.MayWork(empty.Word(word + 1), job));
        end = goesOn == 64 ? end : Math.Min(end, ((word + 1) << 6) + goesOn - job.Duration + 1);
        return end <= word << 6 ? 0 : Bits.Span(word, first, end) & placer.MayStart(empty.Word(word), job, job.Duration);
    }
}
