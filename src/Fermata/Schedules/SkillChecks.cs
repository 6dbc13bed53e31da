namespace Fermata.Schedules;

/// <summary>The checker's rules about whether a crew covers its skills, at their levels and in every period.</summary>
internal static class SkillChecks
{
    private delegate bool Counts(Technician person, string skill);

    /// <summary>What a crew lacks in a segment, and the first period in which it does.</summary>
    public static IEnumerable<(Rule Rule, int Period, string Text)> Faults(
        Activity activity, Segment segment, List<Technician> crew, ProblemSettings settings)
    {
        var lacking = Lacks(activity, crew, settings.SkillUse, (person, skill) => person.AllSkills.Contains(skill));
        if (lacking.Count > 0 || (activity.Levels.Count == 0 && crew.TrueForAll(person => person.Qualifications.Count == 0)))
        {
            return lacking.Select(skill => (Rule.Skills, segment.Start, LackOfSkill(activity, crew, skill)));
        }

        var faulty = PeriodsThatDiffer(segment, crew).Where(period => Lacks(activity, crew, settings.SkillUse, In(activity, period)).Count > 0);
        return from period in faulty.Take(1)
               from skill in Lacks(activity, crew, settings.SkillUse, In(activity, period))
               select (Rule.Qualification, period, LackOfQualification(activity, crew, skill, period, settings.Labels));
    }

    /// <summary>Whether some people cover the skills in every period of some work.</summary>
    public static bool Cover(Activity activity, IEnumerable<Segment> work, List<Technician> crew, SkillUse skillUse) =>
        work.SelectMany(segment => PeriodsThatDiffer(segment, crew))
            .All(period => Lacks(activity, crew, skillUse, In(activity, period)).Count == 0);

    private static Counts In(Activity activity, int period) =>
        (person, skill) => person.QualificationsFor(skill, activity.LevelOf(skill)).Any(each => each.CountsIn(period));

    // A crew can come to lack something only where a qualification runs out.
    private static IEnumerable<int> PeriodsThatDiffer(Segment segment, List<Technician> crew) => crew
        .SelectMany(person => person.Qualifications)
        .Select(each => each.Until ?? segment.Start)
        .Where(period => segment.Start < period && period < segment.End)
        .Append(segment.Start)
        .Distinct()
        .Order();

    /// <summary>The skills with too few people, or else null if one person would have to count towards two.</summary>
    private static List<string?> Lacks(Activity activity, List<Technician> crew, SkillUse skillUse, Counts counts)
    {
        List<string?> few = [.. activity.Skills.Keys.Where(skill => crew.Count(person => counts(person, skill)) < activity.Skills[skill])];
        return few.Count > 0 || skillUse == SkillUse.Shared || EachSeatHasItsOwnPerson(activity, crew, counts) ? few : [null];
    }

    private static string LackOfSkill(Activity activity, List<Technician> crew, string? skill)
    {
        if (skill is null)
        {
            return "cannot cover its skills with each person counting towards one";
        }

        var present = crew.Count(person => person.AllSkills.Contains(skill));
        return $"has {Phrases.Count(present, "person", "people")} with skill {Phrases.Quote(skill)}, but needs {activity.Skills[skill]}";
    }

    private static string LackOfQualification(Activity activity, List<Technician> crew, string? skill, int period, ITimeLabels labels)
    {
        var counts = In(activity, period);
        var causes = Phrases.List(
            from each in skill is null ? activity.Skills.Keys : [skill]
            from person in crew
            where person.AllSkills.Contains(each) && !counts(person, each)
            select WhyNot(person, each, activity.LevelOf(each), period, labels));
        if (skill is null)
        {
            return $"cannot cover its skills with each person counting towards one: {causes}";
        }

        var level = activity.LevelOf(skill) > 1 ? $" at level {activity.LevelOf(skill)}" : "";
        var present = Phrases.Count(crew.Count(person => counts(person, skill)), "person", "people");
        return $"has {present} qualified for {Phrases.Quote(skill)}{level}, but needs {activity.Skills[skill]}: {causes}";
    }

    private static string WhyNot(Technician person, string skill, int level, int period, ITimeLabels labels)
    {
        var held = person.QualificationsFor(skill, level).ToList();
        if (held.Count == 0)
        {
            var highest = person.Qualifications.Where(each => each.Skill == skill).Select(each => each.Level).Append(1).Max();
            return $"{person.Label()} has {Phrases.Quote(skill)} only at level {highest}";
        }

        var subject = $"the {Phrases.Quote(skill)} qualification of {person.Label()}";
        return held.Where(each => each.Until <= period).Max(each => each.Until) switch
        {
            <= 0 => $"{subject} ran out before the plan starts",
            { } until => $"{subject} runs out at {labels.Moment(until)}",
            null => $"{subject} counts only from {labels.Moment(held.Min(each => each.From) ?? period)}",
        };
    }

    private static bool EachSeatHasItsOwnPerson(Activity activity, List<Technician> crew, Counts counts)
    {
        var seatOf = new string?[crew.Count];
        return activity.Skills.All(need => Enumerable.Range(0, need.Value).All(_ => Fill(need.Key, [need.Key])));

        bool Fill(string skill, HashSet<string> tried)
        {
            var able = Enumerable.Range(0, crew.Count).Where(person => counts(crew[person], skill));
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
}
