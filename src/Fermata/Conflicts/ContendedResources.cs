namespace Fermata.Conflicts;

/// <summary>What conflicting activities compete for. It takes away the demand for one thing after another, and leaves it away wherever they still do not fit.</summary>
internal sealed class ContendedResources
{
    private const int MostTried = 24;

    private readonly FeasibilityCheck check;
    private Problem part;

    public ContendedResources(Problem conflict, FeasibilityCheck check)
    {
        this.check = check;
        part = conflict;
        SiteRules = new SiteStakes(conflict, takeAway => Matters(takeAway(part))).Sentences;
        var work = conflict.Activities.SelectMany(activity => activity.Ways()).Where(way => way.Duration > 0 || way.PastEvent is not null).ToList();
        Supplies = Those(
            conflict.Settings.Supplies.Where(supply => conflict.Activities.SelectMany(activity => activity.Ways()).Any(way => way.Consumes.GetValueOrDefault(supply.Id) > 0)),
            supply => Without(mode => mode with { Consumes = Except(mode.Consumes, supply.Id) }));
        var hasDoses = work.Exists(way => way.Dose > 0);
        var doseMatters = hasDoses && conflict.Technicians.Any(person => person.MaxDose is not null)
            && Matters(WithPeople(person => person with { MaxDose = null }));
        var workMatters = conflict.Technicians.Any(person => person.MaxWork is not null) && Matters(WithPeople(person => person with { MaxWork = null }));
        var needsPeople = work.Exists(way => way.MinTechnicians > 0 || way.Skills.Count > 0 || way.Pin?.Technicians.Count > 0) && Matters(WithoutCrews());
        Equipment = Those(conflict.Equipment.Where(machine => work.Exists(way => way.Uses(machine.Id))), WithoutEquipment);
        Skills = !needsPeople ? [] : Those(
            work.SelectMany(way => way.Skills.Where(need => need.Value > 0).Select(need => need.Key)).Distinct(),
            skill => Without(mode => mode with { Skills = Except(mode.Skills, skill) }));
        var pinned = work.SelectMany(way => way.Pin?.Technicians ?? []).ToHashSet();
        bool IsSkilled(Technician person) => Skills.Exists(skill => work.Exists(way => Qualified.Counts(person, way, skill)));
        People = [.. conflict.Technicians.Where(person => needsPeople
            && (pinned.Contains(person.Id) || (Skills.Count > 0 ? IsSkilled(person) : pinned.Count == 0)))];
        DoseLimited = doseMatters ? Limited(person => person.MaxDose is not null) : [];
        WorkLimited = workMatters ? Limited(person => person.MaxWork is not null) : [];

        List<Technician> Limited(Predicate<Technician> hasLimit) => People.FindAll(hasLimit) is [_, ..] some ? some : [.. conflict.Technicians.Where(person => hasLimit(person))];
    }

    /// <summary>A sentence for each of the site's rules that is part of the cause.</summary>
    public List<string> SiteRules { get; }

    public List<Equipment> Equipment { get; }

    public List<Supply> Supplies { get; }

    public List<string> Skills { get; }

    /// <summary>Those with the skills, or all who could serve if no one skill is to blame.</summary>
    public List<Technician> People { get; }

    /// <summary>Those whose dose limits are part of the cause.</summary>
    public List<Technician> DoseLimited { get; }

    /// <summary>Those whose limits on work are part of the cause.</summary>
    public List<Technician> WorkLimited { get; }

    private static Dictionary<string, int>? Except(IReadOnlyDictionary<string, int>? amounts, string id) => amounts?.Where(amount => amount.Key != id).ToDictionary();

    private static Dictionary<string, int>? LevelsOf(IReadOnlyDictionary<string, int>? levels, IReadOnlyDictionary<string, int>?[] needs) =>
        levels?.Where(level => Array.Exists(needs, skills => skills?.ContainsKey(level.Key) == true)).ToDictionary();

    // The activity's own needs go through the same change as its modes' do.
    private static Activity InEveryMode(Activity activity, Func<Mode, Mode> change)
    {
        var own = change(new Mode("") { Skills = activity.Skills, MinTechnicians = activity.MinTechnicians, Equipment = activity.Equipment, Held = activity.Held, Consumes = activity.Consumes });
        var modes = activity.Modes.Select(change)
            .Select(mode => mode with { Levels = LevelsOf(mode.Levels, [mode.Skills ?? own.Skills]) }).ToList();
        var levels = LevelsOf(activity.Levels, [own.Skills, .. modes.Select(mode => mode.Skills)]) ?? [];
        return activity.In(own) with { Modes = modes, Levels = levels, ChosenMode = activity.ChosenMode, Pin = activity.Pin };
    }

    private List<T> Those<T>(IEnumerable<T> things, Func<T, Problem> without) => [.. things.Where((thing, tried) => tried >= MostTried || Matters(without(thing)))];

    private bool Matters(Problem looser)
    {
        var matters = check.Try(looser, 2 * FeasibilityCheck.QuickSeconds).Fits || check.Spent;
        part = matters ? part : looser;
        return matters;
    }

    private Problem Without(Func<Mode, Mode> change) => part.With(part.Activities.Select(activity => InEveryMode(activity, change)));

    private Problem WithPeople(Func<Technician, Technician> change) => new(part.Activities, part.Technicians.Select(change), part.Equipment, part.Settings);

    private Problem WithoutCrews() => part.With(part.Activities.Select(activity => InEveryMode(activity, mode => mode with { Skills = Frozen.NoAmounts, MinTechnicians = 0 }) with
    {
        Pin = activity.Pin is { } pin ? pin with { Technicians = [] } : null,
    }));

    private Problem WithoutEquipment(Equipment machine) => part.With(part.Activities.Select(activity =>
        InEveryMode(activity, mode => mode with { Equipment = Except(mode.Equipment, machine.Id), Held = mode.Held?.Where(id => id != machine.Id).ToList() }) with
        {
            After = [.. activity.After.Select(link => link with { Keep = [.. link.Keep.Where(id => id != machine.Id)] })],
        }));
}
