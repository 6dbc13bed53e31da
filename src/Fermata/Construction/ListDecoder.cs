namespace Fermata.Construction;

/// <summary>The serial schedule generation scheme: places jobs in a given order, each as early as it fits. It allocates nothing once warm.</summary>
internal abstract class ListDecoder(Instance instance)
{
    /// <summary>When each job ends in the schedule built last.</summary>
    public int[] Ends { get; } = new int[instance.Jobs.Length];

    /// <summary>The sum of <see cref="Job.Lateness"/> in that schedule.</summary>
    public long Lateness { get; protected set; }

    /// <summary>That schedule. It keeps every rule, except that work may be late.</summary>
    public abstract Booking[] Bookings { get; }

    /// <param name="modes">Needed if any job has modes.</param>
    public static ListDecoder For(Instance instance, Placer placer, ModeImprovement? modes = null) =>
        PackedScheduleBuilder.Suits(instance) ? new PackedScheduleBuilder(instance) : new ScheduleBuilder(instance, placer, modes);

    /// <param name="order">Every job, each after its predecessors.</param>
    /// <param name="pricings">For each job, which of the <see cref="CrewCosts"/> picks its crews.</param>
    /// <param name="budget">Looked at now and then, for very large problems.</param>
    /// <returns>False if the time ran out, or the work did not fit even past the horizon.</returns>
    public abstract bool Build(int[] order, int[] pricings, Budget budget);
}
