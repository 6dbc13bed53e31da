namespace Fermata.Simulation;

/// <summary>The units of one piece of equipment that are taken in each period.</summary>
internal sealed class UnitLoads
{
    private readonly int capacity;

    // Up to the end of the last outage.
    private readonly int[] working;
    private int[] loads = [];
    private WorkStep?[] leftBy = [];
    private int end;

    public UnitLoads(Equipment piece)
    {
        capacity = piece.Capacity;
        working = new int[piece.Outages.Select(outage => outage.To).Append(0).Max()];
        Array.Fill(working, capacity);
        foreach (var outage in piece.Outages)
        {
            for (var period = Math.Max(0, outage.From); period < outage.To; period++)
            {
                working[period] = Math.Min(working[period], outage.Capacity);
            }
        }
    }

    /// <param name="units">Negative to give them back.</param>
    /// <param name="step">The work that has them.</param>
    public void Add(int from, int to, int units, WorkStep? step = null)
    {
        if (to <= from)
        {
            return;
        }

        if (to >= loads.Length)
        {
            Array.Resize(ref loads, 2 * to);
            Array.Resize(ref leftBy, 2 * to);
        }

        foreach (ref var load in loads.AsSpan(from..to))
        {
            load += units;
        }

        (end, leftBy[to]) = (Math.Max(end, to), step);
    }

    /// <summary>Some work that gave units back at a time.</summary>
    public WorkStep? LeftAt(int time) => time < leftBy.Length ? leftBy[time] : null;

    public int Peak(int from, int to)
    {
        var peak = 0;
        for (var period = from; period < Math.Min(to, end); period++)
        {
            peak = Math.Max(peak, loads[period]);
        }

        return peak;
    }

    /// <summary>
    /// The first run of periods, beginning between two times, that has no room for some units; one that starts at the second if there is
    /// none.
    /// </summary>
    /// <param name="reserved">Further units to leave free, outages aside.</param>
    public (int Start, int End) FirstShort(int from, int to, int units, int reserved)
    {
        var last = Math.Max(end, working.Length);
        for (var start = from; start < Math.Min(to, last); start++)
        {
            var after = start;
            while (after < last && IsShort(after, units, reserved))
            {
                after++;
            }

            if (after > start)
            {
                return (start, after);
            }
        }

        return (to, to);
    }

    /// <summary>The first time, at or after another, from which there is always room for some units, outages aside.</summary>
    public int FreeForGood(int from, int units)
    {
        var time = end;
        while (time > from && loads[time - 1] + units <= capacity)
        {
            time--;
        }

        return Math.Max(from, time);
    }

    private bool IsShort(int period, int units, int reserved)
    {
        var load = units + (period < end ? loads[period] : 0);
        return load + reserved > capacity || (period < working.Length && load > working[period]);
    }
}
