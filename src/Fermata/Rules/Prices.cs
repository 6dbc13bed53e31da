using System.Runtime.Intrinsics;

namespace Fermata.Rules;

/// <summary>
/// What the rules charge one job, in one of its modes, for each choice that it has. They all add to this sheet, and the placers read
/// nothing else, so neither knows of the other. No cost is negative. The rows over time hold only from
/// <see cref="From"/> to <see cref="To"/>.
/// </summary>
/// <param name="stride">The length of a row over time: see <see cref="StrideFor"/>.</param>
internal sealed class Prices(int stride, int people)
{
    /// <summary>The cost of what cannot be. Sums of it stay finite, and far above any true cost.</summary>
    public const float Forbidden = 1e20f;

    private float[]? surcharged;

    public int Stride => stride;

    /// <summary>The job starts no sooner.</summary>
    public int From { get; private set; }

    /// <summary>The job ends no later.</summary>
    public int To { get; private set; }

    /// <summary>For doing it in this mode at all.</summary>
    public float Mode { get; set; }

    /// <summary>For each pause and each hand-over.</summary>
    public float Segment { get; set; }

    /// <summary>For a first or last piece of work with breaks that has fewer periods than this.</summary>
    public (int Periods, float Cost) Sliver { get; set; }

    /// <summary>For its first period of work, by time.</summary>
    public float[] Start { get; } = new float[stride];

    /// <summary>For its end, by time.</summary>
    public float[] End { get; } = new float[stride];

    /// <summary>For each period of work.</summary>
    public float[] Work { get; } = new float[stride];

    /// <summary>For each period from the start to the end of partial work, whether or not it is worked on.</summary>
    public float[] Hold { get; } = new float[stride];

    /// <summary>For a period of each person's work, whenever it is.</summary>
    public float[] Person { get; } = new float[people];

    /// <summary>For each person and period, a row for each person. It is forbidden where they are off duty.</summary>
    public float[] PersonPeriods { get; set; } = [];

    /// <summary>For anyone's work in each period, besides <see cref="BaseWage"/>.</summary>
    public float[] Wages { get; set; } = [];

    public float BaseWage { get; set; }

    /// <summary>People who should join the crew though it does not need them, each with what it costs if they do not.</summary>
    public List<(int Person, float Cost)> Wanted { get; } = [];

    /// <summary>A place that costs less than the rows say, such as the one that it had before a repair.</summary>
    public Booking? Favourite { get; set; }

    /// <summary>What <see cref="Favourite"/> saves.</summary>
    public float Discount { get; set; }

    /// <summary>Vectors are read a little past the last period.</summary>
    public static int StrideFor(int periods) => (periods + (3 * Lanes.Count)) & -Lanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(int from, int to)
    {
        (From, To) = (from, to);
        Mode = Segment = Discount = 0;
        Sliver = default;
        Favourite = null;
        Wanted.Clear();
        Array.Clear(Person);
        for (var time = from; time <= to + Lanes.Count; time += Lanes.Count)
        {
            Lanes.Write(default, Start, time);
            Lanes.Write(default, End, time);
            Lanes.Write(default, Work, time);
            Lanes.Write(default, Hold, time);
        }
    }

    /// <summary>Adds a cost to a row for the times from <paramref name="first"/> to <paramref name="last"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(float[] row, int first, int last, float cost)
    {
        last = Math.Min(last, To);
        for (var time = Math.Max(first, From); time <= last; time += Lanes.Count)
        {
            Lanes.Add(Vector256.Create(cost) & Lanes.Between(0, last - time), row, time);
        }
    }

    /// <summary>Adds a cost to a row for each period by which a time lies after <paramref name="free"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRising(float[] row, int free, float cost)
    {
        // What every priced time would pay is no reason to prefer one, and would swamp the other costs.
        free = Math.Max(free, From);
        for (var time = free; time <= To; time += Lanes.Count)
        {
            Lanes.Add((Vector256<float>.Indices + Vector256.Create((float)(time - free))) * cost, row, time);
        }
    }

    /// <summary>The same for each period by which a time lies before <paramref name="free"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddFalling(float[] row, int free, float cost)
    {
        free = Math.Min(free, To);
        for (var time = From; time < free; time += Lanes.Count)
        {
            var early = Vector256.Create((float)(free - time)) - Vector256<float>.Indices;
            Lanes.Add(Vector256.MaxNative(early, Vector256<float>.Zero) * cost, row, time);
        }
    }

