namespace Fermata.Conflicts;

/// <summary>Finds, without any search, an activity that cannot be done even with all people and equipment to itself.</summary>
internal sealed class TrivialInfeasibility(Problem problem, Instance instance)
{
    private const int MostNamed = 4;

    private readonly ITimeLabels labels = problem.Settings.Labels;
    private readonly Placer placer = new(instance);
    private readonly LoneCrew loneCrew = new(problem, instance);
    private readonly Booking[] earliest = Booking.ForEach(instance);

    /// <summary>The critical path under the calendars. Known once <see cref="Find"/> has found no conflict.</summary>
    public int CriticalPath => earliest.Select(booking => booking.End).DefaultIfEmpty().Max();

    public Conflict? Find()
    {
        // Placing assumes that a job's demands can be met at all, so these come first.
        foreach (var job in instance.Jobs)
        {
            if ((job.Modes.Length == 0 ? Lack(job) : LackInEveryMode(job)) is { } cause)
            {
                return ConflictOf([job], cause);
            }
        }

        return EarliestTimes.PlaceAlone(instance, placer, earliest) is { } misfit
            ? NoWindow(misfit)
            : instance.Jobs.Select(MissedInterval).FirstOrDefault(conflict => conflict is not null);
    }

    /// <summary>Every such activity with the cause, apart from those that wait for one of them.</summary>
    public Dictionary<int, string> FindAll()
    {
        var (causes, empty, failed) = (new Dictionary<int, string>(), new Timeline(instance.Profile), new bool[earliest.Length]);
        foreach (var job in instance.Order.Select(index => instance.Jobs[index]))
        {
            if (job.Before.Any(arc => failed[arc.Job]))
            {
                failed[job.Index] = true;
            }
            else if (CauseOf(job, empty) is { } cause)
            {
                failed[job.Index] = true;
                causes[job.Index] = cause.Message;
            }
        }

        return causes;
    }

    private Conflict? CauseOf(Job job, Timeline empty) =>
        (job.Modes.Length == 0 ? Lack(job) : LackInEveryMode(job)) is { } cause ? ConflictOf([job], cause)
        : placer.FindEarliest(empty, job, job.ReadyAt(earliest), job.Deadline, 0, earliest[job.Index]) && job.Lateness(earliest[job.Index]) == 0 ? MissedInterval(job)
        : NoWindow(job);

    private string? Lack(Job way) =>
        TooMuchEquipment(way) ?? (problem.HasSiteRules ? loneCrew.Cause(way, Stated(way)) : null) ?? TooFewPeople(way);

    private Activity Stated(Job way) => problem.Activities[way.Index].Ways().First(each => each.ChosenMode == way.ModeId);

    private string? LackInEveryMode(Job job)
    {
        var pinned = problem.Activities[job.Index].Pin?.Mode;
        var lacks = job.Modes.Where(way => (pinned ?? way.ModeId) == way.ModeId).DistinctBy(way => way.ModeId).Select(way => (way.ModeId, Cause: Lack(way))).ToList();
        return lacks.Exists(lack => lack.Cause is null) ? null
            : lacks is [var only] ? (only.ModeId is null ? "" : $"in mode {Phrases.Quote(only.ModeId)} ") + only.Cause
            : "has no mode that can be done: " + string.Join("; ", lacks.Take(MostNamed).Select(lack => $"{Phrases.Quote(lack.ModeId ?? "")} {lack.Cause}"));
    }

    private string? TooMuchEquipment(Job job)
    {
        foreach (var use in job.Uses)
        {
            var equipment = problem.Equipment[use.Equipment];
            if (use.Units > equipment.Capacity)
            {
                return $"needs {Phrases.Count(use.Units, "unit")} of {equipment.Label()}, which has only {equipment.Capacity}";
            }
        }

        return null;
    }

    private string? TooFewPeople(Job job)
    {
        var staff = instance.Staff;
        var activity = problem.Activities[job.Index];
        if (placer.HasCrew(job, staff.Holders[staff.Anyone]))
        {
            var bars = activity.PastCrews.Select(past => past.InWords(problem))
                .DefaultIfEmpty("must go on with the same people, whose qualifications run out");
            return job.Allowed is null || placer.HasCrew(job, job.Allowed) ? null : $"{Phrases.List(bars)}, and that leaves it without a crew";
        }

        var way = Stated(job);
        foreach (var (skill, needed) in way.Skills)
        {
            if (TooFewHolders(job, skill, way.LevelOf(skill), needed) is { } cause)
            {
                return cause;
            }
        }

        return job.Crew.MinTechnicians > staff.Count
            ? $"needs a crew of {job.Crew.MinTechnicians}, but the staff is only {staff.Count}"
            : "needs a different person for each of its skills, and too few people have them";
    }

