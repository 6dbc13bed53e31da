namespace Fermata.Board.Foresight;

/// <summary>A routine whose next run must start soon, or should have.</summary>
/// <param name="Due">The last day on which that run may start; null if no run is on record, so that it is due at once.</param>
internal sealed record DueRoutine(string Id, string Name, DateOnly? LastDone, DateOnly? Due, bool IsOverdue)
{
    /// <summary>The day for which a plan has that run, if one does.</summary>
    public DateOnly? Scheduled { get; init; }

    /// <summary>Whether it is scheduled for after it falls due.</summary>
    public bool IsScheduledLate { get; init; }

    /// <summary>The days of the runs after that one, each once.</summary>
    public IReadOnlyList<DateOnly> Later { get; init; } = [];
}

/// <summary>When a site's routines fall due.</summary>
internal static class DueRoutines
{
    /// <summary>Those that are overdue or fall due by so many days after today, the most pressing first.</summary>
    public static List<DueRoutine> Within(LookAheadInput input, int days)
    {
        var clock = new SiteClock(input);
        return Within(input.Site, clock, new ScheduledWork(input.Plans, clock), days);
    }

    public static List<DueRoutine> Within(ProblemDocument site, SiteClock clock, ScheduledWork scheduled, int days)
    {
        var end = clock.StartOf(clock.Today.AddDays(days + 1));
        DateOnly? DayOf(int? minute) => minute is { } known ? clock.DayOf(known) : null;
        DueRoutine Describe(RoutineCourse course)
        {
            var runs = course.RunsBefore(end).ToList();
            int? next = runs is [{ IsScheduled: true } first, ..] ? first.Start : null;
            var name = Names.Name(course.Routine.Id, course.Routine.Name);
            return new(course.Routine.Id, name, DayOf(course.LastDone), DayOf(course.Due), IsOverdue: !(course.Due >= clock.StartOf(clock.Today)))
            {
                Scheduled = DayOf(next),
                IsScheduledLate = next > course.Due,
                Later = [.. runs.Where(run => run.Start < end).Select(run => clock.DayOf(run.Start)).Distinct().Skip(1)],
            };
        }

        var due = RoutineCourse.OfAll(site, clock, scheduled).Where(course => !(course.Due >= end));
        return [.. due.OrderBy(course => course.Due).ThenBy(course => course.Routine.Id, StringComparer.Ordinal).Select(Describe)];
    }
}
