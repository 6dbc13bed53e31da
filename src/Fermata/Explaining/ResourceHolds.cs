namespace Fermata.Explaining;

/// <summary>How people, equipment and calendars hold an activity back.</summary>
internal sealed class ResourceHolds
{
    private readonly Problem problem;
    private readonly int makespan;
    private readonly Dictionary<string, ScheduledActivity> work;
    private readonly Dictionary<string, int> numbers;
    private readonly ILookup<string, Occupancy> taken;
    private readonly ILookup<string, string> keptFrom;
    private readonly Instance instance;
    private readonly Placer placer;
    private readonly Timeline empty;
    private readonly CrewBars bars;
    private readonly SiteHolds site;
    private readonly Dictionary<string, LonePlacer?> withoutBarred = [];

    public ResourceHolds(Problem problem, Schedule schedule, Dictionary<string, ScheduledActivity> work, CrewBars bars, SiteHolds site)
    {
        this.site = site;
        (this.problem, this.work, this.bars, makespan, taken) = (problem, work, bars, schedule.Makespan, Occupancy.Of(problem, work));
        numbers = problem.Activities.Index().ToDictionary(pair => pair.Item.Id, pair => pair.Index);
        keptFrom = problem.Activities.SelectMany(next => next.After).SelectMany(link => link.Keep, (link, piece) => (link.Id, Piece: piece)).ToLookup(keep => keep.Id, keep => keep.Piece);

        // Each activity is only ever placed alone, so its links, and the limits on the sum of all work, are left out.
        instance = Compiler.Compile(new Problem(
            problem.Activities.Select(activity => activity with { After = [], Consumes = Frozen.NoAmounts }),
            problem.Technicians.Select(person => person with { MaxDose = null, MaxWork = null }),
            problem.Equipment,
            problem.Settings with { Supplies = [] }));
        (placer, empty) = (new Placer(instance), new Timeline(instance.Profile));
    }

    /// <summary>Whether it could start from a time on, and sooner than it does, if there were no other work but those who are barred from it stayed so.</summary>
    public bool CouldStartSooner(Activity activity, int from) => EarliestAlone(activity, from) < work[activity.Id].Start;

    /// <summary>What an activity that could not start sooner, even alone, waits for.</summary>
    /// <param name="from">The earliest start that its links allow.</param>
    public string Wait(Activity activity, int from)
    {
        if (bars.Dated.Concern(activity) && Alone(activity, DatedBars.Lifted).Find(from, makespan) is { } sooner
            && sooner.Start < work[activity.Id].Start && bars.Dated.Against(activity, sooner) is var (person, reason))
        {
            return $"it has a crew that may do it: {person.Label()} is on duty sooner, but {reason}";
        }

        var before = work[activity.Id].Start - 1;
        bool WasClosed(IReadOnlyList<PeriodSpan>? open) => open?.Any(span => span.Start <= before && before < span.End) == false;
        return problem.Settings.Calendars.FirstOrDefault(calendar => calendar.Id == activity.During && WasClosed(calendar.Available)) is { } closed ? $"calendar {Phrases.Quote(closed.Id)} opens"
            : Needed(activity).FirstOrDefault(machine => WasClosed(machine.Available)) is { } idle ? $"the shift of {idle.Label()} begins"
            : "its crew is on duty and its equipment in service";
    }

    /// <summary>What its equipment makes it wait for, whatever the other work does.</summary>
    public IEnumerable<Hold> OfEquipment(Activity activity) => Outages(activity).Concat(site.FromBefore(activity));

    /// <summary>Whatever gave up its equipment or one of its people after it could have started, the last first.</summary>
    public IEnumerable<Hold> Rivals(Activity activity, int ready)
    {
        var (possible, own) = (EarliestAlone(activity, ready), work[activity.Id]);
        var machines =
            from machine in Needed(activity)
            where taken[machine.Id].Where(span => span.IsKept && span.Activity.Id == activity.Id).Sum(span => span.Units) < activity.Equipment[machine.Id]
            from span in taken[machine.Id]
            where IsInTheWay(span.Activity, span.End)
            select (Hold: Waits(machine.Label(), Taken(machine, span), span.Activity, span.End, span.IsKept),
                Rank: machine.Batch || activity.Equipment[machine.Id] + span.Units > machine.Capacity ? 0 : 2);
        var people =
            from other in problem.Activities
            from segment in work[other.Id].Segments
            where segment.End > segment.Start && IsInTheWay(other, segment.End)
            from person in problem.Technicians.IntersectBy(segment.Technicians.Intersect(own.Segments[0].Technicians), person => person.Id).Take(1)
            select (Hold: Waits(person.Label(), "taken by", other, segment.End, isKept: false), Rank: 1);
        var rules = site.Rivals(activity).Where(hold => hold.Until > possible && hold.Until <= own.Start).Select(hold => (Hold: hold, Rank: 0));
        return machines.Concat(rules).Concat(people)
            .OrderByDescending(rival => rival.Hold.Until).ThenBy(rival => rival.Rank).Select(rival => rival.Hold);

        bool IsInTheWay(Activity other, int end) => other.Id != activity.Id && end > possible && end <= own.Start;
    }

    private static string Taken(Equipment machine, Occupancy span) => span switch
    {
        { IsKept: true } => "kept for",
        _ when machine.Batch => "which runs a batch with",
        _ => "taken by",
    };

    // Equipment that it keeps for a successor would still be loaded in these.
    private IEnumerable<Hold> Outages(Activity activity) =>
        from machine in Needed(activity).IntersectBy(keptFrom[activity.Id], machine => machine.Id)
        from outage in machine.Outages
        where outage.Capacity < activity.Equipment[machine.Id] && outage.From < outage.To && outage.To <= work[activity.Id].Start
        select new Hold(outage.To, $"keeps {machine.Label()} for the next step, and so waits for its outage to end at {problem.Settings.Labels.Moment(outage.To)}");

    private LonePlacer Alone(Activity activity, Func<Technician, Technician> change)
    {
        var barred = bars.On(activity);
        var staff = problem.Technicians.Where(person => !barred.ContainsKey(person.Id)).Select(change);
        return new LonePlacer(activity, staff, problem.Equipment, problem.Settings, makespan);
    }

    private Hold Waits(string wanted, string how, Activity other, int end, bool isKept) =>
        new(end, $"waits for {wanted}, {how} {other.Label()} until {problem.Settings.Labels.Moment(end)}",
            other, ByItsEnd: !isKept && end == work[other.Id].End);

    private IEnumerable<Equipment> Needed(Activity activity) => problem.Equipment.Where(machine => activity.Duration > 0 && activity.Equipment.GetValueOrDefault(machine.Id) > 0);

    private int EarliestAlone(Activity activity, int from)
    {
        if (!withoutBarred.TryGetValue(activity.Id, out var restricted))
        {
            withoutBarred[activity.Id] = restricted = bars.On(activity).Count > 0 || bars.Dated.Concern(activity)
                ? Alone(activity, person => bars.Dated.BusyWithOthers(person, activity))
                : null;
        }

        if (restricted is not null)
        {
            return (restricted.Find(from, makespan) ?? work[activity.Id]).Start;
        }

        var alone = new Booking(instance.Staff.Words);
        return placer.Find(empty, instance.Jobs[numbers[activity.Id]], from, makespan, 0, alone) ? alone.Start : work[activity.Id].Start;
    }
}
