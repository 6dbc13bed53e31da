using Fermata.Schedules;

namespace Fermata.Replanning;

/// <summary>Cuts an earlier schedule at now: into what has been done, which stays, and a problem for the work that is left.</summary>
internal sealed class History
{
    private readonly Problem problem;
    private readonly int now;
    private readonly Dictionary<string, ScheduledActivity> earlier;
    private readonly Dictionary<string, Activity> activities;
    private readonly Dictionary<string, List<Segment>> past;
    private readonly PastLinks links;
    private readonly ILookup<string, string> keptThroughout;

    public History(Problem problem, Schedule schedule, int now)
    {
        var actuals = new Actuals(problem, schedule, now);
        problem = actuals.Problem;
        (this.now, earlier) = (now, Change.ById(actuals.Schedule));
        EarlierEnd = schedule.Makespan;
        past = problem.Activities.ToDictionary(activity => activity.Id, activity => Done(earlier.GetValueOrDefault(activity.Id)));

        // Work that has begun stays in its mode.
        var stated = problem;
        this.problem = problem = stated.InModes(activity => past[activity.Id].Count > 0 ? activity.ModeOf(earlier[activity.Id]) : null);
        activities = problem.Activities.ToDictionary(activity => activity.Id);
        links = new PastLinks(problem, now, TimeOf, WorkLeft);
        keptThroughout = (
            from activity in problem.Activities
            from link in activity.After
            from piece in link.Keep
            from id in new[] { activity.Id, link.Id }
            where activities[id].Equipment.GetValueOrDefault(piece) > 0 && (past[activity.Id].Count == 0 || IsFinished(activities[link.Id]))
            select (Id: id, Piece: piece)).ToLookup(kept => kept.Id, kept => kept.Piece);
        if (ForgetMilestonesNotReached().Any(id => activities[id].ChosenMode is not null))
        {
            this.problem = problem = stated.InModes(activity => past[activity.Id].Count > 0 ? activity.ModeOf(earlier[activity.Id]) : null);
            foreach (var activity in problem.Activities)
            {
                activities[activity.Id] = activity;
            }

            links = new PastLinks(problem, now, TimeOf, WorkLeft);
        }

        End = past.Values.SelectMany(done => done).Select(segment => segment.End).DefaultIfEmpty().Max();
        Penalty = problem.Activities.Where(IsFinished).Sum(activity => activity.CostOfEnding(past[activity.Id][^1].End));
        var committed = Commitments.Of(problem, id => past[id].Count > 0, IsUnderWay);
        var left = problem.Activities.Where(activity => !IsFinished(activity)).Select(activity => activity.Optional && committed.Contains(activity.Id) ? activity with { Optional = false } : activity).ToList();
        Conflict = left.Select(activity => Obstacle(activity) is { } cause ? new Conflict([activity.Id], $"{activity.Label()} {cause}.") { IsMinimal = true } : null)
            .FirstOrDefault(conflict => conflict is not null);
        var restated = problem.Activities.ToDictionary(activity => activity.Id, links.Restate);
        var choices = new PastChoices(problem, past, IsFinished);
        KeepStarters(schedule);
        var orders = new PastOrders(problem, past);
        var remainders = left.Select(activity => orders.AddTo(choices.WithCrewLinks(Remainder(activity, restated[activity.Id]))));
        Rest = Conflict is null ? WithWhatIsSpent([.. remainders, .. links.StandIns]) : problem;

        Problem WithWhatIsSpent(List<Activity> work)
        {
            var rest = choices.WithBudgetsSpent(problem.With(work).WithRoutineStandIns());
            return new PastSite(problem, past, now, IsFinished).AddTo(rest);
        }
    }

    /// <summary>The end of the last work that has been done.</summary>
    public int End { get; }

    public int Now => now;

    public int EarlierEnd { get; }

    /// <summary>What finished work adds to the penalty.</summary>
    public long Penalty { get; }

    /// <summary>An activity that what has been done makes impossible, if there is one.</summary>
    public Conflict? Conflict { get; }

