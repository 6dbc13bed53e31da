namespace Fermata.Rules;

/// <summary>All jobs together use no more of a supply than there is.</summary>
internal sealed class SupplyRule(Arena arena) : TotalRule(arena, arena.Instance.Budgets.Supplies, arena.Instance.Budgets.TypicalUses)
{
    public override bool Concerns(Job job) => job.Ways.Any(way => way.Consumes.Length > 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices)
    {
        foreach (var (supply, amount) in way.Consumes)
        {
            prices.Mode += CostOf(supply, amount);
        }
    }

    public override void Put(Job way, Booking booking) => Consume(way, 1);

    public override void Lift(Job way, Booking booking) => Consume(way, -1);

    public override bool IsBrokenBy(Job way, Booking booking)
    {
        foreach (var use in way.Consumes)
        {
            if (Broken.Has(use.Supply))
            {
                return true;
            }
        }

        return false;
    }

    private void Consume(Job way, int sign)
    {
        foreach (var (supply, amount) in way.Consumes)
        {
            Spend(supply, way.Index, sign * amount);
        }
    }
}
