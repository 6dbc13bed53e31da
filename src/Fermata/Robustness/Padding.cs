using Fermata.Conflicts;
using Fermata.Simulation;

namespace Fermata.Robustness;

/// <summary>
/// Makes a problem in which each job is longer by a share of what it may overrun. A schedule for that has room for those overruns
/// within each shift and before each next job, and is found by the solver that knows every rule.
/// </summary>
internal sealed class Padding
{
    private const int MostCuts = 8;
    private const double Cut = 0.25;

    private readonly Problem work;
    private readonly Dictionary<string, Activity> activities;
    private readonly Dictionary<string, int> mostForLags;

    // By id, the greatest share that is not known to make the problem impossible.
    private readonly Dictionary<string, double> ceilings = [];

    /// <param name="work">Without optional work, so that padding cannot push any out.</param>
    public Padding(Problem work)
    {
        (this.work, activities) = (work, work.Activities.ToDictionary(activity => activity.Id));

        // Padding that goes unused counts towards a maximum lag from the job's end. In work that pauses, it could hide a night.
        mostForLags = work.Activities.SelectMany(activity => activity.After).Where(link => link is { MaxLag: not null, IsFromStart: false })
            .GroupBy(link => link.Id).ToDictionary(
                links => links.Key,
                links => activities[links.Key].Preemption == Preemption.None ? links.Min(link => (link.MaxLag ?? 0) - link.Lag) / 2 : 0);
    }

    /// <summary>The padded problem, with less for each job that could not be done with so much; null if that does not help.</summary>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="seed">Rounds each job's padding up or down, so that a small share pads some short jobs and not none.</param>
    public Problem? At(double share, int seed, Budget budget)
    {
        for (var cuts = 0; cuts < MostCuts && !budget.Spent; cuts++)
        {
            var padded = Padded(share, seed);
            var ahead = padded.With(padded.Activities.Where(activity => activity.Progress is null or { Status: ProgressStatus.NotStarted }));
            var misfits = new TrivialInfeasibility(ahead, Compiler.Compile(ahead))
                .FindAll().Keys.Select(job => ahead.Activities[job].Id).ToList();
            if (misfits.Count == 0 || !Reduce(misfits, share))
            {
                return padded;
            }
        }

        return null;
    }

    /// <summary>
    /// Gives less to some jobs that cannot all be done, or where those have none left, to what they wait for. False if nothing changes.
    /// </summary>
    public bool Reduce(IEnumerable<string> ids, double share)
    {
        var (seen, isReduced) = (new HashSet<string>(), false);
        for (var waiting = new Stack<string>(ids.Where(activities.ContainsKey)); waiting.TryPop(out var id);)
        {
            var present = Math.Min(share, ceilings.GetValueOrDefault(id, 1));
            if (!seen.Add(id))
            {
                continue;
            }

            if (present > 0)
            {
                (ceilings[id], isReduced) = (Math.Max(0, present - Cut), true);
            }
            else
            {
                activities[id].After.Select(link => link.Id).ToList().ForEach(waiting.Push);
            }
        }

        return isReduced;
    }

    /// <summary>Halves what work with a deadline gets, and all that it waits for. False if those have none left.</summary>
    public bool ReduceBeforeDeadlines(double share)
    {
        var pressed = new HashSet<string>();
        var waiting = new Stack<string>(work.Activities.Where(activity => activity.Deadline is not null).Select(activity => activity.Id));
        while (waiting.TryPop(out var id))
        {
            (pressed.Add(id) ? activities[id].After : []).Select(link => link.Id).ToList().ForEach(waiting.Push);
        }

        var present = pressed.ToDictionary(id => id, id => Math.Min(share, ceilings.GetValueOrDefault(id, 1)));
        foreach (var (id, most) in present)
        {
            ceilings[id] = most > 2 * Cut ? most / 2 : 0;
        }

        return present.Values.Any(most => most > 0);
    }

    private Problem Padded(double share, int seed)
    {
        var rng = new Rng(seed);
        var padded = work.Activities.Select(activity => Padded(activity, share, rng.NextDouble())).ToDictionary(activity => activity.Id);
        int MostAdded(string id) => padded[id].Ways().Zip(activities[id].Ways(), (longer, way) => longer.Duration - way.Duration).Max();
        Link Tightened(Link link) =>
            link is { MaxLag: { } most, IsFromStart: false } ? link with { MaxLag = most - MostAdded(link.Id) } : link;
        return work.With(work.Activities.Select(activity => padded[activity.Id] with { After = [.. activity.After.Select(Tightened)] }));
    }

    private Activity Padded(Activity activity, double share, double rounding)
    {
        if (activity.Progress is not (null or { Status: ProgressStatus.NotStarted, Remaining: null }))
        {
            return activity;
        }

        share = Math.Min(share, ceilings.GetValueOrDefault(activity.Id, 1));
        int Longer(Activity way)
        {
            var overrun = DurationDraw.Of(way, way.Duration, work.Settings.Spread).At(1) - way.Duration;
            return way.Duration + Math.Min((int)((share * overrun) + rounding), mostForLags.GetValueOrDefault(activity.Id, int.MaxValue));
        }

        // Padding that fell to a further crew would be lost with that crew's part, so work that may be handed over keeps one.
        var keepsCrew = activity is { Preemption: Preemption.Partial or Preemption.Full, MinStretch: <= 1 } && share > 0;
        activity = keepsCrew ? activity with { Preemption = Preemption.Breaks } : activity;
        return activity.Modes.Count == 0
            ? activity with { Duration = Longer(activity) }
            : activity with { Modes = [.. activity.Modes.Select(mode => mode with { Duration = Longer(activity.In(mode)) })] };
    }
}
