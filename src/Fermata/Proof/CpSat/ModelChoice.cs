namespace Fermata.Proof.CpSat;

/// <summary>Chooses the model for a problem by its shape, and tells its size before any of it is built.</summary>
internal sealed class ModelChoice
{
    /// <summary>CP-SAT does not enforce a memory limit. It takes up to about 4 GB for a model of this size.</summary>
    public const long LargestSize = 600_000;

    private const double SplitShareForTimeIndex = 0.05;

    private readonly TimeWindows windows;
    private readonly TechnicianClass[] classes;
    private readonly Dictionary<(int Job, int Mode), BreakPatterns> breaks = [];

    /// <param name="windows">The problem and the makespan not to exceed.</param>
    /// <param name="timeIndexed">Overrides the choice.</param>
    /// <param name="tariff">Set if the model is to know costs.</param>
    public ModelChoice(TimeWindows windows, bool? timeIndexed = null, Tariff? tariff = null)
    {
        this.windows = windows;
        classes = TechnicianClass.Of(windows.Instance, windows.Target, tariff);
        var jobs = windows.Instance.Jobs;
        if (windows.Instance.NeedsBlocks)
        {
            var picker = CrewPicker.For(windows.Instance);
            foreach (var job in jobs.SelectMany(job => job.Ways).Where(BreakPatterns.AreNeededFor).TakeWhile(_ => Size <= LargestSize))
            {
                breaks[(job.Index, job.Mode)] = new BreakPatterns(job, windows, classes, picker);
                Size += breaks[(job.Index, job.Mode)].Size;
            }

            classes = TechnicianClass.Named(classes, windows.Instance);
            Size += IntervalModel.Size(windows, classes);
            Size += windows.Instance.HasSiteRules && Size <= LargestSize ? new SiteSize(windows, classes, PiecesOf).Total() : 0;
            return;
        }

        var muchIsSplit = jobs.Sum(job => job.IsWhole ? 0L : job.Duration) > SplitShareForTimeIndex * jobs.Sum(job => (long)job.Duration);
        var byPeriod = muchIsSplit || timeIndexed == true ? TimeIndexedModel.Size(windows, classes) : long.MaxValue;
        TimeIndexed = timeIndexed ?? byPeriod <= LargestSize;
        Size = TimeIndexed ? byPeriod : IntervalModel.Size(windows, classes);
    }

    public bool TimeIndexed { get; }

    /// <summary>About as many as the model will have variables.</summary>
    public long Size { get; }

    /// <summary>The model, or null if the time ran out while building it.</summary>
    public ExactModel? Build(int lowerBound, Booking[]? hint, Budget budget)
    {
        try
        {
            return TimeIndexed ? new TimeIndexedModel(windows, classes, lowerBound, hint, budget) : new IntervalModel(windows, classes, breaks, lowerBound, hint, budget);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private long PiecesOf(Job way) => breaks.GetValueOrDefault((way.Index, way.Mode))?.MostSegments ?? (way.IsWhole ? 1 : way.Duration);
}
