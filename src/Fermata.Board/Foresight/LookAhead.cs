namespace Fermata.Board.Foresight;

/// <summary>One of the weeks ahead, with the plans that overlap it.</summary>
/// <param name="FirstDay">Today, in the week that is running.</param>
internal sealed record WeekAhead(DateOnly FirstDay, DateOnly LastDay, IReadOnlyList<PlanAhead> Plans);

/// <summary>What the next six weeks hold for a site, and how well it kept the last ones. Nothing is solved for it. Immutable.</summary>
public sealed class LookAhead
{
    internal const int WeekCount = 6;

    private const int MostPastWeeks = 104;

    internal LookAhead(LookAheadInput input)
    {
        var (site, clock) = (input.Site, new SiteClock(input));
        var weeks = Enumerable.Range(0, WeekCount).Select(clock.Week).ToList();
        var (scheduled, efforts) = (new ScheduledWork(input.Plans, clock), new Efforts(site, clock));
        var open = OpenJobs.Of(site, clock, scheduled, efforts);
        Today = input.Today;
        Weeks = [.. Enumerable.Range(0, WeekCount).Select(number => WeekOf(input, clock.Start.AddDays(7 * number)))];

        var sheet = new LoadSheet(weeks, clock.From, new Capacity(site, weeks[^1].End));
        AddJobs(sheet, scheduled, open);
        AddRepeatingWork(sheet, site, clock, scheduled, efforts, weeks);
        (Everyone, Trades) = (sheet.Everyone(), sheet.Trades());
        DueLater = open.Count(job => !job.IsScheduled && job.Due >= weeks[^1].End);

        var days = Weeks[^1].LastDay.DayNumber - Today.DayNumber;
        Routines = DueRoutines.Within(site, clock, scheduled, days);
        Qualifications = ExpiringQualifications.Within(input, days);
        Backlog = new BacklogAge(open, input.Entered, Today);

        // A week in which nothing was planned so far has no share that could be told.
        PastWeeks = [.. input.Weeks.OrderBy(week => week.Start).TakeLast(MostPastWeeks)
            .Select(week => week.Minutes is { Planned: > 0 } ? week : week with { Minutes = null })
            .SkipWhile(week => week.Minutes is null)];
        RunningPlan = input.Plans.Where(plan => clock.At(plan.End) > clock.From && DateOnly.FromDateTime(plan.Start) <= Today)
            .MaxBy(plan => plan.Start)?.Id;
    }

    internal DateOnly Today { get; }

    internal IReadOnlyList<WeekAhead> Weeks { get; }

    /// <summary>All people together, each once. Someone with two trades counts in both of <see cref="Trades"/>.</summary>
    internal TradeLoad Everyone { get; }

    internal IReadOnlyList<TradeLoad> Trades { get; }

    /// <summary>How many open jobs are in no load, because they fall due after the last week.</summary>
    internal int DueLater { get; }

    internal IReadOnlyList<DueRoutine> Routines { get; }

    internal IReadOnlyList<ExpiringQualification> Qualifications { get; }

    internal BacklogAge Backlog { get; }

    /// <summary>From the first that has a figure for its schedule compliance.</summary>
    internal IReadOnlyList<WeekCompliance> PastWeeks { get; }

    internal int? RunningPlan { get; }

    private static WeekAhead WeekOf(LookAheadInput input, DateTime start)
    {
        // A plan that ends in the morning of a week's first day belongs to the week before.
        var plans = input.Plans.Where(plan => plan.Start.Date < start.Date.AddDays(7) && plan.End > start.Date.AddDays(1));
        var (first, last) = (DateOnly.FromDateTime(start), DateOnly.FromDateTime(start).AddDays(6));
        return new(input.Today > first && input.Today <= last ? input.Today : first, last, [.. plans.OrderBy(plan => plan.Start)]);
    }

    private static void AddJobs(LoadSheet sheet, ScheduledWork scheduled, List<OpenJob> open)
    {
        foreach (var stint in scheduled.Stints)
        {
            sheet.AddScheduled(stint);
        }

        foreach (var extra in scheduled.ExtraWork)
        {
            sheet.AddDue(extra.Effort, extra.From);
        }

        foreach (var job in open.Where(job => !job.IsScheduled))
        {
            if (job.Due is { } due)
            {
                sheet.AddDue(job.Effort, due);
            }
            else
            {
                sheet.AddUndated(job.Effort);
            }
        }
    }

    private static void AddRepeatingWork(
        LoadSheet sheet, ProblemDocument site, SiteClock clock, ScheduledWork scheduled, Efforts efforts, List<PeriodSpan> weeks)
    {
        foreach (var course in RoutineCourse.OfAll(site, clock, scheduled))
        {
            var effort = efforts.Of(course.Routine);
            foreach (var run in course.RunsBefore(weeks[^1].End).Where(run => !run.IsScheduled))
            {
                sheet.AddDue(effort, run.Start);
            }
        }

        var unscheduled = weeks.FindAll(week => week.End > sheet.FirstChance && !scheduled.Covers(week));
        foreach (var effort in site.Activities.Where(job => job is { Recurring: true, IsRoutine: false, Postponed: false }).Select(efforts.Of))
        {
            unscheduled.ForEach(week => sheet.AddDue(effort, week.Start));
        }
    }
}
