namespace Fermata.Generating;

/// <summary>
/// Draws a regulated site and its work: changeovers, batches, travel, separations, qualifications and limits.
/// Each job can be done by some team once all training and renewals are over, so waiting always finds it a place.
/// </summary>
internal sealed class RegulatedGenerator(GeneratorOptions options, GeneratedSite site, Rng rng)
{
    public const int Day = 24;
    public const int Week = 7 * Day;
    public const decimal DailyDose = 0.4m;

    private const int KindsOfEquipment = 12;
    private const int OnePartTimerIn = 4;
    private const int PartTimeHours = 32;
    private const int SeniorLevel = 2;
    private const double ShareWithLabel = 0.8;
    private const double ShareWithDose = 0.25;
    private const double ShareOfEachHazard = 0.15;
    private const double ShareOfSeniorNeeds = 0.15;
    private const string HotWork = "hot-work";
    private const string Solvent = "solvent";

    private static readonly string[] Families = ["F1", "F2", "F3", "F4"];

    // Only a walk from one side of the site to the other takes a whole period.
    private static readonly string[][] Sides = [["North 1", "North 2", "North 3"], ["South 1", "South 2", "South 3"]];

    public static ProblemSettings Settings { get; } = new()
    {
        Travel = [.. Sides[0].SelectMany(_ => Sides[1], (from, to) => new Journey(from, to, 1))],
        Apart = [new(HotWork, Solvent) { SamePlace = true }],
    };

    /// <summary>The most that someone may work in a week; null for most people. It is never too little for one job.</summary>
    public int? WeeklyWork(int technician) =>
        technician % OnePartTimerIn == OnePartTimerIn - 1 ? Math.Max(PartTimeHours, Math.Min(Week, options.Duration.Most)) : null;

    /// <summary>Gives the site's equipment and people their rules, and returns the activities, without time windows.</summary>
    public Activity[] Draw()
    {
        foreach (var (index, piece) in site.Equipment.Index())
        {
            site.Equipment[index] = WithRules(piece, index % KindsOfEquipment);
        }

        // Needs are drawn from the skills that people have before any is dated.
        var activities = new ActivityGenerator(options, site, rng).Draw();
        string[] skills = [.. site.Technicians.SelectMany(person => person.Skills).Distinct().Order(StringComparer.Ordinal)];
        foreach (var (index, person) in site.Technicians.Index())
        {
            site.Technicians[index] = WithQualifications(person, skills);
        }

        var cycles = Families.ToDictionary(family => family, _ => rng.From(options.Duration));
        var ovens = site.Equipment.Where(piece => piece.Batch).Select(piece => piece.Id).ToHashSet();
        return Array.ConvertAll(activities, activity =>
            activity.Equipment.Keys.FirstOrDefault(ovens.Contains) is { } oven ? AsLoad(activity, oven, cycles) : WithLabels(activity));
    }

    /// <summary>The staff with their limits, written out to the end of the week that holds <paramref name="time"/>.</summary>
    public IEnumerable<Technician> WithLimits(IEnumerable<Technician> staff, int time)
    {
        var end = Math.Min(Limits.Periods, ((time / Week) + 1) * Week);
        if ((long)site.Technicians.Length * ((end / Day) + (end / Week)) > Limits.Rows)
        {
            throw OptionChecks.TooMuchWork();
        }

        IEnumerable<PersonalLimit> Each(int length) =>
            Enumerable.Range(0, end / length).Select(number => new PersonalLimit(number * length, (number + 1) * length));
        PersonalLimit[] daily = [.. Each(Day).Select(limit => limit with { Dose = DailyDose })];
        return staff.Select((person, index) => person with
        {
            Limits = WeeklyWork(index) is { } most ? [.. daily, .. Each(Week).Select(limit => limit with { Work = most })] : daily,
        });
    }

    private static bool HasForGood(Technician person, string skill, int level) =>
        person.QualificationsFor(skill, level).Any(held => held.Until is null);

    private T OneOf<T>(T[] items) => items[rng.Next(items.Length)];

    private Equipment WithRules(Equipment piece, int kind)
    {
        // One family leaves a piece dirtier than the others do.
        Changeover[] Cleaning() => [new(Transitions.Any, Transitions.Any, 1), new(OneOf(Families), Transitions.Any, rng.Between(2, 3))];
        return kind switch
        {
            0 or 6 => piece with { Capacity = 1, Changeovers = Cleaning(), Family = OneOf(Families) },
            1 => piece with { Capacity = rng.Between(4, 8), Batch = true, Fixed = true, Changeovers = rng.Chance(0.5) ? Cleaning() : [] },
            _ => piece,
        };
    }

    private Technician WithQualifications(Technician person, string[] skills)
    {
        var qualifications = person.Skills.SelectMany(QualificationsIn).ToList();
        foreach (var ending in rng.Some(skills.Except(person.Skills), 1))
        {
            qualifications.Add(new(ending) { Until = Midnight() });
        }

        return person with { Skills = [.. person.Skills.Except(qualifications.Select(held => held.Skill))], Qualifications = qualifications };
    }

    private Qualification[] QualificationsIn(string skill)
    {
        var (draw, day) = (rng.NextDouble(), Midnight());
        return draw switch
        {
            < 0.3 => [new(skill) { Level = SeniorLevel }],
            < 0.36 => [new(skill) { Until = day }, new(skill) { From = day + (2 * Day) }],
            < 0.4 => [new(skill) { From = day }],
            _ => [],
        };
    }

    private int Midnight() => Day * rng.Between(1, 10);

    // A load is unattended, and runs for its family's cycle.
    private Activity AsLoad(Activity activity, string oven, Dictionary<string, int> cycles)
    {
        var family = OneOf(Families);
        var units = new Dictionary<string, int> { [oven] = rng.Few(3) };
        return new Activity(activity.Id, cycles[family]) { Family = family, Equipment = units, After = activity.After };
    }

    private Activity WithLabels(Activity activity)
    {
        activity = activity with { Family = rng.Chance(ShareWithLabel) ? OneOf(Families) : null };
        if (activity.MinTechnicians == 0)
        {
            return activity;
        }

        var place = rng.Chance(ShareWithLabel) ? OneOf(OneOf(Sides)) : null;
        var highestRate = Math.Floor(100 * DailyDose / Math.Min(activity.Duration, Day)) / 100;
        return activity with
        {
            Place = place,
            Tags = place is not null && rng.Chance(2 * ShareOfEachHazard) ? [OneOf([HotWork, Solvent])] : [],
            Dose = rng.Chance(ShareWithDose) ? Math.Min(highestRate, rng.Between(3, 15) * 0.01m) : 0,
            Levels = LevelsOf(activity),
        };
    }

    private Dictionary<string, int> LevelsOf(Activity activity)
    {
        var levels = activity.Skills.Keys.Order(StringComparer.Ordinal)
            .Where(_ => rng.Chance(ShareOfSeniorNeeds))
            .ToDictionary(skill => skill, _ => SeniorLevel);
        bool CanDoIt(int[] team) => team.Length >= activity.MinTechnicians && activity.Skills.All(need =>
            team.Count(member => HasForGood(site.Technicians[member], need.Key, levels.GetValueOrDefault(need.Key, 1))) >= need.Value);
        return levels.Count > 0 && Array.Exists(site.Teams, CanDoIt) ? levels : [];
    }
}
