using Fermata.Objectives;

namespace Fermata.Costing;

/// <summary>Keeps a finalist's schedule the best of those offered, by the penalty and then as the objective says. Thread-safe.</summary>
internal sealed class Cheapest
{
    private readonly Finalist finalist;
    private readonly Lock gate = new();
    private volatile Figures figures;
    private bool closed;

    public Cheapest(Finalist finalist)
    {
        this.finalist = finalist;
        figures = FiguresOf(finalist.Best);
    }

    public bool CostComesFirst => finalist.Problem.Settings.Objective == Objective.Cost;

    public Solution Best => finalist.Best;

    public Figures Figures => figures;

    public void Offer(Solution solution)
    {
        var offered = FiguresOf(solution);
        lock (gate)
        {
            var order = Rank(offered).CompareTo(Rank(figures));
            if (!closed && (order < 0 || (order == 0 && solution.IsBetterThan(Best))))
            {
                (finalist.Best, figures) = (solution, offered);
                finalist.Cheapened?.Invoke(solution);
            }
        }
    }

    /// <summary>Turns away whatever comes later, such as a result from a CP-SAT run that overran.</summary>
    public void Close()
    {
        lock (gate)
        {
            closed = true;
        }
    }

    private Figures FiguresOf(Solution solution) =>
        new(finalist.Instance.Selection?.PenaltyOf(solution) ?? 0, finalist.Tariff.CostOf(solution), solution.Makespan);

    private (long, long, long) Rank(Figures of) => CostComesFirst ? (of.Penalty, of.Cost, of.Makespan) : (of.Penalty, of.Makespan, of.Cost);
}

/// <summary>What a schedule is judged by. The cost is in the tariff's units, and includes that of time.</summary>
internal sealed record Figures(long Penalty, long Cost, int Makespan);