    private string? TooFewHolders(Job job, string skill, int level, int needed)
    {
        var ever = problem.Technicians.Where(person => person.QualificationsFor(skill, level).Any())
            .Select(person => new Qualified(person, skill, level)).ToList();
        var needs = $"needs {Phrases.Count(needed, "person", "people")} with skill {Qualified.Name(skill, level)}, but ";
        if (ever.Count >= needed)
        {
            var end = Math.Max(job.Deadline, job.Release + 1);
            var lapsed = ever.FindAll(holder => holder.When.NextOpen(job.Release) >= end);
            var dates = lapsed.Select(holder => holder.InWords(job.Release, end, labels)).OfType<string>();
            return ever.Count - lapsed.Count < needed ? needs + Phrases.List(dates, MostNamed) : null;
        }

        if (ever.Count > 0)
        {
            return needs + (ever.Count == 1 ? "only 1 has it" : $"only {ever.Count} have it");
        }

        if (problem.Technicians.SelectMany(person => person.QualificationsFor(skill, 1)).Max(each => (int?)each.Level) is { } highest)
        {
            return needs + $"nobody has it above level {highest}";
        }

        var hint = Phrases.DidYouMean(skill, problem.Technicians.SelectMany(person => person.AllSkills).Distinct());
        return needs + "nobody has it" + (hint.Length > 0 ? "." + hint : "");
    }

    private Conflict? MissedInterval(Job job)
    {
        if (problem.Activities[job.Index].Routine?.LatestStart is not { } latest)
        {
            return null;
        }

        var alone = new Booking(instance.Staff.Words);
        if (!placer.FindEarliest(new Timeline(instance.Profile), job, job.ReadyAt(earliest), instance.Horizon, 0, alone)
            || alone.FirstWork <= latest)
        {
            return null;
        }

        var chain = Chain(job);
        var why = chain.Count > 1 ? $", as it must wait for {problem.Activities[chain[^2].Index].Label()}" : FirstChangeover(job);
        return ConflictOf(chain,
            $"must start by {labels.Moment(latest)} to keep its routine's interval, but cannot start before {labels.Moment(alone.FirstWork)}{why}");
    }

    // Empty unless a changeover from what its equipment had before has put off its release.
    private string FirstChangeover(Job job)
    {
        var (gaps, activity) = (new Gaps(problem), problem.Activities[job.Index]);
        var isPutOff = job.Release > Math.Max(activity.Release, activity.Pin?.Start ?? 0);
        return isPutOff && activity.Ways().Select(gaps.First).FirstOrDefault(first => first?.End >= job.Release) is { } wait
            ? $", as {wait.Piece.Label()} first needs a changeover of {gaps.InWords(wait.Row)}"
            : "";
    }

