using Fermata.Objectives;
using Fermata.Rules;

namespace Fermata.Preferences;

/// <summary>Work that is done by others than those whom its activity prefers.</summary>
internal sealed class PreferredPeopleTerm(Week week) : Term
{
    private const double PointsPerHour = 2.5;

    private readonly long rate = (long)Week.Units(PointsPerHour * week.Hours, week.Weights.PreferredPeople);
    private readonly ulong[]?[] preferred = [.. week.Problem.Activities.Select(activity => activity.Prefer.Count > 0 ? week.SetOf(activity.Prefer) : null)];

    public override long ValueOf(Job job, Booking booking)
    {
        var periods = 0L;
        for (var segment = 0; segment < booking.Count && preferred[job.Index] is { } people; segment++)
        {
            var others = Bits.Count(booking.CrewOf(segment)) - Bits.CountCommon(booking.CrewOf(segment), people);
            periods += others * (booking.EndOf(segment) - booking.StartOf(segment));
        }

        return rate * periods;
    }

    public override void Price(Job way, Prices prices, float weight)
    {
        if (preferred[way.Index] is { } people)
        {
            prices.AddToOthers(people, weight * rate);
        }
    }
}
