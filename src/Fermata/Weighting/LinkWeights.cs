using System.Runtime.Intrinsics;

namespace Fermata.Weighting;

/// <summary>The links as constraints that may be broken at a price: a weight for each, times the working hours by which its jobs overlap.</summary>
internal sealed class LinkWeights
{
    // In weights: what any overlap costs, and each working hour of it.
    private const float LeastOverlap = 1;
    private const float Slope = 0.4f;
    private const float Step = 0.5f;

    // What a period counts for when nobody is on duty.
    private const float IdlePeriod = 0.1f;

    private readonly Placement[] placements;
    private readonly (int From, int To, int Lag)[] links;
    private readonly int[][] into;
    private readonly int[][] outOf;
    private readonly float[] weights;
    private readonly float[] hours;

    public LinkWeights(Instance instance, Placement[] placements, int periods)
    {
        this.placements = placements;
        links = [.. instance.Jobs.SelectMany(job => job.After, (job, arc) => (job.Index, arc.Job, arc.Lag))];
        var (byEnd, byStart) = (Enumerable.Range(0, links.Length).ToLookup(link => links[link].To), Enumerable.Range(0, links.Length).ToLookup(link => links[link].From));
        into = Array.ConvertAll(instance.Jobs, job => byEnd[job.Index].ToArray());
        outOf = Array.ConvertAll(instance.Jobs, job => byStart[job.Index].ToArray());
        weights = new float[links.Length];
        Broken = new IndexSet(links.Length);
        hours = new float[periods + 1];
        for (var period = 0; period < periods; period++)
        {
            hours[period + 1] = hours[period] + (Slope * (instance.Profile.IsIdle(instance.Staff, period) ? IdlePeriod : 1));
        }

        Decay(0);
    }

    public IndexSet Broken { get; }

    public int From(int link) => links[link].From;

    public int To(int link) => links[link].To;

    /// <summary>The cost of a job's first work falling in each of the eight periods from <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> StartCosts(int job, int first)
    {
        var costs = Vector256<float>.Zero;
        foreach (var link in into[job])
        {
            costs += Cost(link, Vector256.Create(HoursAt(placements[links[link].From].End + links[link].Lag)) - Lanes.Read(hours, first));
        }

        return costs;
    }

    /// <summary>The cost of a job ending at each of the eight times from <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> EndCosts(int job, int first)
    {
        var costs = Vector256<float>.Zero;
        foreach (var link in outOf[job])
        {
            costs += Cost(link, Lanes.Read(hours, first) - Vector256.Create(HoursAt(placements[links[link].To].FirstWork - links[link].Lag)));
        }

        return costs;
    }

    /// <summary>Looks again at the links of a job that has moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(int job)
    {
        foreach (var link in into[job])
        {
            Broken.Set(link, IsBroken(link));
        }

        foreach (var link in outOf[job])
        {
            Broken.Set(link, IsBroken(link));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BreaksAny(int job)
    {
        var broken = false;
        foreach (var link in into[job])
        {
            broken |= Broken.Has(link);
        }

        foreach (var link in outOf[job])
        {
            broken |= Broken.Has(link);
        }

        return broken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RaiseWeights()
    {
        for (var at = 0; at < Broken.Count; at++)
        {
            weights[Broken[at]] += Step;
        }
    }

    /// <summary>Every weight keeps this share of what it has gained.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decay(float kept)
    {
        foreach (ref var weight in weights.AsSpan())
        {
            weight = 1 + ((weight - 1) * kept);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBroken(int link) => placements[links[link].From].End + links[link].Lag > placements[links[link].To].FirstWork;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float HoursAt(int time) => hours[Math.Clamp(time, 0, hours.Length - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Cost(int link, Vector256<float> overlap) =>
        Vector256.GreaterThan(overlap, Vector256<float>.Zero) & ((overlap + Vector256.Create(LeastOverlap)) * weights[link]);
}
