using Fermata.Objectives;

namespace Fermata.Costing;

/// <summary>Keeps a standing's schedule the best of those offered, by the penalty and then as the objective says. Thread-safe.</summary>
internal sealed class Cheapest
{
    private readonly Standing standing;
    private readonly Lock gate = new();
    private volatile Figures figures;
    private bool closed;

    public Cheapest(Standing standing)
    {
        this.standing = standing;
        figures = FiguresOf(standing.Best);
    }

    public bool CostComesFirst => standing.Problem.Settings.Objective == Objective.Cost;

    public Solution Best => standing.Best;

    public Figures Figures => figures;

    public void Offer(Solution solution)
    {
        var offered = FiguresOf(solution);
        lock (gate)
        {
            var order = Rank(offered).CompareTo(Rank(figures));
            if (!closed && (order < 0 || (order == 0 && solution.IsBetterThan(Best))))
            {
                (standing.Best, figures) = (solution, offered);
                standing.Cheapened?.Invoke(solution);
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
        new(standing.Instance.Selection?.PenaltyOf(solution) ?? 0, standing.Tariff.CostOf(solution), solution.Makespan);

    private (long, long, long) Rank(Figures of) => CostComesFirst ? (of.Penalty, of.Cost, of.Makespan) : (of.Penalty, of.Makespan, of.Cost);
}

/// <summary>What a schedule is judged by. The cost is in the tariff's units, and includes that of time.</summary>
internal sealed record Figures(long Penalty, long Cost, int Makespan);
