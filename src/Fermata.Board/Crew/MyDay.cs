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
        Jobs = JobsOfDay();
        if (Day is { } shown && Jobs.Count > 0)
        {
            jobsByDay[shown] = Jobs.Count;
        }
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

    /// <summary>The weeks that have changes, each at the publication that this page shows.</summary>
    internal IEnumerable<CrewWeek> ChangedWeeks => weeks.Where(week => Changes.Exists(change => change.PlanId == week.PlanId));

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

    internal CrewChange? ChangeOf(CrewJob job) => Changes.Find(change => (change.PlanId, change.Activity) == (job.Week.PlanId, job.Id));

    // Work in hand stays in sight until someone says that it is done, and for the rest of that day, so that a wrong tap can be taken back.
    private List<CrewJob> JobsOfDay()
    {
        var planned = CrewJob.On(Day, weeks, person);
        var inHand = Day == Home ? new JobsInHand(weeks).Of(person, Day) : [];
        var finished = weeks.SelectMany(week => JobsInHand.Finished(week, person, Day)).ToList();

        // One job gets one card, also where the next week has a plan for its rest.
        planned.RemoveAll(job => job.Status == ProgressStatus.NotStarted && inHand.Exists(held => held.Rest?.Anchor == job.Anchor));
        planned.RemoveAll(job => job.Status == ProgressStatus.Done && finished.Exists(job.IsRestOf));
        return [.. inHand.Concat(finished).ExceptBy(planned.Select(job => job.Anchor), job => job.Anchor), .. planned];
    }
}
