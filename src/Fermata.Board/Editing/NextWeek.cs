using Fermata.Board.Plans;
using Fermata.Replanning;

namespace Fermata.Board.Editing;

/// <summary>A plan that follows on from another: the same people and equipment, the work that is not finished, and the recurring jobs again.</summary>
/// <param name="days">How many days later the new one starts. A plan without dates starts again from period 0.</param>
internal sealed class NextWeek(Snapshot plan, int days)
{
    private readonly ProblemDocument document = PeriodDates.InDates(plan.File);
    private readonly PlanClock? clock = plan.File.Clock;
    private readonly CarriedProgress old = new(plan);

    /// <summary>Whether each supply starts with what is left of it, and not with its full amount.</summary>
    public bool TakesOffSupplies { get; init; } = true;

    /// <summary>Whether each dose limit is less the dose taken so far. That errs on the safe side, as a limit may be for more than one plan.</summary>
    public bool TakesOffDoses { get; init; } = true;

    /// <summary>Whether the old plan is the one that the crew goes by, so that its work is left to it even if its week has not begun.</summary>
    public bool IsAgreed { get; init; } = true;

    /// <summary>Whether all that the old schedule has before the new plan starts is left to it, even though its week is running.</summary>
    public bool LeavesScheduledWork { get; init; }

    /// <summary>The recurring jobs that get a fresh run. By default all, but for unfinished ones whose own dates are still ahead.</summary>
    public IReadOnlySet<string> Repeated
    {
        get => field ??= old.Problem.Activities.Where(activity => IsFinished(activity) || !IsStillAhead(activity)).Select(activity => activity.Id)
            .Intersect(document.Activities.Where(entry => entry.Recurring).Select(entry => entry.Id)).ToHashSet();
        init;
    }

    /// <summary>The period of the old plan at which the new one starts.</summary>
    public int Start => clock is null ? int.MaxValue : (int)(clock.Read(clock.At(0).DateTime.AddDays(days)).Earlier / 60 / clock.PeriodMinutes);

    /// <summary>
    /// Up to when the old schedule is taken as done: its Now line, or until the new plan starts for an agreed week that has not begun.
    /// </summary>
    public int Done => !LeavesScheduledWork && (plan.Now > 0 || !IsAgreed) ? Math.Min(plan.Now, Start) : Start;

    public CarriedProgress Progress => old;

    /// <summary>How many periods later the new plan starts. One without dates follows on from the old one's end.</summary>
    private int Elapsed => clock is null ? plan.Problem.Settings.Horizon ?? plan.Schedule?.Makespan ?? 0 : Start;

    public CarriedRoutines Routines => field ??= new(document, clock, old, Done, Elapsed);

    /// <summary>The activities that the old schedule does not finish in time, or leaves out. Routines go on by themselves.</summary>
    public HashSet<string> Unfinished() =>
        [.. plan.Problem.Activities.Where(activity => activity.Routine is null && !IsFinished(activity)).Select(activity => activity.Id)];

    /// <summary>The unfinished work, without repeated jobs that were missed altogether: one run makes up for those, and two would pile up week after week.</summary>
    public HashSet<string> WorthCarrying()
    {
        var interrupted = RecurringJobs.Interrupted(old.Problem, HasBegun, id => HasBegun(id) && old.Work[id].End > Done);
        return [.. Unfinished().Where(id => !Repeated.Contains(id) || interrupted.Contains(id))];
    }

    /// <summary>Those of the carried jobs that are the same unfinished job in both plans, and not a fresh run of it.</summary>
    public IEnumerable<string> Continued(IReadOnlySet<string> carried) => Unfinished().Intersect(carried).Except(Repeated);

