using Fermata.Rules;

namespace Fermata.Objectives;

/// <summary>
/// What the work costs, in the tariff's units: people, overtime, equipment and modes. Equipment that is kept between two jobs is
/// the shared part. The cost of time is not in it. One for each search, though they can all share a tariff.
/// </summary>
internal sealed class CostTerm(Tariff tariff) : SharedTerm
{
    private readonly Booking?[] placed = new Booking[tariff.Instance.Jobs.Length];
    private float[] premiums = [];

    public override long ValueOf(Job job, Booking booking) => tariff.CostOf(job, booking);

    /// <summary>
    /// The least that it costs if it is done. A job that is at either end of a wait gets a little less, so that a search never
    /// takes it to be as well off as it can be.
    /// </summary>
    public override long LeastValue(Job job) => tariff.LeastCostOf(job) - job.Keeps.Sum(keep => tariff.RateOf(keep.Use));

    public override void Put(Job way, Booking booking)
    {
        placed[way.Index] = booking;
        Shared += CostOfWaits(way);
    }

    public override void Lift(Job way, Booking booking)
    {
        Shared -= CostOfWaits(way);
        placed[way.Index] = null;
    }

    /// <summary>What the equipment costs that is kept for a job, or from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CostOfWaits(Job job)
    {
        var cost = 0L;
        foreach (var keep in job.Keeps)
        {
            cost += placed[keep.From] is { } last && placed[keep.To] is { } next ? tariff.CostOf(keep, last, next) : 0;
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices, float weight)
    {
        var rates = tariff.Of(way);
        prices.Mode += weight * (rates.Once + (rates.Used * way.Duration));
        if (rates.Held > 0)
        {
            prices.Add(prices.Hold, prices.From, prices.To, weight * rates.Held);
        }

        if (way.Crew.IsAttended || way.PassesOnCrew)
        {
            PricePeople(prices, weight);
        }

        foreach (var keep in way.Keeps)
        {
            PriceWait(way, keep, prices, weight * tariff.RateOf(keep.Use));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PricePeople(Prices prices, float weight)
    {
        var wages = tariff.Wages;
        for (var person = 0; person < wages.Length; person++)
        {
            prices.Person[person] += weight * wages[person];
        }

        if (tariff.HasOvertime)
        {
            premiums = premiums.Length == wages.Length * prices.Stride ? premiums : Premiums(prices.Stride);
            prices.AddToPersonPeriods(premiums, weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceWait(Job way, KeptUse keep, Prices prices, float rate)
    {
        if (rate > 0 && keep.From == way.Index && keep.FromMode == way.Mode && placed[keep.To] is { } next)
        {
            for (var time = prices.From; time <= prices.To; time++)
            {
                prices.End[time] += rate * Math.Max(0, next.Start - Math.Max(time, keep.NotBefore));
            }
        }
        else if (rate > 0 && keep.To == way.Index && !way.IsPaused && placed[keep.From] is { } last && last.Mode == keep.FromMode)
        {
            for (var time = prices.From; time <= prices.To; time++)
            {
                prices.Start[time] += rate * Math.Max(0, time - Math.Max(last.End, keep.NotBefore));
            }
        }
    }

    private float[] Premiums(int stride)
    {
        var table = new float[tariff.Wages.Length * stride];
        for (var cell = 0; cell < table.Length; cell++)
        {
            table[cell] = tariff.PremiumAt(cell / stride, cell % stride);
        }

        return table;
    }
}
