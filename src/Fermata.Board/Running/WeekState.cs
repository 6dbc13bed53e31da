using Fermata.Board.Plans;
using Fermata.Board.Records;

namespace Fermata.Board.Running;

/// <summary>
/// A draft in the light of the record, the published plan and the clock. The chart, Morning, the phones, imports, repairs and the next week
/// all read this, so they cannot disagree. Immutable.
/// </summary>
internal sealed record WeekState
{
    private WeekState(WeekSources sources, NowLine line, int now, Snapshot current, IReadOnlyDictionary<string, JobState> states) =>
        (Sources, Line, Now, Current, States) = (sources, line, now, current, states);

    public WeekSources Sources { get; private init; }

    public NowLine Line { get; }

    /// <summary>Where the line was when this was worked out.</summary>
    public int Now { get; }

    /// <summary>The plan with its true past and the draft's future. It fits only if the draft allows for all that has happened.</summary>
    public Snapshot Current { get; }

    /// <summary>For the jobs that somebody has in hand, who is to finish them.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Keepers { get; private init; } = new Dictionary<string, IReadOnlyList<string>>();

    public WeekRecord Record => Sources.Record;

    public RecordTimes Times => new(Current.File.Clock);

    /// <summary>The work before now of which nobody has said how it went, and work that should have ended. The earliest first.</summary>
    public List<JobState> OpenQuestions => [.. States.Values.Where(state => state.IsOpenQuestion).Select(state => Job(state.Id))
        .Where(state => state.Waiting is null).OrderBy(state => state.Expected[0].Start).ThenBy(state => state.Expected[^1].End)];

    private IReadOnlyDictionary<string, JobState> States { get; }

    public static WeekState Of(WeekSources sources)
    {
        var (draft, record) = (sources.Draft, sources.Record);
        var line = new NowLine(draft.Plan, record, sources.Time, sources.Until);
        var now = line.Period;
        if (now == 0 && draft.Plan.Now == 0 && record.Facts.Count == 0)
        {
            return new WeekState(sources, line, now, draft.Plan, new Dictionary<string, JobState>());
        }

        var facts = new Dictionary<string, JobFacts>(record.Facts);
        StoredJob.Attempts(record.Facts).ToList().ForEach(attempt => facts.TryAdd(attempt.Id, attempt.Facts));
        var scheduled = new[] { draft.Plan, sources.Published }.SelectMany(each => each?.Schedule?.Activities ?? []).Select(work => work.Id);
        List<ActivityEntry> missing =
        [
            .. StoredJob.Missing(draft.Plan.Document, record.Facts).Select(each => each.Job),
            .. RoutineRuns.Beyond(draft.Plan, scheduled.Concat(record.Facts.Keys)),
        ];
        var plan = missing.Count == 0
            ? draft.Plan
            : draft.Plan.WithProblem(draft.Plan.Document with { Activities = [.. draft.Plan.Document.Activities, .. missing] });
        var followed = new FollowedPlan(plan, sources.Published, record, line.Stated);

        // Nobody may open last week again to take its reports in, so those that wait there count here.
        var doneBefore = facts.Where(job => job.Value.CarriedFrom is not null && sources.Earlier.Latest(job.Key).Status == ProgressStatus.Done);
        var states = new JobStates(plan.Problem, facts, followed, new RecordTimes(plan.File.Clock), now)
            .Of(Change.ById(plan.Schedule ?? new Schedule([])), doneBefore.Select(job => job.Key).ToHashSet());
        var present = new PresentPlan(draft with { Plan = plan }, facts, states, now);
        var snapshot = present.Snapshot(wasPublished: sources.Published is not null);
        return new WeekState(sources, line, now, snapshot, present.States) { Keepers = present.Keepers };
    }

    /// <summary>How far a job is. A report counts for this as soon as it arrives, though the schedule waits until it is taken in.</summary>
    public JobState Job(string id)
    {
        var state = States.GetValueOrDefault(id) ?? new JobState(id, ProgressStatus.NotStarted, Basis.Planned);
        if (Record.Of(id).LastOrDefault(entry => Record.StateOf(entry) == EntryState.Pending) is not { } waiting)
        {
            return WithReportOfWeekBefore(state);
        }

        var latest = Record.Latest(id);
        var status = latest.Status ?? ProgressStatus.NotStarted;
        var isNewCrew = latest.People.Count > 0 && state is not { Basis: Basis.Recorded, Crew.Count: > 0 };
        var crew = isNewCrew ? latest.People : state.Crew;
        return state with { Status = status, Basis = Basis.Reported, Waiting = waiting, Crew = status == ProgressStatus.UnderWay ? crew : [] };
    }

    /// <summary>The same, with a record that differs only in the reports that wait.</summary>
    public WeekState WithReports(WeekRecord record) => this with { Sources = Sources with { Record = record } };

    /// <summary>The same week, with each job as far as it is, but made of another wording of its plan and its record.</summary>
    public WeekState ShownAs(WeekSources sources, Snapshot current) => new(sources, Line, Now, current, States) { Keepers = Keepers };

    // Whoever has a carried job in hand reports its end in the week in which they began it.
    private JobState WithReportOfWeekBefore(JobState state)
    {
        var isCarried = Record.Facts.GetValueOrDefault(state.Id) is { CarriedFrom: not null, HasBegun: false };
        return isCarried && state.Status == ProgressStatus.Done && Sources.Earlier.Latest(state.Id).Status == ProgressStatus.Done
            && Sources.Earlier.Pending.LastOrDefault(report => report.Activity == state.Id) is { } waiting
            ? state with { Basis = Basis.Reported, Waiting = waiting }
            : state;
    }
}

/// <summary>All that a <see cref="WeekState"/> is worked out from.</summary>
/// <param name="Published">The version that the crew sees.</param>
/// <param name="Earlier">The record of the week from which work was carried over.</param>
internal sealed record WeekSources(Draft Draft, WeekRecord Record, Snapshot? Published, WeekRecord Earlier, TimeProvider Time)
{
    /// <summary>The local time at which a later plan of its site took over. The clock takes none of its work as done after that.</summary>
    public DateTime? Until { get; init; }
}
