namespace Fermata.Simulation;

/// <summary>
/// Plays a schedule many times and counts what happens. A run's draws depend only on its number, so threads change no figure.
/// </summary>
internal sealed class MonteCarlo
{
    private readonly int[] late;
    private readonly int[] holding;
    private readonly int[] missed;
    private readonly Dictionary<Strain, int> strains = [];

    private MonteCarlo(OrderGraph graph, int limits) =>
        (late, holding, missed) = (new int[graph.Problem.Activities.Count], new int[graph.Problem.Activities.Count], new int[limits]);

    public static RiskResult Run(OrderGraph graph, RiskOptions options, CancellationToken cancellation)
    {
        var (limits, ends) = (WatchedLimit.Of(graph), new int[options.Runs]);
        var shares = Enumerable.Range(0, Math.Min(options.Threads, options.Runs)).Select(_ => new MonteCarlo(graph, limits.Count)).ToArray();
        WorkerThreads.Run(shares.Length, thread =>
        {
            var playback = new Playback(graph, options.Start);
            var (chains, lengths) = (new HoldingChains(graph, playback), new int[graph.Problem.Activities.Count]);
            for (var run = thread; run < options.Runs && !cancellation.IsCancellationRequested; run += shares.Length)
            {
                Draw(graph, options.Seed, run, lengths);
                playback.Run(lengths);
                ends[run] = playback.Makespan;
                chains.Count(shares[thread].holding);
                shares[thread].Count(playback.State, limits);
            }
        });

        cancellation.ThrowIfCancellationRequested();
        Array.Sort(ends);
        double Share(Func<MonteCarlo, int> count) => shares.Sum(count) / (double)options.Runs;
        double ShareWith(Strain strain) => Share(share => share.strains.Where(each => each.Key.HasFlag(strain)).Sum(each => each.Value));
        return new RiskResult(graph.Jobs.Select(job => job.Work.End).Append(0).Max(), ends)
        {
            Activities = Frozen.Copy(graph.Jobs.Select(job =>
                new ActivityRisk(job.Activity.Id, Share(share => share.late[job.Index]), Share(share => share.holding[job.Index])))),
            TimeLimits = Frozen.Copy(limits.Select((limit, at) =>
                new TimeLimitRisk(limit.Job.Activity.Id, limit.Kind, limit.Predecessor?.Activity.Id, Share(share => share.missed[at])))),
            Assumptions = Frozen.Copy(RiskAssumptions.Of(graph, options.Start, limits.Count > 0, ShareWith)),
        };
    }

    /// <param name="lengths">Gets each job's periods of work to come, by <see cref="PlayedJob.Index"/>.</param>
    public static void Draw(OrderGraph graph, int seed, int run, int[] lengths)
    {
        foreach (var job in graph.Jobs)
        {
            lengths[job.Index] = job.Duration.At(DurationDraw.Luck(seed, run, job.Index));
        }
    }

    private void Count(RunState state, List<WatchedLimit> limits)
    {
        strains[state.Strain] = strains.GetValueOrDefault(state.Strain) + 1;

        // A job's limits stand together, and it is late once however many it misses.
        PlayedJob? counted = null;
        for (var at = 0; at < limits.Count; at++)
        {
            if (limits[at].IsMissed(state.Times))
            {
                missed[at]++;
                late[limits[at].Job.Index] += limits[at].Job == counted ? 0 : 1;
                counted = limits[at].Job;
            }
        }
    }
}
