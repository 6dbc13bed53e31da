namespace Fermata.Costing;

/// <summary>Bounds on the cost of the work, without that of time, which take no search. They relax every rule between jobs but one.</summary>
internal sealed class CostFloor(Tariff tariff)
{
    private readonly Instance instance = tariff.Instance;

    /// <summary>Each job that must be done, at its cheapest.</summary>
    public long GivenAnyTime() => instance.Jobs.Where(IsRequired).Sum(tariff.LeastCostOf);

    /// <summary>No schedule with at most this penalty has cheaper work.</summary>
    public long For(long penalty) => Math.Max(Total(tariff.LeastCostOf, penalty), AtMarginalPrice(penalty));

    private bool IsRequired(Job job) => instance.Selection is not { } selection || selection.IsRequired[selection.BundleOf[job.Index]];

    // The work that saves most for the penalty that it adds is left out first, and the last of it in part.
    private long Total(Func<Job, long> costOf, long penalty)
    {
        var total = instance.Jobs.Sum(costOf);
        if (instance.Selection is not { } selection)
        {
            return total;
        }

        var optional = selection.Bundles.Where((_, bundle) => !selection.IsRequired[bundle])
            .Select(jobs => (Cost: jobs.Sum(job => costOf(instance.Jobs[job])), Loss: jobs.Sum(selection.CostOfLeavingOut)))
            .Where(bundle => bundle.Loss <= penalty).ToList();
        optional.Sort((one, other) => ((Int128)other.Cost * one.Loss).CompareTo((Int128)one.Cost * other.Loss));
        foreach (var (cost, loss) in optional.TakeWhile(_ => penalty > 0))
        {
            total -= (long)((Int128)cost * Math.Min(loss, penalty) / loss);
            penalty -= loss;
        }

        return total;
    }

    // Cheap hours run out. Let every hour cost at least as much as the last one that is needed, and give back all that this could add.
    private long AtMarginalPrice(long penalty)
    {
        var start = instance.Jobs.Where(job => job.Ways.Any(way => way.Duration > 0)).Select(job => job.Release).Append(instance.Horizon).Min();
        var hours = Enumerable.Range(0, instance.Staff.Count).SelectMany(person => HoursOf(person, start)).OrderBy(each => each.Price).ToList();
        var needed = Total(job => job.Ways.Select(way => (long)way.Duration * way.Crew.LeastSize).DefaultIfEmpty().Min(), penalty);
        var price = hours.Find(each => (needed -= each.Periods) <= 0).Price;
        if (price == 0 || price == hours[0].Price)
        {
            return 0;
        }

        var crews = new CheapestCrew(instance.Staff, Array.ConvertAll(tariff.Wages, wage => Math.Max(wage, price)));
        long CostIn(Job way) => tariff.Of(way).Least(way) + (crews.RateFor(way) * way.Duration);
        var refund = hours.Sum(each => Math.Max(0, price - each.Price) * each.Periods);
        return Total(job => job.Ways.Select(CostIn).DefaultIfEmpty().Min(), penalty) - refund;
    }

    // A person's ordinary periods and then their overtime, from a start on and up to their limit on work.
    private (long Price, long Periods)[] HoursOf(int person, int start)
    {
        var (end, wage, premium) = (instance.Horizon, tariff.Wages[person], tariff.Premiums[person]);
        var words = Enumerable.Range(0, (end + 63) >> 6).Skip(start >> 6);
        var duty = words.Sum(word => Bits.Count([instance.Profile.Word(word)[person] & Bits.Span(word, start, end)]));
        var overtime = premium == 0 ? 0 : tariff.PremiumFor(person, start, end) / premium;
        var most = Math.Clamp(instance.Budgets.MaxWork[person], 0, duty);
        var ordinary = Math.Min(most, duty - overtime);
        return [(wage, ordinary), (wage + premium, most - ordinary)];
    }
}
