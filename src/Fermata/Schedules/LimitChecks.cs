namespace Fermata.Schedules;

/// <summary>The checker's rules about totals: doses, hours and supplies. History counts, but only work that is to come can break them.</summary>
internal static class LimitChecks
{
    private const int MostNamed = 20;

    public static IEnumerable<Violation> Check(Problem problem, List<(Activity Activity, ScheduledActivity Work)> placed, int now)
    {
        if (problem.Settings.Supplies.Count == 0 && problem.Technicians.All(person => person is { MaxDose: null, MaxWork: null }))
        {
            yield break;
        }

        var usage = new Usage(problem.Settings, placed);
        var labels = problem.Settings.Labels;
        var toCome = placed.SelectMany(entry => entry.Work.People(now), (entry, id) => (Id: id, entry.Activity)).ToLookup(pair => pair.Id, pair => pair.Activity);
        foreach (var person in problem.Technicians)
        {
            if (usage.Work(person.Id) > person.MaxWork && Ids(toCome[person.Id]) is [_, ..] worked)
            {
                var length = labels.Length((int)Math.Min(usage.Work(person.Id), int.MaxValue));
                yield return new(Rule.MaxWork, worked, $"{person.Label()} works for {length}, but may work for {labels.Length(person.MaxWork ?? 0)} at most.");
            }

            if (usage.IsOverDose(person) && Ids(toCome[person.Id].Where(activity => activity.Dose > 0)) is [_, ..] dosed)
            {
                var (taken, allowed) = (problem.Settings.DoseText(usage.Dose(person.Id)), problem.Settings.DoseText(person.MaxDose ?? 0));
                yield return new(Rule.MaxDose, dosed, $"{person.Label()} takes a dose of {taken}, above their limit of {allowed}.");
            }
        }

        foreach (var supply in problem.Settings.Supplies.Where(supply => usage.Consumed(supply.Id) > supply.Amount))
        {
            if (Ids(placed.Where(entry => !entry.Work.HasBegun(now) && entry.Activity.Consumes.GetValueOrDefault(supply.Id) > 0).Select(entry => entry.Activity)) is [_, ..] users)
            {
                yield return new(Rule.Supply, users, $"The plan uses {Phrases.Number(usage.Consumed(supply.Id))} of {supply.Label()}, but there is only {Phrases.Number(supply.Amount)}.");
            }
        }
    }

    /// <summary>The limits on dose and work within spans of time.</summary>
    public static IEnumerable<Violation> CheckSpans(Problem problem, List<(Activity Activity, ScheduledActivity Work)> placed, int now)
    {
        var rosters = (
            from entry in problem.HasSiteRules ? placed : []
            from segment in entry.Work.Segments
            from id in segment.Technicians.Distinct()
            select (Person: id, Spell: (entry.Activity, segment.Start, segment.End))).ToLookup(each => each.Person, each => each.Spell);
        foreach (var person in problem.Technicians.Where(person => person.Limits.Count > 0))
        {
            var roster = rosters[person.Id];
            var work = new RunningTotal(roster.Select(spell => (spell.Start, spell.End, 1m)));
            var dose = new RunningTotal(roster.Select(spell => (spell.Start, spell.End, spell.Activity.Dose)));
            foreach (var limit in person.Limits)
            {
                var (total, from) = (limit.Dose is null ? work : dose, Math.Max(now, limit.From));
                if (total.Between(from, limit.To) > 0 && Excess(limit, total.Between(limit.From, limit.To), problem.Settings) is { } excess)
                {
                    var toCome = roster.Where(spell => spell.End > from && spell.Start < limit.To).Select(spell => spell.Activity);
                    var ids = Ids(toCome.Where(activity => limit.Dose is null || activity.Dose > 0).DistinctBy(activity => activity.Id));
                    yield return new(limit.Dose is null ? Rule.MaxWork : Rule.MaxDose, ids, $"{person.Label()} {excess}.");
                }
            }
        }
    }

    /// <param name="total">The periods of work within the limit's span, or the sum of their dose rates.</param>
    private static string? Excess(PersonalLimit limit, decimal total, ProblemSettings settings)
    {
        var labels = settings.Labels;
        string Span() => limit.To >= Limits.Periods
            ? $"from {labels.Moment(limit.From)} on"
            : $"from {labels.Moment(limit.From)} to {labels.Moment(limit.To)}";
        string Used(string amount) => limit.Used > 0 ? $", with {amount} used already" : "";
        string Length(decimal periods) => labels.Length((int)Math.Min(Math.Ceiling(periods), int.MaxValue));
        if (limit.Work is { } work && total > work - limit.Used)
        {
            return $"works for {Length(total)} {Span()}, but may work for {Length(work)} at most{Used(Length(limit.Used))}";
        }

        if (limit.Dose is { } dose && total * settings.DoseMinutes > (dose - limit.Used) * 60)
        {
            var taken = settings.DoseText(settings.DoseOf(total));
            return $"takes a dose of {taken} {Span()}, but their limit is {settings.DoseText(dose)}{Used(settings.DoseText(limit.Used))}";
        }

        return null;
    }

    private static List<string> Ids(IEnumerable<Activity> activities) => [.. activities.Take(MostNamed).Select(activity => activity.Id)];
}
