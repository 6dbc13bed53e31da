using Fermata.Search;

namespace Fermata.Portfolio;

/// <summary>
/// One thread's search for a shorter schedule. Where the <see cref="CoreGuidedSearch"/> suits, it shares each turn with the <see cref="NativeSearch"/>,
/// and whichever of the two gains alone gets more of the next.
/// </summary>
internal sealed class MakespanSearch(SearchContext context, Booking[]? first, SharedRuns runs, bool usesLinearProgramme)
{
    private const double UsualShare = 0.9;
    private const double LeastShare = 0.2;
    private const double ShareForRepair = 0.3;
    private const double FirstTurn = 0.04;
    private const double Growth = 1.5;

    private readonly NativeSearch native = new(context, first, runs);
    private readonly CoreGuidedSearch? weighted = first is not null && !NativeSearch.FavoursGeneticSearch(context) ? new(context, first, usesLinearProgramme) : null;
    private double share = UsualShare;
    private bool isFirstTurn = true;

    /// <summary>Turns of growing length.</summary>
    public IEnumerable<Action> Turns()
    {
        for (var turn = FirstTurn * Math.Max(1, context.Instance.Jobs.Length / 100.0); ; turn *= Growth)
        {
            var seconds = turn;
            yield return () => Run(Math.Min(seconds, context.Clock.Left));
        }
    }

    public void Run(double seconds)
    {
        if (weighted is not { Suits: true })
        {
            native.Run(seconds);
            return;
        }

        // A few missed deadlines are mended sooner than the breakout search has built its tables.
        if (isFirstTurn && context.Incumbent.Best is null)
        {
            native.Run(ShareForRepair * seconds);
        }

        isFirstTurn = false;
        var offers = context.Offers;
        weighted.Run(share * seconds);
        var weightedGained = context.Offers > offers;
        offers = context.Offers;
        if (context.UpdateTarget() && context.Clock.Left > 0)
        {
            native.Run((1 - share) * seconds);
        }

        share = context.Offers > offers ? Math.Max(LeastShare, share - (weightedGained ? 0.1 : 0.3)) : Math.Min(UsualShare, share + 0.2);
    }

    /// <summary>Looks briefly for crews that go with given times, and offers the schedule if it finds them.</summary>
    public void Staff(int[][] times)
    {
        if (weighted is { Suits: true })
        {
            weighted.StartFrom(times);
        }
        else
        {
            native.Staff(times);
        }
    }
}
