namespace Fermata.Problems;

/// <summary>Finds everything that makes a problem malformed. Whether it has a schedule is the solver's question.</summary>
internal sealed class ProblemValidator(Problem problem)
{
    private const int MinutesInAYear = 366 * 24 * 60;

    private readonly ProblemErrors errors = new(problem);

    public static IReadOnlyList<ProblemError> Validate(Problem problem)
    {
        var validator = new ProblemValidator(problem);
        validator.CheckSize();
        if (validator.errors.All.Count == 0)
        {
            validator.CheckSettings();
            validator.CheckAims();
            validator.CheckEntries();
        }

        return validator.errors.All;
    }

    private void CheckSize()
    {
        var skills = problem.Technicians.SelectMany(t => t.AllSkills)
            .Concat(problem.Activities.SelectMany(a => a.Skills.Keys))
            .Concat(problem.Activities.SelectMany(a => a.Modes).SelectMany(mode => mode.Skills?.Keys ?? []));
        CheckCount("activities", problem.Activities.Count, Limits.Activities, "activities");
        CheckCount("technicians", problem.Technicians.Count, Limits.Technicians, "technicians");
        CheckCount("equipment", problem.Equipment.Count, Limits.Equipment, "pieces of equipment");
        CheckCount("calendars", problem.Settings.Calendars.Count, Limits.Calendars, "calendars");
        CheckCount("supplies", problem.Settings.Supplies.Count, Limits.Supplies, "supplies");
        CheckCount("activities", skills.Distinct().Count(), Limits.Skills, "skills");
        CheckCount("activities", problem.Activities.Sum(a => (long)a.After.Count), Limits.Links, "links");
        CheckCount("activities", problem.Activities.Sum(a => (long)a.Modes.Count), Limits.Modes, "modes");
        CheckCount("activities", problem.Activities.Select(a => a.Family).Distinct().Count(), Limits.Labels, "families");
        CheckCount("activities", problem.Activities.Select(a => a.Place).Distinct().Count(), Limits.Labels, "places");
        CheckCount("equipment", problem.Equipment.Sum(e => (long)e.Changeovers.Count), Limits.Rows, "changeovers");
        CheckCount("travel", problem.Settings.Travel.Count, Limits.Rows, "journeys");
        CheckCount("apart", problem.Settings.Apart.Count, Limits.Labels, "pairs of tags to keep apart");
        CheckCount("technicians", problem.Technicians.Sum(t => (long)t.Qualifications.Count), Limits.Rows, "qualifications");
        CheckCount("technicians", problem.Technicians.Sum(t => (long)t.Limits.Count), Limits.Rows, "personal limits");
    }

    private void CheckCount(string field, long count, int limit, string what)
    {
        if (count > limit)
        {
            errors.Add(field, $"has {count:N0} {what}; the limit is {limit:N0}.");
        }
    }

    private void CheckSettings()
    {
        errors.CheckTime("horizon", "horizon", problem.Settings.Horizon);
        errors.CheckTime("now", "now", problem.Settings.Now);
        if (problem.Settings.Horizon is null
            && problem.Activities.FirstOrDefault(activity => activity is { Optional: true, IsPostponed: false }) is { } optional)
        {
            errors.Add("horizon", $"{Phrases.Label(optional.Id ?? "", optional.Name)} is optional, so the problem needs a 'horizon': the end of the time that there is to fill.");
        }

        if (UncertaintyRules.Fault(problem.Settings.Spread) is { } fault)
        {
            errors.Add("spread", fault);
        }

        if (!Enum.IsDefined(problem.Settings.SkillUse))
        {
            errors.Add("skillUse", "skillUse must be shared or exclusive.");
        }

        if (problem.Settings.DoseUnit is { } unit && DoseUnit.Of(unit) is null)
        {
            errors.Add("doseUnit", $"{Phrases.Quote(unit)} is no unit of dose that is known. Use one such as mSv, µSv or mrem.");
        }

        if (problem.Settings.PeriodMinutes is < 1 or > MinutesInAYear)
        {
            errors.Add("periodMinutes", "a period must last from one minute to a year.");
        }
    }

    private void CheckAims()
    {
        errors.CheckRange("timeCost", "the cost of time", problem.Settings.TimeCost, Limits.Stock);
        errors.CheckRange("allowance", "the allowance", problem.Settings.Allowance, Limits.Weight, " percent");
        if (!Enum.IsDefined(problem.Settings.Objective))
        {
            errors.Add("objective", "objective must be makespan or cost.");
        }

        foreach (var (name, weight) in problem.Settings.Preferences.All)
        {
            errors.CheckRange("preferences", $"the weight of {name}", weight, Limits.Weight);
        }
    }

