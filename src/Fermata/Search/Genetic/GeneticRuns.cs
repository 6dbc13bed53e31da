namespace Fermata.Search.Genetic;

/// <summary>One <see cref="GeneticRun"/> after another. Short ones give a good schedule soon, and long ones a better. The last takes all the time that is left. Thread-safe.</summary>
/// <param name="threads">How many share the runs.</param>
internal sealed class GeneticRuns(int jobs, int threads)
{
    private const double FirstSeconds = 0.03;
    private const double Growth = 5;
    private const double LongestLastRun = 12;

    private readonly Lock gate = new();
    private GeneticRun? current;

    /// <param name="left">The seconds that the solve has left.</param>
    public GeneticRun At(double left)
    {
        lock (gate)
        {
            if (current is null || left <= current.LeftAtEnd)
            {
                var seconds = current is null ? FirstSeconds * Math.Max(1, jobs / 100.0) : Growth * current.Seconds;
                current = new GeneticRun(left, left < LongestLastRun * seconds && current is not null ? left : Math.Min(left, seconds), threads * GeneticSearch.ChildrenPerSecond(jobs));
            }

            return current;
        }
    }
}

/// <summary>The genetic runs of one solve: on the problem itself, and on its <see cref="HeadCountRelaxation"/>.</summary>
internal sealed class SharedRuns(int jobs, int threads)
{
    public GeneticRuns WithCrews { get; } = new(jobs, threads);

    public GeneticRuns ByHeadCounts { get; } = new(jobs, threads);
}
