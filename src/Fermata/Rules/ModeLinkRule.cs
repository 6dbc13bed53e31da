namespace Fermata.Rules;

/// <summary>Across a link that keeps equipment, the two modes go together: you unload the furnace that you loaded.</summary>
internal sealed class ModeLinkRule(Arena arena) : PairRule<Coupling>(arena, [.. arena.Instance.Jobs.SelectMany(LinksFrom)], Step)
{
    private const float Step = 1;

    protected override bool Holds(Coupling pair, Booking first, Booking second) => pair.Allows(first.Mode, second.Mode);

    protected override void PriceFirst(Coupling pair, float weight, Job way, Booking second, Prices prices) =>
        prices.Mode += pair.Allows(way.Mode, second.Mode) ? 0 : weight;

    protected override void PriceSecond(Coupling pair, float weight, Booking first, Job way, Prices prices) =>
        prices.Mode += pair.Allows(first.Mode, way.Mode) ? 0 : weight;

    private static IEnumerable<Coupling> LinksFrom(Job job) => job.Couplings.Where(link => link.From == job.Index && link.Modes is not null);
}
