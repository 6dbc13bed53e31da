namespace Fermata.Schedules;

/// <summary>The checker's rules about people.</summary>
internal static class CrewChecks
{
    public static IEnumerable<Violation> Check(Problem problem, List<(Activity Activity, ScheduledActivity Work)> placed, int now)
    {
        var labels = problem.Settings.Labels;
        var staff = problem.Technicians.ToDictionary(technician => technician.Id);
        var rosters = problem.Technicians.ToDictionary(technician => technician.Id, _ => new List<(Activity Activity, Segment Segment)>());
        foreach (var (activity, work) in placed)
        {
            var toCome = work.Segments.Select(segment => segment.Start < now ? new Segment(now, segment.End, segment.Technicians) : segment);
            foreach (var segment in toCome.Where(segment => activity.Duration > 0 && segment.End > segment.Start))
            {
                var crew = segment.Technicians.Distinct().Where(staff.ContainsKey).Select(id => staff[id]).ToList();
                crew.ForEach(technician => rosters[technician.Id].Add((activity, segment)));
                var beginsWithBreaks = activity.Preemption == Preemption.Breaks && segment.Start == work.Start;
                var spares = beginsWithBreaks ? Spares(activity, work, crew, problem.Settings.SkillUse).Take(1) : [];
                var faults = Numbers(activity, segment, crew, staff).Select(fault => (fault.Rule, Period: segment.Start, fault.Text))
                    .Concat(SkillChecks.Faults(activity, segment, crew, problem.Settings))
                    .Concat(Pinned(activity, segment, staff).Concat(spares).Select(fault => (fault.Rule, segment.Start, fault.Text)));
                foreach (var (rule, period, fault) in faults)
                {
                    yield return new(rule, [activity.Id], $"The crew of {activity.Label()} at {labels.Moment(period)} {fault}.");
                }
            }
        }

        foreach (var violation in problem.Technicians.SelectMany(technician => Roster(technician, rosters[technician.Id], labels)))
        {
            yield return violation;
        }
    }

    /// <summary>Whether some people are all the crew that an activity needs. If not, they can only be a part of its crew.</summary>
    public static bool AreEnough(Problem problem, Activity activity, Segment segment)
    {
        var crew = problem.Technicians.Where(person => segment.Technicians.Contains(person.Id)).ToList();
        var staff = problem.Technicians.ToDictionary(person => person.Id);
        return !Numbers(activity, segment, crew, staff).Concat(Pinned(activity, segment, staff)).Any()
            && SkillChecks.Cover(activity, [segment], crew, problem.Settings.SkillUse);
    }

    private static IEnumerable<(Rule Rule, string Text)> Numbers(
        Activity activity, Segment segment, List<Technician> crew, Dictionary<string, Technician> staff)
    {
        if (crew.Count != segment.Technicians.Count)
        {
            foreach (var named in segment.Technicians.CountBy(id => id).Where(named => named.Value > 1 || !staff.ContainsKey(named.Key)))
            {
                yield return (Rule.Crew, staff.TryGetValue(named.Key, out var twice)
                    ? $"lists {twice.Label()} more than once"
                    : $"lists unknown technician {Phrases.Quote(named.Key)}");
            }
        }

        if (crew.Count < activity.MinTechnicians)
        {
            yield return (Rule.Crew, $"has {Phrases.Count(crew.Count, "person", "people")}, but needs {activity.MinTechnicians}");
        }
    }

    private static IEnumerable<(Rule Rule, string Text)> Pinned(Activity activity, Segment segment, Dictionary<string, Technician> staff) =>
        from id in activity.Pin?.Technicians ?? []
        where !segment.Technicians.Contains(id)
        select (Rule.Pin, $"lacks {staff[id].Label()}, who is pinned to it");

    // A spare person's breaks would let the work pause when it need not.
    private static IEnumerable<(Rule Rule, string Text)> Spares(
        Activity activity, ScheduledActivity work, List<Technician> crew, SkillUse skillUse) =>
        from person in crew
        where activity.Pin?.Technicians.Contains(person.Id) != true && crew.Count > activity.MinTechnicians
        where SkillChecks.Cover(activity, work.Segments, crew.FindAll(other => other.Id != person.Id), skillUse)
        select (Rule.Crew, $"has {person.Label()}, whom it does not need; work that pauses for breaks has nobody to spare");

    private static IEnumerable<Violation> Roster(Technician technician, List<(Activity Activity, Segment Segment)> roster, ITimeLabels labels)
    {
        var duty = technician.Duty?.OrderBy(span => span.Start).ToList();
        var firstOpen = 0;
        (Activity Activity, Segment Segment)? latest = null;
        foreach (var (activity, segment) in roster.OrderBy(entry => entry.Segment.Start))
        {
            if (latest is { } other && other.Segment.End > segment.Start)
            {
                yield return new(Rule.DoubleBooking, [other.Activity.Id, activity.Id],
                    $"{technician.Label()} works on both {other.Activity.Label()} and {activity.Label()} at {labels.Moment(segment.Start)}.");
            }

            latest = latest?.Segment.End > segment.End ? latest : (activity, segment);
            if (duty is null)
            {
                continue;
            }

            while (firstOpen < duty.Count && duty[firstOpen].End <= segment.Start)
            {
                firstOpen++;
            }

            var covered = segment.Start;
            for (var next = firstOpen; covered < segment.End && next < duty.Count && duty[next].Start <= covered; next++)
            {
                covered = Math.Max(covered, duty[next].End);
            }

            if (covered < segment.End)
            {
                yield return new(Rule.Duty, [activity.Id], $"{technician.Label()} works on {activity.Label()} at {labels.Moment(covered)}, but is off duty.");
            }
        }
    }
}
