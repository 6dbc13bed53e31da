using System.Runtime.InteropServices;

namespace Fermata.Insertion;

/// <summary>Puts bundles of optional work into a working solution and takes them out. What it places is never past its deadline. One for each thread.</summary>
internal sealed class BundlePlacer
{
    private const int StepsPerJob = 12;
    private const int StepsPerBundle = 2400;

    private readonly Instance instance;
    private readonly Selection selection;
    private readonly WorkingSolution working;
    private readonly Placer placer;
    private readonly BlockPlacer blocks;
    private readonly SameTimePlacer sameTime;
    private readonly Booking?[]? earlier;
    private readonly FindWork find;
    private readonly Booking found;
    private readonly List<int> closure = [];
    private readonly List<int> missing = [];
    private readonly bool[] inClosure;

    /// <param name="earlier">In a re-plan, what each job had. That is tried first.</param>
    public BundlePlacer(Instance instance, Selection selection, WorkingSolution working, Booking?[]? earlier, Rng rng)
    {
        this.instance = instance;
        this.selection = selection;
        this.working = working;
        this.earlier = earlier;
        placer = new Placer(instance);
        blocks = new BlockPlacer(instance, working, placer, rng);
        blocks.Modes?.Earlier = earlier;
        sameTime = new SameTimePlacer(instance, placer, rng);
        found = new Booking(instance.Staff.Words, 16);
        inClosure = new bool[selection.Bundles.Length];
        find = Find;
    }

    public Placer Placer => placer;

    /// <summary>Whether work goes only into the periods that it had before.</summary>
    public bool KeepsTimes { get; set; }

    /// <summary>Whether the order of a bundle's jobs, their modes and their crews are left to chance.</summary>
    public bool AtRandom { get; set; }

    public bool IsIn(int bundle)
    {
        foreach (var job in selection.Bundles[bundle])
        {
            if (working.Bookings[job].Count == 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Places what is missing of a bundle and of those that it needs. If that fails they are all left out, with whatever they pushed out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Insert(int bundle)
    {
        ListClosure(bundle);
        var placed = 0;
        for (; placed < closure.Count; placed++)
        {
            if (!Place(selection.Bundles[closure[placed]]))
            {
                break;
            }
        }

        for (var at = 0; placed < closure.Count && at <= placed; at++)
        {
            LeaveOut(closure[at]);
        }

        return placed == closure.Count;
    }

    /// <summary>Leaves out the rest of each bundle that has lost a job, and whatever needs it. Returns false if that hits required work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool LeaveOutIncomplete()
    {
        for (var at = 0; at < working.Touched.Length; at++)
        {
            if (working.Touched[at] is var job && working.Bookings[job].Count == 0)
            {
                // Whatever a required bundle needs is required too, so removing the dependants of an optional one never reaches it.
                if (selection.IsRequired[selection.BundleOf[job]])
                {
                    return false;
                }

                Remove(selection.BundleOf[job]);
            }
        }

        return !working.Ledger.IsOverspent;
    }

    // Jobs that were placed earlier in this move may have been passed already, so this goes on to the dependants itself.
    private void Remove(int bundle)
    {
        closure.Clear();
        closure.Add(bundle);
        for (var at = 0; at < closure.Count; at++)
        {
            LeaveOut(closure[at]);
            foreach (var dependant in selection.NeededBy[closure[at]])
            {
                if (LeaveOut(dependant))
                {
                    closure.Add(dependant);
                }
            }
        }
    }

    private bool LeaveOut(int bundle)
    {
        var wasIn = false;
        foreach (var job in selection.Bundles[bundle])
        {
            if (working.Bookings[job].Count > 0)
            {
                working.LeaveOut(instance.Jobs[job]);
                wasIn = true;
            }
        }

        return wasIn;
    }

    private void ListClosure(int bundle)
    {
        closure.Clear();
        closure.Add(bundle);
        for (var at = 0; at < closure.Count; at++)
        {
            foreach (var needed in selection.Needs[closure[at]])
            {
                if (!inClosure[needed] && !IsIn(needed))
                {
                    inClosure[needed] = true;
                    closure.Add(needed);
                }
            }
        }

        foreach (var listed in closure)
        {
            inClosure[listed] = false;
        }

        closure.Sort();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Place(int[] jobs)
    {
        if (jobs is [var only] && instance.Jobs[only] is { Before: [], After: [], IsTied: false } lone
            && instance is { HasChoices: false, HasSiteRules: false })
        {
            return working.Bookings[only].Count > 0 || PlaceAlone(lone);
        }

        missing.Clear();
        foreach (var job in jobs)
        {
            if (working.Bookings[job].Count == 0)
            {
                missing.Add(job);
            }
        }

        blocks.Begin();
        blocks.Disorder = AtRandom ? 1 : 0;
        blocks.Lift(CollectionsMarshal.AsSpan(missing));
        missing.ForEach(job => working.Ledger.SetLeftOut(instance.Jobs[job], false));
        var steps = StepsPerBundle + (StepsPerJob * missing.Count);
        var fits = blocks.PlaceAll(CollectionsMarshal.AsSpan(missing), find, steps) && !working.Ledger.IsOverspent;
        foreach (var index in working.Touched)
        {
            var job = instance.Jobs[index];
            if (working.IsLifted(index) || (working.Bookings[index] is { Count: > 0 } booking && job.In(booking).Lateness(booking) > 0))
            {
                working.LeaveOut(job);
                fits = false;
            }
        }

        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool PlaceAlone(Job job)
    {
        var fits = Find(job, job.Release, 0, found);
        if (fits)
        {
            working.Lift(job);
            working.Put(job, found);
        }

        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Find(Job way, int from, int pricing, Booking work)
    {
        var timeline = working.Timeline;
        if (earlier?[way.Index] is { Count: > 0 } before && before.FirstWork >= from && before.End <= way.Deadline
            && sameTime.Place(timeline, way, before, pricing, work))
        {
            return true;
        }

        return !KeepsTimes && placer.Find(timeline, way, from, way.Deadline, pricing, work) && way.Lateness(work) == 0;
    }
}
