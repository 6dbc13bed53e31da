using Fermata.Schedules;

namespace Fermata.Board.Plans;

/// <summary>Whether someone counts towards a skill, with their levels and dates.</summary>
internal static class Competence
{
    /// <summary>The periods in which they have a skill at a level or above.</summary>
    public static List<PeriodSpan> TimesWith(this Technician person, string skill, int level = 1) => Spans.Merge(person
        .QualificationsFor(skill, level)
        .Select(held => new PeriodSpan(Math.Max(0, held.From ?? 0), held.Until ?? Limits.Periods))
        .Where(span => span.End > span.Start));

    /// <summary>Whether they count towards one of some work's skills at any time from now on, so that a repair could move it there.</summary>
    public static bool CouldCover(this Technician person, Activity work, string skill, int now) =>
        person.QualificationsFor(skill, work.LevelOf(skill)).Any(held => !(held.Until <= now));

    /// <summary>Whether they count towards it all through a span.</summary>
    public static bool Covers(this Technician person, Activity work, string skill, int start, int end) =>
        new OpenSpans(person.TimesWith(skill, work.LevelOf(skill))).NextClosed(start) >= end;

    /// <summary>Whether they have one of its skills on paper, but not at the level or in the span that it asks for.</summary>
    public static bool FallsShort(this Technician person, Activity work, int start, int end) =>
        work.Skills.Keys.Intersect(person.AllSkills).Any(skill => !person.Covers(work, skill, start, end));
}
