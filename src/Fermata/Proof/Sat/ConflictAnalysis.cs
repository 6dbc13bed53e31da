namespace Fermata.Proof.Sat;

/// <summary>Resolves a conflict back to its first unique implication point, and drops the literals that the others imply.</summary>
internal sealed class ConflictAnalysis(int variables, Trail trail, ClauseStore clauses, Propagator[] propagators, VariableOrder order)
{
    private const byte InClause = 1;
    private const byte Implied = 2;
    private const byte NotImplied = 3;
    private const int DeepestSearch = 40;

    private readonly byte[] marks = new byte[variables];
    private readonly int[] levelSeenAt = new int[variables + 1];
    private readonly int[] earliestOnLevel = new int[variables + 1];
    private ValueList<int> marked;
    private ValueList<int> learnt;
    private ValueList<int> reasons;
    private int conflicts;

    /// <summary>The learnt clause. Its first literal is the one that it forces, and its second is from the level to go back to.</summary>
    public ReadOnlySpan<int> Learnt => learnt.Span;

    /// <summary>The number of decision levels in the learnt clause.</summary>
    public int Glue { get; private set; }

    /// <param name="conflict">False literals, at least one of them from the present level.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Analyse(ReadOnlySpan<int> conflict, int time)
    {
        conflicts = time;
        learnt.Count = 0;
        learnt.Add(0);
        var (open, position) = (Mark(conflict), trail.Count);
        while (true)
        {
            while (marks[trail[--position] >> 1] == 0)
            {
            }

            if (--open == 0)
            {
                break;
            }

            reasons.Count = 0;
            AddReason(trail[position], isUse: true);
            open += Mark(reasons.Span);
        }

        learnt.Span[0] = trail[position] ^ 1;
        Minimise();
        foreach (var variable in marked.Span)
        {
            marks[variable] = 0;
        }

        marked.Count = 0;
    }

    // Returns how many literals of the present level are newly marked.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Mark(ReadOnlySpan<int> literals)
    {
        var open = 0;
        foreach (var literal in literals)
        {
            if (marks[literal >> 1] == 0 && trail.LevelOf(literal) is > 0 and var level)
            {
                marks[literal >> 1] = InClause;
                marked.Add(literal >> 1);
                order.Bump(literal >> 1);
                if (level == trail.Level)
                {
                    open++;
                }
                else
                {
                    learnt.Add(literal);
                }
            }
        }

        return open;
    }

    // Appends the false literals that forced a true one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddReason(int literal, bool isUse)
    {
        var (source, data) = trail.ReasonOf(literal);
        if (source == Reason.Binary)
        {
            reasons.Add(data);
        }
        else if (source == Reason.Clause)
        {
            if (isUse)
            {
                clauses.MarkUsed(data, conflicts);
            }

            foreach (var other in clauses.LiteralsOf(data)[1..])
            {
                reasons.Add(other);
            }
        }
        else
        {
            propagators[source - Reason.FirstPropagator].Explain(literal, data, trail, ref reasons);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Minimise()
    {
        var literals = learnt.Span;
        Glue = 1;
        foreach (var literal in literals[1..])
        {
            var level = trail.LevelOf(literal);
            var isNew = levelSeenAt[level] != conflicts;
            Glue += isNew ? 1 : 0;
            levelSeenAt[level] = conflicts;
            earliestOnLevel[level] = Math.Min(isNew ? int.MaxValue : earliestOnLevel[level], trail.PositionOf(literal));
        }

        var (kept, highest) = (1, 1);
        reasons.Count = 0;
        foreach (var literal in literals[1..])
        {
            if (!FollowsFromClause(literal, 0))
            {
                literals[kept] = literal;
                highest = trail.LevelOf(literal) > trail.LevelOf(literals[highest]) ? kept : highest;
                kept++;
            }
        }

        learnt.Count = kept;
        if (kept > 1)
        {
            (literals[1], literals[highest]) = (literals[highest], literals[1]);
        }
    }

    // A literal can follow from the clause only if an earlier literal of its level is there.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FollowsFromClause(int literal, int depth)
    {
        var level = trail.LevelOf(literal);
        if (levelSeenAt[level] != conflicts || trail.PositionOf(literal) <= earliestOnLevel[level] || depth > DeepestSearch)
        {
            return false;
        }

        var (first, follows) = (reasons.Count, true);
        AddReason(literal ^ 1, isUse: false);
        for (var (at, end) = (first, reasons.Count); at < end && follows; at++)
        {
            var other = reasons.Span[at];
            if (marks[other >> 1] == 0 && trail.LevelOf(other) > 0)
            {
                marks[other >> 1] = FollowsFromClause(other, depth + 1) ? Implied : NotImplied;
                marked.Add(other >> 1);
            }

            follows = marks[other >> 1] != NotImplied;
        }

        reasons.Count = first;
        return follows;
    }
}