    /// <summary>The work that is left, none of it before now, and the milestones of <see cref="PastLinks"/> and <see cref="RoutineStarts"/>.</summary>
    public Problem Rest { get; }

    /// <summary>What the earlier schedule had from now on for each job of <see cref="Rest"/>; null for a new one.</summary>
    public Booking?[] Bookings(Instance instance) => Bookings(Rest, instance);

    /// <summary>The same for a part of <see cref="Rest"/>.</summary>
    public Booking?[] Bookings(Problem part, Instance instance) => ScheduleBookings.Of(part, instance, earlier, now);

    public bool IsUnderWay(string id) => !IsFinished(activities[id]) && (past[id].Count > 0 || activities[id].Progress?.Status == ProgressStatus.UnderWay);

    /// <summary>Those who last worked on an activity that is under way.</summary>
    public IEnumerable<Technician> CrewOf(string id) =>
        problem.Technicians.IntersectBy(past[id].LastOrDefault()?.Technicians ?? [], person => person.Id);

    /// <summary>The periods of work that an activity still needs.</summary>
    public int WorkLeft(string id) =>
        IsFinished(activities[id]) ? 0 : (int)Math.Max(0, activities[id].Ways().Min(way => way.Duration) - Worked(activities[id]));

    /// <summary>What has been done, followed by a schedule for the rest.</summary>
    public Schedule FollowedBy(Schedule rest)
    {
        var future = Change.ById(rest);
        return new Schedule(problem.Activities.Where(activity => IsFinished(activity) || future.ContainsKey(activity.Id)).Select(activity => new ScheduledActivity(activity.Id, Join(past[activity.Id], IsFinished(activity) ? [] : future[activity.Id].Segments))
        {
            Mode = activity.ChosenMode ?? future.GetValueOrDefault(activity.Id)?.Mode,
        }))
        {
            Now = now,
            LeftOut = rest.LeftOut,
        };
    }

    /// <summary>A conflict in <see cref="Rest"/>, with the planner's ids. Finished work is only in its message, as it cannot be dropped or moved.</summary>
    public Conflict InPlannersTerms(Conflict conflict)
    {
        var standsFor = Rest.Activities.Where(activity => activity.PastEvent is not null).ToDictionary(
            standIn => standIn.Id, standIn => standIn.PastEvent?.Activity);
        return new Conflict(conflict.Activities.Select(id => standsFor.GetValueOrDefault(id) ?? id).Where(id => !IsFinished(activities[id])).Distinct(), conflict.Message)
        {
            IsMinimal = conflict.IsMinimal,
            Equipment = conflict.Equipment,
            Technicians = conflict.Technicians,
            Supplies = conflict.Supplies,
            Remedies = conflict.Remedies,
        };
    }

    private static IEnumerable<Segment> Join(List<Segment> done, IReadOnlyList<Segment> next) =>
        done is [.., var last] && next is [var first, ..] && last.End == first.Start && last.Technicians.ToHashSet().SetEquals(first.Technicians)
            ? [.. done[..^1], new Segment(last.Start, first.End, last.Technicians), .. next.Skip(1)]
            : [.. done, .. next];

    private static bool IsOfCrew(Violation broken) => broken.Rule is Rule.Crew or Rule.Skills or Rule.Qualification or Rule.Pin;

    // The solver knows what the past has used, and has remedies for these.
    private static bool IsForTheSolver(Violation broken) => broken.Rule is Rule.Horizon or Rule.MaxDose or Rule.MaxWork;

    // Work that is under way, without what it had to meet at its start, and what depends on other work.
    private static Activity Alone(Activity activity) => activity with
    {
        After = [],
        Progress = null,
        Optional = false,
        Consumes = Frozen.NoAmounts,
        Deadline = null,
        Family = null,
        Routine = null,
        Pin = activity.Pin is { } pinned ? pinned with { Start = null } : null,
    };

    private List<Segment> Done(ScheduledActivity? work) =>
        [.. (work?.Segments ?? []).Where(segment => (segment.Start < now && now > 0) || work?.IsRecordedDone == true).Select(segment => new Segment(segment.Start, Math.Min(segment.End, now), segment.Technicians))];