    /// <summary>Adds a cost for each period from the first work to the end, in such a way that neither row is negative.</summary>
    public void AddForLength(float cost)
    {
        if (cost > 0)
        {
            AddFalling(Start, To, cost);
            AddRising(End, From, cost);
            Mode -= cost * (To - From);
        }
    }

    /// <summary>Adds a cost for a period of anyone's work.</summary>
    public void AddToEveryone(float cost)
    {
        foreach (ref var own in Person.AsSpan())
        {
            own += cost;
        }
    }

    /// <summary>Adds a cost for a period of work by anyone but some people.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddToOthers(ReadOnlySpan<ulong> spared, float cost)
    {
        for (var person = 0; person < Person.Length; person++)
        {
            Person[person] += Bits.Has(spared, person) ? 0 : cost;
        }
    }

    /// <summary>Adds a table like <see cref="PersonPeriods"/> to that, times a weight. It is for attended work only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddToPersonPeriods(float[] table, float weight)
    {
        // The rule that gave the sheet its table keeps it from move to move, so the sum goes into another.
        var (costs, sums) = (PersonPeriods, surcharged ??= new float[table.Length]);
        for (var row = 0; row < table.Length; row += stride)
        {
            for (var cell = row + From; cell < row + To; cell += Lanes.Count)
            {
                Lanes.Write(Lanes.Read(costs, cell) + (Lanes.Read(table, cell) * weight), sums, cell);
            }
        }

        PersonPeriods = sums;
    }

    /// <summary>Adds a cost for each of a person's periods in [start, end). It is for attended work only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddToPerson(int person, int start, int end, float cost)
    {
        var (row, costs) = (person * stride, OwnPersonPeriods());
        end = Math.Min(end, To);
        for (var period = Math.Max(start, From); period < end; period += Lanes.Count)
        {
            Lanes.Add(Vector256.Create(cost) & Lanes.Between(0, end - period - 1), costs, row + period);
        }
    }

    /// <summary>Makes <see cref="PersonPeriods"/> a table that may be added to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] OwnPersonPeriods()
    {
        surcharged ??= new float[PersonPeriods.Length];
        for (var row = 0; row < surcharged.Length && PersonPeriods != surcharged; row += stride)
        {
            PersonPeriods.AsSpan(row + From, Math.Max(0, To - From) + Lanes.Count).CopyTo(surcharged.AsSpan(row + From));
        }

        return PersonPeriods = surcharged;
    }

    /// <summary>Gives up the times at which starting or ending alone costs so much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Narrow(Job way, float limit)
    {
        var (from, to) = (From, To);
        while (!way.IsPaused && from <= to && Start[from] >= limit)
        {
            from++;
        }

        while (to >= from && End[to] >= limit)
        {
            to--;
        }

        (From, To) = (from, to);
    }

    public bool Covers(Booking booking) => booking.Start >= From && booking.End <= To;

    /// <summary>All that a booking costs, which it must <see cref="Covers">cover</see>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float CostOf(Job way, Booking booking)
    {
        var cost = Mode + Start[booking.FirstWork] + End[booking.End] + (Segment * (booking.Count - 1));
        for (var segment = 0; segment < booking.Count; segment++)
        {
            var (start, end) = (booking.StartOf(segment), booking.EndOf(segment));
            cost += Sum(Work, start, end);
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                cost += CostOf(person, start, end);
            }
        }

        cost += way.Preemption == Preemption.Partial ? Sum(Hold, booking.Start, booking.End) : 0;
        return Favourite is not null && booking.IsSameAs(Favourite) ? cost - Discount : cost;
    }

    /// <summary>What one person costs from a time to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float CostOf(int person, int start, int end)
    {
        var row = person * stride;
        return Sum(PersonPeriods, row + start, row + end) + Sum(Wages, start, end) + ((BaseWage + Person[person]) * (end - start));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(float[] row, int start, int end)
    {
        var sum = 0f;
        foreach (var cost in row.AsSpan(start, end - start))
        {
            sum += cost;
        }

        return sum;
    }
}
