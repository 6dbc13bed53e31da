namespace Fermata.Board.Foresight;

/// <summary>The runs of a routine that are to come: those that plans have, and otherwise each as late as its interval allows.</summary>
internal sealed class RoutineCourse
{
    private readonly ScheduledWork work;
    private readonly List<ScheduledRun> scheduled;
    private readonly int from;
    private readonly int every;
    private readonly int least;

    private RoutineCourse(ActivityEntry routine, SiteClock clock, ScheduledWork work)
    {
        this.work = work;
        var byBegun = work.Runs[routine.Id].ToLookup(run => run.HasBegun);
        (Routine, scheduled, from) = (routine, [.. byBegun[false]], clock.From);
        every = Math.Max(1, clock.Minutes(routine.Every ?? 0));
        least = routine.MinInterval is { } stated ? clock.Minutes(stated) : every / 2;
        LastDone = byBegun[true].Select(run => (int?)run.Start).Append(clock.At(routine.LastDone)).Max();
    }

    public ActivityEntry Routine { get; }

    /// <summary>When its last run began; null if none is on record.</summary>
    public int? LastDone { get; }

    /// <summary>The latest start of its next run.</summary>
    public int? Due => LastDone + every;

    public static IEnumerable<RoutineCourse> OfAll(ProblemDocument site, SiteClock clock, ScheduledWork work) =>
        site.Activities.Where(entry => entry.IsRoutine).Select(routine => new RoutineCourse(routine, clock, work));

    /// <summary>In order. Scheduled ones come even if they lie later. One that is overdue starts today, and the next counts from then.</summary>
    public IEnumerable<(int Start, bool IsScheduled)> RunsBefore(int end)
    {
        var due = Math.Max(Due ?? from, from);
        foreach (var run in scheduled)
        {
            // A run that comes a little late stands for the one that was due. Only a week without a schedule needs more.
            for (; due < end && due + least <= run.Start && work.HasGap(due, run.PlanStart); due += every)
            {
                yield return (due, false);
            }

            yield return (run.Start, true);
            due = run.Start + every;
        }

        for (; due < end; due += every)
        {
            yield return (due, false);
        }
    }
}
