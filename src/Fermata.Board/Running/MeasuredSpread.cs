namespace Fermata.Board.Running;

/// <summary>The spread that best explains how long finished jobs took.</summary>
/// <param name="Jobs">How many jobs it rests on.</param>
/// <param name="Weeks">How many plans those are from.</param>
/// <param name="Spread">Null if the jobs are too few.</param>
internal sealed record MeasuredSpread(int Jobs, int Weeks, DurationSpread? Spread)
{
    public const int LeastJobs = 10;

    // In percent. A finer step would claim more than a few weeks' jobs can tell.
    private const int Step = 5;
    private const int MostShorter = 90;
    private const int MostLonger = 400;

    /// <summary>
    /// Finds the triangle, with its peak at the estimate, whose quantiles lie nearest to the sorted jobs. The distances are not squared,
    /// so a job that was left open over a weekend pulls no harder than one that was a little late.
    /// </summary>
    /// <param name="weeks">For each week, what its jobs took as multiples of their estimates.</param>
    public static MeasuredSpread Of(IReadOnlyList<IReadOnlyList<double>> weeks)
    {
        var ratios = weeks.SelectMany(week => week).Order().ToList();
        var counted = new MeasuredSpread(ratios.Count, weeks.Count(week => week.Count > 0), null);
        if (ratios.Count < LeastJobs)
        {
            return counted;
        }

        var (shorter, longer) = Steps(MostShorter).SelectMany(_ => Steps(MostLonger), (less, more) => (Less: less, More: more))
            .MinBy(ends => Distance(ratios, ends.Less / 100.0, ends.More / 100.0));
        return counted with { Spread = new DurationSpread(-shorter, longer) };
    }

    private static IEnumerable<int> Steps(int most) => Enumerable.Range(0, (most / Step) + 1).Select(index => index * Step);

    private static double Distance(List<double> ratios, double less, double more) =>
        ratios.Select((ratio, rank) => Math.Abs(ratio - Quantile((rank + 0.5) / ratios.Count, less, more))).Sum();

    private static double Quantile(double share, double less, double more)
    {
        var width = less + more;
        return share * width < less ? 1 - less + Math.Sqrt(share * width * less) : 1 + more - Math.Sqrt((1 - share) * width * more);
    }
}
