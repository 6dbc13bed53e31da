using Fermata.Objectives;
using Fermata.Rules;

namespace Fermata.Preferences;

/// <summary>Work that ends after the best makespan. An allowance permits that, but it should gain something.</summary>
internal sealed class OverrunTerm(Week week, int makespan) : Term
{
    private const double PointsPerHour = 0.2;

    private readonly long rate = (long)Week.Units(PointsPerHour * week.Hours, 1);

    public override long ValueOf(Job job, Booking booking) => booking.Count == 0 ? 0 : rate * Math.Max(0, booking.End - makespan);

    public override void Price(Job way, Prices prices, float weight) => prices.AddRising(prices.End, makespan, weight * rate);
}
