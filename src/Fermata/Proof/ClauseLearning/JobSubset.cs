namespace Fermata.Proof.ClauseLearning;

/// <summary>
/// Some of the jobs as a problem of their own, with the windows that they have in the whole. A chain of links through jobs that are
/// left out becomes one link, and a job with modes asks only for what they all do.
/// Any schedule that meets the target gives one for the subset, so what refutes the subset refutes the target.
/// </summary>
internal static class JobSubset
{
    /// <param name="chosen">In ascending order. Job i of the result is the i-th of them.</param>
    public static Instance Of(TimeWindows windows, int[] chosen)
    {
        var instance = windows.Instance;
        var arcs = new List<(int From, int To, int Lag)>();
        var waits = new long[instance.Jobs.Length];
        foreach (var (from, source) in chosen.Index())
        {
            // The least time from the source's end to each job's start, along chains with no other chosen job in them.
            Array.Fill(waits, -1);
            foreach (var job in instance.Order)
            {
                var to = Array.BinarySearch(chosen, job);
                if (to >= 0 && waits[job] >= 0)
                {
                    arcs.Add((from, to, (int)Math.Min(waits[job], windows.Target)));
                }

                foreach (var arc in job == source || (to < 0 && waits[job] >= 0) ? instance.Jobs[job].After : [])
                {
                    waits[arc.Job] = Math.Max(waits[arc.Job], arc.Lag + (job == source ? 0 : waits[job] + instance.Jobs[job].Duration));
                }
            }
        }

        var (before, after) = (arcs.ToLookup(arc => arc.To, arc => new Arc(arc.From, arc.Lag)), arcs.ToLookup(arc => arc.From, arc => new Arc(arc.To, arc.Lag)));
        return instance.With(
            [.. chosen.Select((job, index) => instance.Jobs[job] with
            {
                Index = index,
                Release = windows.EarliestStart[job],
                Deadline = windows.LatestEnd[job],
                Before = [.. before[index]],
                After = [.. after[index]],
                LagsIn = Among(instance.Jobs[job].LagsIn),
                LagsOut = Among(instance.Jobs[job].LagsOut),
                Keeps = [.. instance.Jobs[job].Keeps.Where(keep => IsChosen(keep.From) && IsChosen(keep.To))
                    .Where(keep => instance.Jobs[keep.From].Modes.Length == 0)
                    .Select(keep => keep with { From = PlaceOf(keep.From), To = PlaceOf(keep.To) })],
                Modes = [],
                OpenModes = [],
                Couplings = [],
            })],
            instance.Profile,
            windows.Target);

        int PlaceOf(int job) => Array.BinarySearch(chosen, job);
        bool IsChosen(int job) => PlaceOf(job) >= 0;
        TimeLag[] Among(TimeLag[] lags) => [.. lags.Where(lag => IsChosen(lag.From) && IsChosen(lag.To))
            .Select(lag => lag with { From = PlaceOf(lag.From), To = PlaceOf(lag.To) })];
    }
}
