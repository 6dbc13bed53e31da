using Fermata.Objectives;
using Fermata.Rules;

namespace Fermata.Preferences;

/// <summary>Each further segment of a job, above all one that is shorter than an hour, and the time for which the job lies half done.</summary>
internal sealed class PiecesTerm(Week week) : Term
{
    private const double PointsPerPiece = 1;
    private const double PointsPerSliver = 2;
    private const double PointsPerHourOfWaiting = 0.03;

    // Setting up for a sliver is worst where the work must then be put away for the night.
    private const double PointsPerSliverOvernight = 8;
    private const double HoursOfShortPause = 2;

    private readonly long piece = (long)Week.Units(PointsPerPiece, week.Weights.FewPieces);
    private readonly long sliver = (long)Week.Units(PointsPerSliver, week.Weights.FewPieces);
    private readonly long sliverOvernight = (long)Week.Units(PointsPerSliverOvernight, week.Weights.FewPieces);
    private readonly long waiting = (long)Week.Units(PointsPerHourOfWaiting * week.Hours, week.Weights.LittleWaste);
    private readonly int leastPiece = week.PeriodsInAnHour;
    private readonly int shortPause = (int)(HoursOfShortPause / week.Hours);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long ValueOf(Job job, Booking booking)
    {
        if (booking.Count < 2)
        {
            return 0;
        }

        var value = (piece * (booking.Count - 1)) + (waiting * (booking.End - booking.FirstWork - booking.Worked));
        for (var segment = 0; segment < booking.Count; segment++)
        {
            if (booking.EndOf(segment) - booking.StartOf(segment) < leastPiece)
            {
                var isPutAway = segment + 1 < booking.Count && booking.StartOf(segment + 1) - booking.EndOf(segment) > shortPause;
                value += isPutAway ? sliverOvernight : sliver;
            }
        }

        return value;
    }

    public override void Price(Job way, Prices prices, float weight)
    {
        if (!way.IsWhole)
        {
            prices.Segment += weight * piece;
            prices.Sliver = (leastPiece, weight * sliver);
            prices.AddForLength(weight * waiting);
        }
    }
}
