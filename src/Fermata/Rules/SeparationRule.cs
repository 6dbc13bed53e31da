namespace Fermata.Rules;

/// <summary>Work of two kinds that must be apart is never worked on in the same period.</summary>
internal sealed class SeparationRule(Arena arena) : SpacingRule(arena, arena.Instance.Site.Foes.Length)
{
    public override bool Concerns(Job job) => Site.Foes.Length > 0 && job.Ways.Any(way => way.Hazard != Job.NoLabel);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices)
    {
        foreach (var foe in way.Hazard == Job.NoLabel ? [] : Site.Foes[way.Hazard])
        {
            foreach (var other in StaysIn(foe))
            {
                Charge(way.Hazard, new PeriodSpan(other.Start, other.End), prices, prices.Work);
            }
        }
    }

    public override void Put(Job way, Booking booking)
    {
        for (var segment = 0; segment < booking.Count && way.Hazard != Job.NoLabel; segment++)
        {
            Add(way.Hazard, new Stay(way, booking.StartOf(segment), booking.EndOf(segment)), Site.Foes[way.Hazard]);
        }
    }

    public override void Lift(Job way, Booking booking)
    {
        for (var segment = 0; segment < booking.Count && way.Hazard != Job.NoLabel; segment++)
        {
            Remove(way.Hazard, new Stay(way, booking.StartOf(segment), booking.EndOf(segment)));
        }
    }

    protected override PeriodSpan Blocked(int row, Job way, Stay other) => new(other.Start, other.End);
}
