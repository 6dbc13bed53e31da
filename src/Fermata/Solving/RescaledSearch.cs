using Fermata.Conflicts;
using Fermata.Insertion;
using Fermata.Objectives;
using Fermata.Portfolio;
using Fermata.Rescaling;

namespace Fermata.Solving;

/// <summary>
/// Solves a problem first in another <see cref="Timescale"/>, if it has one, and hands on each
/// schedule that holds in real time too.
/// </summary>
internal sealed class RescaledSearch(Problem problem, Instance instance, Incumbent incumbent, SolveOptions options)
{
    private const double ShareForFirstSchedule = 0.2;
    private const double ShareIfNothingIsLost = 0.95;
    private const double ShareOtherwise = 0.7;

    // Checking a large schedule takes long, so small gains are handed on only at the end.
    private const double LeastGain = 0.01;

    private int handedOn = int.MaxValue;

    public void Run(Budget budget)
    {
        // No other time holds the changeovers, the journeys and the dates of a site's rules.
        if (problem.HasSiteRules || ((Timescale?)OpenTime.Of(problem) ?? CommonStep.Of(problem)) is not { } scale
            || Rescaled(scale) is not { } rescaled)
        {
            return;
        }

        Instance? compiled = null;
        (compiled, var found, var conflict) = Presolve.Run(rescaled, changed: known => HandOn(known, LeastGain));
        if (conflict is not null)
        {
            return;
        }

        // If the first schedule does not hold in real time, others are unlikely to.
        found.StopsAtFirstSchedule = true;
        var firstLook = new MethodRunner(rescaled, compiled, found, options with { Method = Method.Search });
        firstLook.Run(budget.Share(ShareForFirstSchedule, options.Iterations));
        found.StopsAtFirstSchedule = false;
        if (handedOn < int.MaxValue)
        {
            budget = budget.Share(scale.LosesNothing ? ShareIfNothingIsLost : ShareOtherwise, options.Iterations);
            new RescaledSearch(rescaled, compiled, found, options).Run(budget);
            new MethodRunner(rescaled, compiled, found, options).Run(budget);
            found.Close();
            HandOn(found, 0);
        }

        void HandOn(Incumbent known, double leastGain)
        {
            if (scale.LosesNothing && known.Best is not null)
            {
                incumbent.RaiseBound(scale.EndOf(known.LowerBound));
            }

            if (compiled is not null && known.Best is { } best && best.Makespan <= (1 - leastGain) * handedOn
                && Offer(scale.Restore(best.ToSchedule(rescaled, compiled), problem)))
            {
                handedOn = best.Makespan;
            }
        }
    }

    // Rounding can leave a link no room between its least and its greatest gap.
    private Problem? Rescaled(Timescale scale)
    {
        try
        {
            return scale.Apply(problem);
        }
        catch (InvalidProblemException)
        {
            return null;
        }
    }

    private bool Offer(Schedule schedule)
    {
        if (schedule.Makespan > instance.Horizon || Checker.Check(problem, schedule).Count > 0)
        {
            return false;
        }

        var solution = new Solution(ScheduleBookings.Of(problem, instance, Change.ById(schedule), 0).OfType<Booking>());

        // The checker does not know what a repair's past still asks of the work that is left.
        var holds = FirstSchedule.IsValid(instance, solution.Bookings);
        if (holds)
        {
            incumbent.Offer(solution);
        }

        return holds;
    }
}
