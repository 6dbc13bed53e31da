using Fermata.Board.Plans;
using Fermata.Board.Records;

namespace Fermata.Board.Running;

/// <summary>
/// Writes the jobs' states into a draft, as the progress of its problem and the past of its schedule, for the checker and the solver.
/// </summary>
internal sealed class PresentPlan
{
    private readonly Draft draft;
    private readonly IReadOnlyDictionary<string, JobFacts> facts;
    private readonly Dictionary<string, Continuation> goingOn = [];
    private readonly Dictionary<string, ScheduledActivity> drafted;
    private readonly HashSet<string> staff;
    private readonly RecordTimes times;
    private readonly int now;

    public PresentPlan(Draft draft, IReadOnlyDictionary<string, JobFacts> facts, Dictionary<string, JobState> states, int now)
    {
        (this.draft, this.facts, States, this.now) = (draft, facts, states, now);
        var plan = draft.Plan;
        drafted = Change.ById(plan.Schedule ?? new Schedule([]));
        staff = [.. plan.Problem.Technicians.Select(person => person.Id)];
        times = new RecordTimes(plan.File.Clock);
        var rules = new GoingOn(plan, states, now);
        foreach (var activity in plan.Problem.Activities)
        {
            var state = states[activity.Id];
            if (state is { Status: ProgressStatus.UnderWay, Basis: Basis.Recorded })
            {
                var going = goingOn[activity.Id] = rules.Of(activity, state, FactsOf(activity.Id));
                states[activity.Id] = state with { Note = going.Note };
                Keep(activity.Id, going.Keepers);
            }
            else if (state.Status == ProgressStatus.NotStarted)
            {
                // Work that was begun last week.
                Keep(activity.Id, FactsOf(activity.Id).People);
            }
        }
    }

    public Dictionary<string, JobState> States { get; }

    public Dictionary<string, IReadOnlyList<string>> Keepers { get; } = [];

    public Snapshot Snapshot(bool wasPublished)
    {
        var document = draft.Plan.Document with { Now = now > 0 ? times.At(now) : default(TimeValue?) };
        var solved = RoutineRuns.WithoutLooseLinks(RoutineRuns.Restate(document, States.Keys, ForSolving));
        var shown = RoutineRuns.Restate(document, States.Keys, AsShown);
        var notes = draft.Plan.Problem.Activities.Where(activity => States[activity.Id].Note is not null)
            .Select(activity => $"{Phrases.Quote(Names.Name(activity))}: {States[activity.Id].Note}");
        var missed = States.Values.Where(state => state.Basis == Basis.Missed).Select(state => state.Id);
        var schedule = Schedule(wasPublished && States.Values.Any(state => state.Status != ProgressStatus.NotStarted));
        var isAsItWas = schedule is not null && draft.Plan.Schedule is { } planned && Stints.Agree(planned, schedule);
        return draft.Plan.Restated(solved, shown, schedule, isAsItWas, [.. notes], [.. missed]);
    }

    private JobFacts FactsOf(string id) => facts.GetValueOrDefault(id, JobFacts.None);

    private void Keep(string id, IReadOnlyList<string> people)
    {
        if (people.Where(staff.Contains).ToList() is [_, ..] known)
        {
            Keepers[id] = known;
        }
    }

    // A plan that comes with progress is not scheduled yet. One that has lost its schedule in mid-week still shows its past.
    private Schedule? Schedule(bool hasPast)
    {
        var schedule = draft.Plan.Schedule;
        if (schedule is null && !hasPast && !States.Values.Any(state => state.Basis == Basis.Assumed))
        {
            return null;
        }

        var begun = States.Values.Where(state => state.Status != ProgressStatus.NotStarted)
            .ToDictionary(
                state => state.Id,
                state => new ScheduledActivity(state.Id, Stints.Joined([.. state.Worked, .. Future(state)])) { Mode = state.Mode });

        // A job that has left the plan stays in the schedule until the next repair, unless its time has passed.
        var others = drafted.Values.Where(work => States.ContainsKey(work.Id) || work.End > now);
        return new Schedule(others.Select(work => begun.GetValueOrDefault(work.Id, work)).UnionBy(begun.Values, work => work.Id))
        {
            Now = now,
            LeftOut = [.. (schedule?.LeftOut ?? []).Where(entry => !begun.ContainsKey(entry.Id))],
        };
    }

    // The draft's word on the rest of a job holds only if it knew how the job began.
    private List<Segment> Future(JobState state)
    {
        if (state.Status == ProgressStatus.Done)
        {
            return state.Basis == Basis.Assumed && BeganAsDrafted(state) ? Stints.From(now, drafted[state.Id].Segments) : [];
        }

        var planned = Stints.From(now, drafted.GetValueOrDefault(state.Id)?.Segments ?? []);
        if (state.Basis == Basis.Assumed)
        {
            return BeganAsDrafted(state) ? planned : Stints.From(now, state.Unconfirmed);
        }

        var hasSameCrew = planned is [var next, ..] && drafted[state.Id].Start <= now && Stints.AreSame(next.Technicians, state.Crew);
        if (planned.Count > 0 && (draft.RecordSeen >= FactsOf(state.Id).KnownSince || BeganAsDrafted(state) || hasSameCrew))
        {
            return planned;
        }

        return goingOn[state.Id].Rest is [_, ..] rest ? rest : [new Segment(now, Math.Min(now + 1, Limits.Periods), state.Crew)];
    }

