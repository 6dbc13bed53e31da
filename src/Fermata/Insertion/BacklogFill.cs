namespace Fermata.Insertion;

/// <summary>Adds to a valid schedule whatever fits: first what can stay as it was planned, and then by priority and due time.</summary>
internal static class BacklogFill
{
    /// <param name="earlier">In a repair, what each job had.</param>
    public static Solution Of(Instance instance, Selection selection, Solution start, Booking?[]? earlier, Rng rng, Budget budget)
    {
        var working = new WorkingSolution(instance);
        var bundles = new BundlePlacer(instance, selection, working, earlier, rng);
        var order = instance.HasOnly(FirstSchedule.KnownRules) ? InOrder(instance, selection) : [];
        working.Load(start.Bookings);
        long Loss(int job) => selection.PenaltyOf(job, working.Bookings[job]) - selection.PenaltyOf(job, working.Previous(job));
        foreach (var keepsTimes in earlier is null ? [false] : new[] { true, false })
        {
            bundles.KeepsTimes = keepsTimes;
            foreach (var bundle in order.Where(bundle => !bundles.IsIn(bundle)).TakeWhile(_ => !budget.Spent))
            {
                if (bundles.Insert(bundle) && bundles.LeaveOutIncomplete() && working.Touched.ToArray().Sum(Loss) <= 0)
                {
                    working.Keep();
                }
                else
                {
                    working.Undo();
                }
            }
        }

        return new Solution(working.Bookings);
    }

    // Small crews gain most for their hours, and long jobs are the hardest to fit.
    private static List<int> InOrder(Instance instance, Selection selection)
    {
        IEnumerable<Job> JobsOf(int bundle) => selection.Bundles[bundle].Select(job => instance.Jobs[job]);
        return [.. Enumerable.Range(0, selection.Bundles.Length)
            .OrderByDescending(bundle => JobsOf(bundle).Max(job => selection.Weights[job.Index]))
            .ThenBy(bundle => JobsOf(bundle).Min(job => job.IsPinned ? int.MinValue : Math.Min(selection.Due[job.Index], job.Deadline)))
            .ThenBy(bundle => JobsOf(bundle).Max(job => job.Crew.LeastSize))
            .ThenByDescending(bundle => JobsOf(bundle).Sum(job => job.Duration * Math.Max(1L, job.Crew.LeastSize)))];
    }
}
