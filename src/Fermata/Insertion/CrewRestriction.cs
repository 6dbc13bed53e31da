namespace Fermata.Insertion;

/// <summary>Places a job in one mode with people whom its crew links allow, and if possible within their limits. One for each thread.</summary>
internal sealed class CrewRestriction(Instance instance, WorkingSolution working, Placer placer, Rng rng)
{
    // Going over a limit now and then lets two people swap work, when neither has room for both jobs.
    private const double OverspendChance = 0.05;
    private const double OwnCrewChance = 0.15;

    private readonly Staff staff = instance.Staff;
    private readonly RationedPlacer rationed = new(placer, instance.Staff, working.Ledger);
    private readonly ulong[] allowed = new ulong[instance.Staff.Words];
    private readonly ulong[] able = new ulong[instance.Staff.Words];
    private readonly ulong[] needed = new ulong[instance.Staff.Words];
    private readonly ulong[] first = new ulong[instance.Staff.Words];
    private readonly ulong[] second = new ulong[instance.Staff.Words];
    private bool leavesToChance;

    /// <summary>Takes account of the placed jobs that a job is coupled to.</summary>
    /// <param name="heedsSuccessors">If not, they may have to be placed again.</param>
    public void Begin(Job job, bool heedsSuccessors, bool atRandom)
    {
        leavesToChance = atRandom;
        (job.Allowed ?? staff.Holders[staff.Anyone]).CopyTo(allowed, 0);
        Array.Clear(needed);
        foreach (var coupling in job.Couplings)
        {
            var other = coupling.OtherThan(job.Index);
            if (coupling.Crew == CrewRule.Any || working.Bookings[other].Count == 0 || (other == coupling.To && !heedsSuccessors))
            {
                continue;
            }

            PeopleOf(other, first);
            for (var word = 0; word < allowed.Length; word++)
            {
                var ifSame = other == coupling.From ? first[word] | coupling.CrewSoFar[word] : ulong.MaxValue;
                allowed[word] &= coupling.Crew == CrewRule.Different ? ~first[word] : ifSame;
                needed[word] |= coupling.Crew == CrewRule.Same && other == coupling.To ? first[word] & ~coupling.CrewSoFar[word] : 0;
            }
        }
    }

    /// <summary>Whether the crews of two placed jobs are as their link asks.</summary>
    public bool Holds(Coupling coupling)
    {
        PeopleOf(coupling.From, first);
        PeopleOf(coupling.To, second);
        if (coupling.Crew != CrewRule.Same)
        {
            return coupling.Crew == CrewRule.Any || Bits.CountCommon(first, second) == 0;
        }

        Bits.AddAll(first, coupling.CrewSoFar);
        return Bits.CountCommon(first, second) == Bits.Count(second);
    }

    /// <param name="leastEnd">The time before which it must not end. <paramref name="find"/> sees to that itself.</param>
    public bool Find(Job way, int from, int leastEnd, int pricing, FindWork find, Booking found)
    {
        var fits = (WithWiderCrew(way) is { } wider && FindWithinLimits(wider, from, leastEnd, pricing, find, found) && placer.KeepsPauseRules(working.Timeline, way, found))
            || FindWithinLimits(way, from, leastEnd, pricing, find, found);
        placer.Allowed = staff.Holders[staff.Anyone];
        found.Mode = way.Mode;
        return fits;
    }

    private Job? WithWiderCrew(Job way)
    {
        if (way.Duration > 0 && Bits.Count(needed) > 0)
        {
            return way with { Crew = new CrewNeed(staff, way.Crew.Skills, way.Crew.MinTechnicians, [.. way.Crew.Pinned.Union(Bits.Members(needed))]) };
        }

        return way.WiderCrews.Length == 0 || (leavesToChance && rng.Chance(OwnCrewChance)) ? null : way with { Crew = way.WiderCrews[rng.Next(way.WiderCrews.Length)] };
    }

    private bool FindWithinLimits(Job way, int from, int leastEnd, int pricing, FindWork find, Booking found)
    {
        if (instance.Budgets.HasPersonalLimits && way.Crew.IsAttended && !(leavesToChance && rng.Chance(OverspendChance)))
        {
            // Work that can be handed over may use people who cannot see it through.
            if (!way.IsWhole && !way.PausesForBreaks && FindAmong(AbleFor(way, 1)))
            {
                if (rationed.Allows(way, found)
                    || (!(leavesToChance && rng.Chance(0.3)) && FindRationed(way, from, pricing, found) && found.End >= leastEnd))
                {
                    return true;
                }
            }

            if (FindAmong(AbleFor(way, way.Duration)))
            {
                return true;
            }
        }

        return FindAmong(allowed);

        bool FindAmong(ulong[] people)
        {
            placer.Allowed = people;
            return placer.HasCrew(way, people) && find(way, from, pricing, found);
        }
    }

    private bool FindRationed(Job way, int from, int pricing, Booking found)
    {
        var timeline = working.Timeline;
        from = Math.Max(from, way.Release);
        timeline.Clearance = timeline.Surroundings is { } around ? new Clearance(around, way, from) : null;
        var fits = rationed.Find(timeline, way, able, from, instance.SearchLimit, pricing, found);
        timeline.Clearance = null;
        return fits;
    }

    private ulong[] AbleFor(Job way, int periods)
    {
        allowed.CopyTo(able, 0);
        foreach (var person in Bits.Each(allowed))
        {
            if (instance.Budgets.IsLimited(person) && working.Ledger.PeriodsLeft(person, way) < periods)
            {
                Bits.Remove(able, person);
            }
        }

        return able;
    }

    private void PeopleOf(int job, ulong[] people)
    {
        Array.Clear(people);
        working.Bookings[job].AddPeopleTo(people);
    }
}
