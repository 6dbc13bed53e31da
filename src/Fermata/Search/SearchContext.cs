using Fermata.Objectives;

namespace Fermata.Search;

/// <summary>What the searches on one thread share: its tools, its clock, and the makespan that it is trying for.</summary>
internal sealed class SearchContext(Instance instance, double[] sizes, TimeWindows first, Incumbent incumbent, WorkClock clock, Rng rng)
{
    public Instance Instance { get; } = instance;

    public Placer Placer { get; } = new(instance);

    /// <summary>See <see cref="Bottlenecks.SizesOfJobs"/>.</summary>
    public double[] Sizes { get; } = sizes;

    public double TotalSize { get; } = Math.Max(1, instance.Jobs.Sum(job => sizes[job.Index] * job.Duration));

    public WorkClock Clock { get; } = clock;

    public Rng Rng { get; } = rng;

    public Engines SwitchedOff { get; init; }

    public Incumbent Incumbent { get; set; } = incumbent;

    /// <summary>How many schedules this thread has found.</summary>
    public int Offers { get; private set; }

    public MakespanTarget Target { get => field ??= new MakespanTarget(first.With(Placer)); private set; }

    /// <summary>Moves the target to one period less than the best makespan. Returns false when there is nothing left to find.</summary>
    public bool UpdateTarget()
    {
        if (Incumbent.Target is var target && target < Target.Makespan && !Incumbent.Settled)
        {
            if (TimeWindows.For(Instance, target, Placer) is { } windows)
            {
                Target = new MakespanTarget(windows);
            }
            else
            {
                Incumbent.RaiseBound(target + 1);
            }
        }

        return !Incumbent.Settled;
    }

    public bool Uses(Engines engine) => !SwitchedOff.HasFlag(engine);

    public void Offer(Booking[] bookings)
    {
        Offers++;
        Incumbent.Offer(new Solution(bookings));
    }
}
