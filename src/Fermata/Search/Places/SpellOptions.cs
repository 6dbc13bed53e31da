using System.Runtime.Intrinsics;
using Fermata.Rules;

namespace Fermata.Search.Places;

/// <summary>
/// The groups for work that pauses for breaks. Its periods depend on its crew, so some starts have one group for crews that need no break
/// of their own, and one for each different set of hours that one or two people would give it.
/// </summary>
internal sealed class SpellOptions(Instance instance, CrewChoices choices)
{
    private const int MostGroupsOfPairs = 12;

    private readonly Staff staff = instance.Staff;
    private readonly ResourceProfile profile = instance.Profile;
    private readonly ulong[] there = new ulong[instance.Staff.Words];

    /// <param name="lanes">A bit for each of the eight periods from <paramref name="first"/> in which it may start.</param>
    public void AddGroups(Job way, int first, int lanes, List<TimeGroup> groups)
    {
        var pinned = Bits.Of(staff.Words, way.Crew.Pinned);
        var usual = PeriodsFor(way, pinned, first);
        Add([], usual);

        var kinds = KindsOfHours(way, pinned, first).Where(kind => !kind.Periods.SequenceEqual(usual) && kind.Periods.Length > 0).ToList();
        kinds.ForEach(kind => Add([kind.People], kind.Periods));

        var known = kinds.Select(kind => kind.Periods).Append([]).ToHashSet(SequenceComparer<int>.Instance);
        var pairs = kinds.SelectMany((one, at) => kinds.Take(at), (one, other) => new[] { one.People, other.People });
        var most = groups.Count + MostGroupsOfPairs;
        foreach (var pair in CrewPatterns.MayNeedTwo(way.Crew) ? pairs.TakeWhile(_ => groups.Count < most) : [])
        {
            var periods = PeriodsFor(way, With(With(pinned, Bits.Members(pair[0])[0]), Bits.Members(pair[1])[0]), first);
            if (!known.Contains(periods))
            {
                Add(pair, periods);
            }
        }

        void Add(ulong[][] anchors, int[] periods)
        {
            var starts = Enumerable.Range(0, Math.Max(0, periods.Length - way.Duration + 1));
            foreach (var alike in starts.GroupBy(lane => choices.NeedOf(way, periods[lane], periods[lane + way.Duration - 1] + 1)))
            {
                AddFor(anchors, periods, alike);
            }
        }

        void AddFor(ulong[][] anchors, int[] periods, IGrouping<CrewNeed, int> starts)
        {
            var closed = Vector256.Create(Prices.Forbidden);
            choices.Begin(way, starts.Key);
            foreach (var lane in starts)
            {
                var spell = periods.AsSpan(lane, way.Duration);
                var isNew = anchors.Length == 0 || usual.AsSpan().IndexOf(spell) < 0;
                if (isNew && ((lanes >> (spell[0] - first)) & 1) != 0 && (!way.Crew.IsAttended || choices.Add(OnDutyThroughout(spell))))
                {
                    closed = closed.WithElement(lane, 0);
                }
            }

            if (Lanes.Below(closed, 1) != 0)
            {
                groups.Add(new TimeGroup(first, closed, way.Crew.IsAttended ? choices.Finish(anchors) : null) { Periods = periods });
            }
        }
    }

    private static ulong[] With(ulong[] people, int person)
    {
        ulong[] more = [.. people];
        Bits.Add(more, person);
        return more;
    }

    private IEnumerable<(int[] Periods, ulong[] People)> KindsOfHours(Job way, ulong[] pinned, int first) => Enumerable.Range(0, staff.Count)
        .Where(person => !Bits.Has(pinned, person) && Array.Exists(way.Crew.Quotas, quota => Bits.Has(quota.People, person)))
        .GroupBy(person => PeriodsFor(way, With(pinned, person), first), SequenceComparer<int>.Instance)
        .Select(kind => (kind.Key, Bits.Of(staff.Words, [.. kind])));

    // The periods in which some people could work on it, enough for each start among the eight from the first. Paused work goes on at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] PeriodsFor(Job way, ulong[] people, int first)
    {
        var periods = new List<int>();
        var from = way.IsPaused ? way.PinnedStart : first;
        var (starts, mostStarts) = (0, way.IsPaused ? 1 : Lanes.Count);
        for (var word = from >> 6; starts > 0 || word << 6 < first + Lanes.Count; word++)
        {
            var duty = profile.Word(word);
            var open = Timeline.Open(duty, way) & new StaffRows(duty, staff.Rows).Together(people) & Bits.Span(word, from, int.MaxValue);
            for (; open != 0; open &= open - 1)
            {
                var period = (word << 6) + Bits.Lowest(open);
                starts += period >= first && period < first + Lanes.Count && periods.Count < mostStarts ? 1 : 0;
                if (starts == 0 || periods.Count == starts + way.Duration - 1)
                {
                    return [.. periods];
                }

                periods.Add(period);
            }
        }

        return [];
    }

    private ulong[] OnDutyThroughout(ReadOnlySpan<int> periods)
    {
        staff.Holders[staff.Anyone].CopyTo(there, 0);
        foreach (var period in periods)
        {
            new StaffRows(profile.Word(period >> 6), staff.Rows).KeepFree(there, 1UL << period);
        }

        return there;
    }
}
