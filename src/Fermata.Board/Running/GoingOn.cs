using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Formats.Conversion;
using Fermata.Schedules;

namespace Fermata.Board.Running;

/// <summary>How a started job goes on.</summary>
/// <param name="Preemption">Its own, unless the week has made a pause or a hand-over unavoidable.</param>
/// <param name="Keepers">Those who have it in hand and are to finish it.</param>
/// <param name="Pinned">The plan's pins on people that still hold.</param>
/// <param name="Rest">Its remaining work, if its crew simply carries on.</param>
internal sealed record Continuation(
    Preemption Preemption, IReadOnlyList<string> Keepers, IReadOnlyList<string> Pinned, List<Segment> Rest, string? Note);

/// <summary>
/// Whoever has started a job keeps it, and goes on with it at their next duty.
/// That ends only if they cannot, or the planner pins someone else.
/// </summary>
internal sealed class GoingOn(Snapshot plan, Dictionary<string, JobState> states, int now)
{
    // The plan's warnings were given when it was read.
    private readonly DiagnosticBag unheard = new();
    private readonly Problem problem = plan.Problem;
    private readonly Dictionary<string, Technician> staff = plan.Problem.Technicians.ToDictionary(person => person.Id);
    private readonly List<JobState> started =
        [.. states.Values.Where(state => state is { Status: ProgressStatus.UnderWay, Basis: Basis.Recorded })];

    private Usage Spent => field ??= new Usage(problem.Settings, problem.Activities.Select(activity =>
        (WayOf(activity, states[activity.Id]), new ScheduledActivity(activity.Id, states[activity.Id].Worked))));

    private DutyCalculator Duty => field ??= new(plan.Document, new TimeScale(plan.Document.Time, unheard), problem.Settings.Horizon, unheard);

    public static Activity WayOf(Activity activity, JobState state) =>
        activity.Modes.FirstOrDefault(mode => mode.Id == state.Mode) is { } chosen ? activity.In(chosen) : activity;

    public Continuation Of(Activity activity, JobState state, JobFacts facts)
    {
        var way = WayOf(activity, state);
        var rest = Rest(way, state.Crew, state.Left);
        var pins = way.Pin?.Technicians ?? [];
        var earlierPins = StoredJob.Read(facts.Job)?.Activities[0].PinnedTechnicians ?? pins;
        var newcomers = state.Crew.Count == 0 ? [] : pins.Except(state.Crew).Except(earlierPins).ToList();

        // A pin from before the start gives way to those who really took the job, if they are enough for it.
        var wereReplaced = facts.People.Count >= Math.Max(1, pins.Count) && !pins.All(facts.People.Contains);
        var pinned = wereReplaced ? [.. pins.Where(id => state.Crew.Contains(id) || newcomers.Contains(id))] : pins;
        var leaving = state.Crew.Where(id => !CanFinish(id, way, state.Left, rest)).ToList();
        var keepers = newcomers.Count > 0 ? [] : state.Crew.Except(leaving).ToList();
        var going = new Continuation(way.Preemption, keepers, pinned, rest, null);
        if (way.Preemption is Preemption.Partial or Preemption.Full || MustStayAsItIs(activity))
        {
            return going;
        }

        if (leaving.Count > 0)
        {
            return going with
            {
                Preemption = Preemption.Partial,
                Note = $"{Named(leaving)} cannot finish it, so someone else may take it over.",
            };
        }

        if (HasMovedOn(state) is [_, ..] elsewhere)
        {
            return going with { Preemption = Preemption.Partial, Note = $"{Named(elsewhere)} started another job, so it waits for them." };
        }

        if (newcomers.Count > 0 || state.Worked.Any(segment => !Stints.HaveOneCrew(segment, state.Worked[0])))
        {
            return going with { Preemption = Preemption.Partial };
        }

        var isUnbroken = rest is [{ } only] && only.Start == now && (state.Worked.Count == 0 || state.Worked[^1].End == now);
        if (isUnbroken || way.Preemption == Preemption.Breaks)
        {
            return going;
        }

        var resumes = rest.FirstOrDefault(segment => segment.Start > now)?.Start ?? now;
        return going with
        {
            Preemption = Preemption.Breaks,
            Note = $"It runs past its shift, and goes on at {problem.Settings.Labels.Moment(resumes)}.",
        };
    }

    // Work in a batch may never pause, and a run could do so only if every run of its routine did.
    private bool MustStayAsItIs(Activity activity) =>
        plan.Document.IsRun(activity.Id) || problem.Equipment.Any(piece => piece.Batch && activity.MayUse(piece.Id));

