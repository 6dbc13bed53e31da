namespace Fermata.Solving;

/// <summary>
/// The turns of the thread that also works on proofs. It goes round the native search, the linear programme, CP-SAT on the whole
/// problem and CP-SAT on neighbourhoods, and gives each more time in every round.
/// </summary>
internal sealed class Prover(Workshop shop, Searcher searcher, bool alone)
{
    private static readonly double ExactShare = Knob.Get("PEX", 0.8), NeighbourShare = Knob.Get("PNB", 0.15), SetsShare = Knob.Get("PLP", 1.0);

    // Loading OR-Tools takes about a fifth of a second, which a short run spends better on searching.
    private const double LeastSeconds = 1.1;
    private const double FirstRound = 0.4;
    private const double Growth = 2.5;

    // The size of model that CP-SAT gets anywhere with in a second, and one that it mostly solves outright.
    private const double SizePerSecond = 25_000;
    private const double TinySize = 4_000;

    private CompatibleSets? sets;
    private int notRefuted = int.MaxValue;
    private double exactShare = ExactShare;
    private double neighbourShare = NeighbourShare;

    public IEnumerable<Action> Turns()
    {
        yield return () => searcher.Work(0.03);
        var tiny = shop.Instance.Jobs.Length < 100 && new ModelChoice(shop.Goal.Windows).Size <= TinySize && shop.Instance.Jobs.Length <= 25;
        if (tiny && shop.Effort.Left > 0.3 * LeastSeconds)
        {
            yield return () => Sets(FirstRound);
            yield return () => Exact(Math.Min(2 * FirstRound, 0.7 * shop.Effort.Left));
        }

        if (shop.Effort.Total < LeastSeconds)
        {
            foreach (var turn in searcher.Turns())
            {
                yield return turn;
            }
        }

        var neighbourhoods = new NeighbourhoodSearch(shop);
        for (var round = FirstRound; ; round *= Growth)
        {
            var seconds = round;
            yield return () => searcher.Work(Math.Min(alone ? 2 * seconds : seconds, 0.5 * shop.Effort.Left) + 0.01);
            yield return () => Sets(SetsShare * Math.Min(seconds, 0.1 * shop.Effort.Total));
            yield return () => Exact(exactShare * seconds);
            yield return () => Neighbourhoods(neighbourhoods, neighbourShare * seconds);
        }
    }

    // Each attempt has to finish in one turn. A target that it could not refute rules out the later ones too.
    private void Sets(double seconds)
    {
        var (incumbent, effort) = (shop.Incumbent, shop.Effort);
        if (!CompatibleSets.Suits(shop.Instance, incumbent.Target) || incumbent.LowerBound >= notRefuted)
        {
            return;
        }

        var programme = sets ??= new CompatibleSets(shop.Instance, effort);
        var until = effort.Used + seconds;
        Bisection.RaiseBound(incumbent, effort.Budget, target =>
        {
            var refuted = target < notRefuted && effort.Before(until) && programme.Refutes(target, until - effort.Used);
            notRefuted = !refuted && effort.Before(until) ? Math.Min(notRefuted, target) : notRefuted;
            return refuted;
        });
    }

    // A better schedule from another thread makes a tighter model, which is worth starting again for.
    private void Exact(double seconds)
    {
        var (incumbent, effort) = (shop.Incumbent, shop.Effort);
        var until = effort.Used + Math.Min(seconds, effort.Left);
        for (var target = int.MaxValue; incumbent.Target < target && !incumbent.Settled && effort.Before(until - 0.05);)
        {
            var (aimedAt, left) = (target = incumbent.Target, until - effort.Used);
            var exact = new ExactSolver(shop.Instance, incumbent)
            {
                LargestSize = (long)Math.Clamp(SizePerSecond * left, TinySize, ModelChoice.LargestSize / 4),
                Outdated = () => !effort.IsCounted && incumbent.Target < aimedAt,
            };
            exact.Solve(target, new SatSettings(1, shop.Rng.Next(int.MaxValue), effort.IsCounted ? left : double.MaxValue, SatSettings.Light), effort.For(left));
            effort.Count(SatRun.Moves(exact.WorkDone));
        }
    }

    private void Neighbourhoods(NeighbourhoodSearch search, double seconds)
    {
        var paid = search.Work(seconds);
        neighbourShare = Math.Clamp(neighbourShare * (paid ? 3 : 0.5), 0.02, 1);
    }
}
