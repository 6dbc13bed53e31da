using Fermata.Schedules;

namespace Fermata.Explaining;

/// <summary>
/// How personal limits, qualifications, crew links, supplies and costs hold an activity back. One is named only if
/// the activity would be earlier without it, in the gaps that the other work leaves, and is not earlier with it.
/// </summary>
internal sealed class LimitHolds(Problem stated, Problem chosen, CrewBars bars, SiteHolds site, Dictionary<string, ScheduledActivity> work)
{
    private readonly Dictionary<string, Activity> withModes = stated.Activities.ToDictionary(activity => activity.Id);
    private readonly Lazy<ILookup<string, Occupancy>> taken = new(() => Occupancy.Of(chosen, work));

    private readonly Lazy<ILookup<string, (string Activity, Segment Segment)>> busy = new(() => work.Values
        .SelectMany(each => each.Segments.SelectMany(segment => segment.Technicians, (segment, id) => (Id: id, Stint: (each.Id, segment)))).ToLookup(seat => seat.Id, seat => seat.Stint));

    private readonly ILookup<string, string> keptFrom =
        stated.Activities.SelectMany(next => next.After).SelectMany(link => link.Keep, (link, piece) => (link.Id, Piece: piece)).ToLookup(keep => keep.Id, keep => keep.Piece);

    /// <summary>A clause that names what holds it, or null.</summary>
    /// <param name="ready">The earliest start that its links allow.</param>
    public string? On(Activity activity, int ready)
    {
        var from = FreeFrom(activity, ready);
        return OfPeople(activity, from) ?? OfSupplies(activity, from) ?? OfCost(activity, from);
    }

    /// <summary>The same for levels, the dates of qualifications, and limits for spans of time.</summary>
    public string? OfDates(Activity activity, int ready)
    {
        var (from, start) = (FreeFrom(activity, ready), work[activity.Id].Start);
        if (from >= start || !bars.Dated.Concern(activity) || InTheGaps(activity, from, bars.On(activity))?.Start < start)
        {
            return null;
        }

        return InTheGaps(activity, from, bars.On(activity), heedsDates: false) is { } sooner && sooner.Start < start
            && bars.Dated.Against(activity, sooner) is var (person, reason)
            ? $"{person.Label()} is free sooner, but {reason}"
            : null;
    }

    // What it keeps for a successor would have to stay free all the way from the earlier start.
    private int FreeFrom(Activity activity, int ready) => keptFrom[activity.Id].Where(activity.Uses).SelectMany(piece => Others(activity, piece))
        .Select(span => span.End).Where(end => end <= work[activity.Id].Start).Append(ready).Max();

    // Where the cost comes first, work may wait on purpose, for cheaper people or hours.
    private string? OfCost(Activity activity, int from)
    {
        var start = work[activity.Id].Start;
        var mayWait = stated.Settings.Objective == Objective.Cost && from < start && activity.Duration > 0;
        return mayWait && InTheGaps(activity, from, bars.On(activity)) is { } sooner && sooner.Start < start
            ? $"there is room for it at {stated.Settings.Labels.Moment(sooner.Start)}, but that may cost more"
            : null;
    }

    private string? OfPeople(Activity activity, int from)
    {
        var own = work[activity.Id];
        if (from >= own.Start || bars.On(activity) is not { Count: > 0 } barred || InTheGaps(activity, from, barred)?.Start < own.Start)
        {
            return null;
        }

        return InTheGaps(activity, from, []) is { } sooner && sooner.Start < own.Start && chosen.Technicians.IntersectBy(sooner.People(), person => person.Id).FirstOrDefault(person => barred.ContainsKey(person.Id)) is { } free
            ? $"{free.Label()} is free sooner, but {barred[free.Id]}"
            : null;
    }

