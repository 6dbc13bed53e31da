using System.Collections.Concurrent;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Storage;

namespace Fermata.Board.Crew;

/// <summary>Finds what is published for the plans that share some links. Thread-safe.</summary>
internal sealed class PublishedWeeks(PlanStore store, LinkStore links, OpenMeetings meetings, TimeProvider time)
{
    // Enough for the weeks that are published ahead and the last ones, without reading a year of plans.
    private const int MostWeeks = 8;

    // A version never changes, and at the start of a shift every phone asks for the same one.
    private readonly ConcurrentDictionary<int, Publication?> read = [];

    /// <summary>The earliest first. Each holds until the next one starts, and of two with one start, the newer plan holds.</summary>
    public List<CrewWeek> Of(int planId)
    {
        var weeks = links.Sharing(planId).Where(plan => plan is { IsArchived: false, PublishedId: not null }).Take(MostWeeks).Select(Week).OfType<CrewWeek>().ToList();
        if (weeks is [{ Clock: null } undated, ..])
        {
            return [undated];
        }

        var dated = weeks.Where(week => week.Clock is not null).DistinctBy(week => week.Clock?.At(0)).OrderBy(week => week.Clock?.At(0)).ToList();
        return [.. dated.Select((week, index) => week with { Until = dated.ElementAtOrDefault(index + 1)?.Clock?.At(0) })];
    }

    /// <summary>One plan by itself; null unless it is published.</summary>
    public CrewWeek? Week(PlanRow plan)
    {
        var published = read.GetValueOrDefault(plan.Id) is { } known && (known.VersionId, known.EarlierId) == (plan.PublishedId, plan.EarlierPublishedId) ? known : read[plan.Id] = Read(plan);
        return published is { Plan.View: { } view } && meetings.Open(plan.Id) is { } meeting
            ? new CrewWeek(plan.Id, published.Plan, view.Timetable, meeting, time.GetUtcNow()) { LocalZone = time.LocalTimeZone, Earlier = published.Earlier, PublishedAt = plan.PublishedTime() }
            : null;
    }

    private Publication? Read(PlanRow plan) => plan.PublishedId is { } id && store.Version(plan.Id, id) is { } version
        ? new(id, plan.EarlierPublishedId, version, plan.EarlierPublishedId is { } earlier ? store.Version(plan.Id, earlier) : null)
        : null;

    private sealed record Publication(int VersionId, int? EarlierId, Snapshot Plan, Snapshot? Earlier);
}
