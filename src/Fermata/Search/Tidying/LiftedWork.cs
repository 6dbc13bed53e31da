using System.Runtime.InteropServices;
using Fermata.Preferences;

namespace Fermata.Search.Tidying;

/// <summary>The jobs that wait to be put back in one try, in batches that are each placed together. One for each thread.</summary>
internal sealed class LiftedWork(Week week, BreakoutSearch search)
{
    // Of a larger work order, only so many jobs in a row are lifted.
    private const int MostOfOneOrder = 8;

    private readonly List<Job> jobs = [];
    private readonly List<Batch> batches = [];
    private readonly Selection? selection = week.Instance.Selection;
    private readonly int[] ranks = RanksIn(week.Instance.Order);

    public IndexSet Waiting { get; } = new(week.Instance.Jobs.Length);

    /// <summary>In the order in which they are put back, which may be changed. Placed ones stay in the list.</summary>
    public Span<Batch> Batches => CollectionsMarshal.AsSpan(batches);

    /// <summary>How many jobs have been lifted in this try.</summary>
    public int Count => jobs.Count;

    public Span<Job> JobsOf(Batch batch) => CollectionsMarshal.AsSpan(jobs).Slice(batch.First, batch.Count);

    public void Clear()
    {
        jobs.Clear();
        batches.Clear();
        Waiting.Clear();
    }

    /// <summary>Lifts a placed job, alone or with the placed ones of its work order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lift(Job job, bool withOrder)
    {
        ReadOnlySpan<Job> order = withOrder ? week.Orders.Of(job).Jobs : [job];
        if (order.Length > MostOfOneOrder)
        {
            var at = 0;
            while (order[at].Index != job.Index)
            {
                at++;
            }

            order = order.Slice(Math.Clamp(at - (MostOfOneOrder / 2), 0, order.Length - MostOfOneOrder), MostOfOneOrder);
        }

        var (first, start, end) = (jobs.Count, int.MaxValue, 0);
        foreach (var each in order)
        {
            if (search.Schedule.Bookings[each.Index] is { Count: > 0 } booking)
            {
                (start, end) = (Math.Min(start, booking.Start), Math.Max(end, booking.End));
                search.LeaveOut(each);
                Add(each);
            }
        }

        batches.Add(new Batch(first, jobs.Count - first, new PeriodSpan(start, end)));
    }

    /// <summary>Adds a job that is left out, with all that goes with it, unless that needs other work which is left out.</summary>
    public bool Admit(Job job, PeriodSpan hours)
    {
        if (selection is null || IsIn(job.Index) || !Array.TrueForAll(selection.Needs[selection.BundleOf[job.Index]], IsBundleIn))
        {
            return false;
        }

        var first = jobs.Count;
        foreach (var each in selection.Bundles[selection.BundleOf[job.Index]])
        {
            Add(week.Instance.Jobs[each]);
        }

        batches.Add(new Batch(first, jobs.Count - first, hours));
        JobsOf(batches[^1]).Sort((one, other) => ranks[one.Index] - ranks[other.Index]);
        return true;
    }

    /// <summary>Leaves out a job with all that goes with it, unless that is required or other work needs it.</summary>
    public bool Drop(Job job)
    {
        var bundle = selection?.BundleOf[job.Index] ?? 0;
        if (selection is null || selection.IsRequired[bundle] || Array.Exists(selection.NeededBy[bundle], IsBundleIn))
        {
            return false;
        }

        foreach (var each in selection.Bundles[bundle])
        {
            search.LeaveOut(week.Instance.Jobs[each]);
            Waiting.Set(each, false);
        }

        return true;
    }

    private static int[] RanksIn(int[] order)
    {
        var ranks = new int[order.Length];
        foreach (var (rank, job) in order.Index())
        {
            ranks[job] = rank;
        }

        return ranks;
    }

    private void Add(Job job)
    {
        jobs.Add(job);
        Waiting.Set(job.Index, true);
    }

    private bool IsIn(int job) => Waiting.Has(job) || search.Schedule.Bookings[job].Count > 0;

    private bool IsBundleIn(int bundle) => selection is not null && IsIn(selection.Bundles[bundle][0]);
}

/// <summary>Some jobs of one work order or bundle, by their places among the lifted ones.</summary>
/// <param name="Was">From their first start to their last end, before they were lifted.</param>
internal readonly record struct Batch(int First, int Count, PeriodSpan Was);