    private string Named(IEnumerable<string> people) =>
        Phrases.List(people.Select(id => Phrases.Quote(Names.Name(id, staff.GetValueOrDefault(id)?.Name))));

    private List<string> HasMovedOn(JobState state)
    {
        (int, string) Rank(JobState job) => (job.Worked.Count > 0 ? job.Worked[0].Start : now, job.Id);
        return [.. started.Where(other => Rank(other).CompareTo(Rank(state)) > 0).SelectMany(other => other.Crew).Intersect(state.Crew)];
    }

    // The work stops early if the hours run out, as they do at the horizon.
    private List<Segment> Rest(Activity way, IReadOnlyList<string> crew, int left)
    {
        var hours = crew.Select(id => staff.GetValueOrDefault(id)?.Duty)
            .Concat(problem.Equipment.Where(machine => way.Uses(machine.Id)).Select(machine => machine.Available))
            .Append(problem.Settings.Calendars.FirstOrDefault(calendar => calendar.Id == way.During)?.Available)
            .Select(spans => new OpenSpans(spans)).ToList();
        if (crew.Count == 0 && (way.MinTechnicians > 0 || way.Skills.Count > 0))
        {
            var able = problem.Technicians
                .Where(person => way.Skills.Count == 0 || way.Skills.Keys.Any(skill => person.CouldCover(way, skill, now))).ToList();
            hours.Add(new OpenSpans(able.Exists(person => person.Duty is null) ? null : able.SelectMany(person => person.Duty ?? [])));
        }

        var rest = new List<Segment>();
        for (var time = now; left > 0 && time < Limits.Periods;)
        {
            var open = hours.Max(spans => spans.NextOpen(time));
            var end = open == time ? Math.Min(hours.Min(spans => spans.NextClosed(time)), Math.Min(time + left, Limits.Periods)) : open;
            rest.AddRange(open == time ? [new Segment(time, end, crew)] : []);
            left -= open == time ? end - time : 0;
            time = end;
        }

        return rest;
    }

    private bool CanFinish(string id, Activity way, int left, List<Segment> rest)
    {
        if (!staff.TryGetValue(id, out var person) || Stints.Length(rest) < left)
        {
            return false;
        }

        var dose = problem.Settings.DoseOf(Spent.DosePeriods(id) + (way.Dose * left));
        var isOverLimit = (way.Dose > 0 && dose > person.MaxDose) || Spent.Work(id) + left > person.MaxWork;
        return !isOverLimit && !PassesLimit(person, way, rest) && !LosesSkill(person, way, rest) && !IsAbsent(person, rest[^1].End);
    }

    private bool LosesSkill(Technician person, Activity way, List<Segment> rest) => way.Skills.Keys.Any(skill =>
        person.Covers(way, skill, now - 1, now) && !rest.TrueForAll(segment => person.Covers(way, skill, segment.Start, segment.End)));

    private bool PassesLimit(Technician person, Activity way, List<Segment> rest) => person.Limits.Any(limit =>
    {
        var span = new PeriodSpan(limit.From, limit.To);
        decimal Taken(Activity work, IEnumerable<Segment> segments) =>
            segments.Sum(segment => span.Overlap(segment.Start, segment.End)) * (limit.Dose is null ? 1 : work.Dose);
        IEnumerable<Segment> Worked(Activity job) => states[job.Id].Worked.Where(segment => segment.Technicians.Contains(person.Id));
        if (Taken(way, rest) == 0)
        {
            return false;
        }

        var total = Taken(way, rest) + problem.Activities.Sum(job => Taken(WayOf(job, states[job.Id]), Worked(job)));
        return limit.Used + (limit.Dose is null ? total : problem.Settings.DoseOf(total)) > (limit.Dose ?? limit.Work);
    });

    // Going home at the end of a shift is no absence.
    private bool IsAbsent(Technician person, int until)
    {
        var entry = plan.Document.FindTechnician(person.Id);
        if (entry is null || (entry.Absences.Count == 0 && !entry.Roster.Any(day => AbsenceMarks.Has(day.Duty))))
        {
            return false;
        }

        var usual = Duty.Hours(entry with { Absences = [], Roster = [.. entry.Roster.Where(day => !AbsenceMarks.Has(day.Duty))] }).All;
        return new OpenSpans(usual).Between(now, until) > new OpenSpans(person.Duty).Between(now, until);
    }
}