    // Where others than were planned have a job in hand, a repair starts from them. The rules may still let it change hands.
    private void KeepStarters(Schedule schedule)
    {
        var planned = Change.ById(schedule);
        foreach (var activity in problem.Activities.Where(activity => activity.Progress is { IsDone: false, Technicians.Count: > 0 }))
        {
            var done = past[activity.Id];
            var crew = done is [.., var last] ? last.Technicians : activity.Progress?.Technicians ?? [];
            var segments = planned.GetValueOrDefault(activity.Id)?.Segments ?? [];
            var expected = (segments.LastOrDefault(segment => segment.Start < now) ?? segments.ElementAtOrDefault(0))?.Technicians.ToHashSet();
            var wasKnown = done.Count == 0 && schedule.Now == now;
            if (expected is not null && !wasKnown && expected.Count == crew.Count && !expected.SetEquals(crew))
            {
                var work = earlier[activity.Id];
                var handedOn = work.Segments.Select(each => expected.SetEquals(each.Technicians) ? new Segment(each.Start, each.End, crew) : each);
                earlier[activity.Id] = new ScheduledActivity(activity.Id, handedOn) { Mode = work.Mode };
            }
        }
    }

    private long Worked(Activity activity) => past[activity.Id].Sum(segment => (long)segment.End - segment.Start);

    private bool IsFinished(Activity activity) => activity.Progress?.IsDone ?? (past[activity.Id].Count > 0 && Worked(activity) >= activity.Duration);

    private int? TimeOf(string id, bool isEnd) => past[id] is not [var first, ..] ? null : !isEnd ? first.Start : IsFinished(activities[id]) ? past[id][^1].End : null;

    /// <summary>When a plain link lets its successor go on, or null while the predecessor is unfinished.</summary>
    private int? ReadyAt(Link link) => IsFinished(activities[link.Id]) ? past[link.Id][^1].End + link.Lag : null;

    // A milestone that the earlier schedule had passed is still ahead if the work before it has overrun, and so are the milestones after it.
    private List<string> ForgetMilestonesNotReached()
    {
        var milestones = problem.Activities.Where(activity => activity.Progress is null && past[activity.Id] is [var only] && only.Start == only.End).ToList();
        var following = milestones.SelectMany(milestone => milestone.After, (milestone, link) => (link.Id, Milestone: milestone)).ToLookup(pair => pair.Id, pair => pair.Milestone);
        var ahead = new Stack<Activity>(milestones.Where(IsAhead));
        while (ahead.TryPop(out var milestone))
        {
            past[milestone.Id].Clear();
            foreach (var next in following[milestone.Id].Where(IsAhead))
            {
                ahead.Push(next);
            }
        }

        return [.. milestones.Select(milestone => milestone.Id).Where(id => past[id].Count == 0)];

        bool IsAhead(Activity milestone) => past[milestone.Id] is [var passed] && !milestone.After.All(link => links.LetsPass(link, passed.Start));
    }

