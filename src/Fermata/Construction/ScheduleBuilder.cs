namespace Fermata.Construction;

/// <summary>The <see cref="ListDecoder"/> for any instance that suits the serial scheme.</summary>
/// <param name="modes">Needed if any job has modes.</param>
internal sealed class ScheduleBuilder(Instance instance, Placer placer, ModeImprovement? modes = null) : ListDecoder(instance)
{
    private readonly Instance instance = instance;
    private readonly Timeline timeline = new(instance.Profile);

    public override Booking[] Bookings { get; } = Booking.ForEach(instance);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Build(int[] order, int[] pricings, Budget budget)
    {
        timeline.Clear();
        Lateness = 0;
        for (var position = 0; position < order.Length; position++)
        {
            var job = instance.Jobs[order[position]];
            var booking = Bookings[job.Index];
            if (((position & 255) == 255 && budget.Spent) || !Find(job, pricings[job.Index], booking))
            {
                return false;
            }

            timeline.Book(job, booking);
            Ends[job.Index] = booking.End;
            Lateness += job.Lateness(booking);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Find(Job job, int pricing, Booking booking) => modes is null || job.Modes.Length == 0
        ? placer.Find(timeline, job, job.ReadyAt(Bookings), instance.SearchLimit, pricing, booking)
        : modes.Find(timeline, job, job.ReadyAt(Bookings), instance.SearchLimit, pricing, booking);
}
