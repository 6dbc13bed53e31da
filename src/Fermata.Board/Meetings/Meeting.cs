using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

/// <summary>
/// One plan as all its browsers and phones share it. Its commands come through a <see cref="Seat"/>, one at a time,
/// and what one changes is stored before anyone is told. Thread-safe.
/// </summary>
internal sealed partial class Meeting
{
    private readonly PlanStore store;
    private readonly SolveQueue queue;
    private readonly SolveOptions limits;
    private readonly TimeProvider time;
    private volatile Lock gate;
    private volatile MeetingState state;

    public Meeting(SavedPlan saved, PlanStore store, SolveQueue queue, SolveOptions limits, TimeProvider time, SiteDesk? site = null)
    {
        (this.store, this.queue, this.limits, this.time) = (store, queue, limits, time);
        forecasts = new ForecastDesk(limits.Threads, () => Changed?.Invoke());
        (this.site, gate) = (site, site?.Gate ?? new Lock());
        var week = WeekOf(saved, Trials.Replay(saved.Draft, saved.Tried).Draft, saved.Record);
        state = new MeetingState(new PlanState(Judged(saved), week), null);
    }

    public event Action? Changed;

    /// <summary>As it is at this moment, also if only the clock has moved.</summary>
    public MeetingState State
    {
        get
        {
            if (state is var known && IsUpToDate(known.Plan.Week))
            {
                return known;
            }

            using (Enter())
            {
                var (saved, week) = state.Plan;
                if (!IsUpToDate(week))
                {
                    state = state with { Plan = new PlanState(saved, WeekOf(saved, week.Sources.Draft, saved.Record)) };
                    DropOutdated();
                }

                return state;
            }
        }
    }

    public int Id => state.Plan.Id;

    public WeekRecord Record => state.Plan.Saved.Record;

    /// <summary>Whether it has something that is not stored, such as a proposal.</summary>
    public bool IsAtWork => state.IsDeciding;

    internal PlanStore Store => store;

    /// <summary>The way in for one author's commands.</summary>
    /// <param name="hasConsented">Whether they were asked about destroying another's work, and want to go on.</param>
    public Seat As(Author author, bool hasConsented = false) => new(this, author, hasConsented);

    /// <summary>The week without what is only being tried, and as it is if the reports that wait are true.</summary>
    public WeekState WithAllReports()
    {
        var saved = state.Plan.Saved;
        return WeekOf(saved, saved.Draft, saved.Record.With(saved.Record.TakingInAll()));
    }

    /// <summary>
    /// Stores the reports that are news, and says how many they were. They wait for the planner, so they disturb no proposal and no form.
    /// </summary>
    /// <param name="areLate">Whether they waited on a phone, so that what is known may have been said after them.</param>
    /// <param name="system">The program that sends them, if no phone does.</param>
    public int Receive(IReadOnlyList<RecordEntry> reports, bool areLate = false, Author? system = null)
    {
        List<RecordEntry> news = [];
        Exclusively(() =>
        {
            var keys = Record.Reports.Select(report => report.Key).ToHashSet();
            news.AddRange(reports.Where(report => keys.Add(report.Key) && !(areLate ? IsOvertakenThoughLate(report) : IsOvertaken(report))));
            AddReports(news, system);
        });
        return news.Count;
    }

    /// <summary>Its sender takes back a report that still waits.</summary>
    /// <exception cref="RefusedException">The planner has taken it in.</exception>
    public void Withdraw(RecordEntry report) => Exclusively(() =>
    {
        if (Record.StateOf(report) == EntryState.TakenIn)
        {
            throw new RefusedException("The planner has taken that report into the plan already. Tell them what is wrong with it.");
        }

        var verdict = report.Verdict(EntryKind.Withdrawn) with { Source = report.Source, Author = report.Author };
        AddReports(Record.StateOf(report) == EntryState.Pending ? [verdict] : []);
    });

    internal void Exclusively(Action command)
    {
        try
        {
            using (Enter())
            {
                command();
            }
        }
        finally
        {
            Changed?.Invoke();
        }
    }

    /// <summary>The week as it would be with another draft or record.</summary>
    internal WeekState WeekOf(SavedPlan saved, Draft draft, WeekRecord record) =>
        WeekState.Of(new WeekSources(draft, record, saved.PublishedPlan, EarlierThan(record), time) { Until = Site?.EndOf(saved.Id) });

    /// <summary>
    /// Stores a change. Whatever was being solved is about another plan then, and is dropped, unless <paramref name="keepsRun"/>.
    /// </summary>
    internal void Commit(Author by, PlanChange change, bool keepsRun = false)
    {
        if (Site is not { } desk)
        {
            Write(by, change, keepsRun);
            return;
        }

        var remark = desk.Commit(this, by, change, whole => Write(by, whole, keepsRun));
        state = change.Draft is null ? state : state with { SiteRemark = remark };
    }

    /// <summary>Changes what is shown beside the plan.</summary>
    internal void Show(Func<MeetingState, MeetingState> change) => state = change(State);

