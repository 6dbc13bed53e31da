namespace Fermata.Proof.CpSat;

/// <summary>The limits on a person's dose and work within spans of time, in a model.</summary>
/// <param name="classes">Anyone who has such a limit is alone in theirs.</param>
internal sealed class SpanLimitConstraints(CpSatModel model, SiteRules site, TechnicianClass[] classes)
{
    // People's limits mostly have the same spans.
    private readonly Dictionary<(int Time, int Periods, int From, int To), int> overlaps = [];

    public void Add(IEnumerable<WorkPiece> pieces)
    {
        var work = pieces.SelectMany(piece => piece.Crew, (piece, heads) => (Piece: piece, heads.Variable, Person: classes[heads.Class].First));
        foreach (var own in work.Where(each => site.LimitsOf(each.Person).Length > 0).GroupBy(each => each.Person))
        {
            var end = own.Max(each => model.Most(each.Piece.Stay.End) + each.Piece.Stay.Plus);
            foreach (var limit in site.LimitsOf(own.Key).Where(limit => limit.From < end))
            {
                var counted = own.Where(each => limit.RateOf(each.Piece.Job) > 0);
                model.AtMost([.. counted.SelectMany(each => Taken(each.Piece, each.Variable, limit))], limit.Left);
            }
        }
    }

    /// <param name="present">The variable that says whether the person is in its crew.</param>
    private LinearTerm[] Taken(WorkPiece piece, int present, SpanLimit limit)
    {
        var (stay, rate) = (piece.Stay, limit.RateOf(piece.Job));
        var (first, end) = ((int)model.Least(stay.Start), (int)model.Most(stay.End) + stay.Plus);
        var most = Math.Min(limit.Overlap(first, end), piece.Segment is null ? piece.Periods : piece.Job.Duration);
        if (most == 0)
        {
            return [];
        }

        if (piece.Segment is null && limit.From <= first && end <= limit.To)
        {
            return [new(present, rate * piece.Periods)];
        }

        LinearTerm[] overlap = piece.Segment is null
            ? [new(Overlap(stay.Start, piece.Periods, limit))]
            : [new(Overlap(stay.Start, Limits.Periods, limit)), new(Overlap(stay.End, Limits.Periods, limit), -1)];
        var periods = model.Variable(0, most, model.HintOf(present) * model.HintOf(overlap));
        model.AtMost([.. overlap, new(periods, -1)], 0, present);
        return [new(periods, rate)];
    }

    // How many of so many periods from a time on lie within a limit's span.
    private int Overlap(int time, int periods, SpanLimit limit)
    {
        var key = (time, periods, limit.From, limit.To);
        return overlaps.TryGetValue(key, out var known)
            ? known
            : overlaps[key] = model.Piecewise(time, start => limit.Overlap(start, start + periods));
    }
}
