namespace Fermata.Proof.Bounds;

/// <summary>
/// Proves from sums alone that the supplies, or some people's limits, are too small for the work,
/// however long it may take.
/// </summary>
internal static class BudgetTotals
{
    public static bool Refute(Instance instance) =>
        Overdrawing(instance) is not null
        || (instance.Budgets.Supplies.Length > 1 && ExceedsAllTogether(instance))
        || (instance.Budgets.HasPersonalLimits && LacksAbleCrew(instance));

    /// <summary>The fewest jobs that overdraw one budget together, or null if the sums show no such budget.</summary>
    public static IEnumerable<int>? Overdrawing(Instance instance)
    {
        var budgets = instance.Budgets;
        var supplies = instance.Jobs.SelectMany(job => job.Consumes, (job, use) => (Job: job.Index, Use: use)).GroupBy(each => each.Use.Supply)
            .Select(uses => new Account([.. uses.Select(each => (each.Job, (decimal)each.Use.Amount))], budgets.Supplies[uses.Key]));
        var people = budgets.HasPersonalLimits ? instance.Pools.SelectMany(pool => Accounts(instance, pool)) : [];
        return supplies.Concat(people).FirstOrDefault(account => account.Draws.Sum(draw => draw.Amount) > account.Limit)?.FewestThatOverdraw();
    }

    // Modes that spare one supply at the cost of another cannot help if even the thriftiest take more than all of them hold.
    private static bool ExceedsAllTogether(Instance instance)
    {
        var supplies = instance.Budgets.Supplies;
        var weights = Array.ConvertAll(supplies, amount => 1 + (Limits.Stock / (amount + 1)));
        return instance.Jobs.Sum(job => job.Ways.Min(way => way.Consumes.Sum(use => (decimal)weights[use.Supply] * use.Amount))) > supplies.Zip(weights, (amount, weight) => (decimal)amount * weight).Sum();
    }

    private static bool LacksAbleCrew(Instance instance)
    {
        var ledger = new Ledger(instance);
        var everyone = instance.Staff.Holders[instance.Staff.Anyone];
        var limited = Array.FindAll(Bits.Members(everyone), instance.Budgets.IsLimited);
        return !instance.Jobs.All(job => job.Ways.Any(way => !way.Crew.IsAttended || way.Crew.QuotasAreMetBy(Able(way))));

        ulong[] Able(Job way)
        {
            ulong[] able = [.. way.Allowed ?? everyone];
            foreach (var person in limited.Where(person => ledger.PeriodsLeft(person, way) < (way.IsWhole || way.PausesForBreaks ? way.Duration : 1)))
            {
                Bits.Remove(able, person);
            }

            return able;
        }
    }

    private static IEnumerable<Account> Accounts(Instance instance, ResourcePool pool)
    {
        var members = pool.People is { } people ? Bits.Members(people) : [];
        (long[] Limits, Func<Job, long> PerPeriod)[] kinds = [(instance.Budgets.MaxWork, _ => 1), (instance.Budgets.MaxDose, job => job.Dose)];
        return
            from kind in kinds
            where members.Length > 0 && members.All(person => kind.Limits[person] != Budgets.Unlimited)
            let draws = pool.Demands.Select(demand => (demand.Job, (decimal)demand.Units * instance.Jobs[demand.Job].Duration * kind.PerPeriod(instance.Jobs[demand.Job])))
            select new Account([.. draws], members.Sum(person => (decimal)kind.Limits[person]));
    }

    private sealed record Account(List<(int Job, decimal Amount)> Draws, decimal Limit)
    {
        public IEnumerable<int> FewestThatOverdraw()
        {
            var sum = 0m;
            foreach (var (job, amount) in Draws.OrderByDescending(draw => draw.Amount).TakeWhile(_ => sum <= Limit))
            {
                sum += amount;
                yield return job;
            }
        }
    }
}
