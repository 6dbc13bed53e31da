using Fermata.Insertion;
using Fermata.Search;
using Fermata.Search.Annealing;
using Fermata.Search.Genetic;
using Fermata.Search.MachineOrder;
using Fermata.Search.PartialOrder;

namespace Fermata.Portfolio;

/// <summary>
/// One thread's search for a shorter schedule. The two engines that suit the problem best share each turn, and whichever gains alone gets
/// more of the next. The breakout search knows every rule, so it leads unless a specialist does.
/// </summary>
internal sealed class MakespanSearch
{
    private const double UsualShare = 0.9;
    private const double ShareOfSpecialist = 0.97;
    private const double LeastShare = 0.2;
    private const double ShareForRepair = 0.3;
    private const double LargeBlock = 2.5;
    private const double FirstTurn = 0.04;
    private const double Growth = 1.5;

    // On more, shortening by weights gains nothing within seconds, and takes time and memory from the bounds.
    private const int MostJobsForBreakout = 6000;

    private readonly SearchContext context;
    private readonly List<IEngine> engines = [];
    private readonly AnnealingEngine? annealing;
    private readonly double restingShare;
    private double share;
    private bool isFirstTurn = true;

    /// <param name="first">A schedule to start from while there is no valid one, if one could be built.</param>
    public MakespanSearch(SearchContext context, Booking[]? first, SharedRuns runs, bool usesLinearProgramme)
    {
        this.context = context;
        if (context.Uses(Engines.MachineOrder) && MachineOrders.Suit(context.Instance))
        {
            engines.Add(new TabuSearch(context));
        }

        if (context.Uses(Engines.Genetic) && first is not null && GeneticEngine.Suits(context) && LagRelaxation.Of(context.Instance) is { } lags)
        {
            engines.Add(new GeneticEngine(context, lags, runs));
        }

        if (context.Uses(Engines.PartialOrder) && !context.Instance.SuitsSerialScheme && TemporalNetwork.Suits(context.Instance))
        {
            engines.Add(new PartialOrderLns(context));
        }

        var isTooLarge = context.Instance.Jobs.Length > MostJobsForBreakout && context.Instance.HasOnly(FirstSchedule.KnownRules);
        if (context.Uses(Engines.Breakout) && !isTooLarge)
        {
            engines.Add(new CoreGuidedSearch(context, first, usesLinearProgramme));
        }

        if (context.Uses(Engines.RuinAndRecreate) && context.Instance.HasOnly(FirstSchedule.KnownRules))
        {
            engines.Add(annealing = new AnnealingEngine(context, first));
        }

        // Where most work is tied into small blocks, lifting whole blocks gains more than moving one job at a time.
        share = restingShare = engines switch
        {
            [CoreGuidedSearch, AnnealingEngine] when context.Instance.MeanBlockSize > LargeBlock => LeastShare,
            [CoreGuidedSearch, ..] => UsualShare,
            _ => ShareOfSpecialist,
        };
    }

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
        // A few missed deadlines are mended sooner than the breakout search has built its tables.
        if (isFirstTurn && context.Incumbent.Best is null)
        {
            MendLateWork(ShareForRepair * seconds);
        }

        isFirstTurn = false;
        var ready = engines.FindAll(engine => engine.IsReady);
        if (ready is not [var leader, var second, ..])
        {
            ready.ForEach(only => only.Run(seconds));
            context.Clock.Count(1);
            return;
        }

        var leaderGains = Gains(leader, share * seconds);
        var shift = (leaderGains, Gains(second, (1 - share) * seconds)) switch
        {
            (true, false) => 0.2,
            (false, true) => -0.3,
            (true, true) => -0.1,
            _ => Math.Clamp(restingShare - share, -0.2, 0.2),
        };
        share = Math.Clamp(share + shift, LeastShare, Math.Max(UsualShare, restingShare));
    }

    /// <inheritdoc cref="IEngine.Staff"/>
    public void Staff(int[][] times) => engines.Find(engine => engine.IsReady)?.Staff(times);

    // The genetic search builds backwards from the deadlines, which mostly keeps them all at once.
    private void MendLateWork(double seconds)
    {
        if (context.Uses(Engines.Genetic) && context.Instance.SuitsSerialScheme && LagRelaxation.Of(context.Instance) is { } lags)
        {
            new GeneticEngine(context, lags, new SharedRuns(context.Instance.Jobs.Length, 1)).Run(ShareForRepair * seconds);
        }

        if (context.Incumbent.Best is null)
        {
            annealing?.Run(seconds);
        }
    }

    private bool Gains(IEngine engine, double seconds)
    {
        var offers = context.Offers;
        if (context.UpdateTarget() && context.Clock.Left > 0)
        {
            engine.Run(seconds);
        }

        return context.Offers > offers;
    }
}
