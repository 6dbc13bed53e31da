using Fermata.Cli.Options;
using Fermata.Generating;

namespace Fermata.Cli.Generate;

/// <summary>The options of <c>fermata generate</c> that change a preset.</summary>
internal sealed class ShapeOptions
{
    private readonly Command command;
    private readonly List<Func<ParseResult, GeneratorOptions, GeneratorOptions>> changes = [];

    public ShapeOptions(Command command)
    {
        this.command = command;

        // They apply in this order, so a stated number of technicians or equipment replaces the scaled one.
        Whole("--activities", "How many activities. With shifts on weekdays, staff and equipment grow with it.", WithActivities);
        Range("--duration", "The periods that an attended activity takes.", (shape, value) => shape with { Duration = value });
        Add("--mix", "NONE:PARTIAL:FULL", "The proportions of the kinds of preemption.", "three numbers, such as 1:1:8", ParseMix, (shape, value) => shape with { Mix = value });
        Share("--unattended", "The share of activities that need nobody.", (shape, value) => shape with { UnattendedShare = value });
        Whole("--skills", "How many different skills.", (shape, value) => shape with { Skills = value });
        Range("--skills-per-technician", "The skills that a technician has.", (shape, value) => shape with { SkillsPerTechnician = value });
        Range("--skills-per-activity", "The skills that an activity needs.", (shape, value) => shape with { SkillsPerActivity = value });
        Whole("--largest-crew", "The most people that an activity needs.", (shape, value) => shape with { LargestCrew = value });
        Whole("--technicians", "How many technicians.", WithTechnicians);
        Add("--shifts", "PATTERN", "always, overlapping, alternating or weekdays.", "always, overlapping, alternating or weekdays", ParseShifts, (shape, value) => shape with { Shifts = value });
        Share("--absences", "The share of shifts missed among a technician's first ten.", (shape, value) => shape with { AbsenceShare = value });
        Whole("--equipment", "How many pieces of equipment.", (shape, value) => shape with { Equipment = value });
        Range("--capacity", "The units of a piece of equipment.", (shape, value) => shape with { Capacity = value });
        Share("--outages", "The share of equipment with an outage.", (shape, value) => shape with { OutageShare = value });
        Add("--links", "X", "The precedence density: mean predecessors of an activity.", "a number, such as 0.6", NumberOptions.Parse, (shape, value) => shape with { LinksPerActivity = value });
        Share("--windows", "The share of activities with a release and a deadline.", (shape, value) => shape with { WindowShare = value });
        Add("--window-slack", "X", "How loose deadlines are: 0 for tight, 1 for up to twice as late.", "a number, such as 0.5", NumberOptions.Parse, (shape, value) => shape with { WindowSlack = value });
    }

    public GeneratorOptions Apply(ParseResult parsed, GeneratorOptions preset) => changes.Aggregate(preset, (shape, change) => change(parsed, shape));

    // A larger job gets both more people and more time: ten times the work, about three times the staff.
    private static GeneratorOptions WithActivities(GeneratorOptions shape, int activities)
    {
        var staff = Math.Clamp((int)Math.Round(shape.Technicians * Math.Sqrt((double)activities / shape.Activities)), 2, Limits.Technicians);
        return WithTechnicians(shape, shape.Shifts == ShiftPattern.Weekdays ? staff : shape.Technicians) with { Activities = activities };
    }

    private static GeneratorOptions WithTechnicians(GeneratorOptions shape, int technicians) => shape with
    {
        Technicians = technicians,
        Equipment = shape.Shifts == ShiftPattern.Weekdays
            ? Math.Clamp((int)Math.Round((double)shape.Equipment * technicians / shape.Technicians), 1, Limits.Equipment)
            : shape.Equipment,
    };

    private static int? ParseWhole(string text) => int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) ? value : null;

    private static double? ParseShare(string text) => text.EndsWith('%') ? NumberOptions.Parse(text[..^1]) / 100 : NumberOptions.Parse(text);

    private static WholeRange? ParseRange(string text) => Array.ConvertAll(text.Split('-'), ParseWhole) switch
    {
        [{ } only] => new(only, only),
        [{ } least, { } most] => new(least, most),
        _ => null,
    };

    private static PreemptionMix? ParseMix(string text) =>
        Array.ConvertAll(text.Split(':'), NumberOptions.Parse) is [{ } none, { } partial, { } full] ? new(none, partial, full) : null;

    private static ShiftPattern? ParseShifts(string text) => text.All(char.IsLetter) && Enum.TryParse<ShiftPattern>(text, ignoreCase: true, out var pattern) ? pattern : null;

    private void Whole(string name, string help, Func<GeneratorOptions, int, GeneratorOptions> change) => Add(name, "N", help, "a whole number", ParseWhole, change);

    private void Share(string name, string help, Func<GeneratorOptions, double, GeneratorOptions> change) => Add(name, "SHARE", help, "a share, such as 0.2 or 20%", ParseShare, change);

    private void Range(string name, string help, Func<GeneratorOptions, WholeRange, GeneratorOptions> change) => Add(name, "MIN-MAX", help, "a range, such as 2-6", ParseRange, change);

    private void Add<T>(string name, string placeholder, string help, string expected, Func<string, T?> parse, Func<GeneratorOptions, T, GeneratorOptions> change)
        where T : struct
    {
        var option = new Option<string?>(name) { HelpName = placeholder, Description = help };
        command.Options.Add(option);
        changes.Add((parsed, shape) => parsed.GetValue(option) is { } text
            ? change(shape, parse(text) ?? throw new UsageException($"{name} must be {expected}, not {Phrases.Quote(text)}."))
            : shape);
    }
}
