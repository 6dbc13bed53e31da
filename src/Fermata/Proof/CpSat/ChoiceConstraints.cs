namespace Fermata.Proof.CpSat;

/// <summary>The choices in a model: one literal for each mode, and the rules for supplies, personal limits and coupled jobs.</summary>
internal sealed class ChoiceConstraints
{
    private readonly CpSatModel model;
    private readonly Instance instance;
    private readonly TechnicianClass[] classes;
    private readonly SelectionConstraints selection;
    private readonly int[][] chosen;
    private readonly bool[] mayFollow;
    private readonly List<(Job Way, HeadCount Heads, int Periods)> work = [];

    /// <param name="classes">Anyone who has a limit, or may serve a job with a crew link, is alone in theirs.</param>
    public ChoiceConstraints(CpSatModel model, Instance instance, TechnicianClass[] classes, SelectionConstraints selection, Booking[]? hint)
    {
        this.model = model;
        this.instance = instance;
        this.classes = classes;
        this.selection = selection;
        chosen = Array.ConvertAll(instance.Jobs, job => new int[job.Modes.Length]);
        foreach (var job in instance.Jobs.Where(job => job.Modes.Length > 0))
        {
            Array.ForEach(job.OpenModes, mode => chosen[job.Index][mode] = job.OpenModes.Length == 1 ? selection.IsDone(job.Index) : model.Boolean(hint?[job.Index] is { Count: > 0 } booking && booking.Mode == mode));
            model.OnlyIf(selection.IsDone(job.Index), () => model.OneOf(job.Ways.Select(IsChosen)));
        }

        var followers = instance.Jobs.Where(job => job.Couplings.Any(coupling => coupling.Crew == CrewRule.Same && coupling.To == job.Index)).SelectMany(job => job.Ways).ToList();
        mayFollow = Array.ConvertAll(classes, group => followers.Exists(way => group.MostFor(way, instance.Staff) > 0));
    }

    /// <summary>The literal for a job's being done in one of its <see cref="Job.Ways"/>.</summary>
    public int IsChosen(Job way) => chosen[way.Index] is [_, ..] literals ? literals[way.Mode] : selection.IsDone(way.Index);

    /// <summary>Whether a class may serve some job that takes its people from an earlier one.</summary>
    public bool MayFollow(int group) => mayFollow[group];

    /// <summary>Takes note of a crew that works for so many periods.</summary>
    public void AddWork(Job way, IEnumerable<HeadCount> crew, int periods) => work.AddRange(instance.HasChoices ? crew.Select(heads => (way, heads, periods)) : []);

    /// <summary>Adds the rules, once all the work is known.</summary>
    public void AddRules()
    {
        var budgets = instance.Budgets;
        foreach (var uses in instance.Jobs.SelectMany(job => job.Ways).SelectMany(way => way.Consumes, (way, use) => (use.Supply, Term: new LinearTerm(IsChosen(way), use.Amount))).GroupBy(use => use.Supply))
        {
            model.AtMost(uses.Select(use => use.Term), budgets.Supplies[uses.Key]);
        }

        foreach (var own in work.GroupBy(each => classes[each.Heads.Class].First).Where(own => budgets.IsLimited(own.Key)))
        {
            model.AtMost(own.Select(each => new LinearTerm(each.Heads.Variable, each.Periods)), budgets.MaxWork[own.Key]);
            model.AtMost(own.Where(each => each.Way.Dose > 0).Select(each => new LinearTerm(each.Heads.Variable, each.Periods * each.Way.Dose)), budgets.MaxDose[own.Key]);
        }

        var crews = work.Where(each => each.Way.Couplings.Length > 0).ToLookup(each => each.Way.Index, each => each.Heads);
        foreach (var coupling in instance.Jobs.SelectMany(job => job.Couplings.Where(coupling => coupling.To == job.Index)))
        {
            CoupleModes(coupling);
            CoupleCrews(coupling, crews[coupling.From].ToLookup(heads => heads.Class), crews[coupling.To]);
        }
    }

    private void CoupleModes(Coupling coupling)
    {
        var (first, second) = (instance.Jobs[coupling.From], instance.Jobs[coupling.To]);
        foreach (var way in coupling.Modes is null ? [] : first.Ways)
        {
            model.AnyOf([CpSatModel.Not(IsChosen(way)), .. second.Ways.Where(next => coupling.Allows(way.Mode, next.Mode)).Select(IsChosen)]);
        }

        foreach (var way in coupling.Modes is null ? [] : second.Ways)
        {
            model.AnyOf([CpSatModel.Not(IsChosen(way)), .. first.Ways.Where(before => coupling.Allows(before.Mode, way.Mode)).Select(IsChosen)]);
        }
    }

    private void CoupleCrews(Coupling coupling, ILookup<int, HeadCount> first, IEnumerable<HeadCount> second)
    {
        foreach (var heads in second)
        {
            if (coupling.Crew == CrewRule.Different)
            {
                model.AtMost(first[heads.Class].Select(before => new LinearTerm(before.Variable)), 0, heads.Variable);
            }
            else if (coupling.Crew == CrewRule.Same && !Bits.Has(coupling.CrewSoFar, classes[heads.Class].First))
            {
                model.AnyOf([CpSatModel.Not(heads.Variable), .. first[heads.Class].Select(before => before.Variable)]);
            }
        }
    }
}
