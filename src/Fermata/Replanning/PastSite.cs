namespace Fermata.Replanning;

/// <summary>
/// What past work leaves behind: a family in each piece of equipment, a place for each person, and limits that are partly used.
/// </summary>
/// <param name="problem">With the work that has begun in its mode.</param>
/// <param name="past">What has been done of each activity.</param>
/// <param name="isFinished">Whether nothing is left of an activity.</param>
internal sealed class PastSite(Problem problem, Dictionary<string, List<Segment>> past, int now, Func<Activity, bool> isFinished)
{
    // The rest of an activity does not wait for its own past, so the visit before that one may be what counts.
    private const int VisitsOfEachLabel = 2;

    private readonly List<Activity> begun = [.. problem.Activities.Where(activity => activity.Duration > 0 && past[activity.Id].Count > 0)];

    /// <summary>The work that is left, with people and equipment that know where they have been.</summary>
    public Problem AddTo(Problem rest)
    {
        if (!problem.HasSiteRules || begun.Count == 0)
        {
            return rest;
        }

        var stints = (
            from activity in begun
            from segment in past[activity.Id].Where(HasLength)
            from id in segment.Technicians.Distinct()
            select (Id: id, Stint: new Stint(activity, segment))).ToLookup(seat => seat.Id, seat => seat.Stint);
        var keptFor = (
            from next in problem.Activities
            from link in next.After
            from piece in link.Keep
            select (Key: (link.Id, piece), Next: next)).ToLookup(keep => keep.Key, keep => keep.Next);
        var longestJourney = problem.Settings.Travel.Select(row => row.Duration).Append(0).Max();
        var people = rest.Technicians.Select(person => person with
        {
            PastPlaces = Places(stints[person.Id], longestJourney),
            Limits = [.. person.Limits.Select(limit => PartlyUsed(limit, stints[person.Id]))],
            LaterLimits = person.LaterLimits,
        });
        var equipment = rest.Equipment
            .Select(piece => piece.Changeovers.Count == 0 ? piece : piece with { PastFamilies = Families(piece, keptFor) });
        return new Problem(rest.Activities, people, equipment, rest.Settings);
    }

    private static bool HasLength(Segment segment) => segment.End > segment.Start;

    private static List<PastVisit> Latest(IEnumerable<PastVisit> visits) =>
    [
        .. visits.OrderByDescending(visit => visit.End).DistinctBy(visit => visit.Activity)
            .GroupBy(visit => visit.Label).SelectMany(alike => alike.Take(VisitsOfEachLabel)),
    ];

    private List<PastVisit> Places(IEnumerable<Stint> stints, int longestJourney) => Latest(
        from stint in stints
        where stint.Activity.Place is not null && stint.Segment.End + longestJourney > now
        select new PastVisit(stint.Activity.Place ?? "", stint.Segment.End, stint.Activity.Id));

    private List<PastVisit> Families(Equipment piece, ILookup<(string, string), Activity> keptFor) => Latest(
        from activity in begun
        where activity.Family is not null && activity.Uses(piece.Id)
        let end = LastTaken(activity, keptFor[(activity.Id, piece.Id)].FirstOrDefault())
        where end > past[activity.Id][0].Start
        select new PastVisit(activity.Family ?? "", end, activity.Id));

    // Time in which a piece is kept is the predecessor's. What unfinished work holds from now on is in the problem that is left.
    private int LastTaken(Activity activity, Activity? keptFor)
    {
        var lastWork = past[activity.Id][^1].End;
        if (keptFor is null || !isFinished(activity))
        {
            return lastWork;
        }

        return Math.Max(lastWork, past[keptFor.Id] is [var first, ..] ? first.Start : now);
    }

    private PersonalLimit PartlyUsed(PersonalLimit limit, IEnumerable<Stint> stints)
    {
        if (limit.From >= now || limit.To <= now)
        {
            return limit;
        }

        long Within(Stint stint) => Math.Max(0, stint.Segment.End - Math.Max(stint.Segment.Start, limit.From));
        return limit with { PastWork = stints.Sum(Within), PastDosePeriods = stints.Sum(stint => stint.Activity.Dose * Within(stint)) };
    }

    private sealed record Stint(Activity Activity, Segment Segment);
}
