namespace Fermata.Paper;

/// <summary>Totals over each job's direct and indirect predecessors or successors.</summary>
internal static class TransitiveClosure
{
    public static long[] OverSuccessors(Instance instance, Func<Job, int> value) =>
        Totals(instance, [.. instance.Order.Reverse()], job => job.After, value);

    public static long[] OverPredecessors(Instance instance, Func<Job, int> value) =>
        Totals(instance, instance.Order, job => job.Before, value);

    // Works through 64 relatives at a time, so that memory stays linear in the number of jobs.
    private static long[] Totals(Instance instance, int[] order, Func<Job, Arc[]> relatives, Func<Job, int> value)
    {
        var arcs = Array.ConvertAll(instance.Jobs, job => relatives(job));
        var totals = new long[order.Length];
        var reached = new ulong[order.Length];
        var sums = new long[8 * 256];
        for (var first = 0; first < order.Length; first += 64)
        {
            Array.Clear(reached);
            for (var at = 0; at < sums.Length; at++)
            {
                var member = first + (at / 256 * 8) + Bits.Lowest((ulong)at | 256);
                sums[at] = at % 256 == 0 || member >= order.Length ? 0 : sums[at & (at - 1)] + value(instance.Jobs[order[member]]);
            }

            for (var position = first; position < order.Length; position++)
            {
                var job = order[position];
                ulong mask = 0;
                foreach (var arc in arcs[job])
                {
                    mask |= reached[arc.Job];
                }

                reached[job] = mask | (position - first < 64 ? 1UL << position : 0);
                for (var table = 0; mask != 0; mask >>= 8, table += 256)
                {
                    totals[job] += sums[table + (int)(mask & 255)];
                }
            }
        }

        return totals;
    }
}
