using Fermata.Objectives;
using Fermata.Rules;

namespace Fermata.Preferences;

/// <summary>The people on each work order beyond its largest crew, and every change of crew within a job.</summary>
internal sealed class SamePeopleTerm : SharedTerm
{
    private const double PointsPerPerson = 2;
    private const double PointsPerChange = 2;

    // A long job has more to explain to the next crew, and would otherwise change hands just to even out the load.
    private const double PointsPerChangeAndHour = 0.5;

    // A change of crew at the end of a shift explains itself.
    private const double PointsIfStillOnDuty = 5;

    private readonly WorkOrders orders;
    private readonly ResourceProfile profile;
    private readonly long person;
    private readonly long stillOnDuty;
    private readonly long[] changes;
    private readonly int[] leastPeople;
    private readonly ulong[][] peopleSoFar;
    private readonly ulong[][] people;
    private readonly long[] values;
    private readonly Booking?[] placed;

    public SamePeopleTerm(Week week)
    {
        var weight = week.Weights.SamePeople;
        (orders, profile) = (week.Orders, week.Instance.Profile);
        (person, stillOnDuty) = ((long)Week.Units(PointsPerPerson, weight), (long)Week.Units(PointsIfStillOnDuty, weight));
        changes = Array.ConvertAll(
            week.Instance.Jobs, job => (long)Week.Units(PointsPerChange + (PointsPerChangeAndHour * job.Duration * week.Hours), weight));
        peopleSoFar = Array.ConvertAll(orders.All, order => week.SetOf(order.SoFar?.Technicians ?? []));
        leastPeople = [.. orders.All.Zip(peopleSoFar, (order, soFar) => Math.Max(Bits.Count(soFar), order.Jobs.Max(LeastCrew)))];
        people = Array.ConvertAll(peopleSoFar, soFar => soFar.ToArray());
        values = new long[orders.All.Length];
        placed = new Booking[week.Instance.Jobs.Length];

        int LeastCrew(Job job) => SmallestCrew.SizeOf(job.Crew, week.Instance.Staff);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long ValueOf(Job job, Booking booking)
    {
        var value = 0L;
        for (var segment = 1; segment < booking.Count; segment++)
        {
            var isStillOnDuty = false;
            foreach (var member in Bits.Each(booking.CrewOf(segment - 1)))
            {
                isStillOnDuty |= !Bits.Has(booking.CrewOf(segment), member) && profile.OnDuty(member, booking.StartOf(segment));
            }

            value += booking.CrewOf(segment).SequenceEqual(booking.CrewOf(segment - 1)) ? 0 : changes[job.Index];
            value += isStillOnDuty ? stillOnDuty : 0;
        }

        return value;
    }

    public override long SharedBy(Job job) => values[orders.NumberOf(job)];

    public override void Put(Job way, Booking booking)
    {
        placed[way.Index] = booking;
        booking.AddPeopleTo(people[orders.NumberOf(way)]);
        Recount(orders.NumberOf(way));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Lift(Job way, Booking booking)
    {
        var order = orders.NumberOf(way);
        placed[way.Index] = null;
        peopleSoFar[order].CopyTo(people[order], 0);
        foreach (var job in orders.All[order].Jobs)
        {
            placed[job.Index]?.AddPeopleTo(people[order]);
        }

        Recount(order);
    }

    // The sheet cannot tell a change of crew from a pause, so each new segment bears half of one.
    public override void Price(Job way, Prices prices, float weight)
    {
        prices.Segment += way.PausesForBreaks ? 0 : weight * changes[way.Index] / 2;
        prices.AddToOthers(people[orders.NumberOf(way)], weight * person / Math.Max(1, way.Duration));
    }

    private void Recount(int order)
    {
        var value = person * Math.Max(0, Bits.Count(people[order]) - leastPeople[order]);
        Shared += value - values[order];
        values[order] = value;
    }
}
