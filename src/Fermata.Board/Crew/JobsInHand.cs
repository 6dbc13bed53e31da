using Fermata.Board.Records;
using Fermata.Board.Running;

namespace Fermata.Board.Crew;

/// <summary>The jobs that the record gives to each person, whatever the published plan has for them.</summary>
internal sealed class JobsInHand
{
    private readonly List<CrewWeek> weeks;
    private readonly ILookup<string, (CrewWeek Week, string Id)> byPerson;

    public JobsInHand(List<CrewWeek> weeks)
    {
        this.weeks = weeks;
        byPerson = weeks.SelectMany(week => SpokenOf(week).Select(id => (Week: week, Id: id)))
            .SelectMany(job => Holders(job.Week, job.Id).Where(_ => !IsTakenOver(job.Week, job.Id)), (job, person) => (Person: person, Job: job))
            .ToLookup(seat => seat.Person, seat => seat.Job);
    }

    /// <summary>Everyone who has a job in hand. The published plan may lack some of them.</summary>
    public IEnumerable<Technician> People => byPerson.Select(jobs => Person(jobs.Last().Week, jobs.Key));

    public static Technician Person(CrewWeek week, string id) =>
        week.Plan.Problem.Technicians.Concat(week.State.Current.Problem.Technicians).FirstOrDefault(person => person.Id == id)
        ?? new Technician(id);

    /// <summary>A person whom the record has on some job, finished or not; otherwise null.</summary>
    public static Technician? InRecord(IEnumerable<CrewWeek> weeks, string person) =>
        weeks.Where(week => SpokenOf(week).Any(id => IsRecordedOn(week, person, id))).Select(week => Person(week, person)).LastOrDefault();

    /// <summary>Whether somebody has said that a person is on a job, or was.</summary>
    public static bool IsRecordedOn(CrewWeek week, string person, string id)
    {
        var (state, record) = (week.State.Job(id), week.State.Record);
        return state.Said != ProgressStatus.NotStarted && (state.Crew.Contains(person)
            || record.Latest(id).People.Contains(person)
            || (state.Basis == Basis.Recorded && state.Worked.Any(stint => stint.Technicians.Contains(person)))
            || record.Of(id).Any(entry => entry.Sender == person && record.StateOf(entry) is EntryState.Pending or EntryState.TakenIn));
    }

    /// <summary>A job with the person's stint that is at hand; null if the published plan gives them none.</summary>
    public static CrewJob? Planned(CrewWeek week, string person, string id, DateOnly? day)
    {
        var stints = week.WorkOf(person).Where(stint => stint.Work.Activity.Id == id).ToList();
        return stints.Count == 0 ? null : new CrewJob(week, person, day, [stints.Find(stint => stint.End > week.Present) ?? stints[^1]]);
    }

    /// <summary>Null unless the job is the person's, by the published plan or by the record.</summary>
    public static CrewJob? Reportable(CrewWeek week, string person, string id) =>
        Planned(week, person, id, day: null) ?? (IsRecordedOn(week, person, id) ? Unplanned(week, person, id, day: null) : null);

    /// <summary>The jobs that a person finished or reported as done on a day, or at any time if none is given.</summary>
    public static IEnumerable<CrewJob> Finished(CrewWeek week, string person, DateOnly? day)
    {
        var (record, times) = (week.State.Record, new RecordTimes(week.Clock));
        bool EndedThen(string id) => record.Latest(id).End is { } end && week.DayOf(times.Down(end.Time)) == day;
        bool WasSentThen(RecordEntry entry) => entry.Kind == EntryKind.Done && entry.Sender == person
            && DateOnly.FromDateTime(week.Local(entry.ReceivedAt)) == day;
        return SpokenOf(week).Where(id => day is null || EndedThen(id) || record.Of(id).Any(WasSentThen))
            .Where(id => week.State.Job(id).Said == ProgressStatus.Done && IsRecordedOn(week, person, id))
            .Select(id => Planned(week, person, id, day) ?? Unplanned(week, person, id, day));
    }

    /// <summary>What a person has in hand, in the order in which it came into the record.</summary>
    /// <param name="day">The day from which its times are told.</param>
    public List<CrewJob> Of(string person, DateOnly? day) => [.. byPerson[person].Select(held =>
    {
        var job = Planned(held.Week, person, held.Id, day) ?? Unplanned(held.Week, person, held.Id, day);
        var rest = Carriers(held.Week, held.Id).Select(later => Planned(later, person, held.Id, day)).LastOrDefault();
        return new CrewJob(held.Week, person, day, job.Stints) { IsUnplanned = job.IsUnplanned, Rest = rest };
    })];

    private static IEnumerable<string> SpokenOf(CrewWeek week) => week.State.Record.Entries
        .Where(entry => entry.Kind is EntryKind.Started or EntryKind.NeedsLonger or EntryKind.Done).Select(entry => entry.Activity).Distinct();

    // A report from another system need not name anyone. Then the job is with those for whom it is published.
    private static IEnumerable<string> Holders(CrewWeek week, string id) => week.State.Job(id) switch
    {
        { Said: not ProgressStatus.UnderWay } => [],
        { Crew: [_, ..] crew } => crew,
        _ => week.Timetable.Activities.FirstOrDefault(work => work.Activity.Id == id)?.Crew.Select(member => member.Id) ?? [],
    };

    // It gets one stint, from its start up to now, so that it can be shown and reported on as published work is.
    private static CrewJob Unplanned(CrewWeek week, string person, string id, DateOnly? day)
    {
        var (state, facts) = (week.State.Job(id), week.State.Record.Latest(id));
        var problem = week.Plan.Problem.Activities.Any(each => each.Id == id) ? week.Plan.Problem : week.State.Current.Problem;
        var activity = problem.Activities.FirstOrDefault(each => each.Id == id) ?? Remembered(id, facts);
        var crew = (state.Crew.Count > 0 ? state.Crew : facts.People).Union([person]).ToList();
        var start = facts.Start is { } started ? new RecordTimes(week.Clock).Start(started) : week.Now;
        var stint = new ScheduledActivity(id, [new Segment(start, Math.Max(start + 1, week.Now), crew)]);
        var staff = crew.ToDictionary(member => member, member => Person(week, member));
        var work = new PlannedActivity(GoingOn.WayOf(activity, state), stint, id, staff, problem.Equipment.ToDictionary(item => item.Id));
        return new CrewJob(week, person, day, work.Segments) { IsUnplanned = true };
    }

    private static Activity Remembered(string id, JobFacts facts) =>
        StoredJob.Read(facts.Job) is { Activities: [var job] }
            ? new Activity(id, 1) { Name = job.Name, Group = job.Group }
            : new Activity(id, 1);

    /// <summary>The weeks into which a job was carried, one from the other.</summary>
    private IEnumerable<CrewWeek> Carriers(CrewWeek week, string id) =>
        weeks.SkipWhile(each => each.PlanId != week.PlanId).Skip(1).TakeWhile(later => later.Carries(id));

    // Once a later week has word of the job, the earlier week's is out of date.
    private bool IsTakenOver(CrewWeek week, string id) => Carriers(week, id).Any(later => later.State.Job(id).Said != ProgressStatus.NotStarted);
}
