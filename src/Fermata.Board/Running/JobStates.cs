using Fermata.Board.Records;
using Fermata.Schedules;

namespace Fermata.Board.Running;

/// <summary>The one place that says how far each job is: by the record first, and otherwise by the followed plan and the Now line.</summary>
internal sealed class JobStates(Problem problem, IReadOnlyDictionary<string, JobFacts> facts, FollowedPlan followed, RecordTimes times, int now)
{
    /// <param name="draft">Tells only which jobs are planned for a time that has passed.</param>
    /// <param name="doneBefore">The jobs that an earlier week finished after they were carried over.</param>
    public Dictionary<string, JobState> Of(IReadOnlyDictionary<string, ScheduledActivity> draft, IReadOnlySet<string> doneBefore)
    {
        var begun = problem.Activities.Select(activity => (activity, Facts: FactsOf(activity.Id))).Where(job => job.Facts.HasBegun).ToList();
        var states = new RecordedJobs(problem, followed, times, now).Of(begun).ToDictionary(state => state.Id);
        foreach (var id in doneBefore)
        {
            states.TryAdd(id, new JobState(id, ProgressStatus.Done, Basis.Recorded)
            {
                Worked = [new Segment(0, 0, [])],
                Note = "It was finished in the week before.",
            });
        }

        foreach (var work in Assumed(states))
        {
            var isOver = work.End <= now;
            states[work.Id] = new JobState(work.Id, isOver ? ProgressStatus.Done : ProgressStatus.UnderWay, Basis.Assumed)
            {
                Worked = Stints.Before(now, work.Segments),
                Unconfirmed = work.Segments,
                Mode = work.Mode,
                Crew = isOver ? [] : Stints.From(now, work.Segments)[0].Technicians,
            };
        }

        return problem.Activities.ToDictionary(
            activity => activity.Id,
            activity => states.GetValueOrDefault(activity.Id) ?? NotBegun(activity.Id, draft.GetValueOrDefault(activity.Id)));
    }

    private JobFacts FactsOf(string id) => facts.GetValueOrDefault(id, JobFacts.None);

    // "Not started" speaks of the time at which it was said. It says nothing against a later start.
    private bool IsDenied(string id, int start) => FactsOf(id).NotBegunAt is { } time && start < times.Up(time);

    private JobState NotBegun(string id, ScheduledActivity? drafted)
    {
        if (drafted?.Start < now && !IsDenied(id, drafted.Start))
        {
            return new JobState(id, ProgressStatus.NotStarted, Basis.Missed) { Unconfirmed = drafted.Segments, Mode = drafted.Mode };
        }

        return new JobState(id, ProgressStatus.NotStarted, FactsOf(id).Status is null ? Basis.Planned : Basis.Recorded);
    }

    /// <summary>The followed plan's work before now of which the record says nothing, unless what is known rules it out.</summary>
    private List<ScheduledActivity> Assumed(Dictionary<string, JobState> recorded)
    {
        var duty = problem.Technicians.ToDictionary(person => person.Id, person => new OpenSpans(person.Duty));
        var busy = recorded.Values.SelectMany(state => state.Worked)
            .SelectMany(segment => segment.Technicians, (segment, person) => (person, segment))
            .ToLookup(seat => seat.person, seat => seat.segment);
        bool WasFree(string person, int start) =>
            !(duty.GetValueOrDefault(person)?.NextOpen(start) > start)
            && !busy[person].Any(segment => segment.Start <= start && start < segment.End);

        var passed = problem.Activities.Where(activity => !recorded.ContainsKey(activity.Id))
            .Select(activity => followed.Of(activity.Id, FactsOf(activity.Id))).OfType<ScheduledActivity>()
            .Where(work => work.Start < now && !IsDenied(work.Id, work.Start))
            .Where(work => work.Start == work.End || work.Segments[0].Technicians.All(person => WasFree(person, work.Start)))
            .ToDictionary(work => work.Id);
        return passed.Count == 0 ? [] : AllowedByLinks(passed, recorded);
    }

    // The library knows which work a predecessor's progress rules out.
    private List<ScheduledActivity> AllowedByLinks(Dictionary<string, ScheduledActivity> passed, Dictionary<string, JobState> recorded)
    {
        Progress? ProgressOf(string id) => recorded.GetValueOrDefault(id) switch
        {
            { Status: ProgressStatus.Done, Worked: var worked } => new Progress { Start = worked[0].Start, End = worked[^1].End },
            { Worked: var worked, Left: var left } => new Progress { Start = worked.Count > 0 ? worked[0].Start : now, Remaining = left },
            null => passed.ContainsKey(id) ? null : new Progress { Status = ProgressStatus.NotStarted },
        };
        var known = problem.With(problem.Activities.Select(activity => activity with { Progress = ProgressOf(activity.Id) }));
        var left = Change.ById(new Actuals(known, new Schedule(passed.Values) { Now = now }, now).Schedule);
        return [.. passed.Values.Where(work => left.GetValueOrDefault(work.Id)?.Start < now)];
    }
}
