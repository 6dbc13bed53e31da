using Fermata.Conflicts;
using Fermata.Schedules;

namespace Fermata.Explaining;

/// <summary>
/// The changes that are worth trying: more of the scarcest things, with a head start for those that the critical chain needs. No safety
/// rule is ever lifted.
/// </summary>
internal sealed class WhatIfCandidates
{
    private const int TriedOfEachKind = 3;
    private const int TriedOfEachLimit = 2;

    private readonly Problem problem;
    private readonly Schedule schedule;
    private readonly Utilisation loads;
    private readonly CrewBars bars;
    private readonly List<(Activity Stated, Activity Chosen)> critical;

    public WhatIfCandidates(Problem problem, Schedule schedule, List<ChainLink> chain, Utilisation loads)
    {
        var (ids, chosen) = (chain.Select(link => link.Activity).ToHashSet(), problem.InModesOf(schedule));
        (this.problem, this.loads, bars) = (problem, loads, new CrewBars(chosen, schedule, Change.ById(schedule)));
        this.schedule = schedule;
        critical = [.. problem.Activities.Zip(chosen.Activities).Where(pair => ids.Contains(pair.First.Id))];
    }

    public List<Adjustment> All(List<Load> skills, List<Load> equipment) =>
    [
        .. Units(equipment).Take(TriedOfEachKind),
        .. Renewals().Take(TriedOfEachLimit),
        .. Training(skills).Take(TriedOfEachKind),
        .. Supplies().Take(TriedOfEachLimit),
        .. People().Take(TriedOfEachLimit),
    ];

    private IEnumerable<Adjustment> Units(List<Load> equipment) => Scarcest(equipment, activity => activity.Equipment).Select(id => problem.Equipment.First(machine => machine.Id == id))
        .Where(Adjustment.MayGrow).Select(Adjustment.AddUnit);

    // To the highest level that critical work asks for.
    private IEnumerable<Adjustment> Training(List<Load> skills) =>
        from skill in Scarcest(skills, activity => activity.Skills)
        let level = critical.Select(pair => pair.Chosen.LevelOf(skill)).Append(1).Max()
        from person in problem.Technicians.Where(person => new Qualified(person, skill, level).MayBeTrained(schedule.Now))
            .OrderByDescending(loads.IdleTime).Take(1)
        select Adjustment.Train(person, skill, level);

    private IEnumerable<Adjustment> Renewals() => (
        from need in critical
            .SelectMany(pair => pair.Chosen.Skills.Keys.Select(skill => (Skill: skill, Level: pair.Chosen.LevelOf(skill)))).Distinct()
        from person in problem.Technicians
        from lapse in new Qualified(person, need.Skill, need.Level).Lapses(schedule.Now).Take(1)
        where lapse.From < schedule.Makespan
        orderby lapse.Old.Until descending
        select Adjustment.Renew(person, lapse.Old, lapse.From, schedule.Makespan, problem.Settings.Labels))
            .DistinctBy(renewal => renewal.Message);

    // Enough for every critical activity to take the mode that uses most.
    private IEnumerable<Adjustment> Supplies() =>
        from supply in problem.Settings.Supplies
        let extra = critical.Where(pair => pair.Stated.Pin?.Mode is null)
            .Sum(pair => (long)pair.Stated.Ways().Max(way => way.Consumes.GetValueOrDefault(supply.Id)) - pair.Chosen.Consumes.GetValueOrDefault(supply.Id))
        let wanted = Math.Min(Limits.Stock, bars.Usage.Consumed(supply.Id) + extra)
        where extra > 0 && wanted > supply.Amount
        orderby (double)supply.Amount / wanted
        select Adjustment.AddSupply(supply, (int)wanted);

    // A newcomer is like someone who has the skills for critical work, but whom a limit or a crew link keeps off it.
    private IEnumerable<Adjustment> People() => critical
        .SelectMany(pair => KeptOff(pair.Chosen).Where(person => IsOfUse(person, pair.Chosen)))
        .Where(_ => problem.Technicians.Count < Limits.Technicians).CountBy(person => person.Id).OrderByDescending(count => count.Value)
        .Select(count => Adjustment.AddPerson(problem.Technicians.First(person => person.Id == count.Key), problem));

    private IEnumerable<Technician> KeptOff(Activity activity)
    {
        var barred = bars.On(activity);
        return problem.Technicians.Where(person => barred.ContainsKey(person.Id) || bars.Dated.LacksRoom(person, activity, schedule.Now));
    }

    private static bool IsOfUse(Technician person, Activity activity) =>
        activity.Skills.Count == 0 ? activity.MinTechnicians > 0 : activity.Skills.Keys.Any(skill => Qualified.Counts(person, activity, skill));

    private IEnumerable<string> Scarcest(List<Load> all, Func<Activity, IReadOnlyDictionary<string, int>> needs) =>
        all.OrderByDescending(load => load.Share * (critical.Exists(pair => needs(pair.Chosen).ContainsKey(load.Id)) ? 1.5 : 1)).Select(load => load.Id);
}
