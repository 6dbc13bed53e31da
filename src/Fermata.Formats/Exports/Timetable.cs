using Fermata.Formats.Results;
using Fermata.Schedules;
using Fermata.Simulation;

namespace Fermata.Formats.Exports;

/// <summary>A schedule that is valid, or only late, joined with its problem, in the order and the words in which people read it.</summary>
internal sealed class Timetable
{
    public const string FloatMeaning = "Float is how much later an activity could start before the end moves or a deadline is missed, "
        + "with crews and the order of work as planned. It is elapsed time, nights included, and is shared along a chain.";

    private const int LongestTag = 5;

    public Timetable(Problem problem, Schedule schedule, int lowerBound)
    {
        Schedule = schedule;
        Standing = new Standing(problem, schedule);
        var work = Standing.In.ToDictionary(entry => entry.Activity.Id, entry => entry.Work);
        (Problem, Makespan, LowerBound, Now) = (problem, work.Values.Select(entry => entry.End).DefaultIfEmpty().Max(), lowerBound, Standing.Now);
        var staff = problem.Technicians.ToDictionary(technician => technician.Id);

        // History may name people who have left.
        foreach (var id in work.Values.SelectMany(entry => entry.Segments).SelectMany(segment => segment.Technicians).Where(id => !staff.ContainsKey(id)))
        {
            staff[id] = new Technician(id);
        }

        var equipment = problem.Equipment.ToDictionary(item => item.Id);
        var modes = new ModeWords(problem);
        var shortIds = problem.Activities.All(activity => activity.Id.Length <= LongestTag);
        Activities = [.. Standing.In.Select(entry => entry.Activity).OrderBy(activity => work[activity.Id].Start).ThenBy(activity => work[activity.Id].End)
            .Select((activity, index) => new PlannedActivity(activity, work[activity.Id], shortIds ? Names.Plain(activity.Id) : Names.Number(index + 1), staff, equipment)
            {
                Mode = modes.Of(work[activity.Id]),
                Status = ProgressSummary.StatusOf(activity, work[activity.Id], Now),
            })];
        Usage = new Usage(problem.Settings, Activities.Select(entry => (entry.Activity, work[entry.Activity.Id])));
        HasModes = Activities.Any(entry => entry.Mode is not null);
        NoteKeptEquipment();
        Segments = [.. Activities.SelectMany(activity => activity.Segments).OrderBy(stint => stint.Start)];
        HasShortStaffIds = problem.Technicians.All(technician => technician.Id.Length <= LongestTag);
        var stintsOf = Segments.SelectMany(stint => stint.Crew, (stint, member) => (member.Id, Stint: stint)).ToLookup(seat => seat.Id, seat => seat.Stint);
        Rosters = [.. problem.Technicians.Select(technician =>
            new Roster(technician, Spans.Merge(technician.Duty ?? [new(0, Limits.Periods)]), [.. stintsOf[technician.Id]]))];
        MissedDeadlines = [.. Activities.Where(entry => entry.End > entry.Activity.Deadline && !IsDone(entry))
            .Select(entry => new MissedDeadline(entry.Activity.Id, entry.Activity.Deadline ?? 0, entry.End))];
    }

    public Problem Problem { get; }

    public Schedule Schedule { get; }

    public Standing Standing { get; }

    /// <summary>Null for a plan without dates or people.</summary>
    public DailyHeads? Heads => field ??= Dispensable.OrNone(() => DailyHeads.Of(Standing));

    /// <summary>By id, the float in elapsed periods of each activity that has work to come.</summary>
    public Dictionary<string, int> Floats => field ??= Dispensable.OrNone(() => TotalFloats.Of(Problem, Schedule)) ?? [];

    /// <summary>Null unless the schedule was chosen for a confidence.</summary>
    public ConfidenceResult? Confidence { get; init; }

