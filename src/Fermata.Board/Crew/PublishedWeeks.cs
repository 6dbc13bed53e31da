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
    private const int MostVersionsKept = 24;

    // A version never changes, and at the start of a shift most phones ask for the same few.
    private readonly ConcurrentDictionary<int, Snapshot?> versions = [];

    /// <summary>The earliest first. Each holds until the next one starts, and of two with one start, the newer plan holds.</summary>
    public List<CrewWeek> Of(int planId)
    {
        var weeks = links.Sharing(planId).Where(plan => plan is { IsArchived: false, PublishedId: not null }).Take(MostWeeks).Select(Week).OfType<CrewWeek>().ToList();
        if (weeks is [{ Clock: null } undated, ..])
        {
            return [undated];
        }

        var dated = weeks.Where(week => week.Clock is not null).DistinctBy(week => week.Clock?.At(0)).OrderBy(week => week.Clock?.At(0)).ToList();
        for (var index = 0; index < dated.Count; index++)
        {
            dated[index] = dated[index] with
            {
                Before = dated.ElementAtOrDefault(index - 1),
                Until = dated.ElementAtOrDefault(index + 1)?.Clock?.At(0),
            };
        }

        return dated;
    }

    /// <summary>One plan by itself; null unless it is published.</summary>
    public CrewWeek? Week(PlanRow plan)
    {
        if (meetings.Open(plan.Id) is not { State.Plan: { Saved.PublishedPlan: { View: { } view } published } state } meeting)
        {
            return null;
        }

        Snapshot? Version(int id) => id == state.Published?.Id ? published : Earlier(plan.Id, id);
        return new CrewWeek(plan.Id, published, view.Timetable, meeting, time.GetUtcNow())
        {
            State = state.Week,
            HasTrial = state.Tried.Count > 0,
            Publications = new Publications(plan.Id, state.Saved.Record.Publications, Version, store.Seen),
            LocalZone = time.LocalTimeZone,
            PublishedAt = plan.PublishedTime(),
        };
    }

    private Snapshot? Earlier(int planId, int versionId)
    {
        if (versions.Count > MostVersionsKept)
        {
            versions.Clear();
        }

        return versions.GetOrAdd(versionId, id => store.Version(planId, id));
    }
}
