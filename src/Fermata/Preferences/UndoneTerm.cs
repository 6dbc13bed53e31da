using Fermata.Objectives;

namespace Fermata.Preferences;

/// <summary>Work that is left out troubles nobody, so it counts here. Otherwise an allowance would be spent on doing less.</summary>
internal sealed class UndoneTerm(Week week) : Term
{
    private const double PointsPerHour = 2;

    private readonly long rate = (long)Week.Units(PointsPerHour * week.Hours, 1);

    public override long ValueOf(Job job, Booking booking) =>
        booking.Count > 0 ? 0 : rate * Math.Max(1, job.Duration) * Math.Max(1, job.Crew.LeastSize);
}
