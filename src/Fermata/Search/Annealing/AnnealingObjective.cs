namespace Fermata.Search.Annealing;

/// <summary>What ruin and recreate minimises, as a sum over the jobs.</summary>
internal abstract class AnnealingObjective(Instance instance)
{
    public Instance Instance { get; } = instance;

    /// <summary>The annealing temperature to start from: a move that costs this much is accepted about one time in three.</summary>
    public abstract double Temperature { get; }

    public abstract double Cost(Job job, Booking booking);

    /// <summary>No booking of the job costs less. With it, a hopeless move is seen before all its jobs are back.</summary>
    public virtual double LeastCost(Job job) => 0;
}
