using Fermata.Proof.Bounds;
using Fermata.Proof.CpSat;
using Fermata.Search;
using Fermata.Search.Genetic;

namespace Fermata.Portfolio;

/// <summary>
/// The turns of the thread that also works on proofs. It goes round the search, the linear programme, clause learning and CP-SAT,
/// and gives each more time in every round.
/// </summary>
internal sealed class ProofSearch
{
    /// <summary>Loading OR-Tools takes about a fifth of a second, which a shorter run spends better on searching unless the problem is tiny.</summary>
    public const double LeastSecondsForOrTools = 1.1;

    private const double LeastSecondsIfTiny = 0.35;
    private const double SecondsIfTiny = 3;
    private const double FirstRound = 0.15;
    private const double Growth = 2;
    private const double ShareForOneTarget = 0.4;

    // The turns of clause learning, in turns of the search.
    private const double ShareWithoutHope = 0.15;
    private const double ShareWithRulesLeftOut = 0.4;
    private const double ShareNearProof = 4;

    // Up to these numbers of jobs, CP-SAT mostly solves a problem outright, or has a fair chance within seconds.
    private const int TinyJobs = 20;
    private const int SmallJobs = 35;

    // The size of model that CP-SAT gets anywhere with in a second.
    private const double SizePerSecond = 25_000;

    private readonly SearchContext context;
    private readonly MakespanSearch searcher;
    private readonly DestructiveBound learning;
    private readonly bool alone;
    private CompatibleSets? sets;
    private int notRefuted = int.MaxValue;
    private double programmeShare = 1;

    /// <param name="alone">Whether no other thread searches meanwhile.</param>
    public ProofSearch(SearchContext context, MakespanSearch searcher, bool alone)
    {
        this.context = context;
        this.searcher = searcher;
        this.alone = alone;
        learning = new DestructiveBound(context, searcher.Staff);
    }

    public IEnumerable<Action> Turns()
    {
        var (jobs, clock) = (context.Instance.Jobs.Length, context.Clock);
        yield return () => searcher.Run(0.03);
        if (jobs <= SmallJobs)
        {
            yield return () => learning.Run(Math.Min(FirstRound, 0.2 * clock.Left));
        }

        if (jobs <= TinyJobs && clock.Left > LeastSecondsIfTiny && NativeLibraries.AreAvailable)
        {
            // CP-SAT forgets what it has learnt when it starts again, so it gets one long run.
            yield return () => BoundByCompatibleSets(Math.Min(2 * FirstRound, 0.5 * clock.Left));
            yield return () => Exact(context.Uses(Engines.CpSat) ? Math.Min(SecondsIfTiny, 0.9 * clock.Left) : 0);
        }

        for (var round = FirstRound; ; round *= Growth)
        {
            var seconds = round;
            yield return () => searcher.Run(Math.Min(clock.Left, seconds * (alone ? 3 : 1)));
            if (clock.Total >= LeastSecondsForOrTools && NativeLibraries.AreAvailable)
            {
                yield return () => BoundByCompatibleSets(Math.Min(2 * programmeShare * seconds, 0.1 * clock.Total));
            }

            yield return () => learning.Run(Math.Min(clock.Left, ShareForLearning() * seconds));
            if (clock.Total >= LeastSecondsForOrTools && NativeLibraries.AreAvailable && round > FirstRound)
            {
                yield return () => Exact(ShareForCpSat() * seconds);
            }
        }
    }

    // Each period more takes about twice as long to refute, so a slow target far below the best schedule promises no proof.
    private double ShareForLearning()
    {
        var gap = context.Incumbent.Target - context.Incumbent.LowerBound;
        var isHopeful = learning.HasWork && learning.SecondsOnTarget * Math.Pow(2, learning.IsOnLastTarget ? 0 : Math.Min(gap, 3)) < ShareForOneTarget * context.Clock.Total;
        return (isHopeful, context.Instance) switch
        {
            (false, _) => ShareWithoutHope,
            (_, { NeedsBlocks: true }) => ShareWithRulesLeftOut,
            (_, { Jobs.Length: <= 2 * SmallJobs }) => ShareNearProof,
            _ => 1,
        };
    }

    // CP-SAT is worth its time where it knows rules that clause learning leaves out, or names crews for which that has only counted heads.
    private double ShareForCpSat()
    {
        var (instance, isSmall) = (context.Instance, context.Instance.Jobs.Length <= SmallJobs);
        var lacksCrews = !learning.HasWork && instance.Staff.Count > 0 && (isSmall || GeneticEngine.Suits(context));
        var isWorthIt = context.Uses(Engines.CpSat) && (instance.NeedsBlocks || lacksCrews || context.Incumbent.Best is null);
        var share = isSmall ? 2 : 0.5;
        return isWorthIt ? share : 0;
    }

    // Once a target cannot be refuted, no larger one is tried.
    private void BoundByCompatibleSets(double seconds)
    {
        var (incumbent, clock) = (context.Incumbent, context.Clock);
        var suits = context.Uses(Engines.CompatibleSets) && CompatibleSets.Suits(context.Instance, incumbent.Target);
        if (!suits || incumbent.LowerBound >= notRefuted)
        {
            return;
        }

        var programme = sets ??= new CompatibleSets(context.Instance, clock);
        var (until, before) = (clock.Used + seconds, (incumbent.LowerBound, notRefuted));
        Bisection.RaiseBound(incumbent, clock.Budget, target =>
        {
            var refuted = target < notRefuted && clock.Before(until) && programme.Refutes(target, until - clock.Used);
            notRefuted = !refuted && clock.Before(until) ? Math.Min(notRefuted, target) : notRefuted;
            return refuted;
        });
        learning.Programme = notRefuted < int.MaxValue && context.Instance.Jobs.Length <= 2 * SmallJobs ? programme : null;
        programmeShare = before == (incumbent.LowerBound, notRefuted) ? programmeShare * 0.4 : programmeShare;
    }

    // A better schedule from another thread makes a tighter model, which is worth starting again for.
    private void Exact(double seconds)
    {
        var (incumbent, clock) = (context.Incumbent, context.Clock);
        var until = clock.Used + Math.Min(seconds, clock.Left);
        for (var target = int.MaxValue; incumbent.Target < target && !incumbent.Settled && clock.Before(until - 0.05);)
        {
            var (aimedAt, left) = (target = incumbent.Target, until - clock.Used);
            var exact = new ExactSolver(context.Instance, incumbent)
            {
                LargestSize = (long)Math.Min(SizePerSecond * left, ModelChoice.LargestSize / 4),
                ShouldStop = () => !clock.IsCounted && incumbent.Target < aimedAt,
            };
            exact.Solve(target, new CpSatSettings(1, context.Rng.Next(int.MaxValue), clock.IsCounted ? left : double.MaxValue, CpSatSettings.Light), clock.For(left));
            clock.Count(CpSatRun.Moves(exact.WorkDone));
        }
    }
}
