namespace Fermata.Solving;

/// <summary>What the searches on one thread share: its tools, its clock, and the makespan that it is trying for.</summary>
internal sealed class Workshop(Instance instance, double[] sizes, Goal first, Incumbent incumbent, Effort effort, Rng rng)
{
    public Instance Instance { get; } = instance;

    public Placer Placer { get; } = new(instance);

    /// <summary>See <see cref="Scarcity.SizesOfJobs"/>.</summary>
    public double[] Sizes { get; } = sizes;

    public double TotalSize { get; } = Math.Max(1, instance.Jobs.Sum(job => sizes[job.Index] * job.Duration));

    public Effort Effort { get; } = effort;

    public Rng Rng { get; } = rng;

    public Incumbent Incumbent { get; set; } = incumbent;

    public Goal Goal { get; private set; } = first;

    /// <summary>Moves the goal to just below the best makespan. Returns false when there is nothing left to find.</summary>
    public bool Aim()
    {
        if (Incumbent.Target is var target && target < Goal.Target && !Incumbent.Settled)
        {
            if (Windows.For(Instance, target, Placer) is { } windows)
            {
                Goal = new Goal(windows);
            }
            else
            {
                Incumbent.RaiseBound(target + 1);
            }
        }

        return !Incumbent.Settled;
    }

    public void Offer(Booking[] bookings) => Incumbent.Offer(new Solution(bookings));
}
