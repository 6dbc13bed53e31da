namespace Fermata.Construction;

/// <summary>
/// What a schedule spends of its <see cref="Budgets"/>. It may overspend, so that a search can pass through such schedules.
/// A job's supplies are set aside from the moment it has a mode, even while it is not placed, unless it is left out.
/// </summary>
internal sealed class Ledger
{
    private readonly Instance instance;
    private readonly Budgets budgets;
    private readonly long[] supplies;
    private readonly long[] doses;
    private readonly long[] work;
    private readonly bool[] leftOut;
    private double excess;
    private int overspent;

    public Ledger(Instance instance)
    {
        this.instance = instance;
        budgets = instance.Budgets;
        supplies = new long[budgets.Supplies.Length];
        doses = new long[instance.Staff.Count];
        work = new long[instance.Staff.Count];
        Modes = new int[instance.Jobs.Length];
        leftOut = new bool[instance.Jobs.Length];
        Reset(Modes);
    }

    public int[] Modes { get; }

    public bool IsOverspent => overspent > 0;

    /// <summary>By how much, roughly in jobs.</summary>
    public double Excess => IsOverspent ? excess : 0;

    public static Ledger Of(Instance instance, Booking[] bookings)
    {
        var ledger = new Ledger(instance);
        ledger.Load(bookings);
        return ledger;
    }

    /// <summary>Starts again with these modes, and no work.</summary>
    public void Reset(int[] modes)
    {
        Array.Clear(supplies);
        Array.Clear(doses);
        Array.Clear(work);
        Array.Clear(leftOut);
        excess = overspent = 0;
        modes.AsSpan(0, Modes.Length).CopyTo(Modes);
        foreach (var job in supplies.Length > 0 ? instance.Jobs : [])
        {
            Consume(job.Modes.Length == 0 ? job : job.Modes[modes[job.Index]], 1);
        }
    }

    public void Load(Booking[] bookings)
    {
        Reset(Array.ConvertAll(bookings, booking => booking.Mode));
        foreach (var job in instance.Jobs)
        {
            Book(job, bookings[job.Index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetMode(Job job, int mode)
    {
        if (job.Modes.Length > 0 && Modes[job.Index] != mode)
        {
            var counts = leftOut[job.Index] ? 0 : 1;
            Consume(job.Modes[Modes[job.Index]], -counts);
            Consume(job.Modes[mode], counts);
            Modes[job.Index] = mode;
        }
    }

    public void SetLeftOut(Job job, bool isLeftOut)
    {
        if (leftOut[job.Index] != isLeftOut)
        {
            leftOut[job.Index] = isLeftOut;
            Consume(job.Modes.Length == 0 ? job : job.Modes[Modes[job.Index]], isLeftOut ? -1 : 1);
        }
    }

    /// <summary>What <see cref="Excess"/> would be with a job in another mode.</summary>
    public double ExcessWith(Job job, int mode)
    {
        var present = Modes[job.Index];
        SetMode(job, mode);
        var result = Excess;
        SetMode(job, present);
        return result;
    }

    public void Book(Job job, Booking booking)
    {
        SetMode(job, booking.Mode);
        SetLeftOut(job, booking.Count == 0 && instance.Selection is not null);
        Work(job, booking, 1);
    }

    public void Unbook(Job job, Booking booking) => Work(job, booking, -1);

    /// <summary>For how many periods a person can still work on a job in one mode, up to its duration.</summary>
    public int PeriodsLeft(int technician, Job way)
    {
        var left = Math.Min(way.Duration, budgets.MaxWork[technician] - work[technician]);
        return (int)Math.Max(0, way.Dose == 0 ? left : Math.Min(left, (budgets.MaxDose[technician] - doses[technician]) / way.Dose));
    }

    /// <summary>Whether a booked job draws on something that is overspent.</summary>
    public bool AddsToExcess(Job job, Booking booking)
    {
        var way = job.In(booking);
        return (job.Modes.Length > 0 && way.Consumes.Any(use => supplies[use.Supply] > budgets.Supplies[use.Supply]))
            || Enumerable.Range(0, booking.Count).SelectMany(segment => Bits.Members(booking.CrewOf(segment)))
                .Any(person => work[person] > budgets.MaxWork[person] || (way.Dose > 0 && doses[person] > budgets.MaxDose[person]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consume(Job way, int sign)
    {
        foreach (var (supply, amount) in way.Consumes)
        {
            Spend(ref supplies[supply], sign * amount, budgets.Supplies[supply], budgets.TypicalUses[supply]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Work(Job job, Booking booking, int sign)
    {
        for (var segment = 0; segment < booking.Count && budgets.HasPersonalLimits; segment++)
        {
            long periods = sign * (booking.EndOf(segment) - booking.StartOf(segment));
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                Spend(ref work[person], periods, budgets.MaxWork[person], instance.TypicalDuration);
                Spend(ref doses[person], periods * job.In(booking).Dose, budgets.MaxDose[person], budgets.TypicalDose);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spend(ref long spent, long more, long limit, double unit)
    {
        var before = Math.Max(0, spent - limit);
        spent += more;
        var after = Math.Max(0, spent - limit);
        if (after != before)
        {
            overspent += Math.Sign(after) - Math.Sign(before);

            // Starting again from zero keeps rounding errors from adding up.
            excess = overspent == 0 ? 0 : excess + ((after - before) / unit);
        }
    }
}
