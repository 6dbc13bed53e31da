using System.Numerics;

namespace Fermata.Model;

/// <summary>
/// A problem's costs in whole units. They are exact unless that would make the totals too large, and then each is rounded down,
/// so that a bound in units stays true. Immutable.
/// </summary>
internal sealed class Tariff
{
    // This leaves room to rank by something else below the cost, within the 2^52 that CP-SAT's bounds hold exactly.
    private const double LargestTotal = 1L << 42;
    private const int MostPlaces = 12;

    private readonly Problem problem;
    private readonly decimal unitsPerAmount;
    private readonly long[] pieces;
    private readonly WayRates[][] ways;
    private readonly ulong[][] overtime;
    private long[][]? leastCrewRates;

    /// <param name="instance">Compiled from the problem.</param>
    public Tariff(Problem problem, Instance instance)
        : this(problem, instance, decimal.Floor)
    {
    }

    private Tariff(Problem problem, Instance instance, Func<decimal, decimal> round)
    {
        (this.problem, Instance) = (problem, instance);

        // A rate is for an hour, so a period costs a fraction of it. Counting in parts of the denominator keeps that whole.
        var minutes = problem.Settings.PeriodMinutes ?? 60;
        var common = (int)BigInteger.GreatestCommonDivisor(minutes, 60);
        var (numerator, denominator) = (minutes / common, 60 / common);
        var most = MostCost(problem, instance, minutes / 60.0) * denominator;
        var (scale, isExact) = (ScaleFor(problem, most), true);
        unitsPerAmount = scale * denominator;
        Wages = [.. problem.Technicians.Select(person => Units(person.Cost, numerator))];
        Premiums = [.. problem.Technicians.Select(person => Units(person.OvertimeCost, numerator))];
        pieces = [.. problem.Equipment.Select(piece => Units(piece.Cost, numerator))];
        Time = Units(problem.Settings.TimeCost, numerator);
        overtime = [.. problem.Technicians.Select((person, index) => Premiums[index] == 0 ? [] : OvertimeOf(person))];
        ways = Array.ConvertAll(instance.Jobs, job => Array.ConvertAll(job.Modes.Length == 0 ? [job] : job.Modes, way => new WayRates(
            Units(StatedCost(problem, way), denominator),
            way.Uses.Where(use => !use.Held).Sum(RateOf),
            way.Uses.Where(use => use.Held).Sum(RateOf))));
        IsExact = isExact;
        HasOvertime = overtime.Any(row => row.Any(word => word != 0));
        Most = (long)(most * (double)scale) + 1;

        long Units(decimal? amount, int parts)
        {
            var units = (amount ?? 0) * parts * scale;
            isExact &= units == decimal.Floor(units);
            return (long)round(units);
        }
    }

    public Instance Instance { get; }

    /// <summary>Whether nothing was rounded.</summary>
    public bool IsExact { get; }

    /// <summary>No schedule costs more, with the cost of time. It is at most about 2^42.</summary>
    public long Most { get; }

    /// <summary>For a period of each person's work.</summary>
    public long[] Wages { get; }

    /// <summary>What a period of overtime adds to each person's wage.</summary>
    public long[] Premiums { get; }

    /// <summary>Whether anyone has overtime that costs extra.</summary>
    public bool HasOvertime { get; }

    /// <summary>For each period of the makespan.</summary>
    public long Time { get; }

    /// <summary>The same units with each cost rounded up, so that no schedule costs more than it says.</summary>
    public Tariff RoundedUp() => IsExact ? this : new(problem, Instance, decimal.Ceiling);

    /// <summary>Units in the problem's currency.</summary>
    public decimal Amount(long units) => units / unitsPerAmount;

    /// <param name="way">A job in one of its modes.</param>
    public WayRates Of(Job way) => ways[way.Index][way.Mode];

    /// <summary>For a period of some units of equipment.</summary>
    public long RateOf(Use use) => pieces[use.Equipment] * use.Units;

    /// <summary>What a person's work in a period costs on top of their wage.</summary>
    public long PremiumAt(int person, int period) => PremiumFor(person, period, period + 1);

    /// <summary>What a person's work from a time to another costs on top of their wage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long PremiumFor(int person, int start, int end)
    {
        var (row, periods) = (overtime[person], 0);
        for (var word = start >> 6; word < row.Length && word << 6 < end; word++)
        {
            periods += BitOperations.PopCount(row[word] & Bits.Span(word, start, end));
        }

        return periods * Premiums[person];
    }

    /// <summary>Numbers that are the same for two people only if their work costs the same in each period before an end.</summary>
    public IEnumerable<ulong> TraitsOf(int person, int end) =>
        Enumerable.Range(0, (end + 63) >> 6).Select(word => overtime[person].ElementAtOrDefault(word) & Bits.Span(word, 0, end))
            .Append((ulong)Wages[person]).Append((ulong)Premiums[person]);

    /// <summary>No crew for a job in one of its open modes has smaller wages for a period, whoever is on duty.</summary>
    public long LeastCrewRate(Job way) => LazyInitializer.EnsureInitialized(ref leastCrewRates, LeastCrewRates)[way.Index][way.Mode];

    /// <summary>No booking of a job, in any mode, costs less.</summary>
    public long LeastCostOf(Job job) => job.Ways.Select(LeastCostIn).DefaultIfEmpty().Min();