    /// <summary>What is in, late and left out; null unless the problem has optional work or due times.</summary>
    public BacklogSummary? Backlog => field ??= Problem.HasPenalty ? new(Standing) : null;

    /// <inheritdoc cref="Standing.Site"/>
    public SiteSummary Site => Standing.Site;

    public Workload Workload => field ??= new(Standing);

    public Scorecard Scorecard => field ??= Scorecard.Of(Problem, Schedule);

    public IReadOnlyList<ScoreRow> Scores => field ??= ScoreRows.Of(Scorecard);

    /// <summary>The scorecard of the schedule that it repairs; empty if that is not known.</summary>
    public IReadOnlyList<ScoreRow> EarlierScores => Earlier is null ? [] : ScoreRows.Of(Problem, Earlier);

    /// <summary>What is done, under way and overdue; null unless the problem states its present time or some progress.</summary>
    public ProgressSummary? Progress => field ??= Problem.HasProgress || Problem.Settings.Now > 0 ? new(Standing) : null;

    /// <summary>Null unless it repairs an earlier schedule for a problem with progress.</summary>
    public Compliance? Compliance { get; init; }

    /// <summary>Null unless the problem has optional work or due times.</summary>
    public long? Penalty => Problem.HasPenalty ? Standing.Penalty : null;

    /// <summary>Null if none is known.</summary>
    public long? PenaltyBound { get; init; }

    /// <summary>Null if none is known.</summary>
    public decimal? CostBound { get; init; }

    /// <summary>What the solver notes about the recorded progress.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What the schedule takes of each person and each supply.</summary>
    public Usage Usage { get; }

    public bool HasModes { get; }

    public int Makespan { get; }

    public int LowerBound { get; }

    /// <summary>Work before this time is history, which need not keep the problem's rules. 0 if there is none.</summary>
    public int Now { get; }

    /// <summary>How it differs from the schedule that it repairs; null if it repairs none.</summary>
    public IReadOnlyList<Change>? Changes { get; init => field = value is null ? null : ChangeMessages.EarliestFirst(value); }

    public IReadOnlyList<MissedDeadline> MissedDeadlines { get; }

    public ChangeMessages Wording => field ??= new ChangeMessages(Problem);

    /// <summary>Earliest first.</summary>
    public IReadOnlyList<PlannedActivity> Activities { get; }

    /// <summary>Every segment, earliest first.</summary>
    public IReadOnlyList<PlannedSegment> Segments { get; }

    public IReadOnlyList<Roster> Rosters { get; }

    /// <summary>Whether technicians' ids, such as initials, can stand for them where names do not fit.</summary>
    public bool HasShortStaffIds { get; }

    public PlanClock? Clock => Problem.Settings.TimeLabels as PlanClock;

    public string Title => Names.Name("Schedule", Problem.Settings.Name);

    /// <summary>When the work ends, and how much better that could be.</summary>
    public string Verdict => Activities.Count > 0 ? $"{Ending} {Choice ?? Bound}"
        : Standing.LeftOut.Count > 0 ? "All work is left out." : "There is nothing to schedule.";

    private Schedule? Earlier { get; init; }

    private string Ending => (Standing.LeftOut.Count == 0 ? "All work is done" : $"{Phrases.Count(Standing.LeftOut.Count, "job")} of {Problem.Activities.Count:N0} {(Standing.LeftOut.Count == 1 ? "is" : "are")} left out. The rest is done")
        + (Clock is null ? $" after {Length(Makespan)}." : $" by {Moment(Makespan)}, {Length(Makespan)} after the start.");

    // An end that is later on purpose is no shortfall of the solver.
    private string? Choice => Confidence is { } sure && sure.Shortest.Planned < Makespan && MissedDeadlines.Count == 0
        ? $"A shorter schedule exists, but {new ConfidenceWords(Problem, sure).Aim}."
        : null;

