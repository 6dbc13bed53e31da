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
                var spares = activity.Preemption == Preemption.Breaks && segment.Start == work.Start ? Spares(activity, crew, problem.Settings.SkillUse).Take(1) : [];
                foreach (var (rule, fault) in Composition(activity, segment, crew, problem.Settings.SkillUse, staff).Concat(spares))
                {
                    yield return new(rule, [activity.Id], $"The crew of {activity.Label()} at {labels.Moment(segment.Start)} {fault}.");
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
        return !Composition(activity, segment, crew, problem.Settings.SkillUse, problem.Technicians.ToDictionary(person => person.Id)).Any();
    }

    private static IEnumerable<(Rule, string)> Composition(
        Activity activity, Segment segment, List<Technician> crew, SkillUse skillUse, Dictionary<string, Technician> staff)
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

        var lacking = false;
        foreach (var (skill, needed) in activity.Skills)
        {
            var present = crew.Count(technician => technician.Skills.Contains(skill));
            if (present < needed)
            {
                lacking = true;
                yield return (Rule.Skills, $"has {Phrases.Count(present, "person", "people")} with skill {Phrases.Quote(skill)}, but needs {needed}");
            }
        }

        if (!lacking && skillUse == SkillUse.Exclusive && !EachSeatHasItsOwnPerson(activity, crew))
        {
            yield return (Rule.Skills, "cannot cover its skills with each person counting towards one");
        }

        foreach (var id in (activity.Pin?.Technicians ?? []).Where(id => !segment.Technicians.Contains(id)))
        {
            yield return (Rule.Pin, $"lacks {staff[id].Label()}, who is pinned to it");
        }
    }

    // A spare person's breaks would let the work pause when it need not.
    private static IEnumerable<(Rule, string)> Spares(Activity activity, List<Technician> crew, SkillUse skillUse) =>
        from person in crew
        where activity.Pin?.Technicians.Contains(person.Id) != true && crew.Count > activity.MinTechnicians
        let rest = crew.FindAll(other => other.Id != person.Id)
        where activity.Skills.All(need => rest.Count(other => other.Skills.Contains(need.Key)) >= need.Value)
        where skillUse == SkillUse.Shared || EachSeatHasItsOwnPerson(activity, rest)
        select (Rule.Crew, $"has {person.Label()}, whom it does not need; work that pauses for breaks has nobody to spare");

    private static bool EachSeatHasItsOwnPerson(Activity activity, List<Technician> crew)
    {
        var seatOf = new string?[crew.Count];
        return activity.Skills.All(need => Enumerable.Range(0, need.Value).All(_ => Fill(need.Key, [need.Key])));

        bool Fill(string skill, HashSet<string> tried)
        {
            var able = Enumerable.Range(0, crew.Count).Where(person => crew[person].Skills.Contains(skill));
            foreach (var person in able.OrderBy(person => seatOf[person] is not null))
            {
                if (seatOf[person] is not { } other || (tried.Add(other) && Fill(other, tried)))
                {
                    seatOf[person] = skill;
                    return true;
                }
            }

            return false;
        }
    }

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