    /// <summary>The new plan. Unfinished work keeps what is left of it; other work that is carried over is done again in full.</summary>
    public ProblemDocument With(string name, IReadOnlySet<string> carried)
    {
        var built = old.Problem.Activities.ToDictionary(activity => activity.Id);
        var (links, limits) = (LinksOf(carried), new CarriedLimits(old.Problem, old.Work, Done));
        var committed = Commitments.Of(old.Problem, HasBegun, links.IsUnderWay);
        var people = new CarriedPeople(plan, old, Done, Elapsed) { TakesOffDoses = TakesOffDoses };
        var going = document.Activities.Where(entry => !entry.IsRoutine && carried.Contains(entry.Id))
            .Where(entry => !(Repeated.Contains(entry.Id) && IsFinished(built[entry.Id])))
            .Select(entry => Carry(Afresh(entry, built[entry.Id], committed), built[entry.Id], links));
        var next = document with
        {
            Name = name,
            Now = null,
            Time = document.Time is { Start: { } start } time ? time with { Start = Later(start) } : null,
            Horizon = document.Horizon is { } horizon ? Later(horizon) : default(TimeValue?),
            Closures = [.. document.Closures.Where(IsAhead)],
            Calendars = [.. document.Calendars.Select(Ahead)],
            Technicians = [.. document.Technicians.Select(entry => PersonAhead(TakesOffDoses ? limits.Less(entry) : entry, people))],
            Supplies = TakesOffSupplies ? [.. document.Supplies.Select(limits.Less)] : document.Supplies,
            Equipment = [.. document.Equipment.Select(entry => Ahead(entry) with
            {
                Outages = [.. entry.Outages.Where(outage => IsAhead(outage.Span))],
                Family = LastFamily(entry),
            })],
            Activities = Routines.AddTo(new RecurringJobs(document, Repeated, Later).AddTo([.. going]), Later),
        };
        next = next.Horizon is null
            ? next with { Activities = [.. next.Activities.Select(entry => entry with { Optional = false })] }
            : next;
        return document.Technicians.Where(entry => entry.Count is not null).Aggregate(next, people.WithEachOfThem);
    }

    /// <summary>The carried activities that lose kept equipment, a maximum lag or a rule on their crew, because the other end of the link stays behind.</summary>
    public List<Activity> Loosened(IReadOnlySet<string> carried)
    {
        var (links, start) = (LinksOf(carried), Start);
        return [.. old.Problem.Activities.Where(activity => carried.Contains(activity.Id) && activity.After.Any(link => links.IsLost(activity, link, (long)start + Left(activity))))];
    }

    // Work that waited for a missed job waits for its fresh run. Work that followed a finished one does not.
    private CarriedLinks LinksOf(IReadOnlySet<string> carried) => new(old.Problem, old.Work, Done, old.Problem.Activities
        .Where(activity => Repeated.Contains(activity.Id) ? !IsFinished(activity) && (carried.Contains(activity.Id) || !HasBegun(activity.Id)) : carried.Contains(activity.Id))
        .Union(old.Problem.Activities.Where(activity => Routines.NewId(activity.Id) is not null))
        .Select(activity => activity.Id).ToHashSet());

    private string? LastFamily(EquipmentEntry piece)
    {
        var work = old.Problem.Activities.Where(activity => activity is { Family: not null, Duration: > 0 } && activity.Uses(piece.Id));
        var last = work.Where(activity => HasBegun(activity.Id))
            .MaxBy(activity => old.Work[activity.Id].Segments.Last(segment => segment.Start < Done).Start);
        return piece is { Changeovers.Count: 0, Family: null } ? null : last?.Family ?? piece.Family;
    }

    private TechnicianEntry PersonAhead(TechnicianEntry entry, CarriedPeople people)
    {
        // What one of a number has besides their shift is extra duty, which does not come again.
        TechnicianEntry Member(TechnicianEntry own)
        {
            var ahead = PersonAhead(own with { Shift = entry.Shift, Rotation = entry.Rotation }, people);
            return ahead with { Shift = null, Rotation = [], Available = entry.HasPattern && ahead.Available is [] ? null : ahead.Available };
        }

        return people.Carry(Ahead(entry)).WithoutEarlierWeeks() with
        {
            Overtime = [.. entry.Overtime.Where(IsAhead)],
            Members = [.. entry.Members.Select(Member).Where(Headcounts.IsTelling)],
        };
    }

    private bool HasBegun(string id) => old.Work.GetValueOrDefault(id)?.Start < Done;

    private bool IsStillAhead(Activity activity) => activity.Release >= Start || activity.Pin?.Start >= Start;

    private bool IsFinished(Activity activity) =>
        activity.Progress?.IsDone == true || (old.Work.TryGetValue(activity.Id, out var planned) && planned.Start < Done && planned.End <= Done);

    // The new plan has no past, so all that it keeps of unfinished work's record is how much is left.
    private ActivityEntry Afresh(ActivityEntry entry, Activity activity, HashSet<string> committed)
    {
        var cleared = RecurringJobs.Cleared(entry);
        if (IsFinished(activity))
        {
            return cleared with { Due = entry.Due is { } due ? Later(due) : default(TimeValue?) };
        }

        var restated = activity.Progress?.Remaining is { } left && !HasBegun(entry.Id) ? cleared with { Remaining = LengthOf(left) } : cleared;
        return restated with
        {
            Optional = cleared.Optional && !committed.Contains(entry.Id),
            Due = clock is null && activity.Due is { } period ? Math.Max(0, period - Elapsed) : entry.Due,
        };
    }

