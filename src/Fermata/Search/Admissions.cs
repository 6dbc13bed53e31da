using Fermata.Objectives;

namespace Fermata.Search;

/// <summary>
/// Takes optional work into a search and out of it again, a bundle at a time. Being left out is one more place for it, which costs
/// what it adds to the objective. A bundle comes with those that it needs, and goes with those that need it.
/// </summary>
internal sealed class Admissions(Instance instance, Selection selection, BreakoutSearch search, ObjectiveRule objective)
{
    private readonly List<int> closure = [];
    private readonly List<Job> jobs = [];
    private readonly IndexSet listed = new(selection.Bundles.Length);
    private readonly Job[][] bundles = InOrderOfLinks(instance, selection);

    /// <summary>Places a left-out job with all that goes with it, unless the clashes that this causes cost more than it gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TryToAdmit(Job job)
    {
        var gain = List(selection.BundleOf[job.Index], selection.Needs, arePlaced: false);
        var clashes = false;
        foreach (var each in jobs)
        {
            var cost = search.Move(each);
            clashes |= search.Schedule.Clashes(each);
            gain -= cost ?? 0;
            if (cost is null || (clashes && gain < 0))
            {
                LeaveOut();
                return;
            }
        }
    }

    /// <summary>Leaves out a job that is in a clash, with all that goes with it, if that costs less than their places do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ConsiderLeavingOut(Job job)
    {
        var bundle = selection.BundleOf[job.Index];
        if (selection.IsRequired[bundle])
        {
            return;
        }

        var loss = List(bundle, selection.NeededBy, arePlaced: true);
        foreach (var each in jobs)
        {
            loss -= search.Costs[each.Index];
        }

        if (loss < 0)
        {
            LeaveOut();
        }
    }

    private static Job[][] InOrderOfLinks(Instance instance, Selection selection)
    {
        var byBundle = instance.Order.ToLookup(job => selection.BundleOf[job], job => instance.Jobs[job]);
        return [.. selection.Bundles.Select((_, bundle) => byBundle[bundle].ToArray())];
    }

    // Lists the jobs of a bundle and of those that can be reached from it, and returns what it costs to leave them out.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float List(int first, int[][] next, bool arePlaced)
    {
        closure.Clear();
        closure.Add(first);
        listed.Clear();
        for (var at = 0; at < closure.Count; at++)
        {
            foreach (var other in next[closure[at]])
            {
                if (!listed.Has(other) && search.Schedule.IsPlaced(bundles[other][0]) == arePlaced)
                {
                    listed.Set(other, true);
                    closure.Add(other);
                }
            }
        }

        closure.Sort();
        jobs.Clear();
        foreach (var bundle in closure)
        {
            jobs.AddRange(bundles[bundle]);
        }

        var excess = 0L;
        foreach (var job in jobs)
        {
            excess += objective.ExcessLeftOut(job.Index);
        }

        return objective.Weight * excess;
    }

    private void LeaveOut()
    {
        foreach (var job in jobs)
        {
            search.LeaveOut(job);
        }
    }
}
