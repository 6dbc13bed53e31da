namespace Fermata.Search.Tidying;

/// <summary>
/// Puts off a hand-over for as long as the person who leaves is on duty and free. No term sees that, since it depends on all their
/// other work. One for each thread.
/// </summary>
internal sealed class LateHandOvers(Instance instance, Placer placer, BreakoutSearch search)
{
    private readonly Booking later = new(instance.Staff.Words);
    private readonly Booking valid = new(instance.Staff.Words);
    private readonly ulong[] crew = new ulong[instance.Staff.Words];

    /// <summary>Changes the crew at the start of a segment, if that breaks no rule. The caller keeps the result or goes back.</summary>
    public bool PutOff(Job job, int segment)
    {
        var booking = search.Schedule.Bookings[job.Index];
        var (before, after) = (booking.CrewOf(segment - 1).ToArray(), booking.CrewOf(segment).ToArray());
        var hours = new PeriodSpan(booking.StartOf(segment), booking.EndOf(segment));
        foreach (var leaver in Bits.Members(before).Where(person => !Bits.Has(after, person)))
        {
            foreach (var newcomer in Bits.Members(after).Where(person => !Bits.Has(before, person)))
            {
                after.CopyTo(crew, 0);
                Bits.Remove(crew, newcomer);
                Bits.Add(crew, leaver);
                if (StayOn(job, leaver, hours))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool StayOn(Job job, int leaver, PeriodSpan hours)
    {
        var booking = search.Schedule.Bookings[job.Index];
        for (var period = hours.Start; period < hours.End; period++)
        {
            if (!instance.Profile.OnDuty(leaver, period) || !placer.HasCrew(job.In(booking), crew, period, period + 1))
            {
                return period > hours.Start;
            }

            valid.CopyFrom(booking);
            later.Clear();
            later.AppendPart(valid, 0, period);
            later.Append(period, period + 1, crew);
            later.AppendPart(valid, period + 1, valid.End);
            (later.Start, later.Mode) = (valid.Start, valid.Mode);
            search.Move(job, later);
            if (search.Schedule.HasClashes)
            {
                search.Move(job, valid);
                return period > hours.Start;
            }
        }

        return true;
    }
}
