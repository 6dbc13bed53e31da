using Fermata.Conflicts;
using Fermata.Schedules;

namespace Fermata.Staffing;

/// <summary>
/// Some work as if there were no end of people. Every schedule with any number of them is one for this, without its crews.
/// </summary>
internal static class UnlimitedStaff
{
    /// <summary>The work without people, at any hour.</summary>
    public static Problem AtAnyHour(Problem work) => new(work.Activities.Select(Unattended), [], work.Equipment, work.Settings);

    /// <summary>The work without people, but each job only in the hours in which each of its skills has somebody on duty.</summary>
    public static Problem InWorkingHours(Problem work, PeriodSpan span)
    {
        var calendars = work.Settings.Calendars.ToDictionary(calendar => calendar.Id);
        var hoursOfSkill = new Dictionary<(string?, int), List<PeriodSpan>>();
        var activities = new List<Activity>();
        foreach (var activity in work.Activities)
        {
            var ways = activity.Ways();
            if (!ways.All(way => way.Duration > 0 && IsAttended(way)))
            {
                activities.Add(Unattended(activity));
                continue;
            }

            var name = NameOfHours(activity);
            if (!calendars.ContainsKey(name))
            {
                var own = activity.During is { } id ? calendars[id].Available : null;
                var hours = ways.SelectMany(way => NeedsOf(way).Select(HoursOf).Aggregate(Common));
                calendars[name] = new WorkCalendar(name) { Available = Common(Spans(hours), Spans(own)) };
            }

            activities.Add(Unattended(activity) with { During = name });
        }

        return calendars.Count > Limits.Calendars
            ? AtAnyHour(work)
            : new Problem(activities, [], work.Equipment, work.Settings with { Calendars = [.. calendars.Values] });

        List<PeriodSpan> Spans(IEnumerable<PeriodSpan>? spans) => StaffKind.Within(new OpenSpans(spans), span);

        List<PeriodSpan> Common(List<PeriodSpan> one, List<PeriodSpan> other)
        {
            var open = new OpenSpans(other);
            return [.. one.SelectMany(each => StaffKind.Within(open, each))];
        }

        List<PeriodSpan> HoursOf((string? Skill, int Level) need)
        {
            if (!hoursOfSkill.TryGetValue(need, out var hours))
            {
                List<PeriodSpan> Counts(Technician person) =>
                    need.Skill is { } skill ? StaffKind.Within(new Qualified(person, skill, need.Level).When, span) : [span];
                var each = work.Technicians.SelectMany(person => Counts(person) is [_, ..] when ? Common(when, Spans(person.Duty)) : []);
                hoursOfSkill[need] = hours = Spans(each);
            }

            return hours;
        }
    }

    private static bool IsAttended(Activity way) => way.MinTechnicians > 0 || way.Skills.Any(need => need.Value > 0);

    // A null skill stands for anyone.
    private static List<(string? Skill, int Level)> NeedsOf(Activity way)
    {
        var skills = way.Skills.Where(need => need.Value > 0).Select(need => need.Key).Order(StringComparer.Ordinal);
        return [.. skills.Select(skill => ((string?)skill, way.LevelOf(skill))).DefaultIfEmpty((null, 1))];
    }

    // Messages quote it. It also tells one calendar from another, so it leaves nothing out.
    private static string NameOfHours(Activity activity)
    {
        static string Words((string? Skill, int Level) need) =>
            need.Level > 1 ? FormattableString.Invariant($"{need.Skill} at level {need.Level}") : need.Skill ?? "the staff";
        var crews = activity.Ways().Select(way => string.Join(" with ", NeedsOf(way).Select(Words))).Distinct();
        return $"working hours of {string.Join(" or ", crews)}{(activity.During is { } own ? $", within {own}" : "")}";
    }

    private static Activity Unattended(Activity activity)
    {
        // Where its pauses fall depends on who does it, so it may pause anywhere.
        var pausesForPeople = activity.Preemption == Preemption.Breaks
            && (activity.Ways().Any(IsAttended) || activity.Pin?.Technicians.Count > 0);
        return activity with
        {
            Preemption = pausesForPeople ? Preemption.Partial : activity.Preemption,
            MinStretch = pausesForPeople ? 0 : activity.MinStretch,
            Skills = Frozen.NoAmounts,
            Levels = Frozen.NoAmounts,
            MinTechnicians = 0,
            Modes = [.. activity.Modes.Select(mode => mode with { Skills = null, Levels = null, MinTechnicians = null })],
            Pin = activity.Pin is { } pin ? pin with { Technicians = [] } : null,
            Prefer = [],
            HasWholeCrew = false,
            PastCrews = [],
            After = [.. activity.After.Where(link => link.CrewSoFar is null).Select(link => link with { Crew = CrewRule.Any })],
        };
    }
}