    private Length LengthOf(int periods) => clock is null ? periods : Length.OfMinutes((double)periods * clock.PeriodMinutes);

    private int Left(Activity activity) =>
        activity.Duration - (old.Work.GetValueOrDefault(activity.Id)?.Segments.Sum(segment => Math.Max(0, Math.Min(segment.End, Done) - segment.Start)) ?? 0);

    private ActivityEntry Carry(ActivityEntry entry, Activity activity, CarriedLinks links)
    {
        var left = Left(activity);

        // A wait after past work may reach into the new plan, and so may the limit on one.
        var release = Math.Max(activity.Release, links.Release(activity, left));
        var deadline = activity.Deadline > Start ? activity.Deadline : null;

        // A link to a run that its routine no longer needs is still written, but is not in the problem.
        var written = entry.After.Where(link => activity.After.Any(built => built.Id == link.Id));
        return (links.IsUnderWay(entry.Id) ? RestOf(entry, activity, left) : entry) with
        {
            PinnedMode = links.HasSettledMode(activity) ? activity.ChosenMode : entry.PinnedMode,
            After = [.. written.Where((_, index) => links.Stays(activity, activity.After[index]))],
            Release = release > Start ? PeriodDates.Of(release, clock) : default(TimeValue?),
            Deadline = links.Deadline(activity, (long)Start + left) is { } limit && !(deadline <= limit) ? PeriodDates.Of(limit, clock) : deadline is null ? null : entry.Deadline,
            PinnedStart = activity.Pin?.Start >= Start ? entry.PinnedStart : null,
        };
    }

    // It took its supplies and its own cost when it began. Its other modes stay, since a link may keep their equipment.
    // Its duration stays too, so that an import which states that again does not bring back the work that is done.
    private ActivityEntry RestOf(ActivityEntry entry, Activity activity, int left) => entry with
    {
        Remaining = LengthOf(Math.Max(1, left)),
        DoneBy = [.. (old.Work[entry.Id].Segments.LastOrDefault(segment => segment.Start < Done)?.Technicians ?? [])
            .Intersect(plan.Problem.Technicians.Select(person => person.Id))],
        Consumes = entry.Modes.Count == 0 ? Frozen.NoAmounts : entry.Consumes,
        Cost = null,
        Modes = [.. entry.Modes.Select(mode => mode with
        {
            Consumes = mode.Id == activity.ChosenMode && activity.Consumes.Count > 0 ? Frozen.NoAmounts : mode.Consumes,
            Cost = null,
        })],
    };

    // A rotation counts from its own date, so it runs on as it is.
    private T Ahead<T>(T entry)
        where T : DutyEntry => (T)((DutyEntry)entry with
        {
            Absences = [.. entry.Absences.Where(IsAhead)],
            Available = entry.Available is not { } duty ? null : entry.HasPattern || duty.Any(IsAhead) ? [.. duty.Where(IsAhead)] : MovedOn(duty),
            Roster = RosterAhead(entry),
        });

    // Someone whose only shifts are in last week's roster works them again. Without any they would always be on duty.
    private List<RosterDay> RosterAhead(DutyEntry entry)
    {
        var first = clock?.At(0).Date.AddDays(days) ?? default;
        var isStranded = entry.HasPattern && !(entry with { Roster = [.. entry.Roster.Where(day => day.Date.Local >= first)] }).HasPattern;
        var again = isStranded ? entry.Roster.Where(day => !AbsenceMarks.Has(day.Duty)).Select(day => day with { Date = Later(day.Date) }) : [];

        // The night shift of the day before may end in the new plan.
        return [.. entry.Roster.Where(day => day.Date.Local.AddDays(1) >= first).UnionBy(again, day => day.Date).OrderBy(day => day.Date.Local)];
    }

    // Someone who has no shift, and only last week's hours, would otherwise never be on duty again.
    private List<SpanEntry> MovedOn(IEnumerable<SpanEntry> duty) => [.. duty.Select(span => new SpanEntry(Later(span.From), Later(span.To)))];

    private TimeValue Later(TimeValue time) =>
        time.Form == TimeForm.Period ? time : TimeValue.Of(time.Local.AddDays(days), time.Form == TimeForm.Date ? TimeForm.Date : TimeForm.Local) ?? time;

    // A last day off takes its night shift with it, which may end in the new plan.
    private bool IsAhead(SpanEntry span) =>
        clock is not null && (span.To.Form == TimeForm.Period || span.To.Local.AddDays(span.To.Form != TimeForm.Date ? 0 : document.HasNightShifts ? 2 : 1) > clock.At(0).DateTime.AddDays(days));
}
