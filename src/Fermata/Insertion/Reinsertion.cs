namespace Fermata.Insertion;

/// <summary>A first repair: everything that still fits stays, and the rest goes where there is room. Some of it may be late.</summary>
/// <param name="earlier">What each job had; null for a new one.</param>
internal sealed class Reinsertion(Instance instance, Booking?[] earlier, Placer placer, Rng rng)
{
    private const int TriesPerBlock = 12;

    private readonly SameTimePlacer sameTime = new(instance, placer, rng);

    private long[] Starts => Array.ConvertAll(earlier, booking => (long)(booking?.Start ?? 0));

    public Booking[]? Build(Budget budget) => instance.NeedsBlocks ? ReinsertBlocks(budget) : ReinsertJobs();

    // Blocks with pins go first, then those that can stay just as they were, and the rest go round them.
    private Booking[]? ReinsertBlocks(Budget budget)
    {
        var builder = new BlockScheduleBuilder(instance, placer, rng, earlier);
        var blocks = instance.Blocks.OrderBy(Starts).OrderBy(block => !IsPinned(block));
        var left = blocks.Where(block => !Stays(block)).ToList();
        return left.TrueForAll(GoesElsewhere) ? builder.Bookings : null;

        bool Stays(int[] block) =>
            IsPinned(block) ? builder.Add(block, Nearest, TriesPerBlock, budget) : builder.Add(block, Unchanged, 1, budget);

        bool GoesElsewhere(int[] block) =>
            builder.Add(block, Nearest, 2, budget) || builder.Add(block, builder.Earliest, TriesPerBlock, budget);

        bool IsPinned(int[] block) => block.Any(job => instance.Jobs[job].IsPinned);

        bool SameTime(Job job, int from, Booking found) => earlier[job.Index] is { Count: > 0 } before
            && before.FirstWork >= from && sameTime.Place(builder.Timeline, job, before, 0, found);

        bool Unchanged(Job job, int from, int pricing, Booking found)
        {
            found.Mode = job.Mode;
            return SameTime(job, from, found) && earlier[job.Index]?.IsSameAs(found) == true;
        }

        bool Nearest(Job job, int from, int pricing, Booking found) => SameTime(job, from, found) || builder.Earliest(job, from, pricing, found);
    }

    private Booking[]? ReinsertJobs()
    {
        var (timeline, bookings, booked) = (new Timeline(instance.Profile), Booking.ForEach(instance), new bool[earlier.Length]);
        var order = Array.ConvertAll(instance.OrderBy(Starts), index => instance.Jobs[index]);
        foreach (var job in order.OrderBy(job => job.IsPinned ? job.PinnedStart : int.MaxValue))
        {
            var booking = bookings[job.Index];
            booked[job.Index] = job.IsPinned
                ? Keep(job, job.Release) || placer.Find(timeline, job, job.Release, instance.SearchLimit, 0, booking)
                : Keep(job, job.Release) && earlier[job.Index]?.IsSameAs(booking) == true;
            if (booked[job.Index])
            {
                timeline.Book(job, booking);
            }
        }

        foreach (var job in order.Where(job => !booked[job.Index] || bookings[job.Index].FirstWork < job.ReadyAt(bookings)))
        {
            if (booked[job.Index])
            {
                timeline.Unbook(job, bookings[job.Index]);
            }

            var ready = job.ReadyAt(bookings);
            if (!Keep(job, ready) && !placer.Find(timeline, job, ready, instance.SearchLimit, 0, bookings[job.Index]))
            {
                return null;
            }

            timeline.Book(job, bookings[job.Index]);
        }

        return bookings;

        bool Keep(Job job, int ready) => earlier[job.Index] is { Count: > 0 } before
            && before.StartOf(0) >= ready && sameTime.Place(timeline, job, before, 0, bookings[job.Index]);
    }
}
