namespace Fermata.Board.Crew;

/// <summary>What a <see cref="DayPage"/> says.</summary>
public sealed class MyDay
{
    private readonly List<CrewWeek> weeks;
    private readonly string person;
    private readonly Dictionary<DateOnly, int> jobsByDay;

    /// <param name="weeks">At least one.</param>
    /// <param name="asked">Null for today.</param>
    internal MyDay(List<CrewWeek> weeks, Technician technician, DateOnly? asked)
    {
        (this.weeks, person, Name) = (weeks, technician.Id, Names.Name(technician));
        var present = CrewWeek.InForce(weeks);
        Today = present.Clock is null ? null : DateOnly.FromDateTime(present.Local(present.RequestedAt));
        Home = present.Elapsed < 0 ? present.DayOf(present.Now) : Today;
        Day = Home is null ? null : asked ?? Home;
        Week = weeks.LastOrDefault(week => week.DayOf(0) <= Day) ?? weeks[0];
        jobsByDay = weeks.SelectMany(week => week.WorkOf(person).SelectMany(stint => week.DaysOf(stint).Select(day => (Day: day, stint.Work)))).Distinct().CountBy(job => job.Day).ToDictionary();
        Changes = [.. weeks.SelectMany(week => CrewChanges.Of(week, person))];
        var planned = CrewJob.On(Day, weeks, person);
        Jobs = [.. Day == Home ? Overrunning(present).ExceptBy(planned.Select(job => job.Work), job => job.Work) : [], .. planned];
    }

    internal string Name { get; }

    /// <summary>Null without dates, as are the other days.</summary>
    internal DateOnly? Today { get; }

    /// <summary>The day that the link opens: today, or the first if the plan has not begun.</summary>
    internal DateOnly? Home { get; }

    internal DateOnly? Day { get; }

    /// <summary>The plan that holds on that day.</summary>
    internal CrewWeek Week { get; }

    internal List<CrewJob> Jobs { get; }

    internal List<CrewChange> Changes { get; }

    /// <summary>Null if the plan has no dates.</summary>
    internal string? CalendarAddress { get; init; }

    /// <summary>Tells this drawing of the page from others, so that a form which is sent twice counts once.</summary>
    internal string Key { get; } = Guid.NewGuid().ToString("N");

    /// <summary>Monday to Sunday, each with its number of jobs.</summary>
    internal IEnumerable<(DateOnly Day, int Jobs)> Days => Monday is { } monday ? Enumerable.Range(0, 7).Select(monday.AddDays).Select(day => (day, jobsByDay.GetValueOrDefault(day))) : [];

    internal DateOnly? NextWorkDay => jobsByDay.Keys.Where(day => day > Day).Min(day => (DateOnly?)day);

    internal DateOnly? InWeekBefore => Marks.Where(day => day < Monday).Max();

    internal DateOnly? InWeekAfter => Marks.Where(day => day > Monday?.AddDays(6)).Min();

    private DateOnly? Monday => Day?.AddDays(-(((int)Day.Value.DayOfWeek + 6) % 7));

    private IEnumerable<DateOnly?> Marks => jobsByDay.Keys.Select(day => (DateOnly?)day).Append(Home);

    internal string Link(DateOnly? day) => day == Home ? "?" : FormattableString.Invariant($"?day={day:yyyy-MM-dd}");

    internal CrewChange? ChangeOf(CrewJob job) => Changes.Find(change => (change.PlanId, change.Activity) == (job.Week.PlanId, job.Work.Activity.Id));

    // Work that was begun and should have ended before today stays in sight until someone says that it is done.
    private IEnumerable<CrewJob> Overrunning(CrewWeek present) => CrewJob.On(null, weeks.Where(week => week.PlanId == present.PlanId), person)
        .Where(job => present.DayOf(job.Work.End) < Day && job.Status == ProgressStatus.UnderWay)
        .Select(job => new CrewJob(present, person, Day, [job.Stints[^1]]));
}
