namespace Fermata.Simulation;

/// <summary>A scheduled activity in its mode, as a run plays it.</summary>
/// <param name="index">Its place among the problem's activities, which picks its draws in any schedule.</param>
/// <param name="start">The number of its start among the times of a run. Its end is the next.</param>
internal sealed class PlayedJob(Activity activity, ScheduledActivity work, int index, int start)
{
    public Activity Activity => activity;

    public ScheduledActivity Work => work;

    public int Index => index;

    public int StartTime => start;

    public int EndTime => start + 1;

    public List<WorkStep> Steps { get; } = [];

    /// <summary>Its first step that is not history; null if all are.</summary>
    public WorkStep? FirstToCome => Steps.Find(step => step.Kind != StepKind.Past);

    /// <summary>Its work from now on.</summary>
    public DurationDraw Duration { get; set; }

    /// <summary>Whether it has a planned part that is shorter than its least stretch, and so counts on a hand-over without a pause.</summary>
    public bool HasShortParts { get; set; }

    public RunTime Start => RunTime.StartOf(Steps[0]);

    public RunTime End => new(EndTime, Steps[^1], work.End);
}
