using Fermata.Board.Plans;
using Fermata.Schedules;

namespace Fermata.Board.Foresight;

/// <summary>What a site's plans have scheduled, in the minutes of a <see cref="SiteClock"/>. Work that two of them hold counts once.</summary>
internal sealed class ScheduledWork
{
    private const int Never = int.MaxValue;

    private readonly List<BookedTime> stints = [];
    private readonly List<ExtraWork> extraWork = [];
    private readonly HashSet<string> held = [];
    private readonly HashSet<string> finished = [];
    private readonly List<(string Routine, ScheduledRun Run)> runs = [];
    private readonly Dictionary<string, int> left = [];
    private readonly List<PeriodSpan> windows;
    private readonly List<PeriodSpan> gaps;

    public ScheduledWork(IEnumerable<PlanAhead> all, SiteClock clock)
    {
        var inOrder = all.OrderBy(plan => plan.Start).ToList();
        inOrder.ForEach(plan => NoteProgress(plan.Plan.Problem));
        var plans = inOrder.FindAll(plan => plan.Plan.Schedule is not null);
        windows = plans.ConvertAll(plan => new PeriodSpan(clock.At(plan.Start), clock.At(plan.End)));
        var lastStart = windows.LastOrDefault().Start;
        gaps = [.. Enumerable.InfiniteSequence(0, 1).Select(clock.Week).TakeWhile(week => week.Start < lastStart).Where(week => !Covers(week))];
        var jobs = plans.ConvertAll(plan => JobsOf(plan.Plan, clock).ToDictionary(job => job.Way.Id));
        var settled = new HashSet<string>();
        for (var plan = 0; plan < plans.Count; plan++)
        {
            var later = windows.Zip(jobs, (window, theirs) => (window.Start, Jobs: theirs)).Skip(plan + 1).ToList();
            foreach (var job in jobs[plan].Values.Where(job => !settled.Contains(job.Way.Id)))
            {
                // The next plan has what is left of the job at its start, and its own runs of whatever comes again.
                var end = later.Where(next => job.ComesAgain || next.Jobs.ContainsKey(job.Way.Id)).Select(next => next.Start)
                    .FirstOrDefault(Never);
                Add(job, windows[plan].Start, end);
                if (job is { ComesAgain: false, ExtraWork: null } && job.Stints.TrueForAll(stint => stint.Span.End <= end))
                {
                    settled.Add(job.Way.Id);
                }
            }
        }

        Runs = runs.OrderBy(each => each.Run.Start).ToLookup(each => each.Routine, each => each.Run);
    }

    public IReadOnlyList<BookedTime> Stints => stints;

    public IReadOnlyList<ExtraWork> ExtraWork => extraWork;

    /// <summary>By the id of their routine, the earliest first.</summary>
    public ILookup<string, ScheduledRun> Runs { get; }

    /// <summary>Whether a job is scheduled or finished.</summary>
    public bool Holds(string id) => held.Contains(id);

    public bool HasFinished(string id) => finished.Contains(id);

    /// <summary>The minutes that a plan's record says are left of a job; null if none says so.</summary>
    public int? LeftOf(string id) => left.TryGetValue(id, out var minutes) ? minutes : null;

    /// <summary>Whether a week is some schedule's own. That a plan's last hours reach into it is not enough.</summary>
    public bool Covers(PeriodSpan week) =>
        windows.Exists(window => window.Start < week.End && (window.Start >= week.Start || window.End > (week.Start + week.End) / 2));

    /// <summary>Whether a week without a schedule lies between a time and the start of a later plan.</summary>
    public bool HasGap(int from, int planStart) => gaps.Exists(week => week.End > from && week.Start < planStart);

    private static IEnumerable<Job> JobsOf(Snapshot plan, SiteClock clock)
    {
        if (plan is not { Schedule: { } schedule, File.Clock: { } own })
        {
            yield break;
        }

        var origin = clock.At(own.At(0));
        int Minute(int period) => origin + (period * own.PeriodMinutes);
        var recurring = plan.Document.Activities.Where(entry => entry.Recurring).Select(entry => entry.Id).ToHashSet();

        // Work that is under way when a plan's time is over is drawn past its end, where nobody is really booked.
        var end = Math.Max(plan.Problem.Settings.Horizon ?? Limits.Periods, plan.Now);
        foreach (var (way, work) in WholeWork.Of(new Actuals(plan.Problem, schedule, plan.Now)))
        {
            var hasBegun = work.IsRecordedDone || work.HasBegun(plan.Now);

            // A time that has passed without the job is no plan for it any more.
            if (!hasBegun && (work.Segments.Count == 0 || Minute(work.End) <= clock.From))
            {
                continue;
            }

            var kept = work.Segments.Where(part => part.Start < end)
                .Select(part => new Segment(part.Start, Math.Min(part.End, end), part.Technicians)).ToList();
            var parts = kept.ConvertAll(part => new BookedTime(new(Minute(part.Start), Minute(part.End)), way.Skills, part.Technicians.Count));
            var isFinished = work.IsRecordedDone || (way.Progress is null && work.IsHistory(plan.Now));
            var unscheduled = way.Duration - kept.Sum(part => part.End - part.Start);
            var comesAgain = way.Routine is not null || recurring.Contains(way.Id);
            yield return new Job(way, parts, Minute(work.Start), hasBegun, isFinished, comesAgain)
            {
                ExtraWork = !isFinished && unscheduled > 0 && work.Segments is [.., var last]
                    ? new(new Effort(unscheduled * own.PeriodMinutes, way.Skills, last.Technicians.Count), Minute(last.End))
                    : null,
            };
        }
    }

    // A plan has a record even while it has no schedule.
    private void NoteProgress(Problem problem)
    {
        foreach (var job in problem.Activities)
        {
            if (job.Progress is { IsDone: true })
            {
                finished.Add(job.Id);
            }
            else if (job.Progress?.Remaining is { } periods)
            {
                left.TryAdd(job.Id, periods * (problem.Settings.PeriodMinutes ?? 1));
            }
        }
    }

    /// <param name="end">When a later plan takes the job over; <see cref="Never"/> if none does.</param>
    private void Add(Job job, int planStart, int end)
    {
        stints.AddRange(job.Stints.Where(stint => stint.Span.Start < end)
            .Select(stint => stint with { Span = new(stint.Span.Start, Math.Min(stint.Span.End, end)) }));
        held.Add(job.Way.Id);
        if (job.IsFinished)
        {
            finished.Add(job.Way.Id);
        }

        if (job.ExtraWork is { } extra && end == Never)
        {
            extraWork.Add(extra);
        }

        if (job.Way.Routine is { } run && job.Start < end)
        {
            runs.Add((run.Routine, new ScheduledRun(job.Start, job.HasBegun, planStart)));
        }
    }

    private sealed record Job(Activity Way, List<BookedTime> Stints, int Start, bool HasBegun, bool IsFinished, bool ComesAgain)
    {
        public ExtraWork? ExtraWork { get; init; }
    }
}

/// <summary>An unbroken piece of scheduled work, with the people of each trade that it needs and the size of its crew.</summary>
internal sealed record BookedTime(PeriodSpan Span, IReadOnlyDictionary<string, int> Skills, int Heads);

/// <summary>What a job needs beyond its schedule, until that is repaired.</summary>
/// <param name="From">The end of its scheduled work.</param>
internal sealed record ExtraWork(Effort Effort, int From);

/// <summary>A run of a routine that one of the plans has.</summary>
internal readonly record struct ScheduledRun(int Start, bool HasBegun, int PlanStart);
