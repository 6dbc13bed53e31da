using Fermata.Objectives;
using Fermata.Rules;

namespace Fermata.Preferences;

/// <summary>
/// How late each job ends. That weighs much for priorities 1 and 2. For other work it only settles ties, so that nothing waits
/// without a reason, and no weight turns that off.
/// </summary>
internal sealed class UrgencyTerm : Term
{
    private const double LeastPointsPerPeriod = 0.001;

    // For each hour, by priority.
    private static readonly double[] UrgentPoints = [2, 0.2, 0, 0, 0];
    private static readonly double[] UsualPoints = [0.005, 0.005, 0.005, 0.004, 0.003];

    private readonly int[] earliestEnds;
    private readonly long[] rates;

    public UrgencyTerm(Week week)
    {
        earliestEnds = week.EarliestEnds;
        rates = [.. week.Problem.Activities.Select(activity => RateOf(activity.Priority - 1))];

        long RateOf(int rank)
        {
            var usual = Math.Max(LeastPointsPerPeriod, UsualPoints[rank] * week.Hours);
            return (long)(Week.Units(usual, 1) + Week.Units(UrgentPoints[rank] * week.Hours, week.Weights.UrgentFirst));
        }
    }

    public override long ValueOf(Job job, Booking booking) =>
        booking.Count == 0 ? 0 : rates[job.Index] * Math.Max(0, booking.End - earliestEnds[job.Index]);

    public override void Price(Job way, Prices prices, float weight) => prices.AddRising(prices.End, prices.From, weight * rates[way.Index]);
}