    private void CheckEntries()
    {
        var ids = new Dictionary<ProblemPart, Dictionary<string, int>>
        {
            [ProblemPart.Technicians] = IndexIds(ProblemPart.Technicians, problem.Technicians.Select(t => t.Id)),
            [ProblemPart.Equipment] = IndexIds(ProblemPart.Equipment, problem.Equipment.Select(e => e.Id)),
            [ProblemPart.Activities] = IndexIds(ProblemPart.Activities, problem.Activities.Select(a => a.Id)),
            [ProblemPart.Calendars] = IndexIds(ProblemPart.Calendars, problem.Settings.Calendars.Select(c => c.Id)),
            [ProblemPart.Supplies] = IndexIds(ProblemPart.Supplies, problem.Settings.Supplies.Select(s => s.Id)),
        };
        var site = new SiteValidator(problem, errors, ids[ProblemPart.Calendars]);
        errors.Entry = default;
        site.CheckSettings();
        CheckEach(ProblemPart.Calendars, problem.Settings.Calendars, calendar => CheckSpans(calendar.Available, "an open window"));
        CheckEach(ProblemPart.Technicians, problem.Technicians, CheckTechnician);
        CheckEach(ProblemPart.Equipment, problem.Equipment, CheckEquipment);
        CheckEach(ProblemPart.Supplies, problem.Settings.Supplies, supply => errors.CheckRange("amount", "the amount", supply.Amount, Limits.Stock));
        CheckEach(ProblemPart.Activities, problem.Activities, new ActivityRules(problem, errors, ids).Check);
        CheckEach(ProblemPart.Technicians, problem.Technicians, site.Check);
        CheckEach(ProblemPart.Equipment, problem.Equipment, site.Check);
        CheckEach(ProblemPart.Activities, problem.Activities, site.Check);

        foreach (var cycle in PrecedenceCycles.Find(problem.Activities, ids[ProblemPart.Activities]))
        {
            errors.Entry = (ProblemPart.Activities, cycle[0]);
            var named = cycle.Append(cycle[0]).Select(index => problem.Activities[index].Id).ToList();
            var shown = named.Count <= 40 ? named : [.. named[..20], $"({named.Count - 30:N0} more)", .. named[^10..]];
            errors.Add("after", $"is in a precedence cycle: {string.Join(" -> ", shown)}. Each must end before the next starts; remove one link.");
        }
    }

    private void CheckEach<T>(ProblemPart part, IReadOnlyList<T> entries, Action<T> check)
    {
        for (var index = 0; index < entries.Count && !errors.IsFull; index++)
        {
            errors.Entry = (part, index);
            check(entries[index]);
        }
    }

    private Dictionary<string, int> IndexIds(ProblemPart part, IEnumerable<string> ids)
    {
        var indexes = new Dictionary<string, int>();
        foreach (var (index, id) in ids.Index())
        {
            errors.Entry = (part, index);
            if (string.IsNullOrWhiteSpace(id))
            {
                errors.Add("id", "the id is empty.");
            }
            else if (!indexes.TryAdd(id, index))
            {
                errors.Add("id", $"duplicate id; number {indexes[id] + 1} in the list has it too.");
            }
        }

        return indexes;
    }

    private void CheckTechnician(Technician technician)
    {
        errors.CheckSkillNames(technician.Skills);
        CheckSpans(technician.Available, "a duty window");
        foreach (var span in technician.Overtime)
        {
            CheckSpan("overtime", "a window of overtime", span.Start, span.End);
        }

        errors.CheckRange("cost", "the cost", technician.Cost, Limits.Stock);
        errors.CheckRange("overtimeCost", "the cost of overtime", technician.OvertimeCost, Limits.Stock);
        errors.CheckRange("maxDose", "the dose limit", technician.MaxDose, Limits.Stock);
        errors.CheckTime("maxWork", "the limit on work", technician.MaxWork);
        errors.CheckRange("earlierWork", "the earlier work", technician.EarlierWork, Limits.EarlierPeriods, " periods");
        errors.CheckRange("earlierDuty", "the earlier duty", technician.EarlierDuty, Limits.EarlierPeriods, " periods");
        if (technician is { EarlierWork: > 0, EarlierDuty: null })
        {
            errors.Add("earlierWork", "earlier work needs the earlier duty too, which is the time on duty in which it was done.");
        }
    }

    private void CheckEquipment(Equipment equipment)
    {
        errors.CheckRange("capacity", "capacity", equipment.Capacity, Limits.Amount);
        errors.CheckRange("cost", "the cost", equipment.Cost, Limits.Stock);
        CheckSpans(equipment.Available, "a shift");
        foreach (var outage in equipment.Outages)
        {
            CheckSpan("outages", "an outage", outage.From, outage.To);
            errors.CheckRange("outages", "an outage's capacity", outage.Capacity, Limits.Amount);
        }
    }

    private void CheckSpans(IReadOnlyList<PeriodSpan>? spans, string what)
    {
        foreach (var span in spans ?? [])
        {
            CheckSpan("available", what, span.Start, span.End);
        }
    }

    private void CheckSpan(string field, string what, int from, int to)
    {
        if (errors.CheckTime(field, what, from) && errors.CheckTime(field, what, to) && to < from)
        {
            var labels = problem.Settings.Labels;
            errors.Add(field, $"{what} ends at {labels.Moment(to)}, before it starts at {labels.Moment(from)}.");
        }
    }
}
