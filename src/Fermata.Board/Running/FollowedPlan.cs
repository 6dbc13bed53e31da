using Fermata.Board.Plans;
using Fermata.Board.Records;

namespace Fermata.Board.Running;

/// <summary>
/// The plan that the crew went by, as far as the record does not say otherwise: the published one, or what a planner has vouched for since.
/// A draft never counts. Each publication holds the past as it was known then, so the last one is enough.
/// </summary>
internal sealed class FollowedPlan
{
    private readonly Dictionary<string, ScheduledActivity> published = [];
    private readonly HashSet<string> struckOut = [];
    private readonly RecordTimes times;
    private readonly int publication;
    private readonly int statedNow;

    public FollowedPlan(Snapshot plan, Snapshot? agreed, WeekRecord record, int statedNow)
    {
        (times, this.statedNow) = (new RecordTimes(plan.File.Clock), statedNow);

        // A plan whose start has moved is about other days now.
        if (agreed is not { Schedule: { } schedule } || agreed.File.Clock?.At(0).DateTime != plan.File.Clock?.At(0).DateTime)
        {
            return;
        }

        var theirs = new RecordTimes(agreed.File.Clock);
        ScheduledActivity InOurPeriods(ScheduledActivity work) => agreed.HasClockOf(plan) && !agreed.IsInAnotherZoneThan(plan)
            ? work
            : new(work.Id, times.Segments(theirs.Stints(work.Segments))) { Mode = work.Mode };
        published = Change.ById(schedule).ToDictionary(work => work.Key, work => InOurPeriods(work.Value));
        publication = record.Publications is [.., var last] ? last.Id : 0;
        struckOut = StruckOutSince(publication, record);
        HistoryEnd = times.Up(theirs.At(schedule.Now));
    }

    /// <summary>Up to when the publication was history already.</summary>
    public int HistoryEnd { get; }

    public ScheduledActivity? Of(string id, JobFacts facts)
    {
        var agreed = struckOut.Contains(id) && !facts.HasBegun ? null : published.GetValueOrDefault(id);
        if (facts.Planned is not { } entry || (agreed is not null && entry.Id < publication))
        {
            return agreed;
        }

        // Setting Now back takes back what was taken as done.
        var vouched = new ScheduledActivity(id, times.Segments(entry.Stints)) { Mode = entry.Mode };
        return entry.Kind == EntryKind.TakenAsDone && vouched.Start >= statedNow && !facts.HasBegun ? agreed : vouched;
    }

    // A publication has these jobs as begun only because of an entry that has proved wrong.
    private static HashSet<string> StruckOutSince(int publication, WeekRecord record)
    {
        var counted = record.Entries.Where(entry => entry.Id < publication)
            .Select(entry => entry switch
            {
                { Kind: EntryKind.TakenIn } => entry.RefersTo,
                { Kind: EntryKind.Started or EntryKind.Done or EntryKind.NeedsLonger, IsReport: false } => entry.Id,
                _ => null,
            });
        var struck = record.Entries.Where(entry => entry.Id > publication && entry.Kind == EntryKind.Dismissed).ToList();
        return struck.Count == 0 ? [] : [.. struck.IntersectBy(counted, entry => entry.RefersTo).Select(entry => entry.Activity)];
    }
}