    private string Bound => MissedDeadlines.Count > 0 ? $"It misses {Wording.Tally(MissedDeadlines)}."
        : Penalty is > 0 and var penalty ? $"The penalty for what is late or left out is {Phrases.Number(penalty)}" + (PenaltyBound is not { } least ? "."
            : least >= penalty ? ", and it is proven that no schedule has less."
            : $", and no schedule can have less than {Phrases.Number(least)}.")
        : Problem.Settings.Objective == Objective.Cost ? Price(Scorecard.Cost?.Total ?? 0)
        : LowerBound >= Makespan && Penalty is not null ? "Nothing is late, and it is proven that no such schedule ends earlier."
        : LowerBound >= Makespan ? "It is proven that no schedule ends earlier."
        : $"A shorter schedule may exist, but none can end before {Moment(LowerBound)}, so at most {Length(Makespan - LowerBound)} could be saved.";

    /// <param name="earlier">The schedule that the result repairs, for its compliance.</param>
    public static Timetable Of(Problem problem, SolveResult result, Schedule? earlier = null) =>
        new(problem, result.Schedule ?? throw new ArgumentException("The result has no schedule.", nameof(result)), result.LowerBound)
        {
            Changes = result.Changes,
            PenaltyBound = result.PenaltyBound,
            CostBound = result.CostBound,
            Confidence = result.Confidence,
            Earlier = earlier,
            Notes = result.Notes,
            Compliance = earlier is null ? null : Compliance.Of(problem, earlier, Math.Max(problem.Now, result.Schedule.Now)),
        };

    public bool IsDone(PlannedActivity work) => work.Status == ProgressStatus.Done && work.End <= Now;

    public int? FloatOf(PlannedActivity work) => Floats.TryGetValue(work.Activity.Id, out var periods) ? periods : null;

    public string Moment(int period) => Problem.Settings.Labels.Moment(period);

    public string Length(int periods) => Problem.Settings.Labels.Length(periods);

    /// <summary>When nobody at all is on duty; never, for a problem without people.</summary>
    public List<PeriodSpan> Closed() => Rosters.Count == 0 ? [] : Spans.Outside(Spans.Merge(Rosters.SelectMany(roster => roster.Duty)));

    private string Price(decimal cost) => $"It costs {ScoreRows.Money(cost)}" + CostBound switch
    {
        null or 0 => ".",
        { } least when least >= cost => ", and it is proven that no schedule costs less.",
        { } least => $", and no schedule can cost less than {ScoreRows.Bound(least)}.",
    };

    private void NoteKeptEquipment()
    {
        var byId = Activities.ToDictionary(work => work.Activity.Id);
        foreach (var next in Activities)
        {
            foreach (var link in next.Activity.After.Where(link => link.Keep.Count > 0 && byId.ContainsKey(link.Id)))
            {
                foreach (var use in byId[link.Id].Uses.Where(use => link.Keep.Contains(use.Equipment.Id)))
                {
                    byId[link.Id].Keep(use, next);
                }
            }
        }
    }
}

/// <summary>An activity with its place in the schedule.</summary>
internal sealed class PlannedActivity
{
    private readonly List<KeptEquipment> kept = [];
    private readonly List<Equipment> keptInPauses = [];

    public PlannedActivity(Activity activity, ScheduledActivity work, string tag, Dictionary<string, Technician> staff, Dictionary<string, Equipment> equipment)
    {
        (Activity, Start, End, Tag) = (activity, work.Start, work.End, tag);
        Name = Names.Name(activity.Id, activity.Name);
        Segments = [.. work.Segments.Select((segment, index) => new PlannedSegment(this, index + 1, segment.Start, segment.End, [.. segment.Technicians.Distinct().Select(id => staff[id])]))];
        Runs = Spans.Merge(Segments.Select(stint => new PeriodSpan(stint.Start, stint.End)));
        Uses = [.. activity.Equipment.Where(use => use.Value > 0 && End > Start).Select(use => (equipment[use.Key], use.Value))];
    }