    private void Write(Author by, PlanChange change, bool keepsRun)
    {
        var before = State.Plan;
        var (draft, tried) = change is { Draft: null, Tried: null }
            ? (before.Week.Sources.Draft, before.Tried)
            : Trials.Replay(change.Draft ?? before.Saved.Draft, change.Tried ?? before.Tried);

        // Worked out first, so that nothing is stored that would not open.
        var received = change.Entries.Select(entry => entry with { ReceivedAt = time.GetUtcNow().UtcDateTime });
        var week = WeekOf(before.Saved, draft, before.Saved.Record.With([.. received]));
        var saved = store.Write(before.Saved, by, change with { Tried = tried.SequenceEqual(before.Tried) ? null : tried });
        Site?.Notice(saved.Id);
        var isOnlyRecorded = change is { Draft: null, Version: null, Publishes: null };
        saved = isOnlyRecorded ? saved with { IsDraftPublished = before.Saved.IsDraftPublished } : Judged(saved);
        week = ReferenceEquals(saved.Record, before.Saved.Record) ? week : WeekOf(saved, draft, saved.Record);
        if (!keepsRun)
        {
            state.Run?.Stop();
        }

        var dropped = (change.Tried ?? before.Tried).Except(tried).Select(edit => edit.Step.Description).ToList();
        var isDiscarded = change is { Draft: null, Tried: [], Entries: [] };
        var outdated = state.Run is { SideBySide: not null, IsBusy: false, HasOffer: true } && !keepsRun && !isDiscarded
            ? "The plan has changed, so the schedules side by side no longer apply. Ask for them again."
            : null;
        state = new MeetingState(new PlanState(saved, week), keepsRun ? state.Run : null)
        {
            Remark = dropped.Count == 0 ? outdated : $"The plan has changed so that this can no longer be tried: {string.Join("; ", dropped)}.",
            SiteRemark = state.SiteRemark,
            Clashes = state.Clashes,
            LastCommand = state.LastCommand,
        };
        DropOutdated();
    }

    private WeekRecord EarlierThan(WeekRecord record) => record.EarlierPlan is { } id ? store.Record(id) : WeekRecord.Empty;

    private bool IsUpToDate(WeekState week) => week.Line.Period == week.Now
        && ReferenceEquals(week.Sources.Earlier, EarlierThan(week.Record))
        && week.Sources.Until == Site?.EndOf(Id);

    private void AddReports(List<RecordEntry> entries, Author? system = null)
    {
        if (entries.Count > 0)
        {
            var saved = store.Report(state.Plan.Saved, entries, system ?? Author.AnotherSystem);
            Site?.Notice(saved.Id);
            state = state with { Plan = new PlanState(saved, state.Plan.Week.WithReports(saved.Record)) };
        }
    }

    // Two people on one job both tap Started, or one of them taps on a page from before the other's Done.
    // A start that was not known is news all the same.
    private bool IsOvertaken(RecordEntry report)
    {
        if (report.Source != EntrySource.Phone)
        {
            return false;
        }

        var known = Record.Latest(report.Activity);
        if (report.Kind != EntryKind.Started)
        {
            return known.Status == ProgressStatus.Done;
        }

        return known is { HasBegun: true, Start: not null } || report.At.SortKey(isEnd: false) > known.End?.Time.SortKey(isEnd: true);
    }

    // The first Started, the first Done and the last estimate count, by when they were tapped and not by when they arrived.
    private bool IsOvertakenThoughLate(RecordEntry report)
    {
        var known = Record.Latest(report.Activity);
        bool IsBefore(Moment? other) => report.At.SortKey(isEnd: false) < other?.Time.SortKey(isEnd: false);
        return report.Kind switch
        {
            EntryKind.Started => IsOvertaken(report) && !IsBefore(known.Start),
            EntryKind.Done => IsOvertaken(report) && !IsBefore(known.End),
            _ => IsOvertaken(report) || IsBefore(known.Remaining?.At),
        };
    }
}

/// <summary>A plan, and the solve or repair that is about it, if any.</summary>
internal sealed record MeetingState(PlanState Plan, SolveJob? Run)
{
    /// <summary>Whether the last edit was saved without a proposal, because the schedule suited it already.</summary>
    public bool NeededNoRepair { get; init; }

    /// <summary>Whether the solve that has just been saved ran out of time while its schedule was still getting tidier.</summary>
    public bool WasCutShort { get; init; }

    /// <summary>What the planner must hear about the last command, if anything.</summary>
    public string? Remark { get; init; }

    /// <summary>What the last edit did to the plan's site, if the planner must hear of that.</summary>
    public string? SiteRemark { get; init; }

    /// <summary>By window, what its planner must hear of a change by someone else that clashed with theirs.</summary>
    public IReadOnlyDictionary<string, string> Clashes { get; init; } = new Dictionary<string, string>();

    /// <summary>The last command that must not be made twice, with the revision on which it was asked for.</summary>
    public (Author By, string Name, long Revision)? LastCommand { get; init; }

    /// <summary>Whether a planner has yet to accept or discard something.</summary>
    public bool IsDeciding => Plan.Tried.Count > 0 || Run is { IsBusy: true } or { HasOffer: true };
}
