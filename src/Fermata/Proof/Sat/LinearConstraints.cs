namespace Fermata.Proof.Sat;

/// <summary>Limits on the total weight of the true literals in a set.</summary>
internal sealed class LinearConstraints : Propagator
{
    // The literals of each constraint, the heaviest first.
    private readonly List<Summand[]> terms = [];
    private readonly List<long> limits = [];
    private ValueList<Summand>[] occurrences = [];
    private long[] slacks = [];
    private int[] heaviest = [];
    private ValueList<long> causes;

    public override bool Watches(int literal) => occurrences[literal].Count > 0;

    /// <summary>A constraint that could never be broken is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AtMost(List<Summand> sum, long limit)
    {
        sum.Sort((one, other) => one.Item - other.Item);
        var (merged, total) = (new List<Summand>(), 0L);
        foreach (var term in sum)
        {
            if (term.Item == Literal.True)
            {
                limit -= term.Weight;
            }
            else if (term.Item != Literal.False && term.Weight > 0)
            {
                total += term.Weight;
                if (merged.Count > 0 && merged[^1].Item == term.Item)
                {
                    merged[^1] = term with { Weight = checked(merged[^1].Weight + term.Weight) };
                }
                else
                {
                    merged.Add(term);
                }
            }
        }

        if (total > limit)
        {
            merged.Sort((one, other) => one.Weight != other.Weight ? other.Weight - one.Weight : one.Item - other.Item);
            terms.Add([.. merged]);
            limits.Add(limit);
        }
    }

    public override bool Start(Trail trail)
    {
        occurrences = new ValueList<Summand>[trail.Values.Length];
        slacks = [.. limits];
        heaviest = [.. terms.Select(sum => sum.Length == 0 ? 0 : sum[0].Weight)];
        for (var constraint = 0; constraint < slacks.Length; constraint++)
        {
            foreach (var term in terms[constraint])
            {
                occurrences[term.Item].Add(term with { Item = constraint });
            }

            RuleOut(constraint, trail);
        }

        return slacks.All(slack => slack >= 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Propagate(int literal, Trail trail)
    {
        var broken = -1;
        foreach (var (constraint, weight) in occurrences[literal].Span)
        {
            var slack = slacks[constraint] -= weight;
            if (slack < 0)
            {
                broken = constraint;
            }
            else if (slack < heaviest[constraint] && broken < 0)
            {
                RuleOut(constraint, trail);
            }
        }

        return broken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Undo(int literal)
    {
        foreach (var (constraint, weight) in occurrences[literal].Span)
        {
            slacks[constraint] += weight;
        }
    }

    // The earliest literals that suffice are taken, since those give the longest jump back.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Explain(int literal, int data, Trail trail, ref ValueList<int> clause)
    {
        var (before, excess, sum) = (literal == Conflict ? int.MaxValue : trail.PositionOf(literal), -limits[data], terms[data]);
        causes.Count = 0;
        for (var at = 0; at < sum.Length; at++)
        {
            var isCause = trail.Values[sum[at].Item] > 0 && trail.PositionOf(sum[at].Item) < before;
            excess += isCause || sum[at].Item == Literal.Not(literal) ? sum[at].Weight : 0;
            if (isCause)
            {
                causes.Add(((long)trail.PositionOf(sum[at].Item) << 32) + at);
            }
        }

        var byTime = causes.Span;
        if (excess > 1)
        {
            byTime.Sort();
        }

        for (var at = byTime.Length - 1; at >= 0; at--)
        {
            var term = sum[(int)byTime[at]];
            if (term.Weight < excess)
            {
                excess -= term.Weight;
            }
            else
            {
                clause.Add(Literal.Not(term.Item));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RuleOut(int constraint, Trail trail)
    {
        var slack = slacks[constraint];
        foreach (var term in terms[constraint])
        {
            if (term.Weight <= slack)
            {
                return;
            }

            if (trail.Values[term.Item] == 0)
            {
                trail.Assign(Literal.Not(term.Item), new Reason(Source, constraint));
            }
        }
    }
}

/// <summary>A literal or a constraint, with a weight.</summary>
internal readonly record struct Summand(int Item, int Weight);
