using System.Runtime.InteropServices;

namespace Fermata.Construction;

/// <summary>
/// What the work on a <see cref="Timeline"/> asks of further work under the <see cref="SiteRules"/>. That differs from job to job,
/// so the timeline's rows cannot hold it, and a <see cref="Clearance"/> works it out for one job at a time.
/// </summary>
internal sealed class Surroundings(Instance instance)
{
    private readonly SiteRules site = instance.Site;
    private readonly List<Stay>[] onEquipment = Lists(instance.Profile.EquipmentCount);
    private readonly List<Stay>[] ofPeople = Lists(instance.Staff.Count);
    private readonly List<Stay>[] ofHazards = Lists(instance.Site.Foes.Length);
    private readonly long[] spent = new long[instance.Site.Limits.Sum(own => own.Length)];

    public Instance Instance => instance;

    public ReadOnlySpan<Stay> OnEquipment(int equipment) => CollectionsMarshal.AsSpan(onEquipment[equipment]);

    public ReadOnlySpan<Stay> OfHazard(int hazard) => CollectionsMarshal.AsSpan(ofHazards[hazard]);

    /// <summary>A person's work at places, in order, without what ends by a time.</summary>
    public ReadOnlySpan<Stay> OfPerson(int person, int after) =>
        CollectionsMarshal.AsSpan(ofPeople[person])[CountEndingBy(ofPeople[person], after)..];

    public long LeftOf(SpanLimit limit) => limit.Left - spent[limit.Index];

    public void Clear()
    {
        Array.ForEach([.. onEquipment, .. ofPeople, .. ofHazards], stays => stays.Clear());
        Array.Clear(spent);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Change(Job way, Booking booking, bool takes)
    {
        foreach (var use in way.Uses)
        {
            for (var part = 0; part < Stay.CountOn(use, booking); part++)
            {
                Change(use.Equipment, Stay.On(way, use, booking, part), takes);
            }
        }

        for (var segment = 0; segment < booking.Count; segment++)
        {
            var stay = new Stay(way, booking.StartOf(segment), booking.EndOf(segment));
            if (way.Hazard != Job.NoLabel)
            {
                Change(ofHazards[way.Hazard], stay, takes);
            }

            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                ChangeFor(person, stay, takes);
            }
        }
    }

    public void Change(int equipment, Stay stay, bool takes)
    {
        if (site.HasSequence(equipment) && stay.Start < stay.End)
        {
            Change(onEquipment[equipment], stay, takes);
        }
    }

    /// <summary>Whether keeping a piece for some periods would leave another job no time for its changeover.</summary>
    public bool IsTooClose(int equipment, Stay wait) => wait.Start < wait.End && onEquipment[equipment].Exists(other =>
        other.Way.Index != wait.Way.Index && wait.Overlaps(site.BlockedOn(equipment, wait.Way, other)));

    private static List<Stay>[] Lists(int count) => [.. Enumerable.Range(0, count).Select(_ => new List<Stay>())];

    private static void Change(List<Stay> stays, Stay stay, bool takes)
    {
        if (takes)
        {
            stays.Insert(CountEndingBy(stays, stay.End), stay);
            return;
        }

        var at = CountEndingBy(stays, stay.End) - 1;
        while (stays[at].Way.Index != stay.Way.Index)
        {
            at--;
        }

        stays.RemoveAt(at);
    }

    private static int CountEndingBy(List<Stay> stays, int time)
    {
        var (low, high) = (0, stays.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = stays[middle].End <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private void ChangeFor(int person, Stay stay, bool takes)
    {
        if (site.Journeys is not null && stay.Way.Place != Job.NoLabel)
        {
            Change(ofPeople[person], stay, takes);
        }

        foreach (var limit in site.LimitsOf(person))
        {
            spent[limit.Index] += (takes ? 1 : -1) * limit.RateOf(stay.Way) * limit.Overlap(stay.Start, stay.End);
        }
    }
}
