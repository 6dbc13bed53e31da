using Fermata.Board.Plans;
using Fermata.Board.Records;

namespace Fermata.Board.Running;

/// <summary>Turns the progress that is typed into a table, imported, or opened with a file into entries for the record.</summary>
/// <param name="seen">The plan that the author saw.</param>
/// <param name="stated">The plan as they would have it.</param>
internal sealed class Statements(Snapshot seen, ProblemDocument stated, TimeValue now)
{
    private readonly Dictionary<string, ScheduledActivity> planned = Change.ById(seen.Schedule ?? new Schedule([]));
    private readonly HashSet<string> staff = [.. stated.Technicians.SelectMany(person => person.Ids())];
    private readonly RecordTimes times = new(seen.File.Clock);

    /// <summary>What a plan says of its past as it comes to the board, in its progress and in its schedule's history.</summary>
    public static List<RecordEntry> InFile(Snapshot plan)
    {
        var times = new RecordTimes(plan.File.Clock);
        var now = times.At(plan.Now);
        var statements = new Statements(plan, plan.Document, now);
        var recorded = plan.Document.WrittenJobs().Where(entry => entry.HasProgress).ToList();
        var assumed = statements.planned.Values.Where(work => work.Start < plan.Now)
            .ExceptBy(recorded.Select(entry => entry.Id), work => work.Id);
        return
        [
            .. plan.Now > 0 ? [new RecordEntry(EntryKind.NowStated, "", now)] : Array.Empty<RecordEntry>(),
            .. recorded.Select(entry => statements.Entry(entry.WithoutProgress(), entry)),
            .. assumed.Select(work =>
                new RecordEntry(EntryKind.TakenAsDone, work.Id, now) { Stints = times.Stints(work.Segments), Mode = work.Mode }),
        ];
    }

    /// <summary>What an edit says that the week did not.</summary>
    public static List<RecordEntry> InEdit(WeekState seen, ProblemDocument edited, int now)
    {
        var (times, shown) = (seen.Times, seen.Current.Document);
        var newNow = Period(edited.Now, times);
        var statements = new Statements(seen.Current, edited, times.At(Math.Max(now, newNow)));
        var before = shown.WrittenJobs().ToDictionary(entry => entry.Id);
        var nowKind = newNow > seen.Now ? EntryKind.NowStated : EntryKind.NowSet;
        List<RecordEntry> entries = newNow == Period(shown.Now, times) ? [] : [new(nowKind, "", edited.Now ?? 0)];

        // A run whose row is gone has nothing said of it any more.
        var emptied = before.Keys.Where(edited.IsRun).Select(edited.FindActivity).OfType<ActivityEntry>();
        foreach (var entry in edited.WrittenJobs().UnionBy(emptied, entry => entry.Id))
        {
            var facts = seen.Record.Facts.GetValueOrDefault(entry.Id, JobFacts.None);
            entries.AddRange(statements.Between(before.GetValueOrDefault(entry.Id) ?? entry.WithoutProgress(), entry, facts));
        }

        return entries;
    }

    /// <summary>
    /// Entries for jobs that are said not to have begun, and that the week shows so only because other work seems to have been in their way.
    /// Without them, a later report on that work would make them count as done.
    /// </summary>
    public static IEnumerable<RecordEntry> OfNotBegun(WeekState week, IEnumerable<string> ids)
    {
        var followed = new FollowedPlan(week.Current, week.Sources.Published, week.Record, week.Line.Stated);
        bool IsOnlySupposed(string id)
        {
            var facts = week.Record.Latest(id);
            var saidAt = facts.NotBegunAt is { } time ? week.Times.Up(time) : 0;
            return week.Job(id).Status == ProgressStatus.NotStarted && followed.Of(id, facts)?.Start is { } start && start >= saidAt && start < week.Now;
        }

        return ids.Where(IsOnlySupposed).Select(id => new RecordEntry(EntryKind.NotStarted, id, week.Times.At(week.Now)));
    }

    private static int Period(TimeValue? time, RecordTimes times) => time is { } known ? times.Up(known) : 0;

