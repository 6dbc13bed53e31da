using Fermata.Primitives;
using Fermata.Schedules;

namespace Fermata.Tests.Solving;

/// <summary>
/// A problem with every rule at once, and a valid schedule for it. The work is booked first, and the
/// rules are drawn close around it.
/// </summary>
internal sealed class PlantedWeek
{
    private const int Slack = 6;

    private readonly Rng rng;
    private readonly PlantedWork site;
    private readonly List<PlantedJob> jobs;
    private readonly HashSet<(string Activity, string Piece)> kept = [];

    /// <summary>Every third seed has optional work and due times.</summary>
    public PlantedWeek(int size, int seed)
    {
        rng = new Rng(seed, size);
        site = new PlantedWork(size, rng);
        jobs = [.. Enumerable.Range(0, size).Select(number => site.Book($"a{number}")).OrderBy(job => job.Start).ThenBy(job => job.End)];
        var hasBacklog = seed % 3 == 2;
        List<Activity> work = [.. jobs.Select((job, at) => WithModes(WithWindow(WithCosts(job.Activity with { After = Links(at) }, job), job)))];
        work = hasBacklog ? [.. work.Zip(jobs, WithWishes), .. Enumerable.Range(0, size / 4).Select(Extra)] : work;
        Schedule = new Schedule(jobs.Zip(work, (job, activity) => new ScheduledActivity(activity.Id, job.Segments()) { Mode = activity.Modes.Count > 0 ? "usual" : null }))
        {
            LeftOut = [.. work.Skip(size).Select(activity => new LeftOutActivity(activity.Id, ""))],
        };

        var settings = new ProblemSettings
        {
            SkillUse = rng.Chance(0.5) ? SkillUse.Shared : SkillUse.Exclusive,
            Horizon = hasBacklog ? Schedule.Makespan + PlantedWork.Day : site.End,
            Calendars = site.Calendars,
            Supplies = [new("gas", work.Sum(activity => activity.Consumes.GetValueOrDefault("gas")) + Loose())],
        };
        var usage = Usage.Of(new Problem(work, site.Staff, site.Pieces, settings), Schedule);
        var staff = site.Staff.Select(person => person with
        {
            MaxWork = rng.Chance(0.25) ? (int)usage.Work(person.Id) + Loose() : null,
            MaxDose = rng.Chance(0.25) ? usage.Dose(person.Id) + Loose() : null,
        });
        Problem = new Problem(site.Some(work, work.Count), staff, site.Pieces, settings);
    }

    public Problem Problem { get; }

    public Schedule Schedule { get; }

    private int Loose() => rng.Next(Slack + 1);

    private List<Link> Links(int at) => [.. site.Some(jobs[Math.Max(0, at - 10)..at], rng.Next(3)).Select(before => Link(before, jobs[at]))];

    private Link Link(PlantedJob before, PlantedJob after)
    {
        var link = new Link(before.Activity.Id) { Type = rng.Chance(0.55) ? LinkType.FinishToStart : (LinkType)rng.Between(1, 3), Crew = CrewRuleOf(before, after) };
        var (since, until) = (link.IsFromStart ? before.Start : before.End, link.IsToStart ? after.Start : after.End);
        var calendar = until >= since && rng.Chance(0.15) ? site.Calendars[rng.Next(site.Calendars.Count)] : null;
        var gap = (int)new OpenSpans(calendar?.Available).Between(since, until);
        link = link with { During = calendar?.Id, Lag = rng.Chance(0.6) ? Math.Min(gap, 0) : gap - Loose(), MaxLag = rng.Chance(0.15) ? gap + Loose() : null };
        if (link is not { Type: LinkType.FinishToStart, Lag: >= 0 })
        {
            return link;
        }

        var keepable = before.Activity.Equipment.Where(use => before.TakesThroughout(use.Key) && !kept.Contains((link.Id, use.Key)))
            .Where(use => after.TakesThroughout(use.Key) || !after.Activity.Equipment.ContainsKey(use.Key));
        List<string> keep = [.. keepable.Where(use => rng.Chance(0.4) && site.TryTake(use.Key, use.Value, since, until)).Select(use => use.Key)];
        kept.UnionWith(keep.Select(piece => (link.Id, piece)));
        return link with { Keep = keep };
    }

    private CrewRule CrewRuleOf(PlantedJob before, PlantedJob after)
    {
        if (before.People.Count == 0 || after.People.Count == 0 || rng.Chance(0.5))
        {
            return CrewRule.Any;
        }

        if (after.People.IsSubsetOf(before.People))
        {
            return CrewRule.Same;
        }

        return after.People.Overlaps(before.People) ? CrewRule.Any : CrewRule.Different;
    }

    private Activity WithCosts(Activity activity, PlantedJob job) => activity with
    {
        Dose = job.People.Count > 0 && rng.Chance(0.35) ? 0.25m * rng.Between(1, 6) : 0,
        Consumes = activity.Duration > 0 && rng.Chance(0.25) ? new Dictionary<string, int> { ["gas"] = rng.Between(1, 4) } : [],
    };

    private Activity WithWindow(Activity activity, PlantedJob job)
    {
        var periods = job.Crews.Keys.ToHashSet();
        var stretches = periods.Where(period => !periods.Contains(period - 1)).Select(first => Enumerable.Range(first, activity.Duration).TakeWhile(periods.Contains).Count());
        var throughout = job.People.Where(person => job.Crews.Values.All(crew => crew.Contains(person))).Take(1).ToList();
        return activity with
        {
            MinStretch = activity.Preemption is Preemption.Partial or Preemption.Full && rng.Chance(0.4) ? stretches.Min() : 0,
            Release = rng.Chance(0.15) ? Math.Max(0, job.Start - (2 * Loose())) : 0,
            Deadline = rng.Chance(0.1) ? job.End + (3 * Loose()) : null,
            Pin = rng.Next(25) switch
            {
                0 => new Pin { Start = job.Start },
                1 => new Pin { Technicians = throughout },
                _ => null,
            },
        };
    }

    private Activity WithModes(Activity activity)
    {
        var other = new Mode("other")
        {
            Duration = rng.Between(1, 7),
            MinTechnicians = rng.Chance(0.5) ? 2 : null,
            Consumes = new Dictionary<string, int> { ["gas"] = rng.Between(1, 5) },
            Equipment = rng.Chance(0.5) ? Runs.Amounts(site.Pieces[rng.Next(site.Pieces.Count)].Id) : null,
        };

        // If any mode uses a piece that is kept for the activity, the chosen mode must.
        var mayDiffer = activity.Duration > 0 && !activity.After.Any(link => link.Keep.Any(piece => other.Equipment?.ContainsKey(piece) == true));
        return mayDiffer && rng.Chance(0.25) ? activity with { Modes = site.Some([new Mode("usual"), other], 2) } : activity;
    }

    private Activity WithWishes(Activity activity, PlantedJob job) => activity with
    {
        Optional = rng.Chance(0.5),
        Priority = rng.Between(1, 5),
        Due = rng.Chance(0.3) ? job.End + rng.Between(-4, 6) : null,
        WorkOrder = rng.Chance(0.25) ? $"W{rng.Next(jobs.Count / 3)}" : null,
    };

    private Activity Extra(int number) => new($"extra{number}", rng.Between(2, 7))
    {
        Optional = true,
        Priority = rng.Between(2, 5),
        MinTechnicians = rng.Between(1, 2),
        After = [new(jobs[rng.Next(jobs.Count)].Activity.Id)],
    };
}
