using Fermata.Schedules;

namespace Fermata.Solving;

/// <summary>
/// The solvers take the limit on periods for the horizon of a problem that has none. That is no rule of the plan,
/// so what they prove holds only if the work would have had enough time before it.
/// </summary>
internal static class PeriodLimit
{
    // Unbroken work can leave almost half of each shift unused.
    private const int DutyForEachPeriodOfWork = 2;

    /// <summary>Whether some activities, done one after another, might run out of time at the limit.</summary>
    public static bool MayBind(Problem problem, IReadOnlyCollection<Activity> activities, int now)
    {
        if (problem.Settings.Horizon is not null)
        {
            return false;
        }

        var open = WithoutLatestEnd(activities);
        if (open.Count == 0)
        {
            return false;
        }

        var from = activities.Select(activity => Math.Max(activity.Release, activity.Deadline ?? activity.Pin?.Start ?? 0)).Append(now).Max();
        var work = open.Sum(activity => Length(activity) + activity.After.Select(link => (long)link.Lag).Append(0).Max());
        work += problem.HasSiteRules ? SiteCompiler.LongestWaits(problem.With(open)) : 0;
        return from + work > Limits.Periods
            || Duties(problem, open).Any(duty => duty.Between(from, Limits.Periods) < DutyForEachPeriodOfWork * work)
            || LastingOutages(problem, open).Any(outage => outage.From < from + (DutyForEachPeriodOfWork * work));
    }

    public static string Words(Problem problem, Conflict conflict)
    {
        var end = problem.Settings.TimeLabels is { } labels ? $", which end at {labels.Moment(Limits.Periods)}" : "";
        return $"The work does not fit within the limit of {Phrases.Count(Limits.Periods, "period")}{end}. It may fit with longer periods. "
            + $"Within the limit: {conflict.Message}";
    }

    private static long Length(Activity activity) => activity.Progress?.Remaining ?? activity.Ways().Max(way => way.Duration);

    /// <summary>Those that neither a deadline nor a pin, of their own or of later work, keeps from going on past the limit.</summary>
    private static List<Activity> WithoutLatestEnd(IReadOnlyCollection<Activity> activities)
    {
        var open = activities.Where(activity => activity.Progress?.Status != ProgressStatus.Done).ToDictionary(activity => activity.Id);
        var ending = new Stack<Activity>(open.Values.Where(activity => activity.Deadline is not null || EndsInTime(activity)));
        while (ending.TryPop(out var activity))
        {
            if (open.Remove(activity.Id))
            {
                activity.After.Where(link => link.IsPlain && open.ContainsKey(link.Id)).ToList().ForEach(link => ending.Push(open[link.Id]));
            }
        }

        return [.. open.Values];
    }

    private static bool EndsInTime(Activity activity) =>
        activity.Preemption == Preemption.None && (activity.Pin?.Start ?? activity.Routine?.LatestStart) + Length(activity) <= Limits.Periods;

    /// <summary>The duty of whatever the work may need and would still have after the limit.</summary>
    private static IEnumerable<OpenSpans> Duties(Problem problem, List<Activity> work)
    {
        var ways = work.SelectMany(activity => activity.Ways()).ToList();
        var skills = ways.SelectMany(way => way.Skills.Keys).ToHashSet();
        var pinned = work.SelectMany(activity => activity.Pin?.Technicians ?? []).ToHashSet();
        var takesAnyone = ways.Exists(way => way.MinTechnicians > 0);
        var pieces = Pieces(work);
        var calendars = work.SelectMany(activity => activity.After.Select(link => link.During).Append(activity.During)).ToHashSet();
        IEnumerable<(ProblemPart Part, string Id, IReadOnlyList<PeriodSpan>? Duty)> needed =
        [
            .. problem.Technicians.Where(person => takesAnyone || pinned.Contains(person.Id) || person.AllSkills.Any(skills.Contains))
                .Select(person => (ProblemPart.Technicians, person.Id, person.Duty)),
            .. problem.Equipment.Where(piece => pieces.Contains(piece.Id)).Select(piece => (ProblemPart.Equipment, piece.Id, piece.Available)),
            .. problem.Settings.Calendars.Where(calendar => calendars.Contains(calendar.Id))
                .Select(calendar => (ProblemPart.Calendars, calendar.Id, calendar.Available)),
        ];
        return needed.Where(each => problem.Settings.OpenPastLimit?.Contains((each.Part, each.Id)) == true)
            .Select(each => each.Duty).Distinct().Select(duty => new OpenSpans(duty));
    }

    private static IEnumerable<Outage> LastingOutages(Problem problem, List<Activity> work) =>
        problem.Equipment.IntersectBy(Pieces(work), piece => piece.Id).SelectMany(piece => piece.Outages).Where(outage => outage.To >= Limits.Periods);

    private static HashSet<string> Pieces(List<Activity> work) =>
        [.. work.SelectMany(activity => activity.Ways()).SelectMany(way => way.Equipment.Keys)];
}
