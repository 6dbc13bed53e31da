namespace Fermata.Tests.Solving;

/// <summary>The true optimum of a tiny problem, by trying everything in every period. It shares no code with the solvers.</summary>
internal sealed class BruteForce
{
    private static readonly EqualityComparer<Progress[]> SameState = EqualityComparer<Progress[]>.Create(
        (one, other) => one.AsSpan().SequenceEqual(other), state => state.Aggregate(0, HashCode.Combine));

    private readonly Problem problem;
    private readonly IReadOnlyList<Activity> activities;
    private readonly int[][] crews;

    private BruteForce(Problem problem)
    {
        (this.problem, activities) = (problem, problem.Activities);
        crews = [.. activities.Select(activity => Enumerable.Range(0, 1 << problem.Technicians.Count).Where(crew => Covers(problem, activity, People(crew))).ToArray())];
    }

    /// <summary>The smallest makespan, or null if there is no schedule. The problem needs a horizon.</summary>
    public static int? Optimum(Problem problem) => new BruteForce(problem).Search(new Progress[problem.Activities.Count], 0);

    /// <summary>The same, given that what a schedule has before <paramref name="now"/> has happened.</summary>
    public static int? Optimum(Problem problem, Schedule earlier, int now)
    {
        var start = new Progress[problem.Activities.Count];
        foreach (var (index, activity) in problem.Activities.Index())
        {
            var past = earlier.Activities.Where(work => work.Id == activity.Id).SelectMany(work => work.Segments).Where(segment => segment.Start < now).ToList();
            if (past is not [.., var last])
            {
                continue;
            }

            var done = past.Sum(segment => Math.Min(segment.End, now) - segment.Start);
            var crew = problem.Technicians.Select((person, at) => last.Technicians.Contains(person.Id) ? 1 << at : 0).Sum();
            start[index] = new Progress(done, crew, done >= activity.Duration || done == 0 ? Math.Min(last.End, now) : null);
            if (done > 0 && done < activity.Duration && activity.Preemption == Preemption.None && last.End < now)
            {
                return null;
            }
        }

        // A milestone has been passed only if everything before it is over.
        var search = new BruteForce(problem);
        foreach (var (index, activity) in problem.Activities.SelectMany(_ => problem.Activities.Index()))
        {
            start[index] = start[index] is { Done: 0, End: not null } && !search.LinksAllow(start, activity, now) ? default : start[index];
        }

        return start.Zip(problem.Activities).Any(pair => pair.First.End is not null && pair.First.Done < pair.Second.Duration) ? null : search.Search(start, now);
    }

    public static bool Covers(Problem problem, Activity activity, IReadOnlyList<Technician> crew) =>
        crew.Count >= activity.MinTechnicians
        && (activity.Pin?.Technicians ?? []).All(id => crew.Any(person => person.Id == id))
        && (problem.Settings.SkillUse == SkillUse.Shared
            ? activity.Skills.All(need => crew.Count(person => person.Skills.Contains(need.Key)) >= need.Value)
            : Seats([.. activity.Skills.SelectMany(need => Enumerable.Repeat(need.Key, need.Value))], crew));

    private static bool Seats(string[] seats, IReadOnlyList<Technician> crew) => seats.Length == 0
        || crew.Any(person => person.Skills.Contains(seats[0]) && Seats(seats[1..], [.. crew.Where(other => other != person)]));

    private List<Technician> People(int crew) => [.. problem.Technicians.Where((_, index) => ((crew >> index) & 1) != 0)];

    private int? Search(Progress[] start, int now)
    {
        var longestLag = activities.SelectMany(activity => activity.After).Select(link => link.Lag).DefaultIfEmpty().Max();
        var states = new List<Progress[]> { start };
        for (var time = now; time <= problem.Settings.Horizon || time == now; time++)
        {
            var next = new Dictionary<Progress[], Progress[]>(SameState);
            var onDuty = problem.Technicians.Select((person, index) => person.Available?.Any(span => span.Start <= time && time < span.End) != false ? 1 << index : 0).Sum();
            foreach (var state in states)
            {
                PassMilestones(state, time);
                if (state.All(progress => progress.End is not null))
                {
                    return state.Max(progress => progress.End) ?? 0;
                }

                foreach (var after in Period(state, time, 0, onDuty, problem.Equipment.ToDictionary(machine => machine.Id, machine => Capacity(machine, time))))
                {
                    // An end so long ago that no lag still runs from it is as good as any other.
                    var earliest = time - longestLag;
                    next.TryAdd(Array.ConvertAll(after, progress => progress.End < earliest ? progress with { End = earliest } : progress), after);
                }
            }

            states = [.. next.Values];
        }

        return null;
    }

    private static int Capacity(Equipment machine, int time) =>
        machine.Outages.Where(outage => outage.From <= time && time < outage.To).Select(outage => outage.Capacity).Append(machine.Capacity).Min();

    private bool MayBegin(Progress[] state, Activity activity, int time) =>
        time >= activity.Release && (activity.Pin?.Start ?? time) == time && LinksAllow(state, activity, time);

    private bool LinksAllow(Progress[] state, Activity activity, int time) =>
        activity.After.All(link => state[activities.Index().First(other => other.Item.Id == link.Id).Index].End + link.Lag <= time);

    private void PassMilestones(Progress[] state, int time)
    {
        foreach (var (index, activity) in activities.SelectMany(_ => activities.Index()))
        {
            if (activity.Duration == 0 && state[index].End is null && !(time > activity.Deadline) && MayBegin(state, activity, time))
            {
                state[index] = new Progress(0, 0, time);
            }
        }
    }

    // Every way to spend one period, for the activities from `index` on.
    private IEnumerable<Progress[]> Period(Progress[] state, int time, int index, int free, Dictionary<string, int> room)
    {
        if (index == activities.Count)
        {
            yield return new Progress[index];
            yield break;
        }

        foreach (var (progress, crew, uses) in Choices(state, time, index).Where(choice => (choice.Crew & ~free) == 0))
        {
            var left = room.ToDictionary(machine => machine.Key, machine => machine.Value - (uses.Contains(machine.Key) ? activities[index].Equipment[machine.Key] : 0));
            foreach (var after in left.Values.All(units => units >= 0) ? Period(state, time, index + 1, free & ~crew, left) : [])
            {
                after[index] = progress;
                yield return after;
            }
        }
    }

    private IEnumerable<(Progress Progress, int Crew, IEnumerable<string> Uses)> Choices(Progress[] state, int time, int index)
    {
        var (activity, now) = (activities[index], state[index]);
        var (underWay, whole) = (now.Done > 0 && now.End is null, activity.Preemption == Preemption.None);
        if (!(underWay && whole))
        {
            yield return (now, 0, underWay && activity.Preemption == Preemption.Partial ? activity.Held : []);
        }

        if (activity.Duration == 0 || now.End is not null || time >= activity.Deadline || time < activity.Release || !(underWay ? LinksAllow(state, activity, time) : MayBegin(state, activity, time)))
        {
            yield break;
        }

        foreach (var crew in underWay && whole ? crews[index].Where(crew => crew == now.Crew) : crews[index])
        {
            var ends = now.Done + 1 == activity.Duration;
            yield return (new Progress(now.Done + 1, whole && !ends ? crew : 0, ends ? time + 1 : null), crew, activity.Equipment.Keys);
        }
    }

    private readonly record struct Progress(int Done, int Crew, int? End);
}
