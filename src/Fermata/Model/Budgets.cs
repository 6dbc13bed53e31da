namespace Fermata.Model;

/// <summary>What there is to spend over the whole plan: each supply, and each person's dose and periods of work. Immutable.</summary>
internal sealed class Budgets
{
    /// <summary>Stands for a limit that no schedule could reach.</summary>
    public const long Unlimited = long.MaxValue / 2;

    private readonly decimal stepsPerUnit = 1;
    private readonly decimal allDose;
    private readonly int doseMinutes;
    private readonly bool countsDoses;
    private readonly Dictionary<string, int> scarce = [];

    public Budgets(Problem problem, IReadOnlyList<Activity>[] ways)
    {
        (Supplies, TypicalUses) = problem.Settings.Supplies.Count == 0 ? ([], []) : FindScarce(problem, ways);

        // Nobody works more than all the work, or for longer than a plan can be.
        var allWork = Math.Min(Limits.Periods, ways.Sum(each => (long)each.Max(way => way.Duration)));
        MaxWork = [.. problem.Technicians.Select(person => person.MaxWork - person.PastWork is { } left && left < allWork ? Math.Max(0, left) : Unlimited)];

        doseMinutes = problem.Settings.DoseMinutes;
        var hasSpansOfDose = problem.Technicians.Any(person => person.Limits.Any(limit => limit.Dose is not null));
        if (hasSpansOfDose || problem.Technicians.Any(person => person.MaxDose is not null))
        {
            stepsPerUnit = Doses.StepsPerUnit(Doses.PlacesIn(problem));
            var doses = ways.Select(each => each.Max(way => way.Dose * way.Duration) * stepsPerUnit).Where(dose => dose > 0).ToList();
            allDose = doses.Sum();
            TypicalDose = (double)doses.DefaultIfEmpty(1).Average();
        }

        MaxDose = [.. problem.Technicians.Select(person => DoseLeft(person.MaxDose, person.PastDosePeriods))];
        HasPersonalLimits = MaxDose.Concat(MaxWork).Any(limit => limit != Unlimited);
        countsDoses = HasPersonalLimits || hasSpansOfDose;
    }

    /// <summary>The amounts of the supplies that could run out.</summary>
    public long[] Supplies { get; }

    /// <summary>For each of those, about what one job takes.</summary>
    public double[] TypicalUses { get; }

    /// <summary>Each person's limit on the sum of <see cref="Job.Dose"/> over their periods of work.</summary>
    public long[] MaxDose { get; }

    /// <summary>About what one job gives a member of its crew.</summary>
    public double TypicalDose { get; } = 1;

    public long[] MaxWork { get; }

    public bool HasPersonalLimits { get; }

    public bool IsLimited(int technician) => MaxDose[technician] != Unlimited || MaxWork[technician] != Unlimited;

    public long DoseOf(Activity way) => countsDoses ? (long)(way.Dose * stepsPerUnit) : 0;

    /// <summary>What is left of a limit, in periods of work or in the steps of <see cref="Job.Dose"/>.</summary>
    public long LeftOf(PersonalLimit limit) => limit.Work is { } work
        ? Math.Max(0, (long)Math.Floor(work - limit.Used) - limit.PastWork)
        : DoseLeft(limit.Dose - limit.Used, limit.PastDosePeriods);

    public SupplyUse[] UsesOf(Activity way) =>
        scarce.Count == 0 ? [] : [.. way.Consumes.Where(use => use.Value > 0 && scarce.ContainsKey(use.Key)).Select(use => new SupplyUse(scarce[use.Key], use.Value))];

    private (long[] Amounts, double[] TypicalUses) FindScarce(Problem problem, IReadOnlyList<Activity>[] ways)
    {
        var most = ways.SelectMany(each => each.SelectMany(way => way.Consumes).GroupBy(use => use.Key, use => use.Value), (_, uses) => (uses.Key, Amount: (long)uses.Max()))
            .ToLookup(use => use.Key, use => use.Amount);
        var supplies = problem.Settings.Supplies.Where(supply => most[supply.Id].Sum() > supply.Left).ToList();
        supplies.ForEach(supply => scarce[supply.Id] = scarce.Count);
        return ([.. supplies.Select(supply => supply.Left)], [.. supplies.Select(supply => most[supply.Id].Average())]);
    }

    // A dose is a whole number of steps, so rounding the limit down to one changes nothing.
    private long DoseLeft(decimal? most, decimal pastDosePeriods)
    {
        var minutes = doseMinutes;
        if ((most * 60) - (pastDosePeriods * minutes) is not { } left || Math.Max(0, left) >= allDose / stepsPerUnit * minutes)
        {
            return Unlimited;
        }

        var steps = Math.Max(0, left) * stepsPerUnit;
        return (long)((steps - (steps % minutes)) / minutes);
    }
}
