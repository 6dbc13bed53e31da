using Fermata.Board.Plans;
using Fermata.Schedules;

namespace Fermata.Board.Foresight;

/// <summary>What a site's plans have scheduled, in the minutes of a <see cref="SiteClock"/>. Work that two of them hold counts once.</summary>
internal sealed class ScheduledWork
{
    private readonly List<BookedTime> stints = [];
    private readonly HashSet<string> held = [];
    private readonly HashSet<string> finished = [];
    private readonly List<(string Routine, ScheduledRun Run)> runs = [];
    private readonly List<PeriodSpan> windows;

    public ScheduledWork(IEnumerable<PlanAhead> all, SiteClock clock)
    {
        var plans = all.Where(plan => plan.Plan.Schedule is not null).OrderBy(plan => plan.Start).ToList();
        windows = plans.ConvertAll(plan => new PeriodSpan(clock.At(plan.Start), clock.At(plan.End)));
        var jobs = plans.ConvertAll(plan => JobsOf(plan.Plan, clock).ToDictionary(job => job.Way.Id));
        var settled = new HashSet<string>();
        for (var plan = 0; plan < plans.Count; plan++)
        {
            var later = windows.Zip(jobs, (window, theirs) => (window.Start, Jobs: theirs)).Skip(plan + 1).ToList();
            foreach (var job in jobs[plan].Values.Where(job => !settled.Contains(job.Way.Id)))
            {
                // The next plan has what is left of the job at its start, and its own runs of whatever comes again.
                var end = later.Where(next => job.ComesAgain || next.Jobs.ContainsKey(job.Way.Id)).Select(next => next.Start)
                    .FirstOrDefault(int.MaxValue);
                Add(job, windows[plan].Start, end);
                if (!job.ComesAgain && job.Stints.TrueForAll(stint => stint.Span.End <= end))
                {
                    settled.Add(job.Way.Id);
                }
            }
        }

        Runs = runs.OrderBy(each => each.Run.Start).ToLookup(each => each.Routine, each => each.Run);
    }

    public IReadOnlyList<BookedTime> Stints => stints;

    /// <summary>By the id of their routine, the earliest first.</summary>
    public ILookup<string, ScheduledRun> Runs { get; }

    /// <summary>Whether a job is scheduled or finished.</summary>
    public bool Holds(string id) => held.Contains(id);

    public bool HasFinished(string id) => finished.Contains(id);

    /// <summary>Whether a week is some schedule's own. That a plan's last hours reach into it is not enough.</summary>
    public bool Covers(PeriodSpan week) =>
        windows.Exists(window => window.Start < week.End && (window.Start >= week.Start || window.End > (week.Start + week.End) / 2));

    private static IEnumerable<Job> JobsOf(Snapshot plan, SiteClock clock)
    {
        if (plan is not { Schedule: { } schedule, File.Clock: { } own })
        {
            yield break;
        }

        var origin = clock.At(own.At(0));
        int Minute(int period) => origin + (period * own.PeriodMinutes);
        var recurring = plan.Document.Activities.Where(entry => entry.Recurring).Select(entry => entry.Id).ToHashSet();
        foreach (var (way, work) in WholeWork.Of(new Actuals(plan.Problem, schedule, plan.Now)))
        {
            var hasBegun = work.IsRecordedDone || work.HasBegun(plan.Now);

            // A time that has passed without the job is no plan for it any more.
            if (!hasBegun && (work.Segments.Count == 0 || Minute(work.End) <= clock.From))
            {
                continue;
            }

            var parts = work.Segments
                .Select(part => new BookedTime(new(Minute(part.Start), Minute(part.End)), way.Skills, part.Technicians.Count)).ToList();
            var isFinished = work.IsRecordedDone || (way.Progress is null && work.IsHistory(plan.Now));
            var unscheduled = way.Duration - work.Segments.Sum(part => part.End - part.Start);
            if (!isFinished && unscheduled > 0 && parts is [.., var last])
            {
                // It takes longer than its schedule says, until that is repaired.
                var start = Math.Max(last.Span.End, clock.From);
                parts.Add(last with { Span = new(start, start + (unscheduled * own.PeriodMinutes)) });
            }

            yield return new Job(way, parts, Minute(work.Start), hasBegun, isFinished, way.Routine is not null || recurring.Contains(way.Id));
        }
    }

    private void Add(Job job, int planStart, int end)
    {
        stints.AddRange(job.Stints.Where(stint => stint.Span.Start < end)
            .Select(stint => stint with { Span = new(stint.Span.Start, Math.Min(stint.Span.End, end)) }));
        held.Add(job.Way.Id);
        if (job.IsFinished)
        {
            finished.Add(job.Way.Id);
        }

        if (job.Way.Routine is { } run && job.Start < end)
        {
            runs.Add((run.Routine, new ScheduledRun(job.Start, job.HasBegun, planStart)));
        }
    }

    private sealed record Job(Activity Way, List<BookedTime> Stints, int Start, bool HasBegun, bool IsFinished, bool ComesAgain);
}

/// <summary>An unbroken piece of scheduled work, with the people of each trade that it needs and the size of its crew.</summary>
internal sealed record BookedTime(PeriodSpan Span, IReadOnlyDictionary<string, int> Skills, int Heads);

/// <summary>A run of a routine that one of the plans has.</summary>
internal readonly record struct ScheduledRun(int Start, bool HasBegun, int PlanStart);