    /// <summary>The activity as its chosen mode makes it.</summary>
    public Activity Activity { get; }

    /// <summary>The chosen mode in words, such as "in furnace 2"; null if there was no choice.</summary>
    public string? Mode { get; init; }

    /// <summary>How far it is at the timetable's present time.</summary>
    public ProgressStatus Status { get; init; }

    public bool IsLate => End > Activity.Due;

    public string NameAndMode => Mode is null ? Name : $"{Name} ({Mode})";

    /// <summary>What stands for it where its name does not fit: its id if all ids are short, or else its place in order of start.</summary>
    public string Tag { get; }

    public string Name { get; }

    public string TagAndName => Tag == Name ? Name : $"{Tag} {Name}";

    public int Start { get; }

    public int End { get; }

    public IReadOnlyList<PlannedSegment> Segments { get; }

    /// <summary>Its unbroken spans of work, whoever does it.</summary>
    public IReadOnlyList<PeriodSpan> Runs { get; }

    public IEnumerable<PeriodSpan> Pauses => Runs.Zip(Runs.Skip(1), (before, after) => new PeriodSpan(before.End, after.Start));

    public IReadOnlyList<(Equipment Equipment, int Units)> Uses { get; }

    /// <summary>What stays taken in its pauses: what it holds, and what a link keeps from it or for it.</summary>
    public IEnumerable<(Equipment Equipment, int Units)> Held =>
        Uses.Where(use => (Activity.Preemption is Preemption.Partial or Preemption.Breaks && Activity.Held.Contains(use.Equipment.Id)) || keptInPauses.Contains(use.Equipment));

    /// <summary>What stays taken from its end until a successor starts, where that is later.</summary>
    public IReadOnlyList<KeptEquipment> Kept => kept;

    public IEnumerable<Technician> Crew => Segments.SelectMany(stint => stint.Crew).DistinctBy(member => member.Id);

    /// <summary>For the timetable to call as it is put together, once all activities are there.</summary>
    public void Keep((Equipment Equipment, int Units) use, PlannedActivity next)
    {
        keptInPauses.Add(use.Equipment);
        next.keptInPauses.Add(use.Equipment);
        if (next.Start > End)
        {
            kept.Add(new KeptEquipment(use.Equipment, use.Units, next));
        }
    }
}

/// <summary>Equipment that waits, loaded, for the activity that comes next.</summary>
internal sealed record KeptEquipment(Equipment Equipment, int Units, PlannedActivity For);

/// <summary>A segment of an activity. Its parts are numbered from 1.</summary>
internal sealed record PlannedSegment(PlannedActivity Work, int Part, int Start, int End, IReadOnlyList<Technician> Crew)
{
    /// <summary>"2 of 3", or nothing for an activity in one piece.</summary>
    public string PartOfWhole => Work.Segments.Count == 1 ? "" : FormattableString.Invariant($"{Part} of {Work.Segments.Count}");

    /// <summary>The equipment that stays taken in a pause that follows, or after the last part until a successor starts.</summary>
    public IEnumerable<(Equipment Equipment, int Units)> HeldAfter => TakenAfter.Select(taken => taken.Use);

    /// <summary>Each piece of <see cref="HeldAfter"/>, and when its wait ends.</summary>
    public IEnumerable<((Equipment Equipment, int Units) Use, int Until)> TakenAfter => Part == Work.Segments.Count ? Work.Kept.Select(kept => ((kept.Equipment, kept.Units), kept.For.Start))
        : Work.Segments[Part].Start > End ? Work.Held.Select(use => (use, Work.Segments[Part].Start))
        : [];
}

/// <summary>One person's duty and work, both in order of time.</summary>
internal sealed record Roster(Technician Technician, IReadOnlyList<PeriodSpan> Duty, IReadOnlyList<PlannedSegment> Segments);
