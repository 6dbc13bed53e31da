namespace Fermata.Board.Foresight;

/// <summary>A job that is done once and is not finished.</summary>
/// <param name="Due">The minute in which it counts if it is not scheduled, which may be past. Null if it has no date.</param>
internal sealed record OpenJob(ActivityEntry Entry, Effort Effort, int? Due, bool IsScheduled)
{
    public int Priority => Entry.Priority ?? ActivityEntry.UsualPriority;
}

/// <summary>Finds a site's backlog, and when each job of it falls due.</summary>
internal static class OpenJobs
{
    /// <summary>Milestones are no work, so they only pass their dates on.</summary>
    public static List<OpenJob> Of(ProblemDocument site, SiteClock clock, ScheduledWork scheduled, Efforts efforts)
    {
        bool IsFinished(ActivityEntry job) => job.Status == ProgressStatus.Done || job.ActualEnd is not null || scheduled.HasFinished(job.Id);
        var jobs = site.Activities.Where(job => job is { IsRoutine: false, Recurring: false } && !IsFinished(job)).ToList();
        var dates = Dates(jobs, clock);
        int? DueOf(ActivityEntry job) =>
            dates.TryGetValue(job.Id, out var due) ? clock.At(job.PinnedStart) ?? Math.Max(due, clock.At(job.Release) ?? due) : null;

        Effort EffortOf(ActivityEntry job) => scheduled.LeftOf(job.Id) is { } left ? efforts.Of(job) with { Minutes = left } : efforts.Of(job);
        return [.. jobs.Select(job => new OpenJob(job, EffortOf(job), DueOf(job), scheduled.Holds(job.Id))).Where(job => job.Effort.Minutes > 0)];
    }

    // A work order often has a date on its last step only, which binds all that this step waits for.
    private static Dictionary<string, int> Dates(List<ActivityEntry> jobs, SiteClock clock)
    {
        var byId = jobs.ToDictionary(job => job.Id);
        var dates = new Dictionary<string, int>();
        foreach (var (job, own) in jobs.Select(job => (job, Due: OwnDate(job, clock))).OrderBy(each => each.Due))
        {
            if (own is not { } due)
            {
                continue;
            }

            for (var waiting = new Stack<ActivityEntry>([job]); waiting.TryPop(out var next);)
            {
                var before = dates.TryAdd(next.Id, due) ? next.After : [];
                foreach (var leader in before.Select(link => byId.GetValueOrDefault(link.Id)).OfType<ActivityEntry>())
                {
                    waiting.Push(leader);
                }
            }
        }

        return dates;
    }

    // Work that must end as a week begins is that of the week before.
    private static int? OwnDate(ActivityEntry job, SiteClock clock) =>
        clock.At(job.PinnedStart) ?? new[] { clock.At(job.Due, isEnd: true), clock.At(job.Deadline, isEnd: true) }.Min() - 1;
}
