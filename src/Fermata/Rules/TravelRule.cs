namespace Fermata.Rules;

/// <summary>Between someone's work at two places lies the time for the journey.</summary>
internal sealed class TravelRule(Arena arena) : SpacingRule(arena, arena.Instance.Site.Journeys is null ? 0 : arena.Instance.Staff.Count)
{
    private readonly GapTable? journeys = arena.Instance.Site.Journeys;
    private readonly int people = arena.Instance.Staff.Count;

    public override bool Concerns(Job job) => journeys is not null && job.Ways.Any(way => way.Place != Job.NoLabel);

    // The other's own periods have their price as a double booking.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices)
    {
        if (journeys is null || way.Place == Job.NoLabel || !(way.Crew.IsAttended || way.PassesOnCrew))
        {
            return;
        }

        var costs = prices.OwnPersonPeriods();
        var inReach = new PeriodSpan(prices.From - journeys.Longest, prices.To + journeys.Longest);
        for (var person = 0; person < people; person++)
        {
            foreach (var other in StaysIn(person))
            {
                if (other.Overlaps(inReach))
                {
                    var blocked = journeys.Around(way.Place, other.Way.Place, other.Start, other.End);
                    Charge(person, new PeriodSpan(blocked.Start, other.Start), prices, costs, person * prices.Stride);
                    Charge(person, new PeriodSpan(other.End, blocked.End), prices, costs, person * prices.Stride);
                }
            }
        }

        foreach (var (person, time) in way.Arrivals)
        {
            prices.AddToPerson(person, 0, time, Prices.Forbidden);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Put(Job way, Booking booking)
    {
        for (var segment = 0; segment < booking.Count && way.Place != Job.NoLabel; segment++)
        {
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                Add(person, new Stay(way, booking.StartOf(segment), booking.EndOf(segment)), person);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Lift(Job way, Booking booking)
    {
        for (var segment = 0; segment < booking.Count && way.Place != Job.NoLabel; segment++)
        {
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                Remove(person, new Stay(way, booking.StartOf(segment), booking.EndOf(segment)));
            }
        }
    }

    protected override PeriodSpan Blocked(int row, Job way, Stay other) =>
        journeys?.Around(way.Place, other.Way.Place, other.Start, other.End) ?? default;

    protected override bool IsExempt(int row, Stay stay, Stay other) => stay.Overlaps(new PeriodSpan(other.Start, other.End));
}
