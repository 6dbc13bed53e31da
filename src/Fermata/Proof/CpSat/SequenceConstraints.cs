namespace Fermata.Proof.CpSat;

/// <summary>
/// Changeovers and batches in a model. Of any two stays on a piece, one comes first and leaves time for the changeover, or they are one
/// batch. Pairs are needed, and not a tour of the jobs, as a changeover holds between any two.
/// </summary>
internal sealed class SequenceConstraints(CpSatModel model, SiteRules site)
{
    // A changeover in working time adds a literal wherever its calendar opens or closes.
    private const int PeriodsPerLiteralOfCalendar = 4;

    private readonly Dictionary<(int Time, int Plus, Gap Gap), int> readyTimes = [];

    /// <summary>About as many as it adds variables.</summary>
    public static long Size(TimeWindows windows, Func<Job, long> piecesOf)
    {
        var site = windows.Instance.Site;
        var users = windows.Instance.Jobs.SelectMany(job => job.Ways)
            .SelectMany(way => way.Uses, (way, use) => (use.Equipment, way.Family, Stays: use.Held ? 1 : piecesOf(way)))
            .Where(user => site.HasSequence(user.Equipment));
        var size = 0L;
        foreach (var piece in users.GroupBy(user => user.Equipment))
        {
            var families = piece.GroupBy(user => user.Family).Select(alike => (Family: alike.Key, Stays: alike.Sum(user => user.Stays))).ToList();
            foreach (var (family, stays) in families.TakeWhile(_ => size <= ModelChoice.LargestSize))
            {
                var gaps = families.ConvertAll(next => (next.Stays, Gap: GapOn(site, piece.Key, family, next.Family)));
                var inWorkingTime = gaps.Select(next => next.Gap).Where(gap => gap.Calendar is not null).Distinct().Count();
                size += stays * gaps.Where(next => next.Gap.Periods > 0 || site.IsBatch(piece.Key)).Sum(next => next.Stays);
                size += stays * inWorkingTime * windows.Target / PeriodsPerLiteralOfCalendar;
            }
        }

        return size;
    }

    /// <param name="stays">All in which some job uses, holds or keeps the piece.</param>
    public void Add(int equipment, List<StayVariables> stays)
    {
        foreach (var (at, one) in stays.Index())
        {
            foreach (var other in stays.Take(at).Where(other => other.Way.Index != one.Way.Index))
            {
                AddPair(equipment, one, other);
            }
        }
    }

    private static Gap GapOn(SiteRules site, int equipment, int from, int to) => site.ChangeoversOf(equipment)?.Between(from, to) ?? default;

    private void AddPair(int equipment, StayVariables one, StayVariables other)
    {
        var (there, back) = (GapOn(site, equipment, one.Way.Family, other.Way.Family), GapOn(site, equipment, other.Way.Family, one.Way.Family));
        var isBatch = site.IsBatch(equipment);
        if ((!isBatch && there.Periods == 0 && back.Periods == 0) || AlwaysPrecedes(one, there, other) || AlwaysPrecedes(other, back, one))
        {
            return;
        }

        List<int> ways = [CpSatModel.Not(one.Present), CpSatModel.Not(other.Present), Precedes(one, there, other), Precedes(other, back, one)];
        if (isBatch && one.Way.BatchKind == other.Way.BatchKind)
        {
            ways.Add(model.Boolean(model.HintOf(one.Start) == model.HintOf(other.Start)));
            model.Between([new(one.Start), new(other.Start, -1)], 0, 0, ways[^1]);
        }

        model.AnyOf([.. ways]);
    }

    private bool AlwaysPrecedes(StayVariables first, Gap gap, StayVariables then) =>
        gap.After((int)model.Most(first.End) + first.Plus) <= model.Least(then.Start);

    private int Precedes(StayVariables first, Gap gap, StayVariables then)
    {
        var literal = model.Boolean(gap.After((int)model.HintOf(first.End) + first.Plus) <= model.HintOf(then.Start));
        var (time, plus) = gap is { Calendar: not null, Periods: > 0 } ? (ReadyAfter(first, gap), 0) : (first.End, first.Plus + gap.Periods);
        model.AtLeast([new(then.Start), new(time, -1)], plus, literal);
        return literal;
    }

    private int ReadyAfter(StayVariables stay, Gap gap)
    {
        if (!readyTimes.TryGetValue((stay.End, stay.Plus, gap), out var ready))
        {
            readyTimes[(stay.End, stay.Plus, gap)] = ready = model.Piecewise(stay.End, time => gap.After(time + stay.Plus));
        }

        return ready;
    }
}

/// <summary>A time in which a job has a piece of equipment, if a literal holds.</summary>
/// <param name="Plus">Added to the variable for its end.</param>
internal readonly record struct StayVariables(Job Way, int Present, int Start, int End, int Plus = 0);
