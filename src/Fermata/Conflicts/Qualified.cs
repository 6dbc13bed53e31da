using Fermata.Schedules;

namespace Fermata.Conflicts;

/// <summary>When someone counts towards a skill at a level, and the words for that.</summary>
internal sealed class Qualified(Technician person, string skill, int level)
{
    private readonly List<Qualification> held = [.. person.QualificationsFor(skill, level)];

    public OpenSpans When => field ??= new(held.Select(each => new PeriodSpan(each.From ?? int.MinValue, each.Until ?? int.MaxValue)));

    /// <summary>"'weld'", or "'weld' at level 2".</summary>
    public static string Name(string skill, int level) => Phrases.Quote(skill) + (level > 1 ? $" at level {level}" : "");

    /// <summary>Whether someone counts towards one of some work's skills, at any time.</summary>
    public static bool Counts(Technician person, Activity way, string skill) =>
        way.Skills.GetValueOrDefault(skill) > 0 && person.QualificationsFor(skill, way.LevelOf(skill)).Any();

    /// <summary>
    /// The qualifications that have run out by a time or do so later with nothing to follow, each with when it must be renewed.
    /// </summary>
    public IEnumerable<(Qualification Old, int From)> Lapses(int now) => held
        .Where(each => each.Until < Limits.Periods)
        .Select(each => (Old: each, From: Math.Max(each.Until ?? 0, now)))
        .Where(lapse => When.NextClosed(lapse.From) == lapse.From)
        .OrderBy(lapse => lapse.From).ThenByDescending(lapse => lapse.Old.Until);

    /// <summary>Whether they have not had it by a time. Someone whose qualification has run out needs a renewal, and no training.</summary>
    public bool MayBeTrained(int now) =>
        held.TrueForAll(each => each.From > now)
            && (!person.AllSkills.Contains(skill) || person.QualificationsFor(skill, 1).Any(each => !(each.Until <= now)));

    /// <summary>"the qualification 'crane' of 'T1' runs out at period 4"; null if it counts throughout the span, or never did.</summary>
    public string? InWords(int from, int until, ITimeLabels labels) =>
        State(from, until, labels) is { } state ? $"the qualification {Name(skill, level)} of {person.Label()} {state}" : null;

    /// <summary>What follows the qualification's name in <see cref="InWords"/>.</summary>
    public string? State(int from, int until, ITimeLabels labels)
    {
        var lapse = When.NextClosed(from);
        if (held.Count == 0 || lapse >= until)
        {
            return null;
        }

        var (again, last) = (When.NextOpen(lapse), held.Where(each => each.Until <= lapse).Max(each => each.Until));
        return (last, again) switch
        {
            (null, int.MaxValue) => "never counts",
            (null, _) => $"begins only at {labels.Moment(again)}",
            ( <= 0, int.MaxValue) => "ran out before the plan begins",
            ({ } end, int.MaxValue) => $"runs out at {labels.Moment(end)}",
            ({ } end, _) => $"does not count from {labels.Moment(Math.Max(0, end))} to {labels.Moment(again)}",
        };
    }
}