    private string? OfSupplies(Activity activity, int from)
    {
        var (own, source) = (work[activity.Id], withModes[activity.Id]);
        var kept = keptFrom[activity.Id].Concat(source.After.SelectMany(link => link.Keep)).ToList();
        var reasons =
            from way in source.Pin?.Mode is null ? source.Ways() : []
            where way.Duration > 0 && kept.TrueForAll(piece => way.Uses(piece) == activity.Uses(piece))
            from supply in stated.Settings.Supplies.Where(supply => Extra(way, supply) > 0 && bars.Usage.Consumed(supply.Id) + Extra(way, supply) > supply.Amount).Take(1)
            where InTheGaps(way, @from, bars.On(way))?.End < own.End
            select $"mode {Phrases.Quote(way.ChosenMode ?? "")} would end sooner, but there is too little of {supply.Label()}";
        return reasons.FirstOrDefault();

        long Extra(Activity way, Supply supply) => (long)way.Consumes.GetValueOrDefault(supply.Id) - activity.Consumes.GetValueOrDefault(supply.Id);
    }

    private ScheduledActivity? InTheGaps(Activity way, int from, Dictionary<string, string> barred, bool heedsDates = true)
    {
        var window = new PeriodSpan(from, work[way.Id].End);
        var staff = chosen.Technicians.Where(person => !barred.ContainsKey(person.Id))
            .Select(person => heedsDates ? bars.Dated.BusyWithOthers(person, way) : DatedBars.Lifted(person))
            .Select(person => person with { Available = [.. FreeTime(person, way, window)], Overtime = [] });
        List<Equipment> equipment = [.. chosen.Equipment.Where(machine => way.Uses(machine.Id))
            .Select(machine => machine with { Outages = [.. UnitsLeft(machine, way, window), .. Closed(site.ClosedOn(machine, way), window)] })];
        var uses = equipment.ToDictionary(machine => machine.Id, machine => way.Equipment[machine.Id]);
        if (Closed(site.NearFoes(way), window) is [_, ..] nearFoes)
        {
            // A piece that it needs but does not hold keeps it from being worked on in just those periods.
            var clearTime = new Equipment(string.Concat(uses.Keys) + "+") { Outages = nearFoes };
            equipment.Add(clearTime);
            uses[clearTime.Id] = 1;
        }

        var alone = way with { Equipment = uses, Held = [.. way.Held.Where(uses.ContainsKey)] };
        return new LonePlacer(alone, staff, equipment, chosen.Settings, window.End).Find(window.Start, window.End);
    }

    private static List<Outage> Closed(IEnumerable<PeriodSpan> spans, PeriodSpan window) => [.. spans
        .Select(span => new Outage(Math.Max(span.Start, window.Start), Math.Min(span.End, window.End)))
        .Where(outage => outage.From < outage.To)];

    private IEnumerable<PeriodSpan> FreeTime(Technician person, Activity way, PeriodSpan window)
    {
        var duty = new OpenSpans(person.Duty ?? [window]);
        var elsewhere = new OpenSpans(busy.Value[person.Id].Where(stint => stint.Activity != way.Id)
            .Select(stint => new PeriodSpan(stint.Segment.Start, stint.Segment.End))
            .Concat(site.OnTheWay(person, way)));
        for (var start = duty.NextOpen(window.Start); start < window.End;)
        {
            var end = Math.Min(window.End, Math.Min(duty.NextClosed(start), elsewhere.NextOpen(start)));
            if (end > start)
            {
                yield return new(start, end);
            }

            start = duty.NextOpen(end > start ? end : elsewhere.NextClosed(start));
        }
    }

    private IEnumerable<Outage> UnitsLeft(Equipment machine, Activity way, PeriodSpan window)
    {
        var spans = Others(way, machine.Id).Where(span => span.Start < window.End && window.Start < span.End).ToList();
        var edges = spans.SelectMany(span => new[] { span.Start, span.End }).Concat(machine.Outages.SelectMany(outage => new[] { outage.From, outage.To })).Distinct().Order().ToList();
        return edges.Zip(edges.Skip(1), (start, end) => new Outage(start, end, Math.Max(0, InService(start) - spans.Where(span => span.Start <= start && start < span.End).Sum(span => span.Units))));

        int InService(int period) => machine.Outages.Where(outage => outage.From <= period && period < outage.To).Select(outage => outage.Capacity).Append(machine.Capacity).Min();
    }

    private IEnumerable<Occupancy> Others(Activity activity, string piece) => taken.Value[piece].Where(span => span.Activity.Id != activity.Id);
}
