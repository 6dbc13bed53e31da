using Fermata.Conflicts;
using Fermata.Schedules;

namespace Fermata.Explaining;

/// <summary>
/// Who could not do an activity at some time, for want of a level or a valid qualification or of room in a limit for that time,
/// while all other work stays as it is.
/// </summary>
/// <param name="problem">With its activities as their chosen modes make them.</param>
internal sealed class DatedBars(Problem problem, Dictionary<string, ScheduledActivity> work)
{
    private readonly ILookup<string, (Activity Activity, Segment Segment)> stints = (
        from activity in problem.Technicians.Any(person => person.Limits.Count > 0) ? problem.Activities : []
        from segment in work[activity.Id].Segments
        from id in segment.Technicians
        select (Id: id, Stint: (activity, segment))).ToLookup(each => each.Id, each => each.Stint);

    public bool Concern(Activity way) => way.Levels.Count > 0 || problem.Technicians.Any(person =>
        (person.Limits.Count > 0 && IsAttended(way)) || person.Qualifications.Any(each => way.Skills.ContainsKey(each.Skill)));

    /// <summary>Someone with no limits for spans of time, whose skills never run out and are good for any level.</summary>
    public static Technician Lifted(Technician person) =>
        person with { Limits = [], Qualifications = [.. person.AllSkills.Select(skill => new Qualification(skill) { Level = Limits.Level })] };

    /// <summary>Someone whose limits know what all their other work takes.</summary>
    public Technician BusyWithOthers(Technician person, Activity way)
    {
        if (person.Limits.Count == 0)
        {
            return person;
        }

        var others = stints[person.Id].Where(stint => stint.Activity.Id != way.Id).ToList();
        var periods = new RunningTotal(others.Select(stint => (stint.Segment.Start, stint.Segment.End, 1m)));
        var doses = new RunningTotal(others.Select(stint => (stint.Segment.Start, stint.Segment.End, stint.Activity.Dose)));
        return person with
        {
            Limits = [.. person.Limits.Where(limit => limit.From < work[way.Id].End).Select(limit => limit with
            {
                PastWork = (long)periods.Between(limit.From, limit.To),
                PastDosePeriods = doses.Between(limit.From, limit.To),
            })],
        };
    }

    /// <summary>The first in a placement's crew who may not work as it has them, with what follows their name.</summary>
    public (Technician Person, string Reason)? Against(Activity way, ScheduledActivity placement)
    {
        foreach (var person in problem.Technicians.IntersectBy(placement.People(), person => person.Id))
        {
            var segments = placement.Segments.Where(segment => segment.Technicians.Contains(person.Id)).ToList();
            if (OfSkills(person, way, segments).Concat(OfLimits(person, way, segments)).FirstOrDefault() is { } reason)
            {
                return (person, reason);
            }
        }

        return null;
    }

    /// <summary>Whether one of someone's limits before an activity's end has no room for all of it.</summary>
    public bool LacksRoom(Technician person, Activity way, int now) =>
        BusyWithOthers(person, way).Limits.Any(limit => limit.To > now && IsPassed(limit, way, way.Duration));

    private static bool IsAttended(Activity way) => way.MinTechnicians + way.Skills.Count > 0 || way.Pin?.Technicians.Count > 0;

    private IEnumerable<string> OfSkills(Technician person, Activity way, List<Segment> segments)
    {
        foreach (var skill in way.Skills.Where(need => need.Value > 0).Select(need => need.Key).Intersect(person.AllSkills))
        {
            if (!Qualified.Counts(person, way, skill))
            {
                yield return $"has the skill {Phrases.Quote(skill)} only at level {person.QualificationsFor(skill, 1).Max(each => each.Level)}";
            }

            var qualified = new Qualified(person, skill, way.LevelOf(skill));
            foreach (var state in segments.Select(segment => qualified.State(segment.Start, segment.End, problem.Settings.Labels)).OfType<string>())
            {
                yield return $"their qualification {Qualified.Name(skill, way.LevelOf(skill))} {state}";
            }
        }
    }

    private IEnumerable<string> OfLimits(Technician person, Activity way, List<Segment> segments) =>
        from limit in BusyWithOthers(person, way).Limits
        let periods = segments.Sum(segment => Math.Max(0, Math.Min(segment.End, limit.To) - Math.Max(segment.Start, limit.From)))
        where IsPassed(limit, way, periods)
        select $"would exceed their {(limit.Dose is null ? "limit on work" : "dose limit")} of {limit.InWords(problem.Settings)}";

    private bool IsPassed(PersonalLimit limit, Activity way, int periods) => limit.Dose is { } dose
        ? periods * way.Dose > 0 && (limit.PastDosePeriods + (periods * way.Dose)) * problem.Settings.DoseMinutes > (dose - limit.Used) * 60
        : periods > 0 && limit.PastWork + periods > limit.Work - limit.Used;
}
