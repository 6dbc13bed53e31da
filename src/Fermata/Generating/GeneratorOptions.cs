namespace Fermata.Generating;

/// <summary>The shape of a random problem. The defaults are the preset <c>d</c>. Shares run from 0 to 1.</summary>
public sealed record GeneratorOptions
{
    /// <summary>How many activities there are.</summary>
    public int Activities { get; init; } = 10;

    /// <summary>The periods that an attended activity takes. One that outlasts a shift is always allowed to pause.</summary>
    public WholeRange Duration { get; init; } = new(1, 10);

    /// <summary>How the attended activities are divided between the three kinds of preemption.</summary>
    public PreemptionMix Mix { get; init; } = new(1, 1, 1);

    /// <summary>The share of activities that need nobody and cannot pause. They take once to twice the longest <see cref="Duration"/>.</summary>
    public double UnattendedShare { get; init; }

    /// <summary>How many different skills there are.</summary>
    public int Skills { get; init; } = 15;

    /// <summary>The skills that a technician has, up to <see cref="Skills"/>.</summary>
    public WholeRange SkillsPerTechnician { get; init; } = new(5, 10);

    /// <summary>The skills that an attended activity needs, up to those that some crew has.</summary>
    public WholeRange SkillsPerActivity { get; init; } = new(1, 4);

    /// <summary>The largest <see cref="Activity.MinTechnicians"/>. Small crews are the most common.</summary>
    public int LargestCrew { get; init; } = 2;

    /// <summary>How many technicians there are, divided evenly between the shifts.</summary>
    public int Technicians { get; init; } = 8;

    /// <summary>When they are on duty.</summary>
    public ShiftPattern Shifts { get; init; } = ShiftPattern.Overlapping;

    /// <summary>The share of shifts that a technician misses among their first ten.</summary>
    public double AbsenceShare { get; init; }

    /// <summary>How many pieces of equipment there are. An activity uses one to three.</summary>
    public int Equipment { get; init; } = 8;

    /// <summary>The units of a piece of equipment.</summary>
    public WholeRange Capacity { get; init; } = new(2, 4);

    /// <summary>The share of equipment that has an outage in the first 120 periods.</summary>
    public double OutageShare { get; init; }

    /// <summary>The precedence density: how many direct predecessors an activity has on average, from 0 to 10.</summary>
    public double LinksPerActivity { get; init; } = 0.4;

    /// <summary>The share of activities that have a release and a deadline.</summary>
    public double WindowShare { get; init; } = 0.2;

    /// <summary>
    /// How loose deadlines are, from 0 to 10. At 0 they are the ends in a known schedule; at 1 they are up to twice as late.
    /// </summary>
    public double WindowSlack { get; init; } = 1;

    /// <summary>
    /// Whether the activities form laboratory batches (load, heat, unload, cut, assay) with kept furnaces, maximum lags, lunch breaks and a calendar.
    /// <see cref="LinksPerActivity"/> then counts the earlier batches that a batch follows, and <see cref="Mix"/> and <see cref="UnattendedShare"/> must keep their defaults.
    /// </summary>
    public bool Chains { get; init; }

    /// <summary>
    /// Whether each batch also has a choice of two furnaces, a faster cut by a bigger crew that takes more of a supply, a check by a second person, and doses.
    /// Everyone then has a dose limit, and some a limit on their work. It needs <see cref="Chains"/>.
    /// </summary>
    public bool Choices { get; init; }

    /// <summary>
    /// Whether the activities form work orders with priorities, due times and areas, nearly all of them optional, for a horizon of 168 periods.
    /// <see cref="LinksPerActivity"/> then counts the links between work orders. It goes with neither <see cref="Chains"/> nor a <see cref="WindowShare"/> above 0.
    /// </summary>
    public bool Backlog { get; init; }

    /// <summary>
    /// Whether the site has changeovers, batches, travel, work to keep apart, qualifications with levels and dates, daily dose limits
    /// and some weekly limits on work. It goes with neither <see cref="Chains"/> nor <see cref="Backlog"/>.
    /// </summary>
    public bool Regulated { get; init; }

    /// <summary>The names that <see cref="Preset"/> knows.</summary>
    public static IReadOnlyList<string> PresetNames => Presets.Names;

    /// <summary>A named shape: the paper's small sets <c>a</c> to <c>d</c>, its large ones <c>a1</c> to <c>d1</c>, and others.</summary>
    /// <exception cref="ArgumentException">The name is not one of <see cref="PresetNames"/>.</exception>
    public static GeneratorOptions Preset(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Presets.Find(name) ?? throw new ArgumentException(
            $"There is no preset {Phrases.Quote(name)}. The presets are {string.Join(", ", PresetNames)}.");
    }
}

/// <summary>The whole numbers that may be drawn, each as likely as another.</summary>
/// <param name="Least">The smallest.</param>
/// <param name="Most">The largest, which is included.</param>
public readonly record struct WholeRange(int Least, int Most);

/// <summary>The proportions of the three kinds of preemption. Only their ratios count.</summary>
/// <param name="None">Activities that cannot pause.</param>
/// <param name="Partial">Activities that hold equipment in a pause.</param>
/// <param name="Full">Activities that release everything in a pause.</param>
public readonly record struct PreemptionMix(double None, double Partial, double Full);

/// <summary>The duty of generated technicians. Later releases may add to these.</summary>
public enum ShiftPattern
{
    /// <summary>Everyone is always on duty.</summary>
    Always,

    /// <summary>Two shifts cover each day of 24 periods, from 0 to 14 and from 10 to 24.</summary>
    Overlapping,

    /// <summary>Two teams take turns of 15 periods.</summary>
    Alternating,

    /// <summary>Two shifts, from 6 to 14 and from 13 to 21, on the first five days of each week of 168 periods.</summary>
    Weekdays,
}
