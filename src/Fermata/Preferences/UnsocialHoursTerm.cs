using Fermata.Objectives;
using Fermata.Rules;
using Fermata.Schedules;

namespace Fermata.Preferences;

/// <summary>Overtime, and work at night or at weekends.</summary>
internal sealed class UnsocialHoursTerm : Term
{
    private const double PointsPerHourOfOvertime = 4;
    private const double PointsPerHourAtNight = 1.5;
    private const double PointsPerHourAtWeekends = 0.4;

    private readonly int stride;
    private readonly float[] rates;

    private UnsocialHoursTerm(Week week)
    {
        stride = Prices.StrideFor(week.End);
        rates = new float[week.Instance.Staff.Count * stride];
        foreach (var (number, person) in week.Problem.Technicians.Index())
        {
            var (duty, ordinary) = (new OpenSpans(person.Duty), new OpenSpans(person.Available));
            var (extra, nights) = (new OpenSpans(person.Unsocial.Extra), new OpenSpans(person.Unsocial.Nights));
            var weekends = new OpenSpans(person.Unsocial.Weekends);
            for (var period = duty.NextOpen(0); period < week.End; period = duty.NextOpen(period + 1))
            {
                double PointsIn(OpenSpans hours, double points) => hours.NextOpen(period) == period ? points : 0;
                var overtime = ordinary.NextOpen(period) == period ? PointsIn(extra, PointsPerHourOfOvertime) : PointsPerHourOfOvertime;
                var points = overtime + PointsIn(nights, PointsPerHourAtNight) + PointsIn(weekends, PointsPerHourAtWeekends);
                rates[(number * stride) + period] = (float)Week.Units(points * week.Hours, week.Weights.OrdinaryHours);
            }
        }
    }

    /// <summary>Null if nobody has such hours.</summary>
    public static UnsocialHoursTerm? Of(Week week) =>
        week.Weights.OrdinaryHours > 0 && week.Problem.Technicians.Any(HasSome) ? new UnsocialHoursTerm(week) : null;

    public static bool HasSome(Technician person) =>
        person.Overtime.Count + person.Unsocial.Extra.Count + person.Unsocial.Nights.Count + person.Unsocial.Weekends.Count > 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long ValueOf(Job job, Booking booking)
    {
        var value = 0L;
        for (var segment = 0; segment < booking.Count; segment++)
        {
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                value += (long)Prices.Sum(rates, (person * stride) + booking.StartOf(segment), (person * stride) + booking.EndOf(segment));
            }
        }

        return value;
    }

    public override void Price(Job way, Prices prices, float weight)
    {
        if (way.Crew.IsAttended)
        {
            prices.AddToPersonPeriods(rates, weight);
        }
    }
}
