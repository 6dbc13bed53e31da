namespace Fermata.Search.Genetic;

/// <summary>
/// One population from its random start to its end. Members must differ by a least distance, which shrinks to nothing during the run,
/// so the population stays diverse early and converges late. Threads may share a run: they lock <see cref="Gate"/> to use it.
/// </summary>
/// <param name="leftAtStart">The seconds that the solve had left when the run began. Every thread's clock agrees on that.</param>
/// <param name="childrenPerSecond">About how many children all threads together will make.</param>
internal sealed class GeneticRun(double leftAtStart, double seconds, double childrenPerSecond)
{
    // The least distance at the start of a run, as a share of the distance between random schedules.
    private const double FirstSpacing = 0.35;
    private const double ShareWithSpacing = 0.9;

    // It falls a little faster at first than in a straight line.
    private const double Curve = 1.3;

    // The population grows with the square root of the children that a run has time for.
    private const double MembersPerRootOfChildren = 0.65;

    private double firstSpacing;
    private int children;

    public Lock Gate { get; } = new();

    public Population Population { get; } = new((int)Math.Clamp(MembersPerRootOfChildren * Math.Sqrt(seconds * childrenPerSecond), 4, 600));

    public double Seconds => seconds;

    public double LeftAtEnd => leftAtStart - seconds;

    /// <summary>Whether children are still drawn at random.</summary>
    public bool IsSeeding => children < 2 * Population.Size || Population.Count == 0;

    /// <param name="child">Null if it could not be built, or was given up.</param>
    /// <param name="left">The seconds that the solve has left.</param>
    public void Offer(Population.Member? child, double left)
    {
        firstSpacing = ++children == 2 * Population.Size ? FirstSpacing * Population.MeanDistance() : firstSpacing;
        Population.Spacing = (long)(firstSpacing * Math.Pow(Math.Max(0, 1 - ((leftAtStart - left) / (ShareWithSpacing * seconds))), Curve));
        if (child is not null)
        {
            Population.Offer(child);
        }
    }
}
