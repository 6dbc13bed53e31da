namespace Fermata.Backlog;

/// <summary>The periods that a schedule's changeovers, batches, journeys, separations and limits are certain to deny to one more job.</summary>
internal sealed class SiteBlocks(Surroundings booked)
{
    private readonly SiteRules site = booked.Instance.Site;

    /// <summary>A batch of its own family is left open, as it might join that.</summary>
    public List<PeriodSpan> OnEquipment(Job way, int equipment) =>
    [
        .. booked.OnEquipment(equipment).ToArray()
            .Where(stay => !site.IsBatch(equipment) || stay.Way.BatchKind != way.BatchKind)
            .Select(stay => site.BlockedOn(equipment, way, stay)),
    ];

    /// <summary>The work that it must be apart from.</summary>
    public List<Stay> Foes(Job way) =>
        way.Hazard == Job.NoLabel ? [] : [.. site.Foes[way.Hazard].SelectMany(foe => booked.OfHazard(foe).ToArray())];

    public IEnumerable<PeriodSpan> OnTheWay(Job way, int person) => site.Journeys is { } journeys
        ? booked.OfPerson(person, 0).ToArray().Select(stay => journeys.Around(way.Place, stay.Way.Place, stay.Start, stay.End))
        : [];

    /// <summary>Unbroken work that is too much for a limit can only reach into its span from either end.</summary>
    public IEnumerable<PeriodSpan> OverLimits(Job way, int person) =>
        from limit in site.LimitsOf(person)
        where limit.RateOf(way) > 0
        let room = Math.Max(0, booked.LeftOf(limit)) / limit.RateOf(way)
        where room < (way.IsWhole ? way.Duration : 1)
        select new PeriodSpan(limit.From + (int)room, limit.To - (int)room);
}
