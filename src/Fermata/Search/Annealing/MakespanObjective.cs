using Fermata.Objectives;

namespace Fermata.Search.Annealing;

/// <summary>The work that is done too late for a target makespan. Costs are in periods of an average job's work. One for each thread.</summary>
internal sealed class MakespanObjective : AnnealingObjective
{
    private const double EarlinessWeight = 0.02;

    // What one period of one person's work costs where people are the scarcest resource.
    private const double MostLabourWeight = 0.8;

    // At each update, a late job's weight grows by this share of its size, and any other job loses this share of what it had gained.
    private const double WeightGrowth = 0.4;
    private const double WeightDecay = 0.02;

    // In temperatures, for each missed deadline.
    private const double DeadlineWeight = 3;

    private readonly double[] sizes;
    private readonly double[] weights;
    private readonly double[] earlinessWeights;
    private readonly double labourWeight;
    private readonly double blockSize;
    private readonly double deadlineWeight;

    /// <param name="sizes">How much of the scarce resources each job takes.</param>
    /// <param name="staffScarcity">From 0 where there are people to spare, to 1 where they are the bottleneck.</param>
    public MakespanObjective(MakespanTarget target, double[] sizes, double staffScarcity)
        : base(target.Windows.Instance)
    {
        Target = target;
        this.sizes = sizes;
        blockSize = Instance.MeanBlockSize;
        weights = [.. sizes];
        SmallestCrews = Array.ConvertAll(sizes, _ => int.MaxValue);
        labourWeight = MostLabourWeight * staffScarcity;

        // Blocks are searched at a high temperature, at which some of many deadlines would always be missed. The chance of each must fall as their number grows.
        deadlineWeight = Instance.NeedsBlocks ? DeadlineWeight * Math.Log(Math.Max(1, sizes.Length / 100.0)) : 0;

        // A longer schedule has more gaps in which idle time can get stuck, so earliness weighs more there.
        var earliness = EarlinessWeight * Math.Pow(Math.Max(1, sizes.Length / 30.0), 0.3) / blockSize;
        earlinessWeights = Array.ConvertAll(sizes, size => earliness * size / (2 * Instance.TypicalDuration));
    }

    public MakespanTarget Target { get; set; }

    /// <summary>The smallest crew that each job has had so far.</summary>
    public int[] SmallestCrews { get; }

    /// <summary>How likely a job is to wait for a time when its smallest crew is free.</summary>
    public double SmallestCrewChance => 0.5 * labourWeight / MostLabourWeight;

    // Moving a block changes the costs of all its jobs, and each by more, as it needs a larger gap.
    public override double Temperature => 0.45 * Target.TimeUnit * blockSize * blockSize;

    // Rewarding early work closes gaps everywhere, which frees time at the end, where the late jobs are.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Cost(Job job, Booking booking) =>
        (weights[job.Index] * Target.Overrun(job, booking)) + (earlinessWeights[job.Index] * booking.TimeOfWork()) + (labourWeight * booking.Labour())
        + (deadlineWeight > 0 && job.Lateness(booking) > 0 ? deadlineWeight * Temperature : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double LeastCost(Job job) =>
        (earlinessWeights[job.Index] * Math.Max(1, job.Duration) * ((2 * Target.Windows.EarliestStart[job.Index]) + job.Duration)) + (labourWeight * job.Duration * SmallestCrews[job.Index]);

    public void ResetWeights() => sizes.CopyTo(weights, 0);

    /// <summary>Makes the jobs that stay late heavier, until others give way to them, as guided local search does.</summary>
    public void UpdateWeights(IndexSet late)
    {
        for (var job = 0; job < weights.Length; job++)
        {
            weights[job] += late.Has(job) ? WeightGrowth * sizes[job] : WeightDecay * (sizes[job] - weights[job]);
        }
    }
}
