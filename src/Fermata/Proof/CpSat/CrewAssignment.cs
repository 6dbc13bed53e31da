using System.Diagnostics;

namespace Fermata.Proof.CpSat;

/// <summary>Turns a model's counts of people from each class into named crews.</summary>
internal static class CrewAssignment
{
    public static Booking[] Assign(Instance instance, TechnicianClass[] classes, CountedWork[] entries)
    {
        var (bookings, timeline, placer) = (Booking.ForEach(instance), new Timeline(instance.Profile), new Placer(instance));
        var picker = CrewPicker.For(instance);
        var (called, crew) = (new ulong[instance.Staff.Words], new ulong[instance.Staff.Words]);

        var namedOn = entries.Where(entry => entry.Job.Couplings.Length > 0).SelectMany(entry => entry.Heads.Where(heads => heads.Count > 0), (entry, heads) => (entry.Job.Index, classes[heads.Class].First))
            .ToHashSet();

        // Whole jobs first and by start, as in colouring intervals; split ones can take whoever is left in each period.
        foreach (var (job, start, length, heads) in entries.OrderBy(entry => !entry.Job.IsWhole).ThenBy(entry => entry.Start))
        {
            var booking = bookings[job.Index];
            var end = start + length;
            var free = placer.FreeThroughout(timeline, start, end);
            var before = booking.CrewAt(start - 1).ToArray();
            Array.Clear(called);
            foreach (var (group, count) in heads)
            {
                var members = classes[group].Members.Where(member => Bits.Has(free, member));
                foreach (var member in members.OrderBy(member => before.Length == 0 || !Bits.Has(before, member)).Take(count))
                {
                    Bits.Add(called, member);
                }
            }

            // The model does not mind a needless person; the picker drops them, and they come back only if later work needs them to have been there.
            if (placer.Qualified is { } qualified && qualified.Concern(job))
            {
                called.CopyTo(crew, 0);
                DropSpares(qualified, job, crew, start, end);
            }
            else if (!picker.Pick(job, called, 0, crew))
            {
                throw new UnreachableException("The model's crew does not cover its activity.");
            }

            foreach (var person in Bits.Each(called))
            {
                if (job.Couplings.Any(coupling => coupling.Crew == CrewRule.Same && coupling.From == job.Index && namedOn.Contains((coupling.To, person))))
                {
                    Bits.Add(crew, person);
                }
            }

            booking.Mode = job.Mode;
            booking.Append(start, end, crew);
            booking.Start = job.IsPaused ? job.PinnedStart : booking.Start;
            timeline.BookPeople(crew, start, end);
        }

        return bookings;
    }

    // A crew that pauses for breaks has nobody to spare already, though someone may be needed in one of its segments only.
    private static void DropSpares(QualifiedCrews qualified, Job job, ulong[] crew, int start, int end)
    {
        foreach (var person in BreakPatterns.AreNeededFor(job) ? [] : Bits.Members(crew))
        {
            Bits.Remove(crew, person);
            if (!qualified.Cover(job, crew, start, end))
            {
                Bits.Add(crew, person);
            }
        }
    }

    /// <summary>A whole job, or one period or segment of a split one, with how many people it takes from each class.</summary>
    internal sealed record CountedWork(Job Job, int Start, int Length, (int Class, int Count)[] Heads);
}
