using System.Numerics;

namespace Fermata.Construction;

/// <summary>
/// Takes out of a timeline's rows what the <see cref="SiteRules"/> deny to one job, so that any place found in the rest keeps them.
/// It may take out more than it must, so it serves for building and never for a proof.
/// </summary>
/// <param name="from">The job starts no sooner.</param>
internal sealed class Clearance(Surroundings surroundings, Job way, int from)
{
    private readonly SiteRules site = surroundings.Instance.Site;

    // For each limit, the periods that have been left to the job in the words so far.
    private readonly Dictionary<int, long> granted = [];

    /// <summary>The start of the batches that it joins. It must then start at that very time.</summary>
    public int? Joins { get; init; }

    /// <summary>If set, it is placed in just these periods, and whoever was in their crews is not checked for qualifications.</summary>
    public Booking? Earlier { get; init; }

    /// <summary>Must be told of each word in turn, from the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<ulong> word, int at)
    {
        if (at == 0)
        {
            granted.Clear();
        }

        // Paused work holds its equipment from before its next period.
        if (at < (way.IsPaused ? way.PinnedStart : from) >> 6)
        {
            return;
        }

        foreach (ref readonly var use in way.Uses.AsSpan())
        {
            var blocked = BlockedOn(use.Equipment, at);
            foreach (ref var digit in word.Slice(use.FirstRow, use.Rows))
            {
                digit &= ~blocked;
            }
        }

        foreach (var foe in way.Hazard == Job.NoLabel ? [] : site.Foes[way.Hazard])
        {
            foreach (var stay in surroundings.OfHazard(foe))
            {
                word[way.CalendarRow] &= ~Part(at, stay.Start, stay.End);
            }
        }

        if (way.Crew.IsAttended)
        {
            ApplyToPeople(word, at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Part(int at, int start, int end) =>
        end > at << 6 && start < (at + 1) << 6 && start < end ? Bits.Span(at, Math.Max(0, start), end) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong BlockedOn(int equipment, int at)
    {
        ulong blocked = 0;
        foreach (var stay in surroundings.OnEquipment(equipment))
        {
            if (!(Joins is { } start && site.IsBatch(equipment) && stay.IsBatchOf(way, start)))
            {
                var span = site.BlockedOn(equipment, way, stay);
                blocked |= Part(at, span.Start, span.End);
            }
        }

        return blocked;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyToPeople(Span<ulong> word, int at)
    {
        foreach (var (person, time) in way.Arrivals)
        {
            word[person] &= ~Part(at, 0, time);
        }

        foreach (var need in site.DatedSkills is null ? [] : way.Crew.Skills)
        {
            foreach (var tenure in site.DatedSkills?.TenuresOf(need.Skill) ?? [])
            {
                word[tenure.Person] &= WasInCrew(tenure.Person) ? ulong.MaxValue : PeriodsOf(tenure, at);
            }
        }

        var usable = Timeline.Room(word, way) & Part(at, from, int.MaxValue) & (Earlier?.WorkIn(at) ?? ulong.MaxValue);
        for (var person = 0; person < surroundings.Instance.Staff.Count; person++)
        {
            if (word[person] != 0)
            {
                word[person] &= ~OnTheWay(person, at);
                word[person] = WithinLimits(person, at, word[person], usable & OwnPart(person, at));
            }
        }
    }

    // Where a job changed hands, the periods of others must not use up someone's limit before their own come.
    private ulong OwnPart(int person, int at)
    {
        if (Earlier is null || !WasInCrew(person))
        {
            return ulong.MaxValue;
        }

        ulong own = 0;
        for (var segment = 0; segment < Earlier.Count; segment++)
        {
            own |= Bits.Has(Earlier.CrewOf(segment), person) ? Part(at, Earlier.StartOf(segment), Earlier.EndOf(segment)) : 0;
        }

        return own;
    }

    private bool WasInCrew(int person)
    {
        for (var segment = 0; segment < Earlier?.Count; segment++)
        {
            if (Bits.Has(Earlier.CrewOf(segment), person))
            {
                return true;
            }
        }

        return false;
    }

    // Past the horizon everyone is qualified, so that late work still has a place.
    private ulong PeriodsOf(Tenure tenure, int at)
    {
        var periods = Part(at, surroundings.Instance.Horizon, int.MaxValue);
        foreach (var span in tenure.Spans)
        {
            periods |= Part(at, span.Start, span.End);
        }

        return periods;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong OnTheWay(int person, int at)
    {
        if (site.Journeys is not { } journeys || way.Place == Job.NoLabel)
        {
            return 0;
        }

        ulong blocked = 0;
        foreach (var stay in surroundings.OfPerson(person, (at << 6) - journeys.Longest))
        {
            if (stay.Start - journeys.Longest >= (at + 1) << 6)
            {
                break;
            }

            var span = journeys.Around(way.Place, stay.Way.Place, stay.Start, stay.End);
            blocked |= Part(at, span.Start, span.End);
        }

        return blocked;
    }

    // Of each limit's span, only as many of the first usable periods stay as the limit has room for.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong WithinLimits(int person, int at, ulong free, ulong usable)
    {
        foreach (var limit in site.LimitsOf(person))
        {
            var (span, rate) = (Part(at, limit.From, limit.To), limit.RateOf(way));
            if (span == 0 || rate == 0 || surroundings.LeftOf(limit) >= way.Duration * rate)
            {
                continue;
            }

            var tooMany = free & usable & span;
            var before = granted.GetValueOrDefault(limit.Index);
            granted[limit.Index] = before + BitOperations.PopCount(tooMany);
            for (var room = (surroundings.LeftOf(limit) / rate) - before; room > 0 && tooMany != 0; room--)
            {
                tooMany &= tooMany - 1;
            }

            free &= ~tooMany & (usable | ~span);
        }

        return free;
    }
}
