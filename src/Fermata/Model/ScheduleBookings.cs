using Fermata.Schedules;

namespace Fermata.Model;

/// <summary>Turns what a schedule has from now on into the solvers' numbers.</summary>
internal static class ScheduleBookings
{
    /// <returns>A booking for each job; null for a new one.</returns>
    public static Booking?[] Of(Problem rest, Instance instance, Dictionary<string, ScheduledActivity> earlier, int now)
    {
        var numbers = rest.Technicians.Index().ToDictionary(person => person.Item.Id, person => person.Index);
        var bookings = new Booking?[instance.Jobs.Length];
        foreach (var job in instance.Order.Select(index => instance.Jobs[index]))
        {
            var activity = rest.Activities[job.Index];
            if (activity.PastEvent is not null)
            {
                bookings[job.Index] = AtItsPin(job, instance.Staff.Words);
            }
            else if (earlier.TryGetValue(activity.Id, out var work))
            {
                var way = WayOf(job, activity.ModeOf(work)?.Id ?? activity.ChosenMode, bookings);
                var booking = bookings[job.Index] = ToBooking(work, way, now, instance.Staff.Words, numbers);
                booking.Mode = way.Mode;
            }
        }

        return bookings;
    }

    // One of the planner's modes can make several ways, which differ in what the predecessors' modes leave it to hold.
    private static Job WayOf(Job job, string? mode, Booking?[] bookings) => job.Modes.Where(way => way.ModeId == mode)
        .MinBy(way => job.Couplings.Count(coupling => coupling.To == job.Index && bookings[coupling.From] is { } before && !coupling.Allows(before.Mode, way.Mode))) ?? job;

    private static Booking AtItsPin(Job milestone, int words)
    {
        var booking = new Booking(words);
        booking.Append(milestone.PinnedStart, milestone.PinnedStart, new ulong[words]);
        return booking;
    }

    // People who have left are missing from it, and one that makes no sense is empty.
    private static Booking ToBooking(ScheduledActivity work, Job job, int now, int words, Dictionary<string, int> numbers)
    {
        var booking = new Booking(words);
        foreach (var segment in work.Segments.Where(segment => segment.Start >= now || segment.End > now))
        {
            var start = Math.Max(segment.Start, now);
            if ((booking.Count > 0 && start < booking.End) || segment.End > Limits.Periods || segment.End < (long)start + Math.Sign(job.Duration))
            {
                return new Booking(words);
            }

            var crew = new ulong[words];
            foreach (var id in segment.Technicians.Where(id => job.Duration > 0 && numbers.ContainsKey(id)))
            {
                Bits.Add(crew, numbers[id]);
            }

            booking.Append(start, segment.End, crew);
        }

        booking.Start = job.IsPaused ? job.PinnedStart : booking.Start;
        return booking;
    }
}
