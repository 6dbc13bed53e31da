namespace Fermata.Search;

/// <summary>Takes out of a schedule's crews whoever is needed neither there nor for later work by the same people.</summary>
/// <param name="earlier">In a repair, what each job had. A booking that is the same stays so.</param>
internal sealed class SpareHands(Instance instance, Placer placer, IReadOnlyList<Booking?>? earlier = null)
{
    private readonly ulong[] crew = new ulong[instance.Staff.Words];
    private readonly ulong[] needed = new ulong[instance.Staff.Words];

    /// <summary>A copy of the bookings without them.</summary>
    public Booking[] DropFrom(Booking[] bookings)
    {
        Booking[] kept = [.. bookings];
        bool IsAsItWas(Job job) => earlier?[job.Index]?.IsSameAs(bookings[job.Index]) == true;
        var open = Array.FindAll(instance.Jobs, job => HasLargerCrew(job, bookings[job.Index]) && !IsAsItWas(job));
        for (var dropped = true; dropped; open = Array.FindAll(open, job => job.PassesOnCrew))
        {
            dropped = false;
            foreach (var job in open)
            {
                var before = kept[job.Index];
                kept[job.Index] = Without(job.In(before), before, kept);
                dropped |= kept[job.Index].Labour() < before.Labour();
            }
        }

        return kept;
    }

    // Work with breaks never has anyone to spare.
    private static bool HasLargerCrew(Job job, Booking booking) =>
        booking.Count > 0 && !job.In(booking).PausesForBreaks && booking.Labour() > booking.Worked * job.In(booking).Crew.LeastSize;

    private Booking Without(Job way, Booking booking, Booking[] bookings)
    {
        Array.Clear(needed);
        foreach (var link in way.Couplings.Where(link => link.Crew == CrewRule.Same && link.From == way.Index))
        {
            bookings[link.To].AddPeopleTo(needed);
        }

        var smaller = new Booking(crew.Length, booking.Count) { Mode = booking.Mode };
        for (var segment = 0; segment < booking.Count; segment++)
        {
            booking.CrewOf(segment).CopyTo(crew);
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                Bits.Remove(crew, person);
                if (Bits.Has(needed, person) || !placer.HasCrew(way, crew, booking.StartOf(segment), booking.EndOf(segment)))
                {
                    Bits.Add(crew, person);
                }
            }

            smaller.Append(booking.StartOf(segment), booking.EndOf(segment), crew);
        }

        smaller.Start = booking.Start;
        return smaller;
    }
}