    private bool BeganAsDrafted(JobState state) =>
        state.Worked is [var first, ..] && drafted.GetValueOrDefault(state.Id) is { } work
        && work.Start == first.Start && Stints.HaveOneCrew(work.Segments[0], first);

    /// <summary>With the record's own times, for the tables and for files that people read.</summary>
    private ActivityEntry AsShown(ActivityEntry entry)
    {
        var (state, known) = (States[entry.Id], FactsOf(entry.Id));
        if (state.Status == ProgressStatus.NotStarted || state.Basis == Basis.Assumed)
        {
            return state.Basis == Basis.Assumed ? entry : NotBegun(entry, state, known);
        }

        var isDone = state.Status == ProgressStatus.Done;
        var isInOrder = !(known.Start is { } start && known.End is { } end && times.Down(start.Time) > times.End(end));
        bool CanShow(TimeValue time) => time.Form == TimeForm.Period || draft.Plan.File.Clock is not null;
        TimeValue? Shown(Moment? moment) => moment?.Time is { } time && CanShow(time) ? time : default(TimeValue?);
        return entry with
        {
            Status = state.Status,
            ActualStart = isInOrder ? Shown(known.Start) : null,
            ActualEnd = isDone ? Shown(known.End) : null,
            Remaining = !isDone && (known.Remaining is not null || known.Length is not null) ? times.LengthOf(state.Left) : default(Length?),
            DoneBy = [.. known.People.Where(staff.Contains)],
            ActualMode = known.Mode == state.Mode ? known.Mode : null,
        };
    }

    private ActivityEntry NotBegun(ActivityEntry entry, JobState state, JobFacts known) => entry with
    {
        Status = state.Basis == Basis.Planned ? null : ProgressStatus.NotStarted,
        Remaining = known.Length is { } length ? times.LengthOf(times.Periods(length)) : default(Length?),
    };

    /// <summary>In whole periods, so that it is read as it is meant.</summary>
    private ActivityEntry ForSolving(ActivityEntry entry)
    {
        var (state, known) = (States[entry.Id], FactsOf(entry.Id));
        if (state.Status == ProgressStatus.NotStarted)
        {
            // A pin that has passed could only be a conflict.
            return NotBegun(entry.PinnedStart is { } pin && times.Down(pin) < now ? entry with { PinnedStart = null } : entry, state, known);
        }

        entry = entry with { Postponed = false, Optional = entry.Optional || (entry.Postponed && draft.Plan.Document.Horizon is not null) };

        // A routine's next run counts from this one's start, so that is stated even where it is only assumed.
        if (state.Basis == Basis.Assumed && !(draft.Plan.Document.IsRun(entry.Id) && state.Worked.Count > 0))
        {
            return known.Length is { } length
                ? RangeEdits.Following(entry, entry with
                {
                    Duration = times.LengthOf(times.Periods(length)),
                    Modes = [.. entry.Modes.Select(mode => mode with { Duration = null })],
                }, draft.Plan.Document.Time)
                : entry;
        }

        var people = state.Worked.Count > 0 ? [.. state.Worked.SelectMany(segment => segment.Technicians).Distinct()] : state.Crew;
        var begun = entry with
        {
            Status = state.Status,
            ActualStart = times.At(state.Worked is [var first, ..] ? first.Start : now),
            DoneBy = people.All(staff.Contains) ? people : [],
            ActualMode = state.Mode,
        };
        if (state is { Basis: Basis.Assumed, Status: ProgressStatus.UnderWay })
        {
            return begun;
        }

        return goingOn.GetValueOrDefault(entry.Id) is { } going
            ? Continued(begun with { Remaining = times.LengthOf(state.Left), PinnedTechnicians = going.Pinned }, going.Preemption)
            : begun with { ActualEnd = times.At(state.Worked[^1].End) };
    }

    // Work that was not meant to pause stays on its equipment while it does.
    private static ActivityEntry Continued(ActivityEntry entry, Preemption preemption)
    {
        if (entry.Preemption != Preemption.None || preemption == Preemption.None)
        {
            return entry with { Preemption = preemption };
        }

        var uses = entry.Equipment.Concat(entry.Modes.SelectMany(mode => mode.Equipment ?? Frozen.NoAmounts)).Where(use => use.Value > 0);
        return entry with
        {
            Preemption = preemption,
            Held = [.. uses.Select(use => use.Key).Distinct()],
            Modes = [.. entry.Modes.Select(mode => mode with { Held = null })],
        };
    }
}