    private static ProgressStatus? StatusOf(ActivityEntry entry) => entry switch
    {
        { Status: ProgressStatus.UnderWay or null, ActualStart: not null, Remaining.Amount: 0 } => ProgressStatus.Done,
        { Status: ProgressStatus.UnderWay, Remaining.Amount: 0 } => ProgressStatus.Done,
        { Status: { } status } => status,
        { ActualEnd: not null } => ProgressStatus.Done,
        { ActualStart: not null } => ProgressStatus.UnderWay,
        _ => entry.Remaining is null ? null : ProgressStatus.NotStarted,
    };

    private RecordEntry[] Between(ActivityEntry before, ActivityEntry after, JobFacts facts)
    {
        // Someone who leaves the plan has still done their work.
        before = before with { DoneBy = [.. before.DoneBy.Where(staff.Contains)] };
        var (was, status) = (StatusOf(before), StatusOf(after));
        var hasSameProgress = (was, before.ActualStart, before.ActualEnd, before.Remaining)
            == (status, after.ActualStart, after.ActualEnd, after.Remaining);
        var isSame = hasSameProgress
            && (status is null || ((after.ActualMode ?? before.ActualMode) == before.ActualMode && Stints.AreSame(before.DoneBy, after.DoneBy)));
        if (isSame || WasBegunLastWeek(after, facts))
        {
            return [];
        }

        var cleared = new RecordEntry(EntryKind.Cleared, after.Id, now);
        var losesLength = was == ProgressStatus.NotStarted && before.Remaining is not null && after.Remaining is null
            && status is null or ProgressStatus.NotStarted;
        if (status is null or ProgressStatus.NotStarted)
        {
            var notBegun = Entry(before, after);
            RecordEntry[] said = losesLength ? [notBegun with { Remaining = 0 }] : [notBegun];
            return status is null ? [.. losesLength ? said : [], cleared] : said;
        }

        var takesBack = (before.ActualStart is not null && after.ActualStart is null)
            || (before.ActualEnd is not null && after.ActualEnd is null)
            || (before.DoneBy.Count > 0 && after.DoneBy.Count == 0)
            || (was == ProgressStatus.UnderWay && status == was && before.Remaining is not null && after.Remaining is null);
        return takesBack ? [cleared, Entry(after.WithoutProgress(), after)] : [Entry(before, after)];
    }

    // An export goes on listing such work as under way, which says nothing of this week and of what is left.
    private bool WasBegunLastWeek(ActivityEntry entry, JobFacts facts) => facts is { CarriedFrom: not null, Length: not null, HasBegun: false }
        && StatusOf(entry) == ProgressStatus.UnderWay && entry.Remaining is null && Period(entry.ActualStart, times) == 0;

    private RecordEntry Entry(ActivityEntry before, ActivityEntry after)
    {
        var status = StatusOf(after);
        if (status is null or ProgressStatus.NotStarted)
        {
            return new RecordEntry(EntryKind.NotStarted, after.Id, now) { Remaining = after.Remaining, People = after.DoneBy };
        }

        var isFirstWord = StatusOf(before) is null or ProgressStatus.NotStarted;
        var work = isFirstWord ? planned.GetValueOrDefault(after.Id) : null;
        var begun = new RecordEntry(EntryKind.Started, after.Id, after.ActualStart ?? now)
        {
            IsUntimed = after.ActualStart is null,
            People = Stints.AreSame(before.DoneBy, after.DoneBy) ? [] : after.DoneBy,
            Mode = after.ActualMode ?? work?.Mode,
            Stints = times.Stints(work?.Segments ?? []),
            Job = isFirstWord ? StoredJob.Write(stated, after) : null,
        };
        if (status == ProgressStatus.Done)
        {
            return begun with
            {
                Kind = EntryKind.Done,
                At = after.ActualEnd ?? now,
                IsUntimed = after.ActualEnd is null,
                Start = after.ActualStart,
            };
        }

        var hasNewRemaining = after.Remaining is not null && (after.Remaining != before.Remaining || isFirstWord);
        return hasNewRemaining
            ? begun with { Kind = EntryKind.NeedsLonger, At = now, IsUntimed = false, Start = after.ActualStart, Remaining = after.Remaining }
            : begun;
    }
}
