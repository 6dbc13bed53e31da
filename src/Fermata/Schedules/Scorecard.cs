namespace Fermata.Schedules;

/// <summary>
/// A schedule as the people who work it would measure it, history included. Less is better in every figure, and times are in periods.
/// Like the checker, it shares no logic with any solver.
/// </summary>
internal sealed class Scorecard
{
    private const int LeastUrgent = 2;

    private Scorecard(Problem problem, Schedule schedule)
    {
        var actuals = new Actuals(problem, schedule, Math.Max(problem.Now, schedule.Now));
        var placed = WholeWork.Of(actuals).FindAll(each => each.Work.Segments.Count > 0);
        Problem = problem;
        Cost = problem.HasCosts ? Costs.Of(problem, schedule) : null;
        People = PersonScore.OfAll(problem, placed);
        Orders = [.. placed.Where(each => each.Activity.WorkOrder is not null)
            .GroupBy(each => each.Activity.WorkOrder ?? "", each => each.Work)
            .Select(OrderScore.Of)];
        foreach (var (activity, work) in placed)
        {
            if (activity.Priority <= LeastUrgent)
            {
                UrgentEnds += activity.Weight() * work.End;
                LastUrgentEnd = Math.Max(LastUrgentEnd ?? 0, work.End);
            }

            Segments += work.Segments.Count;
            foreach (var (before, next) in work.Segments.Zip(work.Segments.Skip(1)))
            {
                Pauses += next.Start > before.End ? 1 : 0;
                HandOvers += WholeWork.HaveOneCrew(before, next) ? 0 : 1;
            }

            foreach (var segment in work.Segments)
            {
                var periods = (long)segment.End - segment.Start;
                Slivers += work.Segments.Count > 1 && periods * (problem.Settings.PeriodMinutes ?? 60) < 60 ? 1 : 0;
                Labour += periods * segment.Technicians.Count;
                NotPreferred += activity.Prefer.Count == 0 ? 0 : periods * segment.Technicians.Except(activity.Prefer).Count();
            }
        }
    }

    public Problem Problem { get; }

    /// <summary>Null unless the problem has costs.</summary>
    public Costs? Cost { get; }

    /// <summary>In the problem's order.</summary>
    public IReadOnlyList<PersonScore> People { get; }

    /// <summary>The work orders that have work in the schedule.</summary>
    public IReadOnlyList<OrderScore> Orders { get; }

    /// <summary>The ends of the work of priority 1 and 2, each times the weight of its priority.</summary>
    public long UrgentEnds { get; }

    /// <summary>When the last of that work ends; null if there is none.</summary>
    public int? LastUrgentEnd { get; }

    public int Segments { get; }

    public int Pauses { get; }

    /// <summary>Changes of crew within an activity, across a pause too.</summary>
    public int HandOvers { get; }

    /// <summary>Pieces of split work that are shorter than an hour.</summary>
    public int Slivers { get; }

    /// <summary>The periods of work of all people together.</summary>
    public long Labour { get; }

    /// <summary>The part of that which is done by others than those whom its activity prefers.</summary>
    public long NotPreferred { get; }

    public decimal Dose => People.Sum(person => person.Dose);

    /// <summary>Null if nobody takes any dose.</summary>
    public PersonScore? MostDosed => People.Where(person => person.Dose > 0).MaxBy(person => person.Dose);

    public decimal HighestDose => MostDosed?.Dose ?? 0;

    public long Overtime => People.Sum(person => person.Overtime);

    public long NightWork => People.Sum(person => person.Nights);

    public long WeekendWork => People.Sum(person => person.Weekends);

    public long OrderSpan => Orders.Sum(order => (long)order.Span);

    public int OrderPeople => Orders.Sum(order => order.People);

    public OrderScore? LongestOrder => Orders.MaxBy(order => order.Span);

    /// <summary>The two people with the same skills whose loads differ most, earlier weeks included; null if no two have the same.</summary>
    public LoadGap? WidestLoadGap => field ??= People
        .GroupBy(score => string.Join('\n', score.Person.AllSkills.Order(StringComparer.Ordinal)))
        .Select(alike => alike.OrderBy(score => score.OverallLoad).ToList())
        .Where(alike => alike.Count > 1)
        .Select(alike => new LoadGap(alike[^1], alike[0]))
        .MaxBy(gap => gap.Points);

    /// <summary>That difference, in whole percentage points.</summary>
    public int LoadSpread => (int)Math.Round(WidestLoadGap?.Points ?? 0);

    public static Scorecard Of(Problem problem, Schedule schedule) => new(problem, schedule);
}

/// <summary>How long a work order stays open, and how many people have a hand in it.</summary>
internal sealed record OrderScore(string Id, int Start, int End, int People)
{
    public int Span => End - Start;

    public static OrderScore Of(IGrouping<string, ScheduledActivity> order) => new(
        order.Key,
        order.Min(work => work.Start),
        order.Max(work => work.End),
        order.SelectMany(work => work.Segments).SelectMany(segment => segment.Technicians).Distinct().Count());
}

internal sealed record LoadGap(PersonScore Busiest, PersonScore Idlest)
{
    public double Points => Busiest.OverallLoad - Idlest.OverallLoad;

    public bool HasEarlierWeeks => Busiest.HasEarlierWeeks || Idlest.HasEarlierWeeks;
}
