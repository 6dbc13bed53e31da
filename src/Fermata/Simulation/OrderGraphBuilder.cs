using Fermata.Schedules;

namespace Fermata.Simulation;

/// <summary>Makes the <see cref="OrderGraph"/> of a valid schedule.</summary>
internal sealed class OrderGraphBuilder
{
    // Shifts are worked out this far past the schedule: so many times its length, and so many days.
    private const int ReachFactor = 6;
    private const int ReachDays = 28;
    private const int DaysToCompare = 14;

    private readonly Problem problem;
    private readonly int now;
    private readonly SiteHours hours;
    private readonly List<WorkStep> steps = [];
    private readonly Dictionary<string, PlayedJob> jobs = [];
    private int timeCount;

    private OrderGraphBuilder(Problem problem, int now, int reach) =>
        (this.problem, this.now, hours) = (problem, now, new SiteHours(problem, reach));

    public static OrderGraph Build(Problem stated, Schedule schedule) =>
        Build(stated, schedule,
            (int)Math.Min(Limits.Periods, ((long)ReachFactor * schedule.Makespan) + (ReachDays * PeriodsInDay(stated.Settings))));

    /// <param name="reach">The time up to which working hours are wanted.</param>
    public static OrderGraph Build(Problem stated, Schedule schedule, int reach)
    {
        var now = Math.Max(schedule.Now, stated.Now);
        var actuals = new Actuals(stated.Settings.Horizon < reach ? stated.WithHorizon(reach) : stated, schedule, now);
        var builder = new OrderGraphBuilder(actuals.Problem.InModesOf(actuals.Schedule), now, reach);
        return builder.Graph(stated, actuals.Schedule) with { Schedule = schedule };
    }

    public static int PeriodsInDay(ProblemSettings settings) => Math.Max(1, 24 * 60 / (settings.PeriodMinutes ?? 60));

    private static PeriodSpan[] Spans(IEnumerable<Segment> segments) =>
        [.. segments.Select(segment => new PeriodSpan(segment.Start, segment.End))];

    private OrderGraph Graph(Problem stated, Schedule schedule)
    {
        var work = Change.ById(schedule);
        foreach (var (index, activity) in problem.Activities.Index())
        {
            if (work.GetValueOrDefault(activity.Id) is { Segments.Count: > 0 } done)
            {
                var whole = stated.Activities[index];
                var job = jobs[activity.Id] = new PlayedJob(activity, done, index, NewTimes());
                AddSteps(job);
                var remaining = job.Steps.Where(step => step.IsWork).Sum(step => step.PlannedLength);
                job.Duration = DurationDraw.Of(whole.ModeOf(done) is { } mode ? whole.In(mode) : whole, remaining, problem.Settings.Spread);
            }
        }

        foreach (var job in jobs.Values)
        {
            job.Activity.After.Where(link => jobs.ContainsKey(link.Id)).ToList().ForEach(link => AddLink(job, link, jobs[link.Id]));
        }

        List<WorkStep> worked = [.. steps.Where(step => step.PlannedLength > 0).OrderBy(step => step.PlannedStart)];
        var people = new PeopleOrder(problem, hours, NewPoint);
        worked.ForEach(people.Add);
        var equipment = new EquipmentOrder(problem, hours, now, NewPoint);
        equipment.Add(jobs);
        var ordered = StepOrder.Arrange(steps);
        equipment.Reserve(ordered);
        return new OrderGraph(problem, schedule, [.. jobs.Values], ordered, timeCount)
        {
            Pools = [.. equipment.Pools],
            Limits = [.. people.Limits],
            Now = now,
        };
    }

    private int NewTimes() => (timeCount += 2) - 2;

    private WorkStep NewPoint(int time)
    {
        steps.Add(new WorkStep(StepKind.Point, NewTimes(), [new PeriodSpan(time, time)]));
        return steps[^1];
    }

