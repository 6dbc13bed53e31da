using Fermata.Rules;

namespace Fermata.Preferences;

/// <summary>Each person's journeys from one job to the next, unless they go home in between.</summary>
internal sealed class TravelTerm(Week week, GapTable journeys) : SequenceTerm(week.Instance.Staff.Count)
{
    private const double PointsPerHour = 1;
    private const double HoursOfRest = 8;

    private readonly long rate = (long)Week.Units(PointsPerHour * week.Hours, week.Weights.LittleWaste);
    private readonly int rest = (int)Math.Ceiling(HoursOfRest / week.Hours);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices, float weight)
    {
        for (var person = 0; person < prices.Person.Length && way.Place != Job.NoLabel && way.Crew.IsAttended; person++)
        {
            foreach (var other in StaysIn(person))
            {
                // Each period of the job bears a share of the journey to or from work that lies near it.
                var periods = journeys.Between(other.Way.Place, way.Place).Periods;
                if (periods > 0 && other.Overlaps(new PeriodSpan(prices.From - rest, prices.To + rest)))
                {
                    var reach = Math.Min(rest, periods + way.Duration);
                    prices.AddToPerson(person, other.Start - reach, other.End + reach, weight * rate * periods / way.Duration);
                }
            }
        }
    }

    protected override void Book(Job way, Booking booking, bool takes)
    {
        for (var segment = 0; segment < booking.Count && way.Place != Job.NoLabel; segment++)
        {
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                Change(person, new Stay(way, booking.StartOf(segment), booking.EndOf(segment)), takes);
            }
        }
    }

    protected override long ValueBetween(int row, Stay first, Stay second)
    {
        var periods = first.Way.Index == second.Way.Index ? 0 : journeys.Between(first.Way.Place, second.Way.Place).Periods;
        return second.Start - first.End < rest + periods ? rate * periods : 0;
    }
}
