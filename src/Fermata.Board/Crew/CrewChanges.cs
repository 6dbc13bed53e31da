using Fermata.Board.Editing;

namespace Fermata.Board.Crew;

/// <summary>A change to one person's work, in words for them.</summary>
/// <param name="Was">Null for work that is new to them.</param>
/// <param name="Now">Null for work that is no longer theirs.</param>
internal sealed record CrewChange(int PlanId, string Activity, string Name, string Heading, string? Was, string? Now);

/// <summary>What the last publication changed for one person.</summary>
internal static class CrewChanges
{
    /// <summary>The changes to work that is still to come, the earliest first.</summary>
    public static IEnumerable<CrewChange> Of(CrewWeek week, string person)
    {
        if (week.Earlier?.View?.Timetable is not { } earlier)
        {
            return [];
        }

        var (before, after) = (WorkOf(earlier, person), WorkOf(week.Timetable, person));
        return after.Concat(before).Where(job => job.Any(stint => IsAhead(week, job.Key, stint, after))).DistinctBy(job => job.Key).OrderBy(job => job.First().Start)
            .Where(job => week.State.Job(job.Key).Said != ProgressStatus.Done)
            .Select(job => Between(week, job.First().Work, Describe(earlier, before[job.Key], person), Describe(week.Timetable, after[job.Key], person)))
            .OfType<CrewChange>();
    }

    private static ILookup<string, PlannedSegment> WorkOf(Timetable timetable, string person) =>
        (timetable.Rosters.FirstOrDefault(roster => roster.Technician.Id == person)?.Segments ?? []).ToLookup(stint => stint.Work.Activity.Id);

    private static bool IsAhead(CrewWeek week, string activity, PlannedSegment stint, ILookup<string, PlannedSegment> after) =>
        (after[activity].Contains(stint) ? week.Clock : week.Earlier?.File.Clock) is { } clock ? clock.At(stint.End) > week.Moment && !(clock.At(stint.Start) >= week.Until) : stint.End > week.Now;

    // In words, so that two versions compare even if the plan's start or step differs.
    private static Wording? Describe(Timetable timetable, IEnumerable<PlannedSegment> stints, string person) => stints.ToList() is not [var first, ..] all ? null : new(
        string.Join(", ", Spans.Merge(all.Select(stint => new PeriodSpan(stint.Start, stint.End))).Select(run => TimeText.Between(timetable.Problem.Settings.Labels, run.Start, run.End))),
        Names.List(all.SelectMany(stint => stint.Crew).Where(member => member.Id != person).DistinctBy(member => member.Id).OrderBy(member => member.Id, StringComparer.Ordinal)) is { Length: > 0 } others ? $"with {others}" : "alone",
        string.Join(", ", new[] { Names.Plain(first.Work.Activity.Group ?? ""), Names.List(first.Work.Uses), first.Work.Mode }.Where(part => !string.IsNullOrEmpty(part)).DefaultIfEmpty("no equipment")));

    private static CrewChange? Between(CrewWeek week, PlannedActivity work, Wording? was, Wording? now)
    {
        var heading = was is null ? "New" : now is null ? "No longer yours" : was.When != now.When ? "Moved" : was.Who != now.Who ? "Other people" : "Other place";
        return was == now ? null : new(week.PlanId, work.Activity.Id, work.Name, heading, was?.Unlike(now), now?.Unlike(was));
    }

    private sealed record Wording(string When, string Who, string Where)
    {
        public string Unlike(Wording? other) => other is null ? When
            : string.Join("; ", new[] { (When, other.When), (Who, other.Who), (Where, other.Where) }.Where(pair => pair.Item1 != pair.Item2).Select(pair => pair.Item1));
    }
}
