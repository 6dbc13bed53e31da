using Fermata.Schedules;

namespace Fermata.Model;

/// <summary>Turns changeovers, batches, travel, separations and limits for spans of time into <see cref="SiteRules"/>.</summary>
internal sealed class SiteCompiler
{
    private readonly Problem problem;
    private readonly CalendarCompiler calendars;
    private readonly List<string> families;
    private readonly List<string> places;
    private readonly Dictionary<string, int> familyNumbers;
    private readonly Dictionary<string, int> placeNumbers;
    private readonly Transitions<Changeover>[] changeovers;
    private readonly Transitions<Journey> journeys;
    private readonly Hazards hazards;

    public SiteCompiler(Problem problem, CalendarCompiler calendars)
    {
        (this.problem, this.calendars) = (problem, calendars);
        families = [.. problem.Activities.Select(activity => activity.Family).OfType<string>().Distinct()];
        places = [.. problem.Activities.Select(activity => activity.Place).OfType<string>().Distinct()];
        familyNumbers = families.Index().ToDictionary(each => each.Item, each => each.Index);
        placeNumbers = places.Index().ToDictionary(each => each.Item, each => each.Index);
        changeovers = [.. problem.Equipment.Select(piece => Transitions.Of(piece.Changeovers))];
        journeys = Transitions.Of(problem.Settings.Travel);
        hazards = new Hazards(problem);
    }

    /// <summary>After this time, no qualification begins and no limit ends, so waiting gains nothing.</summary>
    public static int LastChange(Problem problem)
    {
        // Work with breaks has nobody to spare, so someone whom later work needs may get to join it only when a qualification runs out.
        var withBreaks = problem.Activities.Where(activity => activity.Preemption == Preemption.Breaks).Select(activity => activity.Id).ToHashSet();
        var endsMatter = problem.Activities.Any(activity => activity.After.Any(link => link.Crew == CrewRule.Same && withBreaks.Contains(link.Id)));
        int ChangeOf(Qualification each) => Math.Max(each.From ?? 0, endsMatter ? each.Until ?? 0 : 0);
        return problem.Technicians
            .SelectMany(person => person.Qualifications.Select(ChangeOf).Concat(person.Limits.Select(limit => limit.To)))
            .Append(0)
            .Max(time => Math.Min(time, Limits.Periods));
    }

    /// <summary>The most periods that all changeovers and journeys together could take.</summary>
    public static long LongestWaits(Problem problem)
    {
        var journey = problem.Settings.Travel.Select(row => row.Duration).Append(0).Max();
        var longest = problem.Equipment.ToDictionary(piece => piece.Id, piece => piece.Changeovers.Select(row => row.Duration).Append(0).Max());
        long WaitsOf(Activity way)
        {
            var changeover = way.Family is null ? 0 : way.Equipment.Keys.Select(id => longest[id]).Append(0).Max();
            var pieces = way.Preemption == Preemption.None ? 1L : way.Duration;
            return pieces * Math.Max(changeover, way.Place is null ? 0 : journey);
        }

        return problem.HasSiteRules ? problem.Activities.Sum(activity => activity.Ways().Max(WaitsOf)) : 0;
    }

    /// <summary>Gives a job its labels, and the waits that what came before the plan asks of it.</summary>
    public Job AddTo(Job job, Activity way)
    {
        // A stand-in for past work has a family, for the equipment that it leaves kept.
        if (!problem.HasSiteRules || (job.Duration == 0 && way.PastEvent is null))
        {
            return job;
        }

        // Work that is in hand and may not stop has had its changeover and its journey.
        var goesOn = way.IsUnderWay && (job.IsWhole || (job.PausesForBreaks && way.StretchSoFar > 0));
        var uses = job.Uses.Where(use => !goesOn && !(job.IsPaused && use.Held));
        var family = way.Family is { } name ? familyNumbers[name] : Job.NoLabel;
        var release = uses.Select(use => ReadyAt(use.Equipment, way)).Append(job.Release).Max();
        return job with
        {
            Family = family,
            Place = way.Place is { } place ? placeNumbers[place] : Job.NoLabel,
            Hazard = hazards.NumberOf(way),
            BatchKind = goesOn ? Job.RunningBatch : family,
            Release = release,

            // A run that must wait for a changeover does not continue the one before.
            FirstStretch = release > job.Release ? job.MinStretch : job.FirstStretch,
            Arrivals = goesOn || way.Place is null ? [] : [.. ArrivalsFor(way).Where(arrival => arrival.Time > job.Release)],
        };
    }

