namespace Fermata;

/// <summary>A person who can be in one crew at a time. Immutable: collections are copied as they are set.</summary>
/// <param name="Id">Unique among the problem's technicians.</param>
public sealed record Technician(string Id)
{
    /// <summary>What people call them, where that differs from the id.</summary>
    public string? Name { get; init; }

    /// <summary>The skills that they have at all times, at level 1.</summary>
    public IReadOnlyList<string> Skills { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>Their skills with a level or with dates. A skill may be listed again, as after a renewal.</summary>
    public IReadOnlyList<Qualification> Qualifications { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>The most dose or work that they may take in each of some spans of time.</summary>
    public IReadOnlyList<PersonalLimit> Limits { get; init => (field, LaterLimits) = (Frozen.Copy(value), null); } = [];

    /// <summary>When they are on duty, in any order; spans may overlap. Null means always, and an empty list never.</summary>
    public IReadOnlyList<PeriodSpan>? Available
    {
        get;
        init
        {
            (field, Later) = (value is null ? null : Frozen.Copy(value), null);
            Duty = Join(field, Overtime);
        }
    }

    /// <summary>Duty besides <see cref="Available"/>. A period that is in both is not overtime.</summary>
    public IReadOnlyList<PeriodSpan> Overtime
    {
        get;
        init
        {
            field = Frozen.Copy(value);
            Duty = Join(Available, field);
        }
    } = [];

    /// <summary>What their work costs for each period; for each hour, if <see cref="ProblemSettings.PeriodMinutes"/> is set.</summary>
    public decimal? Cost { get; init; }

    /// <summary>What work in <see cref="Overtime"/> costs on top of <see cref="Cost"/>.</summary>
    public decimal? OvertimeCost { get; init; }

    /// <summary>The name of their weekly shift, if they have one. Only words for people look at this.</summary>
    internal string? Shift { get; init; }

    /// <summary>All the time in which they may work, overtime included. Null means always.</summary>
    internal IReadOnlyList<PeriodSpan>? Duty { get; private init; }

    /// <summary>The parts of <see cref="Duty"/> that they would rather not work, where the plan has dates to tell those by.</summary>
    internal UnsocialHours Unsocial { get; init; } = UnsocialHours.None;

    /// <summary>How <see cref="Available"/> goes on after the horizon, if that is known. Setting that clears this.</summary>
    internal HoursUntil? Later { get; init; }

    /// <summary>The <see cref="Limits"/> for a later horizon, where some hold for each day or shift; null from it if they are not known.</summary>
    internal Func<int, IReadOnlyList<PersonalLimit>?>? LaterLimits { get; init; }

    /// <summary>The greatest dose that they may take in the whole plan, in the unit of <see cref="Activity.Dose"/>.</summary>
    public decimal? MaxDose { get; init; }

    /// <summary>The most periods that they may work in the whole plan.</summary>
    public int? MaxWork { get; init; }

    /// <summary>
    /// The periods that they worked before this plan, out of <see cref="EarlierDuty"/>, which must be given with it.
    /// Only <see cref="PreferenceWeights.EvenLoad"/> counts it, and no limit does.
    /// </summary>
    public int? EarlierWork { get; init; }

    /// <summary>The periods that they were on duty before this plan. If it is less than <see cref="EarlierWork"/>, that counts instead.</summary>
    public int? EarlierDuty { get; init; }

    /// <summary>What the time before this plan adds to their share of duty worked. Whoever works is on duty.</summary>
    internal (long Work, long Duty) Earlier => (EarlierWork ?? 0, Math.Max(EarlierDuty ?? 0, EarlierWork ?? 0));

    /// <summary>In a re-plan, the sum of the dose rates over their past periods of work.</summary>
    internal decimal PastDosePeriods { get; init; }

    /// <summary>In a re-plan, their past periods of work.</summary>
    internal long PastWork { get; init; }

    /// <summary>In a re-plan, the past work that their journeys still count from.</summary>
    internal IReadOnlyList<PastVisit> PastPlaces { get; init; } = [];

    /// <summary>Each skill that they have at any level and at any time.</summary>
    internal IReadOnlyList<string> AllSkills => Qualifications.Count == 0 ? Skills : [.. Skills.Union(Qualifications.Select(each => each.Skill))];

    /// <summary>All that gives them a skill at a level or above.</summary>
    internal IEnumerable<Qualification> QualificationsFor(string skill, int level) => level <= 1 && Skills.Contains(skill)
        ? [new Qualification(skill)]
        : Qualifications.Where(each => each.Skill == skill && each.Level >= level);

    /// <summary>Someone new who is like them, and so has no earlier weeks.</summary>
    internal Technician Alike(string id) => this with { Id = id, Name = null, EarlierWork = null, EarlierDuty = null };

    private static IReadOnlyList<PeriodSpan>? Join(IReadOnlyList<PeriodSpan>? ordinary, IReadOnlyList<PeriodSpan> overtime) =>
        ordinary is null || overtime.Count == 0 ? ordinary : Frozen.Copy(ordinary.Concat(overtime));
}