    private Conflict NoWindow(Job job)
    {
        if (MissedInterval(job) is { } lapse)
        {
            return lapse;
        }

        var (timeline, alone) = (new Timeline(instance.Profile), new Booking(instance.Staff.Words));
        var activity = problem.Activities[job.Index];
        if (activity.IsPostponed && job.Release > (problem.Settings.Horizon ?? Limits.Periods - 1))
        {
            return ConflictOf([job], activity.WhyPostponed);
        }

        var end = Math.Min(activity.Deadline ?? int.MaxValue, problem.Settings.Horizon ?? Limits.Periods);
        var limit = end == activity.Deadline ? $"its deadline at {labels.Moment(end)}"
            : end == problem.Settings.Horizon ? $"the horizon at {labels.Moment(end)}"
            : $"{labels.Moment(end)}, which is as far as a plan can reach";
        if (placer.FindEarliest(timeline, job, job.Release, job.Deadline, 0, alone) && job.Lateness(alone) == 0)
        {
            var chain = Chain(job);
            var names = chain[..^1].Select(link => problem.Activities[link.Index].Label()).ToList();
            var shown = string.Join(", then ", names.Count <= 6 ? names : [.. names[..3], $"{names.Count - 5} more", .. names[^2..]]);
            var ready = labels.Moment(job.ReadyAt(earliest));
            return ConflictOf(chain, $"must wait for {shown}, and so cannot {(activity.IsUnderWay ? "go on" : "start")} before {ready}; " + (job.HasFixedStart
                ? activity.IsUnderWay ? "it may not be interrupted" : $"it is pinned to start at {labels.Moment(job.PinnedStart)}"
                : $"from then it cannot be done before {limit}"));
        }

        var length = labels.Length(job.Duration) + (job.LongerBy > 0 ? " or more" : "");
        var needs = job.Preemption switch
        {
            Preemption.None when job.Crew.IsAttended => $"{length} without a pause, with one crew on duty throughout and its equipment in service",
            Preemption.None => $"{length} without a pause, with its equipment in service",
            Preemption.Partial => $"{length} with a crew on duty and its equipment in service, the held equipment also through its pauses",
            _ => $"{length} with a crew on duty and its equipment in service",
        };
        needs += job.CalendarRow != Job.AlwaysOpen && OpenHours(activity) is [_, ..] hours ? $", within {hours}" : "";
        var changeover = FirstChangeover(job);
        if (changeover.Length > 0)
        {
            var wait = $"cannot {(activity.IsUnderWay ? "go on" : "start")} before {labels.Moment(job.Release)}{changeover}";
            return ConflictOf([job], job.HasFixedStart
                ? $"is pinned to start at {labels.Moment(job.PinnedStart)}, but {wait}"
                : $"{wait}; from then it cannot be done before {limit}");
        }

        if (activity.IsUnderWay)
        {
            var must = job.PausesForBreaks ? "go on with the same crew" : job.IsPaused ? "keep its equipment until it is done" : job.Crew.IsAttended ? "go on with the same crew" : "go on without a pause";
            return ConflictOf([job], job.Release + job.Duration > end
                ? $"is under way, but the {length} left of it cannot be done before {limit}"
                : $"is under way and must {must}, which is no longer possible for the {length} left of it from {labels.Moment(job.PinnedStart)}");
        }

        var from = job.IsPinned ? $"from its pinned start at {labels.Moment(job.PinnedStart)}" : $"from {labels.Moment(job.Release)} on";
        return ConflictOf([job],
            job.IsPinned && job.PinnedStart < job.Release ? $"is pinned to start at {labels.Moment(job.PinnedStart)}, before its release at {labels.Moment(job.Release)}"
            : job.Release + job.Duration > end ? $"takes {length}, which does not fit {from} and before {limit}"
            : job.HasFixedStart && PinObstacle.Of(problem, activity) is { } obstacle ? $"is pinned to start at {labels.Moment(job.PinnedStart)}{obstacle}"
            : $"needs {needs}; there is no such time {from}{(end < Limits.Periods ? $" and before {limit}" : "")}");
    }

    private string OpenHours(Activity activity) => Phrases.List(problem.Equipment
        .Where(machine => machine.Available is not null && activity.MayUse(machine.Id))
        .Select(machine => $"the shift of {machine.Label()}")
        .Concat(activity.During is { } calendar ? [$"calendar {Phrases.Quote(calendar)}"] : []));

    // The predecessors that hold a job back, the first of them first, and then the job.
    private List<Job> Chain(Job job)
    {
        var chain = new List<Job> { job };
        while (job.ReadyAt(earliest) is var ready && ready > job.Release)
        {
            job = instance.Jobs[job.Before.First(arc => earliest[arc.Job].End + arc.Lag == ready).Job];
            chain.Add(job);
        }

        chain.Reverse();
        return chain;
    }

    // A coupled job may have closed some modes, and so may the jobs that are coupled to that one.
    private List<int> Coupled(List<Job> jobs)
    {
        var found = jobs.Where(job => job.OpenModes.Length > 0 && job.OpenModes.Length < job.Modes.Length).Select(job => job.Index).ToList();
        var seen = found.ToHashSet();
        for (var at = 0; at < found.Count; at++)
        {
            var job = found[at];
            found.AddRange(instance.Jobs[job].Couplings.Where(coupling => coupling.Modes is not null).Select(coupling => coupling.OtherThan(job)).Where(seen.Add));
        }

        return found;
    }

    // Split work holds its equipment through pauses if a link keeps it, so the other end of that link is part of the cause.
    private Conflict ConflictOf(List<Job> jobs, string cause) => new(
        jobs.Select(job => job.Index).Union(jobs.Where(job => !job.IsWhole).SelectMany(job => job.Keeps).SelectMany(keep => new[] { keep.From, keep.To })).Union(Coupled(jobs))
            .Select(job => problem.Activities[job].Id),
        $"{problem.Activities[jobs[^1].Index].Label()} {cause}{(cause.EndsWith('?') ? "" : ".")}");
}
