namespace Fermata.Proof.Bounds;

/// <summary>
/// The knapsack bound on the penalty, by Lagrangian relaxation. Give a price to each pool's hours and to each supply. Then every bundle costs
/// at least the lesser of being left out and of paying for what it takes, and no schedule can spend more than there is.
/// Any prices give a true bound. They are found in floating point, and the bound is then worked out in whole numbers.
/// </summary>
internal sealed class PenaltyBound
{
    private const int Rounds = 12;
    private const long Scale = 5040L << 10;

    private readonly List<(long Capacity, (int Bundle, long Amount)[] Demands)> resources = [];
    private readonly long[] leftOut;
    private readonly long[] done;

    private PenaltyBound(Selection selection, TimeWindows windows, Budget budget)
    {
        var instance = windows.Instance;
        leftOut = [.. selection.Bundles.Select((jobs, bundle) => selection.IsRequired[bundle] ? long.MaxValue : jobs.Sum(selection.CostOfLeavingOut))];
        done = Array.ConvertAll(selection.Bundles, jobs => jobs.Sum(job => selection.CostOfEnding(job, windows.EarliestEnd[job])));
        var onDuty = instance.Profile.OnDuty(instance.Staff, windows.Target);
        var open = new ulong[instance.Jobs.Length][];
        foreach (var pool in instance.Pools.TakeWhile(_ => !budget.Spent))
        {
            var usable = new ulong[(windows.Target + 63) >> 6];
            Array.ForEach(pool.Demands, demand => Bits.AddAll(usable, open[demand.Job] ??= windows.Open(instance.Jobs[demand.Job])));
            Add(
                Enumerable.Range(0, windows.Target).Where(period => Bits.Has(usable, period)).Sum(period => (long)pool.Capacity(instance.Profile, period, onDuty[period])),
                pool.Demands.Select(demand => (demand.Job, (long)demand.Units * instance.Jobs[demand.Job].Duration)));
        }

        foreach (var uses in instance.Jobs.SelectMany(job => job.Consumes, (job, use) => (job.Index, use)).GroupBy(each => each.use.Supply))
        {
            Add(instance.Budgets.Supplies[uses.Key], uses.Select(each => (each.Index, (long)each.use.Amount)));
        }

        void Add(long capacity, IEnumerable<(int Job, long Amount)> demands) => resources.Add((
            capacity, [.. demands.Where(demand => demand.Amount > 0).GroupBy(demand => selection.BundleOf[demand.Job]).Select(same => (same.Key, same.Sum(demand => demand.Amount)))]));
    }

    /// <param name="windows">Windows that hold for any selection.</param>
    public static long Of(Selection selection, TimeWindows windows, Budget budget)
    {
        var bound = new PenaltyBound(selection, windows, budget);

        // Improving one price at a time can get stuck, and where depends on the order.
        int[] order = [.. Enumerable.Range(0, bound.resources.Count)];
        return Math.Max(bound.At(bound.Prices(order, budget)), bound.At(bound.Prices([.. Enumerable.Reverse(order)], budget)));
    }

    private double[] Prices(int[] order, Budget budget)
    {
        var prices = new double[resources.Count];
        var gains = done.Zip(leftOut, (cost, penalty) => (double)penalty - cost).ToArray();
        for (var round = 0; round < Rounds && !budget.Spent; round++)
        {
            foreach (var resource in order)
            {
                var (room, demands) = resources[resource];
                Array.ForEach(demands, demand => gains[demand.Bundle] += prices[resource] * demand.Amount);

                // The best price is the gain for each unit of the first bundle that does not fit, the most gainful first.
                var critical = demands.OrderByDescending(demand => gains[demand.Bundle] / demand.Amount).SkipWhile(demand => (room -= demand.Amount) >= 0);
                var price = prices[resource] = Math.Clamp(critical.Select(demand => gains[demand.Bundle] / demand.Amount).FirstOrDefault(), 0, 1e12);
                Array.ForEach(demands, demand => gains[demand.Bundle] -= price * demand.Amount);
            }
        }

        return prices;
    }

    private long At(double[] prices)
    {
        var costs = Array.ConvertAll(done, cost => (Int128)cost * Scale);
        Int128 sum = 0;
        foreach (var ((capacity, demands), price) in resources.Zip(prices, (resource, price) => (resource, (Int128)Math.Round(price * Scale))))
        {
            Array.ForEach(demands, demand => costs[demand.Bundle] += price * demand.Amount);
            sum -= price * capacity;
        }

        for (var bundle = 0; bundle < costs.Length; bundle++)
        {
            sum += Int128.Min(costs[bundle], (Int128)leftOut[bundle] * Scale);
        }

        return Math.Max(done.Sum(), (long)Int128.Max(0, (sum + Scale - 1) / Scale));
    }
}
