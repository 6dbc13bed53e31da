namespace Fermata.Proof.CpSat;

/// <summary>
/// Journeys in a model. A person's work at one place is drawn out by the journey to another, and then may not overlap their work there.
/// </summary>
/// <param name="classes">Anyone who may serve work with a place is alone in theirs.</param>
internal sealed class TravelConstraints(CpSatModel model, GapTable journeys, TechnicianClass[] classes)
{
    private const int AnyJob = -1;

    /// <summary>About as many as it adds variables and demands for each piece of work with a place, and each person who may do it.</summary>
    public static long SizeOfVisit(Instance instance, GapTable journeys) =>
        instance.Jobs.SelectMany(job => job.Ways).Where(way => way.Place != Job.NoLabel)
            .Select(way => OriginOf(way, journeys)).Distinct().Count();

    public void Add(IEnumerable<WorkPiece> pieces)
    {
        var visits = pieces.Where(piece => piece.Job.Place != Job.NoLabel).SelectMany(piece => piece.Crew, (piece, heads) => (piece, heads));
        foreach (var own in visits.GroupBy(visit => classes[visit.heads.Class].First, visit => new Visit(visit.piece, visit.heads.Variable)))
        {
            foreach (var visit in own)
            {
                WaitForArrival(own.Key, visit);
            }

            Separate([.. own]);
        }
    }

    // Where even work at one place needs time in between, each job is a place of its own, as its own pieces need none.
    private static (int Place, int Job) OriginOf(Job way, GapTable journeys) =>
        (way.Place, journeys.Between(way.Place, way.Place).Periods > 0 ? way.Index : AnyJob);

    private void WaitForArrival(int person, Visit visit)
    {
        foreach (var arrival in visit.Piece.Job.Arrivals.Where(arrival => arrival.Person == person))
        {
            model.AtLeast([new(visit.Piece.Stay.Start)], arrival.Time, visit.Present);
        }
    }

    private void Separate(List<Visit> visits)
    {
        var intervals = new Dictionary<Visit, int>();
        int Plain(Visit visit) => intervals.TryGetValue(visit, out var interval) ? interval : intervals[visit] = DrawnOut(visit, 0);
        foreach (var origin in visits.GroupBy(visit => OriginOf(visit.Piece.Job, journeys)))
        {
            var others = visits.Where(visit => visit.Piece.Job.Index != origin.Key.Job);
            var byJourney = others.GroupBy(visit => journeys.Between(origin.Key.Place, visit.Piece.Job.Place).Periods);
            foreach (var away in byJourney.Where(away => away.Key > 0))
            {
                model.KeepApart([.. away.Select(Plain)], [.. origin.Select(visit => DrawnOut(visit, away.Key))]);
            }
        }
    }

    private int DrawnOut(Visit visit, int by) => visit.Piece.Segment is { } segment
        ? model.Stretch(segment.Start, segment.Length, segment.End, visit.Present, by)
        : model.Interval(visit.Piece.Stay.Start, visit.Piece.Periods + by, visit.Present);

    /// <param name="Present">The variable that says whether the person is in its crew.</param>
    private readonly record struct Visit(WorkPiece Piece, int Present);
}
