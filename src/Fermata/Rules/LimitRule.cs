namespace Fermata.Rules;

/// <summary>Nobody passes their limit on dose, or on hours.</summary>
/// <param name="limits">For each person.</param>
/// <param name="rateOf">What a period of a job adds for each member of its crew.</param>
internal sealed class LimitRule(Arena arena, long[] limits, Func<Job, long> rateOf)
    : TotalRule(arena, limits, TypicalUses(arena.Instance, rateOf))
{
    private readonly ulong[] limited = Bits.Of(
        arena.Instance.Staff.Words, [.. Enumerable.Range(0, limits.Length).Where(person => limits[person] != Budgets.Unlimited)]);

    public override bool Concerns(Job job) => Bits.Count(limited) > 0 && job.Ways.Any(way => way.Duration * rateOf(way) > 0);

    // Each period bears an equal share of what the whole job would cost that person.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices)
    {
        var amount = way.Duration * rateOf(way);
        foreach (var person in Bits.Each(limited))
        {
            prices.Person[person] += amount > 0 ? CostOf(person, amount) / way.Duration : 0;
        }
    }

    public override void Put(Job way, Booking booking) => Book(way, booking, rateOf(way));

    public override void Lift(Job way, Booking booking) => Book(way, booking, -rateOf(way));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool IsBrokenBy(Job way, Booking booking)
    {
        for (var segment = 0; segment < booking.Count && rateOf(way) > 0; segment++)
        {
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                if (Broken.Has(person))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static double[] TypicalUses(Instance instance, Func<Job, long> rateOf)
    {
        var uses = instance.Jobs.SelectMany(job => job.Ways).Select(way => (double)way.Duration * rateOf(way)).Where(use => use > 0);
        return [.. Enumerable.Repeat(uses.DefaultIfEmpty(1).Average(), instance.Staff.Count)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Book(Job way, Booking booking, long rate)
    {
        for (var segment = 0; segment < booking.Count && rate != 0; segment++)
        {
            foreach (var person in Bits.EachCommon(booking.CrewOf(segment), limited))
            {
                Spend(person, way.Index, rate * (booking.EndOf(segment) - booking.StartOf(segment)));
            }
        }
    }
}
