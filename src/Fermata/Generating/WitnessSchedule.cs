using System.Collections;

namespace Fermata.Generating;

/// <summary>
/// Builds the schedule that proves a generated problem feasible. It pauses only work that outlasts a shift, and then keeps all
/// the equipment, so it is valid for every preemption mix. It uses no solver, whose results may change between releases.
/// </summary>
internal sealed class WitnessSchedule
{
    // Older gaps are given up, which keeps the time linear in the number of activities.
    private const int LookBack = 1_000;

    private readonly GeneratedSite site;
    private readonly RegulatedLedger? ledger;
    private readonly Dictionary<string, Equipment> equipment;
    private readonly Dictionary<string, BitArray> holders = [];
    private readonly Dictionary<(string Equipment, int Period), int> taken = [];
    private readonly Dictionary<string, int> ends = [];
    private readonly List<BitArray> free = [];
    private readonly Queue<PeriodSpan>[] duty;
    private readonly BitArray candidates;
    private readonly BitArray scratch;
    private int makespan;

    private WitnessSchedule(GeneratedSite site, RegulatedLedger? ledger)
    {
        (this.site, this.ledger) = (site, ledger);
        var people = site.Technicians.Length;
        equipment = site.Equipment.ToDictionary(item => item.Id);
        duty = [.. Enumerable.Range(0, people).Select(technician => new Queue<PeriodSpan>(site.Duty(technician)))];
        (candidates, scratch) = (new(people), new(people));
        foreach (var skill in site.Technicians.SelectMany(technician => technician.Skills).Distinct())
        {
            holders[skill] = new(Array.ConvertAll(site.Technicians, technician => technician.Skills.Contains(skill)));
        }
    }

    /// <summary>Places the activities in the order given, each as early as it fits.</summary>
    /// <param name="ledger">For a regulated site, its further rules.</param>
    public static Schedule Build(GeneratedSite site, IEnumerable<Activity> activities, RegulatedLedger? ledger = null) =>
        new([.. activities.Select(new WitnessSchedule(site, ledger).Place)]);

    private ScheduledActivity Place(Activity activity)
    {
        var ready = activity.After.Select(link => ends[link.Id]).Append(0).Append(makespan - LookBack).Max();
        KeyValuePair<string, int>[] uses = [.. activity.Equipment];
        KeyValuePair<string, int>[] needs = [.. activity.Skills.OrderBy(need => need.Key, StringComparer.Ordinal)];
        for (var start = ready; ; start++)
        {
            if (Stints(activity, needs, uses, start) is { } stints && ledger?.MayTakeEquipment(activity, new(start, stints[^1].End)) != false)
            {
                Book(activity, stints);
                return new(activity.Id, stints.Select(stint => new Segment(stint.Start, stint.End, stint.Crew.Select(member => site.Technicians[member].Id))));
            }
        }
    }

    private List<Stint>? Stints(Activity activity, KeyValuePair<string, int>[] needs, KeyValuePair<string, int>[] uses, int start)
    {
        var longest = activity.MinTechnicians == 0 ? activity.Duration : site.Shifts.ShiftLength;
        List<Stint>? stints = null;
        for (int time = start, left = activity.Duration; left > 0;)
        {
            var length = Math.Min(left, longest);
            if (time + length > Limits.Periods)
            {
                throw OptionChecks.TooMuchWork();
            }

            if (!EquipmentIsFree(uses, time, time + 1))
            {
                return null;
            }

            if (EquipmentIsFree(uses, time + 1, time + length) && Crew(activity, needs, start, new(time, time + length)) is { } crew)
            {
                (stints ??= []).Add(new(time, time + length, crew));
                (time, left) = (time + length, left - length);
            }
            else if (stints is null)
            {
                return null;
            }
            else
            {
                time++;
            }
        }

        return stints;
    }

    private bool EquipmentIsFree(KeyValuePair<string, int>[] uses, int from, int to)
    {
        foreach (var (id, units) in uses)
        {
            var item = equipment[id];
            for (var period = from; period < to; period++)
            {
                var capacity = item.Outages is [var outage] && outage.From <= period && period < outage.To ? outage.Capacity : item.Capacity;
                if (taken.GetValueOrDefault((id, period)) + units > capacity)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>A crew from those who are free throughout a span; null if they cannot do it together.</summary>
    private int[]? Crew(Activity activity, KeyValuePair<string, int>[] needs, int begun, PeriodSpan span)
    {
        if (activity.MinTechnicians == 0)
        {
            return [];
        }

        candidates.SetAll(true);
        for (var period = span.Start; period < span.End && candidates.HasAnySet(); period++)
        {
            candidates.And(FreeIn(period));
        }

        if (candidates.HasAnySet())
        {
            ledger?.Sift(candidates, activity, begun, span);
        }

        if (!HasAtLeast(candidates, activity.MinTechnicians))
        {
            return null;
        }

        BitArray Able(string skill) => ledger?.Qualified(candidates, activity, skill, span) ?? holders[skill];
        var seats = Array.ConvertAll(needs, need => (Able: Able(need.Key), Count: need.Value));
        var areEnough = Array.TrueForAll(seats, seat => HasAtLeast(CandidatesAmong(seat.Able), seat.Count));
        return areEnough ? Choose(seats, activity.MinTechnicians) : null;
    }

    private static bool HasAtLeast(BitArray people, int count) => count == 0 || (people.HasAnySet() && Members(people).Skip(count - 1).Any());

    private static IEnumerable<int> Members(BitArray people) => Enumerable.Range(0, people.Length).Where(people.Get);

    private BitArray CandidatesAmong(BitArray able)
    {
        scratch.SetAll(true);
        return scratch.And(candidates).And(able);
    }

    private int[] Choose((BitArray Able, int Count)[] seats, int least)
    {
        var crew = new List<int>();
        var others = Members(candidates).ToList();
        while (seats.Where(seat => crew.Count(seat.Able.Get) < seat.Count).Select(seat => seat.Able).ToList() is var open
            && (open.Count > 0 || crew.Count < least))
        {
            crew.Add(others.MaxBy(person => open.Count(able => able[person])));
            others.Remove(crew[^1]);
        }

        return [.. crew.Order()];
    }

    private BitArray FreeIn(int period)
    {
        while (free.Count <= period)
        {
            var now = free.Count;
            free.Add(new(Array.ConvertAll(duty, shifts => OnDuty(shifts, now))));
        }

        return free[period];
    }

    private static bool OnDuty(Queue<PeriodSpan> shifts, int period)
    {
        while (shifts.TryPeek(out var past) && past.End <= period)
        {
            shifts.Dequeue();
        }

        return shifts.TryPeek(out var shift) && shift.Start <= period;
    }

    private void Book(Activity activity, List<Stint> stints)
    {
        var end = ends[activity.Id] = stints[^1].End;
        makespan = Math.Max(makespan, end);
        ledger?.BookEquipment(activity, new(stints[0].Start, end));
        foreach (var (id, units) in activity.Equipment)
        {
            for (var period = stints[0].Start; period < end; period++)
            {
                taken[(id, period)] = taken.GetValueOrDefault((id, period)) + units;
            }
        }

        foreach (var stint in stints)
        {
            ledger?.BookCrew(activity, new(stint.Start, stint.End), stint.Crew);
            for (var period = stint.Start; period < stint.End; period++)
            {
                Array.ForEach(stint.Crew, member => FreeIn(period)[member] = false);
            }
        }
    }

    private sealed record Stint(int Start, int End, int[] Crew);
}
