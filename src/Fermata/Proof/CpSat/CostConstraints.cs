namespace Fermata.Proof.CpSat;

/// <summary>
/// The cost of each job in a model. Its parts are only held from below, which is enough for a cost that is minimised or limited.
/// </summary>
/// <param name="classes">Their members cost the same in every period.</param>
internal sealed class CostConstraints(CpSatModel model, Tariff tariff, TechnicianClass[] classes, ChoiceConstraints choices, int[] starts, int[] ends)
{
    private readonly Dictionary<long[], int> literals = new(SequenceComparer<long>.Instance);

    /// <summary>Returns a term for all that a job costs, with what is kept for it.</summary>
    public LinearTerm Add(Job job, IEnumerable<WorkPiece> pieces)
    {
        var chosen = job.Ways.Select(way => (Way: way, Literal: choices.IsChosen(way))).ToList();
        List<LinearTerm> parts =
        [
            .. chosen.Select(each => new LinearTerm(each.Literal, tariff.Of(each.Way).Least(each.Way))),
            .. job.Ways.Where(way => tariff.Of(way).Held > 0).Select(Pauses),
            .. job.Keeps.Where(keep => keep.To == job.Index && tariff.RateOf(keep.Use) > 0).SelectMany(Wait),
            .. pieces.Where(piece => piece.Job.Duration > 0).SelectMany(People),
        ];
        parts.RemoveAll(part => part.Factor == 0);
        var cost = model.Variable(0, tariff.Most, model.HintOf(parts));
        model.Between([.. parts, new(cost, -1)], 0, 0);

        // This is implied, but without it each job's cheapest crew would have to be found by search before the bound could rise.
        model.AtLeast([new(cost), .. chosen.Select(each => new LinearTerm(each.Literal, -tariff.LeastCostIn(each.Way)))], 0);
        return new LinearTerm(cost);
    }

    private LinearTerm Pauses(Job way)
    {
        LinearTerm[] paused = [new(ends[way.Index]), new(starts[way.Index], -1), new(model.True, -way.Duration)];
        return new(AtLeast(paused, model.Most(ends[way.Index]), choices.IsChosen(way)), tariff.Of(way).Held);
    }

    // Work that is over has left its equipment waiting since before now, and that part is history.
    private IEnumerable<LinearTerm> Wait(KeptUse keep)
    {
        LinearTerm[] waited = [new(starts[keep.To]), keep.NotBefore > 0 ? new(model.True, -keep.NotBefore) : new(ends[keep.From], -1)];
        return tariff.Instance.Jobs[keep.From].Ways.Where(way => way.Mode == keep.FromMode)
            .Select(way => new LinearTerm(AtLeast(waited, model.Most(starts[keep.To]), choices.IsChosen(way)), tariff.RateOf(keep.Use)));
    }

    private IEnumerable<LinearTerm> People(WorkPiece piece) => piece.Crew.SelectMany(heads => piece switch
    {
        { Segment: { } segment } => InSegment(piece.Job, segment, heads),
        { Start: { } start } => FromStart(start, piece.Periods, heads),
        _ => [new LinearTerm(heads.Variable, tariff.Wages[PersonOf(heads)] + tariff.PremiumAt(PersonOf(heads), piece.Offset))],
    });

    // The premium is a step for each amount that some start gives, which the crew pays if it has such a start or a dearer one.
    private List<LinearTerm> FromStart(int start, int periods, HeadCount heads)
    {
        var (person, first) = (PersonOf(heads), (int)model.Least(start));
        List<LinearTerm> parts = [new(heads.Variable, tariff.Wages[person] * periods)];
        var times = Enumerable.Range(first, tariff.Premiums[person] == 0 ? 0 : (int)model.Most(start) - first + 1);
        long[] premiums = [.. times.Select(time => tariff.PremiumFor(person, time, time + periods))];
        var paid = 0L;
        foreach (var premium in premiums.Where(premium => premium > 0).Distinct().Order())
        {
            var isDear = IsOutside(start, Ranges(first, premiums, premium));
            parts.Add(new(AtLeast([new(heads.Variable)], heads.Most, isDear), premium - paid));
            paid = premium;
        }

        return parts;
    }

    // A crew stays through all the segments, so its wages go with the last. Everyone who may be in it is alone in their class.
    private IEnumerable<LinearTerm> InSegment(Job way, SegmentVariables segment, HeadCount member)
    {
        var person = PersonOf(member);
        if (segment.End == ends[way.Index])
        {
            yield return new(member.Variable, tariff.Wages[person] * way.Duration);
        }

        var (first, last) = ((int)model.Least(segment.Start), (int)model.Most(segment.End));
        if (tariff.PremiumFor(person, first, last) > 0)
        {
            LinearTerm[] overtime = [new(OvertimeBefore(segment.End, person)), new(OvertimeBefore(segment.Start, person), -1)];
            yield return new(AtLeast(overtime, way.Duration, member.Variable), tariff.Premiums[person]);
        }
    }

    private int OvertimeBefore(int time, int person) =>
        model.Piecewise(time, end => tariff.PremiumFor(person, 0, end) / tariff.Premiums[person]);

    private static List<long> Ranges(int first, long[] premiums, long below)
    {
        var ranges = new List<long>();
        for (var at = 0; at < premiums.Length; at++)
        {
            if (premiums[at] < below && ranges.Count > 0 && ranges[^1] == first + at - 1)
            {
                ranges[^1]++;
            }
            else if (premiums[at] < below)
            {
                ranges.AddRange(first + at, first + at);
            }
        }

        return ranges;
    }

    // People on one shift share it.
    private int IsOutside(int time, List<long> ranges)
    {
        long[] key = [time, .. ranges];
        return literals.TryGetValue(key, out var known) ? known : literals[key] = model.IsOutside(time, ranges);
    }

    // A variable that is at least a sum if a literal holds, and at least 0.
    private int AtLeast(LinearTerm[] terms, long most, int onlyIf)
    {
        var variable = model.Variable(0, most, model.HintOf(onlyIf) * model.HintOf(terms));
        model.AtMost([.. terms, new(variable, -1)], 0, onlyIf);
        return variable;
    }

    private int PersonOf(HeadCount heads) => classes[heads.Class].First;
}