    private void AddSteps(PlayedJob job)
    {
        var (activity, work) = (job.Activity, job.Work);
        var isHistory = work.IsHistory(now);
        foreach (var segment in work.Segments.Where(segment => isHistory || segment.Start < now))
        {
            var end = isHistory ? segment.End : Math.Min(segment.End, now);
            Add(job, new WorkStep(StepKind.Past, NewTimes(), [new PeriodSpan(segment.Start, end)]) { Crew = segment.Technicians });
        }

        var toCome = work.Segments.Where(segment => !isHistory && (segment.Start >= now || segment.End > now))
            .Select(segment => new Segment(Math.Max(now, segment.Start), segment.End, segment.Technicians)).ToList();
        if (toCome is [var only] && only.Start == only.End)
        {
            Add(job, new WorkStep(StepKind.Point, NewTimes(), Spans(toCome)) { Crew = only.Technicians });
        }
        else if (activity.Preemption is Preemption.Partial or Preemption.Full)
        {
            toCome.ForEach(segment => Add(job, NewWork(job, segment == toCome[^1] ? StepKind.Rest : StepKind.Part, [segment])));
            ChooseCrewForOverrun(job);
            job.HasShortParts = toCome.Exists(segment => segment.End - segment.Start < Math.Min(activity.MinStretch, activity.Duration));
        }
        else if (toCome.Count > 0)
        {
            Add(job, NewWork(job, activity.Preemption == Preemption.None ? StepKind.Whole : StepKind.Breaks, toCome));
        }
    }

    // A crew from two shifts may share one hour a day. Nobody would leave a day's overrun to them.
    private void ChooseCrewForOverrun(PlayedJob job)
    {
        var (parts, span) = (job.Steps.FindAll(step => step.IsWork), DaysToCompare * PeriodsInDay(problem.Settings));
        var duty = parts.ConvertAll(part => part.Hours.Open.CountBefore(job.Work.Start + span) - part.Hours.Open.CountBefore(job.Work.Start));
        var most = duty.Append(0).Max();
        if (duty.FindLastIndex(periods => 2 * periods >= most) is >= 0 and var last)
        {
            parts[last].TakesOverrun = true;
        }
    }

    private WorkStep NewWork(PlayedJob job, StepKind kind, List<Segment> segments)
    {
        var crew = hours.Of(job.Activity, segments[0].Technicians);
        var hasBegun = job.Steps.Count > 0 || job.Activity.Progress?.Status == ProgressStatus.UnderWay;
        return new WorkStep(kind, NewTimes(), Spans(segments))
        {
            Crew = segments[0].Technicians,
            Hours = crew,
            IsGoingOn = hasBegun && kind is StepKind.Whole or StepKind.Breaks && crew.Open.StretchFrom(now).Start == segments[0].Start,
        };
    }

    private void Add(PlayedJob job, WorkStep step)
    {
        var pin = job.Steps.Count == 0 ? job.Activity.Pin?.Start ?? 0 : 0;
        (step.Job, step.Floor) = (job, Math.Min(step.PlannedStart, Math.Max(now, Math.Max(job.Activity.Release, pin))));
        if (job.Steps is [.., var previous])
        {
            previous.Next = step;
            step.Waits.Add(new StepWait(RunTime.EndOf(previous)));
        }

        job.Steps.Add(step);
        steps.Add(step);
    }

    // A link that the schedule itself does not keep was broken by what has happened, and binds no longer.
    private void AddLink(PlayedJob job, Link link, PlayedJob before)
    {
        var wait = new StepWait(link.IsFromStart
            ? before.Start
            : before.End, new LeastGap(link.Lag, hours.Calendar(link.During)), !link.IsToStart);
        if (job.FirstToCome is { } first && wait.Gap.After(wait.Since.Planned) <= (wait.IsForEnd ? job.Work.End : first.PlannedStart))
        {
            (wait.IsForEnd ? job.Steps[^1] : first).Waits.Add(wait);
        }

        // With an overlap, what has happened limits how late its predecessor may come, which a run can only report.
        var (past, happened) = wait.IsForEnd ? (job.Steps[^1], job.Work.End) : (job.Steps[0], job.Work.Start);
        if (past.Kind == StepKind.Past && wait.Since.Owner.Kind != StepKind.Past && wait.Gap.After(wait.Since.Planned) <= happened)
        {
            past.Waits.Add(wait);
        }

        before.Steps[0].MustWork |= link.IsFromStart;
        job.Steps[0].MustWork |= link.Keep.Count > 0;
        if (link.Crew == CrewRule.Same)
        {
            var needed = job.Work.People().ToList();
            before.Steps.ForEach(step => step.MustWork |= needed.RemoveAll(step.Crew.Contains) > 0);
        }
    }
}
