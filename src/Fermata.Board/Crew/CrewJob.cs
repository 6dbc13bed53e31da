using Fermata.Board.Charts;
using Fermata.Board.Records;
using Fermata.Board.Running;

namespace Fermata.Board.Crew;

/// <summary>One person's part in one job on one day.</summary>
public sealed class CrewJob
{
    private static readonly int[] UsualMinutes = [15, 30, 60, 90, 120, 180, 240, 300, 360, 480, 600, 720, 960, 1440, 1920, 2400];

    /// <param name="stints">In order of time.</param>
    internal CrewJob(CrewWeek week, string person, DateOnly? day, IReadOnlyList<PlannedSegment> stints) => (Week, Person, Day, Stints) = (week, person, day, stints);

    internal CrewWeek Week { get; }

    internal string Person { get; }

    internal DateOnly? Day { get; }

    internal IReadOnlyList<PlannedSegment> Stints { get; }

    internal PlannedActivity Work => Stints[0].Work;

    internal string Id => Work.Activity.Id;

    internal string Anchor => AnchorOf(Week.PlanId, Id);

    /// <summary>Whether only the record gives this person the job, so that its stint has no planned times.</summary>
    internal bool IsUnplanned { get; init; }

    /// <summary>This person's part in its rest, in the week that it was carried into.</summary>
    internal CrewJob? Rest { get; init; }

    internal JobState State => field ??= Week.State.Job(Id);

    internal ProgressStatus Status => State.Said;

    /// <summary>Whether the record has others on it, and not this person.</summary>
    internal bool IsWithOthers => Status == ProgressStatus.UnderWay && State.Crew.Count > 0 && !State.Crew.Contains(Person);

    internal string? Holders => IsWithOthers ? Named(State.Crew) : null;

    /// <summary>How it goes on. The note of an earlier week knows nothing of the week that has taken over.</summary>
    internal string? Note => State.Basis == Basis.Recorded && !Week.HasTrial && !(Week.Moment >= Week.Until) ? State.Note : null;

    /// <summary>The last word on the job from anyone, unless it was taken back.</summary>
    internal RecordEntry? Report => Week.State.Record.Of(Id).LastOrDefault(entry => entry.IsReport && StateOf(entry) != EntryState.Withdrawn);

    /// <summary>What has become of <see cref="Report"/>.</summary>
    internal EntryState? ReportState => Report is { } report ? StateOf(report) : null;

    internal string Times => IsUnplanned
        ? RecordedTimes
        : string.Join(", ", Spans.Merge(Stints.Select(stint => new PeriodSpan(stint.Start, stint.End)))
            .Select(run => Week.Between(run.Start, run.End, Day)));

    /// <summary>Those of its times that are overtime for this person; empty if none are.</summary>
    internal string Overtime
    {
        get
        {
            var hours = new OvertimeHours(Week.Timetable.Problem).Of(Person);
            var spans = Spans.Merge(PlannedStints.SelectMany(stint => hours.Within(new PeriodSpan(stint.Start, stint.End))));
            return string.Join(", ", spans.Select(span => Week.Between(span.Start, span.End, Day)));
        }
    }

    internal string With => Status == ProgressStatus.UnderWay && State.Crew.Contains(Person)
        ? Named(State.Crew.Where(id => id != Person))
        : Names.List(Stints.SelectMany(stint => stint.Crew).Where(member => member.Id != Person).DistinctBy(member => member.Id));

    internal string Where => string.Join(", ", new[] { Work.Activity.Place, Work.Activity.Group }.OfType<string>().Distinct().Select(Names.Plain));

    /// <summary>Where this person comes from, and the time that the plan allows for it.</summary>
    internal string Travel => string.Join("; ", PlannedStints
        .SelectMany(stint => Site.JourneysBefore(Work.Activity, stint.Start))
        .Where(journey => journey.Person.Id == Person)
        .Select(journey => $"{Week.Timetable.Length(journey.Periods)} from {Names.Plain(journey.From)}").Distinct());

    /// <summary>What must be done to its equipment first, also for the batch that it is in and for the runs that it leads to.</summary>
    internal string Changeover => string.Join("; ", PlannedStints.Concat(RunsAfter.Select(run => run.Segments[0]))
        .SelectMany(stint => stint.Work.Uses.SelectMany(use => Site.ChangeoversOf(use.Equipment)).Where(each => each.NeededBy == stint.Start))
        .Distinct()
        .Select(each => $"{Names.Name(each.Piece)} from {Names.Plain(each.From)} to {Names.Plain(each.To)}, {Week.Between(each.Start, each.End, Day)}"));

