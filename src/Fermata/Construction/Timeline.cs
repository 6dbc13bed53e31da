using System.Numerics;

namespace Fermata.Construction;

/// <summary>What is still free: a <see cref="ResourceProfile"/> less the work booked on it. Words are copied in as they are reached.</summary>
/// <param name="surroundings">Set if work is to be placed under the <see cref="SiteRules"/>.</param>
internal sealed class Timeline(ResourceProfile profile, Surroundings? surroundings = null)
{
    private readonly int rows = profile.Rows;
    private ulong[] cells = new ulong[profile.Rows * 8];
    private int ready;

    // While there is a clearance, the cells above are a copy that it has cut down, and the true ones wait here.
    private (ulong[] Cells, int Ready) aside = ([], 0);
    private Clearance? clearance;

    public ResourceProfile Profile => profile;

    public Surroundings? Surroundings => surroundings;

    /// <summary>While it is set, the rows show only what it leaves, and nothing may be booked.</summary>
    public Clearance? Clearance
    {
        get => clearance;
        set
        {
            if (clearance is null != value is null)
            {
                ((cells, ready), aside) = (aside, (cells, ready));
            }

            clearance = value;
            ready = value is null ? ready : 0;
        }
    }

    /// <summary>An empty one that can keep all of a problem's rules.</summary>
    public static Timeline For(Instance instance) => new(instance.Profile, instance.HasSiteRules ? new Surroundings(instance) : null);

    /// <summary>Every row's bits for 64 periods. The span is good until a later word is asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Word(int word)
    {
        if (word >= ready)
        {
            Reach(word);
        }

        return cells.AsSpan(word * rows, rows);
    }

    public void Clear()
    {
        ready = 0;
        surroundings?.Clear();
    }

    public void Book(Job job, Booking booking) => Change(job.In(booking), booking, ulong.MaxValue);

    public void Unbook(Job job, Booking booking) => Change(job.In(booking), booking, 0);

    /// <summary>Whether there is room in all of [start, end) for the equipment that a job holds.</summary>
    public bool CanHold(Job job, int start, int end)
    {
        for (var at = start >> 6; start < end && at << 6 < end; at++)
        {
            if ((Bits.Span(at, start, end) & ~RoomToHold(Word(at), job)) != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Takes a paused job's booking back to its pin, if its equipment is free until then. If not, it counts as late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void HoldFromPin(Job job, Booking found)
    {
        if (job.IsPaused && CanHold(job, job.PinnedStart, found.Start))
        {
            found.Start = job.PinnedStart;
        }
    }

    /// <summary>The last period of [start, end) that has no room for a use, if there is one.</summary>
    public int? LastWithoutRoom(in Use use, int start, int end)
    {
        for (var at = (end - 1) >> 6; start < end && at >= start >> 6; at--)
        {
            if ((Bits.Span(at, start, end) & ~Room(Word(at), in use)) is not 0 and var full)
            {
                return (at << 6) + BitOperations.Log2(full);
            }
        }

        return null;
    }

    /// <summary>Takes equipment, or gives it back, while nobody works with it.</summary>
    public void ChangeKept(in Use use, int start, int end, bool take)
    {
        for (var at = start >> 6; start < end && at << 6 < end; at++)
        {
            Count(Word(at), in use, Bits.Span(at, start, end), take ? ulong.MaxValue : 0);
        }
    }

    /// <summary>Books free people, and no equipment.</summary>
    public void BookPeople(ReadOnlySpan<ulong> people, int start, int end)
    {
        for (var at = start >> 6; at << 6 < end; at++)
        {
            foreach (var technician in Bits.Each(people))
            {
                Word(at)[technician] &= ~Bits.Span(at, start, end);
            }
        }
    }

    /// <summary>The periods of a word in which at least the use's units are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Room(ReadOnlySpan<ulong> word, in Use use)
    {
        var (enough, units) = (ulong.MaxValue, (ulong)use.Units);
        foreach (var digit in word.Slice(use.FirstRow, use.Rows))
        {
            enough = (digit & enough) | ((digit | enough) & ((units & 1) - 1));
            units >>= 1;
        }

        return enough;
    }

    /// <summary>The periods of a word in which a job's calendar is open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Open(ReadOnlySpan<ulong> word, Job job) => (uint)job.CalendarRow < (uint)word.Length ? word[job.CalendarRow] : ulong.MaxValue;

    /// <summary>The periods of a word in which a job's calendar is open and there is room for all of its equipment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Room(ReadOnlySpan<ulong> word, Job job)
    {
        var room = Open(word, job);
        foreach (ref readonly var use in job.Uses.AsSpan())
        {
            room &= Room(word, in use);
        }

        return room;
    }

    /// <summary>The periods of a word in which there is room for the equipment that a job holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong RoomToHold(ReadOnlySpan<ulong> word, Job job)
    {
        var room = ulong.MaxValue;
        foreach (ref readonly var use in job.Uses.AsSpan())
        {
            room &= use.Held ? Room(word, in use) : ulong.MaxValue;
        }

        return room;
    }

    // A ripple adder on 64 periods at once. With `take` all ones it carries on zeros, which subtracts.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Count(Span<ulong> word, in Use use, ulong periods, ulong take)
    {
        var (carry, units) = (0UL, (ulong)use.Units);
        foreach (ref var digit in word.Slice(use.FirstRow, use.Rows))
        {
            var (before, added) = (digit, periods & (0 - (units & 1)));
            digit = before ^ added ^ carry;
            carry = ((before ^ take) & (added | carry)) | (added & carry);
            units >>= 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Change(Job job, Booking booking, ulong take)
    {
        if (booking.Worked == 0)
        {
            return;
        }

        surroundings?.Change(job, booking, take != 0);
        var segment = 0;
        for (var at = booking.Start >> 6; at << 6 < booking.End; at++)
        {
            var word = Word(at);
            ulong work = 0;
            for (; segment < booking.Count && booking.StartOf(segment) >> 6 <= at; segment++)
            {
                var periods = Bits.Span(at, booking.StartOf(segment), booking.EndOf(segment));
                work |= periods;
                foreach (var technician in Bits.Each(booking.CrewOf(segment)))
                {
                    word[technician] ^= periods;
                }

                if (booking.EndOf(segment) > (at + 1) << 6)
                {
                    break;
                }
            }

            var span = Bits.Span(at, booking.Start, booking.End);
            foreach (ref readonly var use in job.Uses.AsSpan())
            {
                Count(word, in use, use.Held ? span : work, take);
            }
        }
    }

    private void Reach(int word)
    {
        if ((word + 1) * rows > cells.Length)
        {
            Array.Resize(ref cells, (word + 1) * rows * 3 / 2);
        }

        for (; ready <= word; ready++)
        {
            var source = clearance is not null && ready < aside.Ready ? aside.Cells.AsSpan(ready * rows, rows) : profile.Word(ready);
            source.CopyTo(cells.AsSpan(ready * rows));
            clearance?.Apply(cells.AsSpan(ready * rows, rows), ready);
        }
    }
}
