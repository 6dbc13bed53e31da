using System.Numerics;

namespace Fermata.Model;

/// <summary>
/// What is there before any work is booked, as rows of bits over time. A person's row is set when they are on duty.
/// Equipment has a row for each binary digit of its capacity, so 64 periods are compared or booked at once, whatever the capacity.
/// A calendar's row is set when it is open.
/// </summary>
/// <remarks>
/// Past the horizon, everyone counts as on duty and nothing is out of order. No valid schedule reaches that far, but every job fits
/// there, so a search can tell a schedule that is slightly late from one that is very late.
/// </remarks>
internal sealed class ResourceProfile
{
    private readonly ulong[] cells;
    private readonly ulong[] pastHorizon;
    private readonly int[] firstRows;
    private readonly int storedWords;
    private readonly int lastWord;

    private ResourceProfile(int[] firstRows, ulong[] pastHorizon, int storedWords, int horizon)
    {
        (this.firstRows, this.pastHorizon, this.storedWords, lastWord) = (firstRows, pastHorizon, storedWords, horizon >> 6);
        cells = new ulong[storedWords * Rows];
    }

    public int Rows => pastHorizon.Length;

    public int FirstCalendarRow => firstRows[^1];

    public int EquipmentCount => firstRows.Length - 1;

    /// <param name="problem">Gives the duty windows, capacities and outages.</param>
    /// <param name="staffRows">The rows that come before the equipment's.</param>
    /// <param name="calendars">The rows that come after them.</param>
    /// <param name="lastChange">Nothing changes from this period on.</param>
    /// <param name="horizon">Everything is free from the word after it.</param>
    public static ResourceProfile Of(Problem problem, int staffRows, List<ulong[]> calendars, int lastChange, int horizon)
    {
        var firstRows = new int[problem.Equipment.Count + 1];
        firstRows[0] = staffRows;
        for (var equipment = 0; equipment < problem.Equipment.Count; equipment++)
        {
            // At least three rows, so that the loops over them mostly have one length and are predicted well.
            firstRows[equipment + 1] = firstRows[equipment] + BitOperations.Log2((uint)problem.Equipment[equipment].Capacity | 4) + 1;
        }

        // The last stored word comes after every change, and stands for all later ones.
        var profile = new ResourceProfile(firstRows, new ulong[firstRows[^1] + calendars.Count], (Math.Min(lastChange, horizon) >> 6) + 2, horizon);
        var always = new PeriodSpan(0, profile.storedWords << 6);
        foreach (var (row, technician) in problem.Technicians.Index())
        {
            profile.pastHorizon[row] = ulong.MaxValue;
            foreach (var span in technician.Duty ?? [always])
            {
                profile.Paint(row, span.Start, span.End, true);
            }
        }

        foreach (var (index, equipment) in problem.Equipment.Index())
        {
            var outages = equipment.Outages.Where(outage => outage.Capacity < equipment.Capacity).OrderByDescending(outage => outage.Capacity);
            foreach (var level in outages.Prepend(new Outage(0, always.End, equipment.Capacity)))
            {
                for (var row = firstRows[index]; row < firstRows[index + 1]; row++)
                {
                    profile.pastHorizon[row] = ((equipment.Capacity >> (row - firstRows[index])) & 1) != 0 ? ulong.MaxValue : 0;
                    profile.Paint(row, level.From, level.To, ((level.Capacity >> (row - firstRows[index])) & 1) != 0);
                }
            }
        }

        foreach (var (index, open) in calendars.Index())
        {
            profile.pastHorizon[profile.FirstCalendarRow + index] = ulong.MaxValue;
            for (var word = 0; word < Math.Min(open.Length, profile.storedWords); word++)
            {
                profile.cells[(word * profile.Rows) + profile.FirstCalendarRow + index] = open[word];
            }
        }

        return profile;
    }

    /// <summary>Every row's bits for 64 periods.</summary>
    public ReadOnlySpan<ulong> Word(int word) => word < 0 || word > lastWord ? pastHorizon : cells.AsSpan(Math.Min(word, storedWords - 1) * Rows, Rows);

    public Use UseOf(int equipment, int units, bool held) =>
        new(equipment, units, held, firstRows[equipment], firstRows[equipment + 1] - firstRows[equipment]);

    public bool OnDuty(int technician, int period) => ((Word(period >> 6)[technician] >> period) & 1) != 0;

    /// <summary>Whether there are people, and none of them is on duty.</summary>
    public bool IsIdle(Staff staff, int period)
    {
        ulong anyone = 0;
        foreach (var row in Word(period >> 6)[..staff.Count])
        {
            anyone |= row;
        }

        return staff.Count > 0 && ((anyone >> period) & 1) == 0;
    }

    /// <summary>The people on duty in each period before <paramref name="end"/>. Neighbours that are equal are one array.</summary>
    public ulong[][] OnDuty(Staff staff, int end)
    {
        var onDuty = new ulong[end][];
        var people = new ulong[staff.Words];
        for (var period = 0; period < end; period++)
        {
            Array.Fill(people, ulong.MaxValue);
            new StaffRows(Word(period >> 6), staff.Rows).KeepFree(people, 1UL << period);
            onDuty[period] = period > 0 && people.SequenceEqual(onDuty[period - 1]) ? onDuty[period - 1] : [.. people];
        }

        return onDuty;
    }

    public int Capacity(int equipment, int period)
    {
        var rows = Word(period >> 6);
        var capacity = 0;
        for (var row = firstRows[equipment + 1] - 1; row >= firstRows[equipment]; row--)
        {
            capacity = (capacity << 1) | (int)((rows[row] >> period) & 1);
        }

        return capacity;
    }

    /// <summary>Whether anyone's duty or any capacity differs between two periods before <paramref name="end"/>.</summary>
    public bool Changes(int end)
    {
        for (var word = 0; word << 6 < end; word++)
        {
            for (var row = 0; row < Rows; row++)
            {
                if (((Word(word)[row] ^ (0 - (Word(0)[row] & 1))) & Bits.Span(word, 0, end)) != 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    public int FullCapacity(int equipment) => Capacity(equipment, -1);

    /// <summary>The same periods, running backwards from <paramref name="end"/>.</summary>
    public ResourceProfile Reversed(int end)
    {
        var mirror = new ResourceProfile(firstRows, pastHorizon, (end >> 6) + 1, end);
        for (var word = 0; word < mirror.storedWords; word++)
        {
            var first = end - (word << 6) - 64;
            var low = Word(first >> 6);
            var high = Word((first >> 6) + 1);
            for (var row = 0; row < Rows; row++)
            {
                mirror.cells[(word * Rows) + row] = Bits.Reverse((low[row] >> first) | (high[row] << 1 << (63 - (first & 63))));
            }
        }

        return mirror;
    }

    private void Paint(int row, int start, int end, bool set)
    {
        end = Math.Min(end, storedWords << 6);
        for (var word = start >> 6; start < end && word << 6 < end; word++)
        {
            ref var cell = ref cells[(word * Rows) + row];
            cell = set ? cell | Bits.Span(word, start, end) : cell & ~Bits.Span(word, start, end);
        }
    }
}
