using Fermata.Board.Auditing;
using Fermata.Board.Editing;

namespace Fermata.Board.Crew;

/// <summary>A change to one person's work, in words for them.</summary>
/// <param name="Was">Null for work that is new to them.</param>
/// <param name="Now">Null for work that is no longer theirs.</param>
internal sealed record CrewChange(int PlanId, string Activity, string Name, string Heading, string? Was, string? Now);

/// <summary>How a person's published work differs from what they last acknowledged.</summary>
internal static class CrewChanges
{
    /// <summary>The field of the "Got it" form, with a <see cref="Mark"/> for each week.</summary>
    public const string Seen = "seen";

    /// <summary>The earliest first. They end with their week, when the next one takes over.</summary>
    public static IEnumerable<CrewChange> Of(CrewWeek week, string person)
    {
        if (week.Moment >= week.Until || week.Publications.KnownTo(person) is not ({ View.Timetable: var earlier }, var replacedAt))
        {
            return [];
        }

        // A publication also puts the past right, which is news to nobody.
        bool WasAhead(Timetable timetable, PlannedSegment stint) => timetable.Clock is { } clock
            ? clock.At(stint.End) > clock.Comparable(replacedAt, week.LocalZone) && !(clock.At(stint.Start) >= week.Until)
            : stint.End > earlier.Now;

        var (before, after) = (WorkOf(earlier, person), WorkOf(week.Timetable, person));
        return after.Concat(before).DistinctBy(job => job.Key).OrderBy(job => job.First().Start)
            .Where(job => before[job.Key].Any(stint => WasAhead(earlier, stint)) || after[job.Key].Any(stint => WasAhead(week.Timetable, stint)))
            .Where(job => week.State.Job(job.Key).Said != ProgressStatus.Done)
            .Where(job => after.Contains(job.Key) || !JobsInHand.IsRecordedOn(week, person, job.Key))
            .Select(job => Between(week, job.First().Work, Describe(earlier, before[job.Key], person), Describe(week.Timetable, after[job.Key], person)))
            .OfType<CrewChange>();
    }

    /// <summary>Names the publication that a page shows, so that "Got it" does not cover one that came after the page was drawn.</summary>
    public static string Mark(CrewWeek week) => MarkOf(week, week.Publications.Ids.Last());

    /// <summary>A mark of a week that the link no longer shows is passed over, as its notices are gone too.</summary>
    public static void Acknowledge(IReadOnlyList<string?> marks, IEnumerable<CrewWeek> weeks, string person)
    {
        foreach (var week in weeks)
        {
            foreach (var publication in week.Publications.Ids.Where(id => marks.Contains(MarkOf(week, id))))
            {
                week.Publications.Acknowledge(new Subjects(week.Plan.Document).Person(person), publication);
            }
        }
    }

    private static string MarkOf(CrewWeek week, int publication) => FormattableString.Invariant($"{week.PlanId}-{publication}");

    private static ILookup<string, PlannedSegment> WorkOf(Timetable timetable, string person) =>
        (timetable.Rosters.FirstOrDefault(roster => roster.Technician.Id == person)?.Segments ?? []).ToLookup(stint => stint.Work.Activity.Id);

    // In words, so that two versions compare even if the plan's start or step differs.
    private static Wording? Describe(Timetable timetable, IEnumerable<PlannedSegment> stints, string person) => stints.ToList() is not [var first, ..] all ? null : new(
        string.Join(", ", Spans.Merge(all.Select(stint => new PeriodSpan(stint.Start, stint.End))).Select(run => TimeText.Between(timetable.Problem.Settings.Labels, run.Start, run.End))),
        Names.List(all.SelectMany(stint => stint.Crew).Where(member => member.Id != person).DistinctBy(member => member.Id).OrderBy(member => member.Id, StringComparer.Ordinal)) is { Length: > 0 } others ? $"with {others}" : "alone",
        string.Join(", ", new[] { Names.Plain(first.Work.Activity.Group ?? ""), Names.List(first.Work.Uses), first.Work.Mode }.Where(part => !string.IsNullOrEmpty(part)).DefaultIfEmpty("no equipment")));

    private static CrewChange? Between(CrewWeek week, PlannedActivity work, Wording? was, Wording? now)
    {
        var heading = (was, now) switch
        {
            (null, _) => "New",
            (_, null) => "No longer yours",
            _ when was.When != now.When => "Moved",
            _ when was.Who != now.Who => "Other people",
            _ => "Other place",
        };
        return was == now ? null : new(week.PlanId, work.Activity.Id, work.Name, heading, was?.Unlike(now), now?.Unlike(was));
    }

    private sealed record Wording(string When, string Who, string Where)
    {
        public string Unlike(Wording? other) => other is null ? When
            : string.Join("; ", new[] { (When, other.When), (Who, other.Who), (Where, other.Where) }.Where(pair => pair.Item1 != pair.Item2).Select(pair => pair.Item1));
    }
}