    /// <summary>The same in one of its modes.</summary>
    public long LeastCostIn(Job way) => Of(way).Least(way) + (LeastCrewRate(way) * way.Duration);

    /// <summary>What a schedule costs, apart from its time.</summary>
    public long CostOfWork(Solution solution)
    {
        var (cost, bookings) = (0L, solution.Bookings);
        foreach (var job in Instance.Jobs.Where(job => bookings[job.Index].Count > 0))
        {
            cost += CostOf(job, bookings[job.Index]);
            foreach (var keep in job.Keeps)
            {
                cost += keep.To == job.Index ? CostOf(keep, bookings[keep.From], bookings[keep.To]) : 0;
            }
        }

        return cost;
    }

    /// <summary>All that a schedule costs.</summary>
    public long CostOf(Solution solution) => CostOfWork(solution) + (Time * solution.Makespan);

    /// <summary>What a booking costs, apart from equipment that is kept before or after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CostOf(Job job, Booking booking)
    {
        if (booking.Count == 0)
        {
            return 0;
        }

        var rates = Of(job.In(booking));
        var cost = rates.Once + (rates.Used * booking.Worked) + (rates.Held * (booking.End - booking.Start));
        for (var segment = 0; segment < booking.Count && booking.Worked > 0; segment++)
        {
            var (start, end) = (booking.StartOf(segment), booking.EndOf(segment));
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                cost += (Wages[person] * (end - start)) + PremiumFor(person, start, end);
            }
        }

        return cost;
    }

    /// <summary>What it costs to keep equipment from one booking to the next.</summary>
    public long CostOf(KeptUse keep, Booking last, Booking next) =>
        last.Mode == keep.FromMode ? RateOf(keep.Use) * Math.Max(0, next.Start - Math.Max(last.End, keep.NotBefore)) : 0;

    private static decimal? StatedCost(Problem problem, Job way)
    {
        var activity = problem.Activities[way.Index];
        return activity.Modes.FirstOrDefault(mode => mode.Id == way.ModeId)?.Cost ?? activity.Cost;
    }

    // As if everyone worked on every job, and all that it takes were taken for the whole time.
    private static double MostCost(Problem problem, Instance instance, double hoursPerPeriod)
    {
        var everyone = problem.Technicians.Sum(person => (double)((person.Cost ?? 0) + (person.OvertimeCost ?? 0)));
        var periods = instance.Horizon + 1.0;
        double Taking(Use use) => (double)(problem.Equipment[use.Equipment].Cost ?? 0) * use.Units * periods;
        double MostOf(Job way) =>
            (double)(StatedCost(problem, way) ?? 0) + (hoursPerPeriod * ((everyone * way.Duration) + way.Uses.Sum(Taking)));

        var kept = instance.Jobs.Sum(job => job.Keeps.Where(keep => keep.To == job.Index).Sum(keep => Taking(keep.Use)));
        var time = (double)(problem.Settings.TimeCost ?? 0) * periods;
        return instance.Jobs.Sum(job => job.Modes.Append(job).Max(MostOf)) + (hoursPerPeriod * (kept + time + everyone));
    }

    // The least power of ten that makes every cost whole, or else the largest that is safe.
    private static decimal ScaleFor(Problem problem, double most)
    {
        var amounts = problem.Technicians.SelectMany(person => new[] { person.Cost, person.OvertimeCost })
            .Concat(problem.Equipment.Select(piece => piece.Cost))
            .Concat(problem.Activities.SelectMany(activity => activity.Modes.Select(mode => mode.Cost).Append(activity.Cost)))
            .Append(problem.Settings.TimeCost).OfType<decimal>().ToHashSet();
        var scale = 1m;
        for (var places = 0; places < MostPlaces && amounts.Any(amount => amount * scale % 1 != 0); places++)
        {
            scale *= 10;
        }

        while (most * (double)scale > LargestTotal)
        {
            scale /= 10;
        }

        return scale;
    }

    private static ulong[] OvertimeOf(Technician person)
    {
        if (person.Available is null)
        {
            return [];
        }

        var end = Math.Min(person.Overtime.Select(span => span.End).DefaultIfEmpty().Max(), Limits.Periods);
        var row = new ulong[(end + 63) >> 6];
        foreach (var (span, isOvertime) in person.Overtime.Select(span => (span, true)).Concat(person.Available.Select(span => (span, false))))
        {
            for (var word = span.Start >> 6; word < row.Length && word << 6 < span.End; word++)
            {
                var periods = Bits.Span(word, span.Start, span.End);
                row[word] = isOvertime ? row[word] | periods : row[word] & ~periods;
            }
        }

        return row;
    }

    private long[][] LeastCrewRates()
    {
        var crews = new CheapestCrew(Instance.Staff, Wages);
        return Array.ConvertAll(Instance.Jobs, job => Array.ConvertAll(job.Modes.Length == 0 ? [job] : job.Modes, crews.RateFor));
    }
}

/// <summary>What a job costs in one of its modes, apart from its people.</summary>
/// <param name="Used">For its equipment, in each period of work.</param>
/// <param name="Held">For the equipment that it holds, in each period from its start to its end.</param>
internal readonly record struct WayRates(long Once, long Used, long Held)
{
    /// <summary>All of it, if the job never pauses.</summary>
    public long Least(Job way) => Once + ((Used + Held) * way.Duration);
}
