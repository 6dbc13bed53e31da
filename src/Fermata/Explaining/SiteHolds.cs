using Fermata.Conflicts;

namespace Fermata.Explaining;

/// <summary>How changeovers, journeys, batches and work that it must be apart from hold an activity back.</summary>
/// <param name="problem">With its activities as their chosen modes make them.</param>
internal sealed class SiteHolds(Problem problem, Dictionary<string, ScheduledActivity> work)
{
    private readonly ITimeLabels labels = problem.Settings.Labels;
    private readonly Gaps gaps = new(problem);
    private readonly Lazy<ILookup<string, Occupancy>> taken = new(() => Occupancy.Of(problem, work));

    private readonly Lazy<ILookup<string, (Activity Activity, Segment Segment)>> visits = new(() => (
        from activity in problem.Activities
        where activity.Place is not null
        from segment in work[activity.Id].Segments
        from id in segment.End > segment.Start ? segment.Technicians : []
        select (Id: id, Visit: (activity, segment))).ToLookup(each => each.Id, each => each.Visit));

    /// <summary>The changeover from what its equipment was used for before the plan, if it needs one.</summary>
    public IEnumerable<Hold> FromBefore(Activity activity) => gaps.First(activity) is { } first && first.End <= work[activity.Id].Start
        ? [new Hold(first.End, $"waits for a changeover of {first.Piece.Label()} ({gaps.InWords(first.Row)}) until {labels.Moment(first.End)}")]
        : [];

    /// <summary>What other work asks of it, wherever that is. The caller picks those that end in time to matter.</summary>
    public IEnumerable<Hold> Rivals(Activity activity) =>
        problem.HasSiteRules && activity.Duration > 0 ? Changeovers(activity).Concat(Journeys(activity)).Concat(Separations(activity)) : [];

    /// <summary>The others in its batches.</summary>
    public IEnumerable<Hold> BatchMates(Activity activity) =>
        from piece in problem.Equipment
        where piece.Batch && activity.Uses(piece.Id)
        from stay in Others(activity, piece)
        where stay.Start == work[activity.Id].Start
        select new Hold(stay.Start, $"waits to share a batch in {piece.Label()} with {stay.Activity.Label()}", stay.Activity);

    /// <summary>When a piece is not to be had for it, because of other work's changeovers and batches.</summary>
    public IEnumerable<PeriodSpan> ClosedOn(Equipment piece, Activity way) =>
        from stay in piece.Batch || piece.Changeovers.Count > 0 ? Others(way, piece) : []
        let before = gaps.Changeover(piece, way.Family, stay.Family)
        let after = gaps.Changeover(piece, stay.Family, way.Family)
        select new PeriodSpan(before is null ? stay.Start : gaps.Start(before, stay.Start), after is null ? stay.End : gaps.End(after, stay.End));

    /// <summary>When someone would be on their way between it and their other work.</summary>
    public IEnumerable<PeriodSpan> OnTheWay(Technician person, Activity way) =>
        from visit in problem.Settings.Travel.Count > 0 ? visits.Value[person.Id] : []
        where visit.Activity.Id != way.Id
        let place = visit.Activity.Place
        select new PeriodSpan(visit.Segment.Start - gaps.Journey(way.Place, place), visit.Segment.End + gaps.Journey(place, way.Place));

    /// <summary>When work goes on that it must be apart from.</summary>
    public IEnumerable<PeriodSpan> NearFoes(Activity way) =>
        Foes(way).SelectMany(foe => work[foe.Activity.Id].Segments).Select(segment => new PeriodSpan(segment.Start, segment.End));

    private IEnumerable<Occupancy> Others(Activity activity, Equipment piece) =>
        taken.Value[piece.Id].Where(stay => stay.Activity.Id != activity.Id);

    private IEnumerable<Hold> Changeovers(Activity activity) =>
        from piece in problem.Equipment
        where piece.Changeovers.Count > 0 && activity.Uses(piece.Id)
        from stay in Others(activity, piece)
        let row = gaps.Changeover(piece, stay.Family, activity.Family)
        where row is not null
        let until = gaps.End(row, stay.End)
        let after = stay.IsKept ? $"it is kept for {stay.Activity.Label()}" : stay.Activity.Label()
        select new Hold(
            until,
            $"waits for a changeover of {piece.Label()} after {after} ({gaps.InWords(row)}) until {labels.Moment(until)}",
            stay.Activity,
            ByItsEnd: !stay.IsKept && stay.End == work[stay.Activity.Id].End);

    private IEnumerable<Hold> Journeys(Activity activity) =>
        from person in problem.Technicians.IntersectBy(work[activity.Id].Segments[0].Technicians, person => person.Id)
        from visit in visits.Value[person.Id]
        let periods = gaps.Journey(visit.Activity.Place, activity.Place)
        where periods > 0 && visit.Activity.Id != activity.Id
        let until = visit.Segment.End + periods
        let journey = $"{labels.Length(periods)} from {Phrases.Quote(visit.Activity.Place ?? "")} to {Phrases.Quote(activity.Place ?? "")}"
        select new Hold(
            until,
            $"waits for {person.Label()} to come from {visit.Activity.Label()} ({journey}) until {labels.Moment(until)}",
            visit.Activity,
            ByItsEnd: visit.Segment.End == work[visit.Activity.Id].End);

    private IEnumerable<Hold> Separations(Activity activity) =>
        from foe in Foes(activity)
        from segment in work[foe.Activity.Id].Segments
        select new Hold(
            segment.End,
            $"must be kept apart from {foe.Activity.Label()} ({foe.Tags}), which goes on until {labels.Moment(segment.End)}",
            foe.Activity,
            ByItsEnd: segment.End == work[foe.Activity.Id].End);

    private IEnumerable<(Activity Activity, string Tags)> Foes(Activity activity) =>
        from rule in problem.Settings.Apart
        from tags in new[] { (Own: rule.Tag, Other: rule.OtherTag), (Own: rule.OtherTag, Other: rule.Tag) }.Distinct()
        where activity.Tags.Contains(tags.Own)
        from other in problem.Activities
        where other.Id != activity.Id && other.Duration > 0 && other.Tags.Contains(tags.Other)
        where !rule.SamePlace || (activity.Place is not null && activity.Place == other.Place)
        select (other, $"{Phrases.Quote(tags.Own)} and {Phrases.Quote(tags.Other)}");
}
