namespace Fermata.Generating;

/// <summary>The named shapes. A change to one changes every problem that users have generated from it.</summary>
internal static class Presets
{
    // Table 1 of Polo-Mejía, Artigues and Lopez.
    private static readonly PreemptionMix MostlyFull = new(1, 1, 8);
    private static readonly PreemptionMix MostlyPartial = new(1, 8, 1);
    private static readonly PreemptionMix MostlyNone = new(8, 1, 1);

    private static readonly GeneratorOptions Small = new();
    private static readonly GeneratorOptions Large = Small with { Activities = 30, Duration = new(5, 10) };

    private static readonly GeneratorOptions Week = Small with
    {
        Activities = 100,
        Duration = new(1, 8),
        UnattendedShare = 0.09,
        SkillsPerTechnician = new(4, 8),
        LargestCrew = 3,
        Technicians = 24,
        Shifts = ShiftPattern.Weekdays,
        AbsenceShare = 0.05,
        Equipment = 24,
        OutageShare = 0.25,
        LinksPerActivity = 0.6,
    };

    private static readonly GeneratorOptions Chains = Week with
    {
        Chains = true,
        Duration = new(2, 6),
        UnattendedShare = 0,
        LargestCrew = 2,
        Technicians = 12,
        Equipment = 9,
        Capacity = new(1, 2),
        LinksPerActivity = 0.2,
    };

    private static readonly OrderedDictionary<string, GeneratorOptions> All = new(StringComparer.OrdinalIgnoreCase)
    {
        ["a"] = Small with { Mix = MostlyFull },
        ["b"] = Small with { Mix = MostlyPartial },
        ["c"] = Small with { Mix = MostlyNone },
        ["d"] = Small,
        ["a1"] = Large with { Mix = MostlyFull },
        ["b1"] = Large with { Mix = MostlyPartial },
        ["c1"] = Large with { Mix = MostlyNone },
        ["d1"] = Large,
        ["teams"] = Small with
        {
            Activities = 50,
            Duration = new(5, 15),
            Skills = 10,
            SkillsPerTechnician = new(5, 8),
            LargestCrew = 3,
            Technicians = 10,
            Shifts = ShiftPattern.Alternating,
            Equipment = 10,
            LinksPerActivity = 0.6,
        },
        ["week"] = Week,
        ["tight"] = Week with { Mix = MostlyNone, WindowShare = 0.8, WindowSlack = 0.5 },
        ["shutdown"] = Week with { Activities = 1000, Technicians = 100, Equipment = 80 },
        ["chains"] = Chains,
        ["choices"] = Chains with { Choices = true, Activities = 120 },
        ["backlog"] = Week with
        {
            Backlog = true,
            Activities = 250,
            Duration = new(1, 4),
            UnattendedShare = 0,
            Skills = 6,
            SkillsPerTechnician = new(1, 3),
            SkillsPerActivity = new(1, 1),
            LargestCrew = 2,
            Technicians = 12,
            Equipment = 6,
            Capacity = new(1, 2),
            LinksPerActivity = 0.05,
            WindowShare = 0,
        },
        ["regulated"] = Week with { Regulated = true, Activities = 200, Technicians = 44, Equipment = 48 },
    };

    public static IReadOnlyList<string> Names { get; } = Frozen.Copy(All.Keys);

    public static GeneratorOptions? Find(string name) => All.GetValueOrDefault(name);
}