    private string? Obstacle(Activity activity)
    {
        var labels = problem.Settings.Labels;
        if (past[activity.Id] is not [.., var last])
        {
            return activity.Pin?.Start is { } pin && pin < now && !activity.Optional ? $"is pinned to start at {labels.Moment(pin)}, which has passed, and it has not begun" : null;
        }

        if (last.End == last.Start)
        {
            return $"was passed as a milestone at {labels.Moment(last.End)}, and cannot be given work now";
        }

        var gone = last.Technicians.Except(problem.Technicians.Select(person => person.Id)).ToList();
        if (gone.Count > 0 && activity.Preemption is Preemption.None or Preemption.Breaks)
        {
            return $"is under way and must go on with the same crew, but the plan no longer has {Phrases.List(gone.Select(Phrases.Quote))}";
        }

        // A record may name only some of the crew, so whether it can be made up is for the solver to find out.
        var hasWholeCrew = HasWholeCrew(activity, last);
        if (activity.Preemption != Preemption.None)
        {
            return hasWholeCrew ? CrewCannotGoOn(activity, last) : null;
        }

        if (last.End < now)
        {
            return $"may not be interrupted, but it stopped at {labels.Moment(last.End)} with {labels.Length((int)(activity.Duration - Worked(activity)))} still to do";
        }

        // A milestone before it may yet fall on now, which is for the solver to find out.
        if (activity.After.FirstOrDefault(link => link.IsPlain && (ReadyAt(link) is { } ready ? ready > now : WorkLeft(link.Id) > 0)) is { } awaited)
        {
            var wait = ReadyAt(awaited) is { } ready ? $"until {labels.Moment(ready)}, for the lag after {activities[awaited.Id].Label()}" : $"for {activities[awaited.Id].Label()}, which is not finished";
            return $"is under way and may not be interrupted, but it must wait {wait}";
        }

        // The checker knows best whether the crew can go on, and why not.
        var rest = Alone(activity) with { Duration = (int)(activity.Duration - Worked(activity)) };
        var goingOn = new Schedule([new ScheduledActivity(activity.Id, [new Segment(now, now + rest.Duration, last.Technicians)])]);
        return Checker.Check(problem.With([rest]), goingOn)
            .FirstOrDefault(broken => !IsForTheSolver(broken) && (hasWholeCrew || !IsOfCrew(broken))) is { } fault
            ? $"is under way and must go on without a pause{(last.Technicians.Count > 0 ? " and with the same crew" : "")}, but cannot. {fault.Message.TrimEnd('.')}"
            : null;
    }

    // When the crew is next on duty, and still qualified, is for the solver to find out.
    // Here it must only still be there, and have the skills.
    private string? CrewCannotGoOn(Activity activity, Segment last)
    {
        var goingOn = new Schedule([new ScheduledActivity(activity.Id, [new Segment(now, now + 1, last.Technicians)])]);
        var undated = problem.Technicians.Select(person => person with
        {
            Qualifications = [.. person.Qualifications.Select(each => each with { From = null, Until = null })],
        });
        var rest = new Problem([Alone(activity) with { Preemption = Preemption.None }], undated, problem.Equipment, problem.Settings);
        return Checker.Check(rest, goingOn).FirstOrDefault(IsOfCrew) is { } fault
            ? $"is under way and must go on with the same crew, but cannot. {fault.Message.TrimEnd('.')}"
            : null;
    }

    private bool HasWholeCrew(Activity activity, Segment last) => activity.Preemption is Preemption.None or Preemption.Breaks
        && (activity.Progress is null || CrewChecks.AreEnough(problem, activity, last));

    private Activity Remainder(Activity activity, List<Link> after)
    {
        var release = Math.Min(after.Where(link => link.IsPlain).Select(link => ReadyAt(link) ?? 0).Append(activity.Release).Append(now).Max(), Limits.Periods);

        // A plain link to finished work has become the release.
        after.RemoveAll(link => link.IsPlain && activities.TryGetValue(link.Id, out var before) && IsFinished(before));
        if (past[activity.Id] is not [.., var last])
        {
            return activity with { Release = release, After = after, Progress = null };
        }

        var oneCrew = activity.Preemption is Preemption.None or Preemption.Breaks;
        List<string> held = [.. (activity.Preemption == Preemption.Full ? [] : activity.Held).Union(keptThroughout[activity.Id])];
        var staysPut = oneCrew || held.Count > 0;
        return activity with
        {
            Duration = (int)(activity.Duration - Worked(activity)),
            Preemption = activity.Preemption == Preemption.Full && staysPut ? Preemption.Partial : activity.Preemption,
            Held = held,
            After = after,
            Release = release,
            IsUnderWay = staysPut,
            HasWholeCrew = HasWholeCrew(activity, last),
            Routine = activity.Routine is { } run ? run with { LatestStart = null } : null,
            Progress = null,
            StretchSoFar = release == now ? now - past[activity.Id].AsEnumerable().Reverse().Aggregate(now, (start, segment) => segment.End == start ? segment.Start : start) : 0,
            Pin = new Pin { Start = staysPut ? now : null, Technicians = [.. (activity.Pin?.Technicians ?? []).Union(oneCrew ? last.Technicians : [])] },
        };
    }
}