    /// <summary>The run that it is in, with the other jobs in that; and those that it leads to, with all of theirs.</summary>
    internal string Batch
    {
        get
        {
            var own = Site.BatchesOf(Work.Activity).Select(run => run.Contents.Count == 1 ? $"{run.Name}, alone" : $"{run.Name}, with {Others(run)}");
            var next = RunsAfter.SelectMany(work => Site.BatchesOf(work.Activity)).Distinct()
                .Select(run => $"Next, at {Week.Time(run.Start, Day)}: {run.Name}, with {Others(run)}");
            return string.Join("; ", own.Concat(next));
        }
    }

    internal string Equipment => Names.List(Work.Uses);

    /// <summary>What this person is planned to take in these stints. Null without a unit, since a bare number tells the crew nothing.</summary>
    internal string? Dose
    {
        get
        {
            var (settings, rate) = (Week.Timetable.Problem.Settings, Work.Activity.Dose);
            var taken = decimal.Round(settings.DoseOf(rate * Stints.Sum(stint => stint.End - stint.Start)), Doses.Places(rate) + 2);
            return IsUnplanned || rate == 0 || settings.DoseUnit is null
                ? null
                : $"{settings.DoseText(taken)}, at {settings.DoseRateText(rate)}";
        }
    }

    /// <summary>The stretch that follows this person's last of the day, whoever works it.</summary>
    internal PlannedSegment? Sequel => Work.Segments.ElementAtOrDefault(Stints[^1].Part);

    internal string? GoesOn => Sequel is not { } next ? Rest?.Times
        : Week.Time(next.Start, Day) + (next.Crew.Count == 0 || next.Crew.Any(member => member.Id == Person) ? "" : $", by {Names.List(next.Crew)}");

    /// <summary>What can be said to be left, in periods.</summary>
    internal IEnumerable<int> Lengths => (Week.Clock is { } clock ? UsualMinutes.Select(minutes => (minutes + clock.PeriodMinutes - 1) / clock.PeriodMinutes) : [1, 2, 3, 4, 6, 8, 12, 16, 24, 40])
        .Append(LikelyLength).Distinct().Order();

    /// <summary>An hour more than the plan has left.</summary>
    internal int LikelyLength => Math.Max(1, 60 / (Week.Clock?.PeriodMinutes ?? 60))
        + Work.Runs.Sum(run => run.Overlap(ReportTimes.Period(Week, Work, EntryKind.NeedsLonger), int.MaxValue));

    private SiteSummary Site => Week.Timetable.Site;

    private IEnumerable<PlannedSegment> PlannedStints => IsUnplanned ? [] : Stints;

    // Unattended work is on nobody's phone, so whoever does the step before it is told of it.
    private IEnumerable<PlannedActivity> RunsAfter => Week.Timetable.Activities
        .Where(next => !IsUnplanned && next.Uses.Count > 0 && !next.Crew.Any() && next.Activity.After.Any(link => link.Id == Id));

    private string RecordedTimes => Week.State.Record.Latest(Id) switch
    {
        { Status: ProgressStatus.Done, End: { } end } => $"Ended {RecordTimes.InWords(end.Time)}",
        { Status: ProgressStatus.UnderWay, Start: { } start } => $"Since {RecordTimes.InWords(start.Time)}",
        _ => "Not in your plan",
    };

    internal static string AnchorOf(int planId, string activity) => FormattableString.Invariant($"job-{planId}-{Convert.ToHexStringLower(Encoding.UTF8.GetBytes(activity))}");

    /// <summary>A person's jobs on a day in order of time, or all of them if no day is given.</summary>
    internal static List<CrewJob> On(DateOnly? day, IEnumerable<CrewWeek> weeks, string person) =>
    [
        .. weeks.SelectMany(week => week.WorkOf(person).Where(stint => day is not { } date || week.DaysOf(stint).Contains(date))
            .GroupBy(stint => stint.Work, (_, stints) => new CrewJob(week, person, day, [.. stints]))),
    ];

    internal bool IsRestOf(CrewJob earlier) => earlier.Id == Id && earlier.Week.PlanId == Week.Before?.PlanId && Week.Carries(Id);

    private string Others(BatchRun run) =>
        Phrases.List(run.Contents.Where(item => item.Activity.Id != Id).Select(item => Names.Name(item.Activity)), run.Contents.Count);

    private string Named(IEnumerable<string> people) => Names.List(people.Select(id => JobsInHand.Person(Week, id)));

    private EntryState StateOf(RecordEntry entry) => Week.State.Record.StateOf(entry);
}
