namespace Fermata.Rules;

/// <summary>Nobody passes a limit on their dose or work within some periods, such as a day.</summary>
internal sealed class SpanLimitRule(Arena arena) : ListRule(arena.Instance.Site.Limits.Sum(own => own.Length), Step)
{
    private const float Step = 0.5f;

    // As for a free cell of a LoadTable: what has been scarce is left to the work that cannot do without it.
    private const float FreeShare = 0.3f;

    private readonly SiteRules site = arena.Instance.Site;
    private readonly SpanLimit[] limits = [.. arena.Instance.Site.Limits.SelectMany(own => own)];
    private readonly long[] spent = new long[arena.Instance.Site.Limits.Sum(own => own.Length)];
    private readonly List<int>?[] spenders = new List<int>[arena.Instance.Site.Limits.Sum(own => own.Length)];
    private readonly float usualDose = (float)arena.Instance.Jobs
        .SelectMany(job => job.Ways).Select(way => way.Dose).Where(dose => dose > 0).DefaultIfEmpty(1).Average();

    private readonly bool limitsWork = arena.Instance.Site.Limits.Any(own => own.Any(limit => !limit.IsDose));
    private readonly int[] onDuty = new int[arena.Stride];

    public override bool Concerns(Job job) => limits.Length > 0 && job.Ways.Any(way => limitsWork || way.Dose > 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices)
    {
        if (way.Duration == 0 || !(way.Crew.IsAttended || way.PassesOnCrew))
        {
            return;
        }

        foreach (var limit in limits)
        {
            var rate = limit.RateOf(way);
            if (rate == 0 || limit.Overlap(prices.From, prices.To) == 0)
            {
                continue;
            }

            var (weight, size) = (Weights[limit.Index], limit.IsDose ? rate / usualDose : 1);
            if (weight > 1.01f)
            {
                prices.AddToPerson(limit.Person, limit.From, limit.To, FreeShare * (weight - 1) * size);
            }

            var room = Math.Max(0, limit.Left - spent[limit.Index]) / rate;
            if (room < way.Duration)
            {
                ChargeAllBut((int)room, limit, way, arena.Strictness * weight * Math.Max(size, 0.5f), prices);
            }
        }
    }

    public override void Put(Job way, Booking booking) => Book(way, booking, 1);

    public override void Lift(Job way, Booking booking) => Book(way, booking, -1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool IsBrokenBy(Job way, Booking booking)
    {
        for (var at = 0; at < Broken.Count; at++)
        {
            if (spenders[Broken[at]]?.Contains(way.Index) == true)
            {
                return true;
            }
        }

        return false;
    }

    protected override void Blame(int condition, IndexSet jobs) => spenders[condition]?.ForEach(job => jobs.Set(job, true));

    // Prices are by the period, and cannot say "any so many". So one run of that length is left free, which differs from move to move.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChargeAllBut(int room, SpanLimit limit, Job way, float cost, Prices prices)
    {
        var (costs, row, count) = (prices.PersonPeriods, limit.Person * prices.Stride, 0);
        for (var period = Math.Max(limit.From, prices.From); period < Math.Min(limit.To, prices.To) && room > 0; period++)
        {
            onDuty[count] = period;
            count += costs[row + period] < Prices.Forbidden / 2 ? 1 : 0;
        }

        if (room == 0)
        {
            prices.AddToPerson(limit.Person, limit.From, limit.To, cost);
        }
        else if (count > room)
        {
            var runsThrough = way.IsWhole || way.PausesForBreaks;
            var first = runsThrough ? arena.Rng.Next(2) * (count - room) : CheapestRun(room, count, row, prices);
            prices.AddToPerson(limit.Person, limit.From, onDuty[first], cost);
            prices.AddToPerson(limit.Person, onDuty[first + room - 1] + 1, limit.To, cost);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CheapestRun(int length, int count, int row, Prices prices)
    {
        double CostAt(int at) => Math.Min(1e12, (double)prices.PersonPeriods[row + onDuty[at]] + prices.Work[onDuty[at]]);
        var (best, least, sum) = (0, double.MaxValue, 0.0);
        for (var at = 0; at < count; at++)
        {
            sum += CostAt(at) - (at >= length ? CostAt(at - length) : 0);
            var cost = sum + arena.Rng.NextDouble();
            (best, least) = at >= length - 1 && cost < least ? (at - length + 1, cost) : (best, least);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Book(Job way, Booking booking, int sign)
    {
        for (var segment = 0; segment < booking.Count; segment++)
        {
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                foreach (var limit in site.LimitsOf(person))
                {
                    Spend(limit, way.Index, sign * limit.RateOf(way) * limit.Overlap(booking.StartOf(segment), booking.EndOf(segment)));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spend(SpanLimit limit, int job, long amount)
    {
        if (amount == 0)
        {
            return;
        }

        var jobs = spenders[limit.Index] ??= [];
        if (amount > 0)
        {
            jobs.Add(job);
        }
        else
        {
            jobs.Remove(job);
        }

        spent[limit.Index] += amount;
        Broken.Set(limit.Index, spent[limit.Index] > limit.Left);
    }
}
