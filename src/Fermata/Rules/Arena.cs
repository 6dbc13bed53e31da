namespace Fermata.Rules;

/// <summary>What all the rules of one search see: the problem, the time that their tables cover, and where each job is.</summary>
/// <param name="periods">No work ever ends later than this.</param>
internal sealed class Arena(Instance instance, int periods, Rng rng)
{
    public Instance Instance => instance;

    public int Periods { get; } = periods;

    public int Stride { get; } = Prices.StrideFor(periods);

    public Rng Rng => rng;

    /// <summary>No work ends later than this for now.</summary>
    public int End { get; set; } = periods;

    /// <summary>
    /// A factor on what it costs to break any rule. A large one keeps a valid schedule valid. It
    /// holds from the next decay.
    /// </summary>
    public float Strictness { get; set; } = 1;

    /// <summary>Each job's booking; null while it is lifted or left out.</summary>
    public Booking?[] Placed { get; } = new Booking[instance.Jobs.Length];

    /// <summary>The equipment's load, which work and waits share.</summary>
    public LoadTable Equipment => field ??= new LoadTable(instance.Profile.EquipmentCount, Stride, instance.Profile.Capacity);

    /// <summary>A new rule needs a line here, and nothing else in the search.</summary>
    public WeightedRule[] Rules() =>
    [
        new DoubleBookingRule(this),
        new CapacityRule(this),
        new KeepRule(this),
        new LagRule(this),
        new CrewLinkRule(this),
        new ModeLinkRule(this),
        new SupplyRule(this),
        new LimitRule(this, instance.Budgets.MaxWork, _ => 1),
        new LimitRule(this, instance.Budgets.MaxDose, way => way.Dose),
        new ChangeoverRule(this),
        new SeparationRule(this),
        new TravelRule(this),
        new SpanLimitRule(this),
    ];
}
