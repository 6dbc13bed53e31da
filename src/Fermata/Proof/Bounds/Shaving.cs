namespace Fermata.Proof.Bounds;

/// <summary>
/// Narrows a target's windows by trial (Martin and Shmoys, 1996). It supposes that a job ends in the first or last few periods of its window,
/// and cuts those off if <see cref="CompatibleSets"/> refutes that. This shows the linear programme the links and unbroken runs that it cannot see itself.
/// </summary>
internal sealed class Shaving
{
    private const int FirstCut = 3;
    private const double MostSecondsForOneTrial = 0.15;
    private const int MovesForWindows = 20;

    private readonly CompatibleSets sets;
    private readonly Placer placer;
    private readonly WorkClock clock;
    private readonly IEnumerator<bool> trials;

    /// <param name="sets">For the instance of <paramref name="windows"/>.</param>
    public Shaving(TimeWindows windows, CompatibleSets sets, Placer placer, WorkClock clock)
    {
        Windows = windows;
        this.sets = sets;
        this.placer = placer;
        this.clock = clock;
        trials = Trials().GetEnumerator();
    }

    /// <summary>Every schedule that meets the target lies within these. Null once it is proven that there is none.</summary>
    public TimeWindows? Windows { get; private set; }

    /// <summary>The time that its trials have taken.</summary>
    public double Seconds { get; private set; }

    /// <summary>Makes one trial. Returns false once the target is refuted, or no window can be narrowed further.</summary>
    public bool Step() => trials.MoveNext();

    // Where a job may pause, nothing can make it end late, but its successors can be made to wait as if it did.
    private static bool CanBeTried(Job job) => !job.IsPinned && (job.HasFixedLength || job.After.Length > 0);

    private static int LowestEnd(TimeWindows windows, Job job) =>
        job.HasFixedLength ? windows.EarliestEnd[job.Index] : job.After.Min(arc => windows.EarliestStart[arc.Job] - arc.Lag);

    // Goes round both ends of all windows, until a whole round has cut nothing.
    private IEnumerable<bool> Trials()
    {
        var jobs = Windows?.Instance.Jobs.Where(CanBeTried).OrderByDescending(job => job.After.Length).ToArray() ?? [];
        for (int next = 0, inVain = 0, cut = FirstCut; inVain < 2 * jobs.Length && Windows is { } windows;)
        {
            var began = clock.Used;
            var wasCut = TryToCut(windows, jobs[next / 2 % jobs.Length], fromStart: next % 2 == 0, cut);
            clock.Count(MovesForWindows * windows.Instance.Jobs.Length);
            Seconds += clock.Used - began;
            inVain = wasCut ? 0 : inVain + 1;
            next += wasCut ? 0 : 1;
            cut = wasCut ? Math.Min(2 * cut, windows.Target) : FirstCut;
            yield return wasCut;
        }
    }

    private bool TryToCut(TimeWindows windows, Job job, bool fromStart, int periods)
    {
        var (lowest, highest) = (LowestEnd(windows, job), windows.LatestEnd[job.Index]);
        var time = fromStart ? Math.Min(highest - 1, lowest + periods - 1) : Math.Max(lowest, highest - periods);
        if (lowest >= highest || Unrefuted(Suppose(windows, job, time, endsBy: fromStart)) is not null)
        {
            return false;
        }

        Windows = Unrefuted(Suppose(windows, job, time, endsBy: !fromStart));

        // A pinned successor cannot wait, so the same trial would come again.
        return Windows is null || LowestEnd(Windows, job) > lowest || Windows.LatestEnd[job.Index] < highest;
    }

    private TimeWindows? Unrefuted(TimeWindows? windows) => windows is null || sets.Refutes(windows, MostSecondsForOneTrial) ? null : windows;

    // The windows if the job ends by a time, or if it ends after it.
    private TimeWindows? Suppose(TimeWindows windows, Job job, int time, bool endsBy)
    {
        var (instance, jobs) = (windows.Instance, windows.Instance.Jobs.ToArray());
        if (endsBy)
        {
            jobs[job.Index] = jobs[job.Index].InEveryMode(way => way with { Deadline = Math.Min(way.Deadline, time) });
        }
        else
        {
            var waits = job.HasFixedLength ? [new Arc(job.Index, -job.Duration)] : job.After;
            foreach (var wait in waits.Where(wait => !jobs[wait.Job].IsPinned))
            {
                jobs[wait.Job] = jobs[wait.Job].InEveryMode(way => way with { Release = Math.Max(way.Release, time + 1 + wait.Lag) });
            }
        }

        return TimeWindows.For(instance.With(jobs, instance.Profile, instance.Horizon), windows.Target, placer);
    }
}