    public SiteRules Rules(Budgets budgets, DatedSkills? datedSkills, Job[] jobs, int horizon)
    {
        var longestJourney = problem.Settings.Travel.Select(row => row.Duration).Append(0).Max();
        Gap Journey(int from, int to) => new(journeys.Between(places[from], places[to])?.Duration ?? 0);
        return new SiteRules
        {
            Changeovers = [.. problem.Equipment.Select(TableOf)],
            Batches = [.. problem.Equipment.Select(piece => piece is { Batch: true, Capacity: > 1 })],
            Journeys = longestJourney > 0 && places.Count > 0 && problem.Technicians.Count > 0 ? new(places.Count, longestJourney, Journey) : null,
            Foes = hazards.Foes,
            DatedSkills = datedSkills,
            Limits = SpanLimits(budgets, jobs, horizon),
        };
    }

    private GapTable? TableOf(Equipment piece, int number)
    {
        // The table fills itself later, on any thread.
        var times = piece.Changeovers.Select(row => row.During).OfType<string>().Distinct().ToDictionary(id => id, calendars.WorkingTimeOf);
        var longest = piece.Changeovers.Select(row => row.Duration).Append(0).Max();
        Gap GapBetween(int from, int to) => changeovers[number].Between(families[from], families[to]) is { } row
            ? new Gap(row.Duration, times.GetValueOrDefault(row.During ?? ""))
            : default;
        return longest > 0 && families.Count > 0 ? new GapTable(families.Count, longest, GapBetween) : null;
    }

    private int ReadyAt(int equipment, Activity way)
    {
        var piece = problem.Equipment[equipment];
        int After(string? family, int end) => changeovers[equipment].Between(family, way.Family) is { Duration: > 0 } row
            ? new Gap(row.Duration, calendars.WorkingTimeOf(row.During)).After(end)
            : 0;
        var others = piece.PastFamilies.Where(visit => visit.Activity != way.Id);
        return others.Select(visit => After(visit.Label, visit.End)).Append(After(piece.Family, 0)).Max();
    }

    private IEnumerable<Arrival> ArrivalsFor(Activity way) =>
        from person in problem.Technicians.Index()
        let visits = person.Item.PastPlaces
        where visits.Count > 0
        select new Arrival(person.Index, visits.Max(visit => visit.Activity == way.Id ? 0 : ArrivalFrom(visit, way)));

    private int ArrivalFrom(PastVisit visit, Activity way) => visit.End + (journeys.Between(visit.Label, way.Place)?.Duration ?? 0);

    private SpanLimit[][] SpanLimits(Budgets budgets, Job[] jobs, int horizon)
    {
        var highestRate = jobs.SelectMany(job => job.Ways).Select(way => way.Dose).Append(0).Max();
        var firstWork = jobs.Select(job => job.Release).Append(horizon).Min();
        var count = 0;
        return [.. problem.Technicians.Select(LimitsOf)];

        SpanLimit[] LimitsOf(Technician person, int number)
        {
            var duty = new OpenSpans(person.Duty);
            var limits = new List<SpanLimit>();
            foreach (var limit in person.Limits.OrderBy(limit => limit.To - limit.From))
            {
                var (from, to, isDose) = (Math.Max(limit.From, firstWork), Math.Min(limit.To, horizon), limit.Dose is not null);
                var left = budgets.LeftOf(limit);
                if (from < to && left < duty.Between(from, to) * (isDose ? highestRate : 1))
                {
                    limits.Add(new SpanLimit(count++, number, from, to, isDose, left));
                }
            }

            return [.. limits];
        }
    }
}
