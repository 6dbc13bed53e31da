namespace Fermata.Preferences;

/// <summary>
/// What the terms of the preferences know of a problem. They all count in points, and one point is about as bad as an hour of
/// someone's needless work. Immutable.
/// </summary>
internal sealed class Week
{
    /// <summary>The units of a total in one point.</summary>
    public const int Point = 100_000;

    private const int MinutesInADay = 24 * 60;

    private readonly Activity[][] ways;
    private readonly Dictionary<string, int> people;

    /// <param name="end">No work ends later.</param>
    public Week(Problem problem, TimeWindows windows, int end)
    {
        (Problem, Instance, EarliestEnds, End) = (problem, windows.Instance, windows.EarliestEnd, end);
        Hours = Math.Min(problem.Settings.PeriodMinutes ?? 60, MinutesInADay) / 60.0;
        people = problem.Technicians.Index().ToDictionary(person => person.Item.Id, person => person.Index);
        ways = Array.ConvertAll(Instance.Jobs, job => WaysOf(job, problem.Activities[job.Index]));
        Orders = new WorkOrders(problem, Instance);
    }

    public Problem Problem { get; }

    public Instance Instance { get; }

    public WorkOrders Orders { get; }

    public int[] EarliestEnds { get; }

    public int End { get; }

    /// <summary>The hours in a period. A plan without dates is taken to count in hours.</summary>
    public double Hours { get; }

    /// <summary>The fewest periods that last an hour.</summary>
    public int PeriodsInAnHour => (int)Math.Ceiling((1 / Hours) - 1e-9);

    public PreferenceWeights Weights => Problem.Settings.Preferences;

    /// <summary>The activity as a job's mode makes it.</summary>
    public Activity ActivityOf(Job way) => ways[way.Index][way.Mode];

    /// <summary>A value for each job and mode.</summary>
    public T[][] ByWay<T>(Func<Job, T> valueOf) => Array.ConvertAll(Instance.Jobs, job => Array.ConvertAll(EachMode(job), way => valueOf(way)));

    /// <summary>Those of some people who are in the plan.</summary>
    public ulong[] SetOf(IEnumerable<string> ids) => Bits.Of(Instance.Staff.Words, [.. ids.Where(people.ContainsKey).Select(id => people[id])]);

    /// <summary>So many points, times a preference's weight, in the units of a total.</summary>
    public static double Units(double points, decimal weight) => points * Point * (double)weight;

    private static Job[] EachMode(Job job) => job.Modes.Length == 0 ? [job] : job.Modes;

    private static Activity[] WaysOf(Job job, Activity activity)
    {
        var stated = activity.Ways();
        return Array.ConvertAll(EachMode(job), way => stated.First(each => each.ChosenMode == way.ModeId));
    }
}
