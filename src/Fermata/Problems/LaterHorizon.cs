namespace Fermata.Problems;

/// <summary>Moves a problem's horizon, and what depends on it.</summary>
internal static class LaterHorizon
{
    public static Problem WithHorizon(this Problem problem, int horizon)
    {
        IReadOnlyList<PeriodSpan>? Hours(HoursUntil? later, IReadOnlyList<PeriodSpan>? known) => later?.Invoke(horizon) ?? known;
        var calendars = problem.Settings.Calendars
            .Select(calendar => calendar with { Available = Hours(calendar.Later, calendar.Available), Later = calendar.Later });
        return new Problem(
            problem.Activities.Select(activity =>
                activity.IsPostponed ? activity with { Release = Math.Min(horizon + 1, Limits.Periods) } : activity),
            problem.Technicians.Select(person =>
                WithLimits(person, horizon) with { Available = Hours(person.Later, person.Available), Later = person.Later }),
            problem.Equipment.Select(machine => machine with { Available = Hours(machine.Later, machine.Available), Later = machine.Later }),
            problem.Settings with { Horizon = horizon, Calendars = [.. calendars] });
    }

    // The limits that are there already may hold the past of a re-plan.
    private static Technician WithLimits(Technician person, int horizon)
    {
        if (person.LaterLimits?.Invoke(horizon) is not { } all)
        {
            return person;
        }

        var known = person.Limits.Select(limit => (limit.From, limit.To, limit.Work is null)).ToHashSet();
        var added = all.Where(limit => !known.Contains((limit.From, limit.To, limit.Work is null)));
        return person with { Limits = [.. person.Limits, .. added], LaterLimits = person.LaterLimits };
    }
}
