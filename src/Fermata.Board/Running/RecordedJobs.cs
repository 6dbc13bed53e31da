using Fermata.Board.Records;
using Fermata.Schedules;

namespace Fermata.Board.Running;

/// <summary>Works out the hours and the people of the jobs that the record has as begun. The draft has no say in them.</summary>
internal sealed class RecordedJobs(Problem problem, FollowedPlan followed, RecordTimes times, int now)
{
    // So much time off duty next to the recorded work was overtime. More was a night at home.
    private const int MostHoursOfOvertime = 4;

    private readonly Dictionary<string, OpenSpans> duty =
        problem.Technicians.ToDictionary(person => person.Id, person => new OpenSpans(person.Duty));
    private readonly Dictionary<int, RecordedWork> readers = [];

    public List<JobState> Of(IReadOnlyList<(Activity Activity, JobFacts Facts)> jobs)
    {
        var begun = jobs.Select(job => Read(job.Activity, job.Facts)).ToList();
        var tapped = begun.Where(job => job.Facts.Start is { IsTap: true })
            .SelectMany(job => Stints.ByPeriod(job.Worked)
                .SelectMany(period => period.Technicians, (period, person) => (Seat: (person, period.Start), Job: job)))
            .Where(each => each.Job.Facts.People.Contains(each.Seat.person))
            .ToLookup(each => each.Seat, each => each.Job);

        // Someone who taps Started on another job has left the first, whether or not they said that it is done.
        // Someone who was only planned to take that job over has not.
        bool WasElsewhere(BegunJob job, Segment period) => period.Start > job.Start
            && !(job.Facts.Status == ProgressStatus.Done && period.End == job.Worked[^1].End)
            && period.Technicians.Any(person => tapped[(person, period.Start)].Any(other => other.Start > job.Start));
        return begun.ConvertAll(job => StateOf(tapped.Count == 0 || Stints.Length(job.Worked) == 0
            ? job
            : job with { Worked = Stints.Joined(Stints.ByPeriod(job.Worked).Where(period => !WasElsewhere(job, period))) }));
    }

    // A tap in a later part of a job is someone taking it over. In the first crew's part, it is a late start, and the hand-overs stand.
    private static (ScheduledActivity Planned, int Start) FromTap(ScheduledActivity planned, int start, IReadOnlyList<string> people)
    {
        var stint = planned.Segments.FirstOrDefault(segment => segment.Start <= start && start < segment.End);
        if (stint is null || !Stints.AreSame(stint.Technicians, people))
        {
            return (planned, start);
        }

        var isFirstCrew = planned.Segments.TakeWhile(segment => segment != stint).All(segment => Stints.HaveOneCrew(segment, stint));
        var hasHandOver = planned.Segments.Any(segment => !Stints.HaveOneCrew(segment, stint));
        if (isFirstCrew && hasHandOver)
        {
            return (new ScheduledActivity(planned.Id, Stints.From(start, planned.Segments)), start);
        }

        return (planned, isFirstCrew ? start : planned.Start);
    }

    private BegunJob Read(Activity activity, JobFacts facts)
    {
        var planned = followed.Of(activity.Id, facts);
        var mode = activity.ModeOf(new ScheduledActivity(activity.Id, []) { Mode = facts.Mode ?? planned?.Mode });
        var way = mode is null ? activity : activity.In(mode);
        way = facts.Length is { } length ? way with { Duration = times.Periods(length) } : way;
        var (start, end) = Span(way, facts, planned);
        if (facts.Start is { IsTap: true } && planned is not null && !WasCalledOff(planned, facts))
        {
            (planned, start) = FromTap(planned, start, facts.People);
        }

        var isAsPlanned = facts.PeopleAreOneCrew && planned?.Start == start
            && planned.Segments.Any(segment => Stints.AreSame(segment.Technicians, facts.People))
            && (facts.Start is null || Stints.AreSame(planned.Segments[0].Technicians, facts.People) || times.Start(facts.Start.Value) > start);
        var progress = new Progress { Start = start, End = end, Technicians = isAsPlanned ? [] : facts.People };

        // Even work that may not pause stops when its people go home.
        var isAttended = way.MinTechnicians > 0 || way.Skills.Count > 0 || facts.People.Count > 0;
        var pausing = way.Preemption == Preemption.None && isAttended ? way with { Preemption = Preemption.Breaks } : way;
        var worked = Reader(now).Segments(pausing, progress, planned);
        var crew = facts.People.Count > 0 ? facts.People : planned?.Segments[0].Technicians ?? [];
        var lastCrew = worked is [.., var last] ? last.Technicians : crew;
        return new BegunJob(way, facts, start, end is null ? worked : WithOvertime(worked, way), lastCrew);
    }

