namespace Fermata.Board.Foresight;

/// <summary>An open job, and for how many days it has been in the backlog.</summary>
internal sealed record AgedJob(OpenJob Job, DateOnly Entered, int Days);

/// <param name="Priority">Null for all priorities together.</param>
/// <param name="Jobs">How many are in each of <see cref="BacklogAge.Bands"/>.</param>
/// <param name="Labour">The minutes of all their people.</param>
internal sealed record AgeRow(int? Priority, IReadOnlyList<int> Jobs, long Labour);

/// <summary>How long the open jobs have waited, scheduled or not.</summary>
internal sealed class BacklogAge
{
    public BacklogAge(IEnumerable<OpenJob> open, IReadOnlyDictionary<string, DateOnly> entered, DateOnly today)
    {
        var jobs = (
            from job in open
            let day = entered.GetValueOrDefault(job.Entry.Id, today)
            select new AgedJob(job, day, Math.Max(0, today.DayNumber - day.DayNumber))).ToList();
        Priorities = [.. jobs.GroupBy(each => each.Job.Priority).OrderBy(alike => alike.Key).Select(alike => Row(alike.Key, [.. alike]))];
        All = Row(null, jobs);
        Oldest = [.. jobs.Where(each => each.Days > 0).OrderByDescending(each => each.Days).ThenBy(each => each.Job.Priority)];
    }

    public static IReadOnlyList<(string Name, int MostDays)> Bands { get; } =
        [("Up to 7 days", 7), ("8 to 30 days", 30), ("31 to 90 days", 90), ("Over 90 days", int.MaxValue)];

    /// <summary>Those that any job has, the most urgent first.</summary>
    public IReadOnlyList<AgeRow> Priorities { get; }

    public AgeRow All { get; }

    /// <summary>All that came before today.</summary>
    public IReadOnlyList<AgedJob> Oldest { get; }

    private static AgeRow Row(int? priority, List<AgedJob> jobs)
    {
        var counts = new int[Bands.Count];
        jobs.ForEach(job => counts[Bands.Count(band => band.MostDays < job.Days)]++);
        return new(priority, counts, jobs.Sum(each => each.Job.Effort.Labour));
    }
}
