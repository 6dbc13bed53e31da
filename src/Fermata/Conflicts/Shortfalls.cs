namespace Fermata.Conflicts;

/// <summary>The words for the supplies and limits in a conflict: how much the work needs, and how much there is.</summary>
internal sealed class Shortfalls(Problem whole, Problem conflict)
{
    private const int MostPeopleNamed = 4;

    private readonly ProblemSettings settings = conflict.Settings;

    /// <summary>A few sentences for each supply and each kind of limit that is to blame.</summary>
    public static IEnumerable<string> InWords(Problem whole, Problem conflict, ContendedResources contended)
    {
        var shortfalls = new Shortfalls(whole, conflict);
        return
        [
            .. contended.Supplies.Select(shortfalls.OfSupply),
            .. contended.DoseLimited.Count > 0 ? shortfalls.OfDose(contended.DoseLimited) : [],
            .. contended.WorkLimited.Count > 0 ? shortfalls.OfWork(contended.WorkLimited) : [],
        ];
    }

    private static decimal Least(Problem problem, Func<Activity, decimal> takes) => problem.Activities.Where(activity => !activity.Optional)
        .Sum(activity => activity.Ways().Where(way => (activity.Pin?.Mode ?? way.ChosenMode) == way.ChosenMode).Min(takes));

    private string OfSupply(Supply supply)
    {
        var least = Least(conflict, way => way.Consumes.GetValueOrDefault(supply.Id));
        var all = Least(whole, way => way.Consumes.GetValueOrDefault(supply.Id));
        var there = $"There is only {Phrases.Number(supply.Left)} of {supply.Label()}{(supply.Used > 0 ? " left" : "")}";
        if (least <= supply.Left)
        {
            return $"{there}, which is too little for the modes that would fit.";
        }

        var ofWholePlan = all > least ? $"; the whole plan needs {Phrases.Number(all)}" : "";
        return $"{there}, and the work needs at least {Phrases.Number(least)}{ofWholePlan}.";
    }

    private string[] OfDose(List<Technician> people)
    {
        decimal Taken(Technician person) => settings.DoseOf(person.PastDosePeriods);
        string? AlreadyTaken(Technician person) => Taken(person) > 0 ? $"{settings.DoseText(Taken(person))} already taken" : null;
        string NeedInWords(decimal dose) => $"a dose of at least {settings.DoseText(dose)}";
        var limits = people.Select(person => Limit(person, settings.DoseText(person.MaxDose ?? 0), AlreadyTaken(person)));
        var left = people.Sum(person => Math.Max(0, (person.MaxDose ?? 0) - Taken(person)));
        return
        [
            $"The dose would pass the limit of {Phrases.List(limits, MostPeopleNamed)}.",
            .. Totals(people, way => settings.DoseOf(way.Dose * way.Duration), left, NeedInWords, settings.DoseText(left)),
        ];
    }

    private string[] OfWork(List<Technician> people)
    {
        string Length(decimal periods) => settings.Labels.Length((int)Math.Min(periods, int.MaxValue));
        string? AlreadyWorked(Technician person) => person.PastWork > 0 ? $"{Length(person.PastWork)} already worked" : null;
        var limits = people.Select(person => Limit(person, Length(person.MaxWork ?? 0), AlreadyWorked(person)));
        var left = people.Sum(person => Math.Max(0, (person.MaxWork ?? 0) - person.PastWork));
        return
        [
            $"The work would pass the limit of {Phrases.List(limits, MostPeopleNamed)}.",
            .. Totals(people, way => way.Duration, left, periods => $"at least {Length(periods)} of their time", Length(left)),
        ];
    }

    private static string Limit(Technician person, string limit, string? spent) =>
        $"{person.Label()} ({limit}{(spent is null ? "" : $", with {spent}")})";

    /// <param name="perHead">What an activity takes of each member of its crew.</param>
    private string[] Totals(
        List<Technician> people, Func<Activity, decimal> perHead, decimal left, Func<decimal, string> needInWords, string leftInWords)
    {
        var others = conflict.Technicians.Except(people).ToList();
        decimal Needed(Problem problem) => Least(problem, way => perHead(way) * HeadsWithout(others, way));
        var (needed, all) = (Needed(conflict), Needed(whole));
        var sums = $"This work needs {needInWords(needed)}, and they have {leftInWords} left";
        return
        [
            needed > left ? $"{sums}." : $"{sums}, but it cannot be shared out so that each stays within their limit.",
            .. all > needed && all > left ? [$"The whole plan needs {needInWords(all)}."] : Array.Empty<string>(),
        ];
    }

    // The places in its crew that some people cannot fill, however they are used.
    private int HeadsWithout(List<Technician> others, Activity way)
    {
        int OthersWith(string skill) => others.Count(person => Qualified.Counts(person, way, skill));
        var open = way.Skills.Select(need => Math.Max(0, need.Value - OthersWith(need.Key))).Append(0).ToList();
        var pinned = way.Pin?.Technicians.Count(id => !others.Exists(person => person.Id == id)) ?? 0;
        var skilled = settings.SkillUse == SkillUse.Exclusive ? open.Sum() : open.Max();
        return Math.Max(skilled, Math.Max(pinned, way.MinTechnicians - others.Count));
    }
}