    private (int Start, int? End) Span(Activity way, JobFacts facts, ScheduledActivity? planned)
    {
        var isDone = facts.Status == ProgressStatus.Done;
        int? end = isDone && facts.End is { } ended ? Math.Min(now, times.End(ended)) : null;
        int? start = facts.Start is { } started ? Math.Min(end ?? now, times.Start(started)) : null;
        if (start == end && facts is { Start: { } first, End: { } last } && way.Duration > 0 && (first.IsTap || last.IsTap))
        {
            // Two taps within one period are still a period of work.
            var period = Math.Max(0, Math.Min(times.Down(first.Time), now - 1));
            return (period, Math.Min(now, period + 1));
        }

        if (start is not null && (end is not null || !isDone))
        {
            return (start.Value, end);
        }

        // What is missing is taken as a problem file's would be, at the time when it was said.
        var isLongAfter = facts.End is { IsTap: true } && end > planned?.End + way.Duration;
        var guide = planned is null || isLongAfter || WasCalledOff(planned, facts) ? null : planned;
        var saidAt = Math.Clamp(times.Up(isDone ? facts.DoneBy : facts.BegunBy), end ?? start ?? 0, now);
        var partial = new Progress
        {
            Status = facts.Status ?? default,
            Start = start,
            End = end,
            Remaining = !isDone && facts.Remaining is var (left, _) ? Math.Max(1, times.Periods(left)) : null,
        };
        var segments = Reader(saidAt).Segments(way with { Preemption = Preemption.None }, partial, guide);
        return segments.Count == 0 ? (saidAt, null) : (segments[0].Start, isDone ? segments[^1].End : null);
    }

    private bool WasCalledOff(ScheduledActivity planned, JobFacts facts) =>
        facts.NotBegunAt is { } time && planned.Start < times.Up(time) && facts.Planned is null;

    private RecordedWork Reader(int time) => readers.TryGetValue(time, out var reader)
        ? reader
        : readers[time] = new RecordedWork(problem, Math.Min(followed.HistoryEnd, time), time);

    private List<Segment> WithOvertime(List<Segment> worked, Activity way)
    {
        bool IsOffDuty(Segment segment, int period) => segment.Technicians.Any(id => duty.GetValueOrDefault(id)?.NextOpen(period) > period);
        bool WentOn(Segment before, Segment after) => after.Start - before.End <= MostHoursOfOvertime * times.Hour
            && (way.Preemption == Preemption.None || IsOffDuty(after, after.Start) || IsOffDuty(before, before.End - 1))
            && Stints.HaveOneCrew(before, after);
        var gaps = worked.Zip(worked.Skip(1)).Where(pair => pair.Second.Start > pair.First.End && WentOn(pair.First, pair.Second))
            .Select(pair => new Segment(pair.First.End, pair.Second.Start, pair.First.Technicians));
        return Stints.Joined(worked.Concat(gaps).OrderBy(segment => segment.Start));
    }

    private JobState StateOf(BegunJob job)
    {
        var state = new JobState(job.Way.Id, ProgressStatus.Done, Basis.Recorded) { Worked = job.Worked, Mode = job.Way.ChosenMode };
        if (job.Facts.Status == ProgressStatus.Done || job.Way.Duration == 0)
        {
            return job.Worked.Count > 0 ? state : state with { Worked = [new Segment(job.Start, job.Start, [])] };
        }

        var (hours, since) = job.Facts.Remaining is var (left, at)
            ? (times.Periods(left), Math.Min(now, times.End(at)))
            : (job.Way.Duration, job.Start);
        var spent = Stints.ByPeriod(Stints.From(since, job.Worked)).Take(Math.Max(1, hours)).ToList();
        return state with
        {
            Status = ProgressStatus.UnderWay,
            Crew = job.Crew,
            Left = Math.Max(1, hours - spent.Count),
            OverdueSince = spent.Count > 0 && spent.Count >= hours ? spent[^1].End : null,
        };
    }

    private sealed record BegunJob(Activity Way, JobFacts Facts, int Start, List<Segment> Worked, IReadOnlyList<string> Crew);
}
