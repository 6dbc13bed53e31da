using Fermata.Objectives;
using Fermata.Rules;

namespace Fermata.Preferences;

/// <summary>Something that grows with each period of each person's work, beyond the least that the job needs in any mode.</summary>
internal sealed class LabourTerm : Term
{
    private const double PointsPerHourOfWaste = 1;
    private const double PointsPerHourOfUsualDose = 3;

    private readonly double[][] rates;
    private readonly long[] leastValues;

    private LabourTerm(Week week, Func<Job, double> rateOf)
    {
        rates = week.ByWay(rateOf);
        leastValues = Array.ConvertAll(week.Instance.Jobs, job => job.Ways.Select(LeastOf).DefaultIfEmpty().Min());
        long LeastOf(Job way) => (long)(rateOf(way) * ((long)way.Duration * SmallestCrew.SizeOf(way.Crew, week.Instance.Staff)));
    }

    /// <summary>Larger crews than the work needs, and the sum of all doses.</summary>
    public static LabourTerm Of(Week week, DoseRates doses)
    {
        var waste = Week.Units(PointsPerHourOfWaste * week.Hours, week.Weights.LittleWaste);
        var dose = Week.Units(PointsPerHourOfUsualDose * week.Hours, week.Weights.LowDose);
        return new LabourTerm(week, way => waste + (dose * doses.Of(way)));
    }

    public override long ValueOf(Job job, Booking booking) =>
        booking.Count == 0 ? 0 : (long)(rates[job.Index][booking.Mode] * booking.Labour()) - leastValues[job.Index];

    public override void Price(Job way, Prices prices, float weight) => prices.AddToEveryone(weight * (float)rates[way.Index][way.Mode]);
}
