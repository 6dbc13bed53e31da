namespace Fermata.Proof.Sat;

/// <summary>The clauses, given and learnt, with unit propagation by two watched literals.</summary>
internal sealed class ClauseStore(int variables)
{
    // A clause is its length, its glue (0 if it was given), the conflict at which it was last used, and then its literals.
    private const int Header = 3;

    private const int GlueToKeep = 2;

    private readonly ValueList<int>[] implied = new ValueList<int>[2 * variables];
    private readonly ValueList<Watch>[] watches = new ValueList<Watch>[2 * variables];
    private readonly int[] conflictPair = new int[2];
    private int[] arena = new int[1 << 12];
    private int used;
    private int conflictClause;

    /// <summary>The false literals of the clause that <see cref="Propagate"/> last failed on.</summary>
    public ReadOnlySpan<int> Conflict => conflictClause >= 0 ? LiteralsOf(conflictClause) : conflictPair;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> LiteralsOf(int clause) => arena.AsSpan(clause + Header, arena[clause]);

    public void MarkUsed(int clause, int time) => arena[clause + 2] = time;

    /// <summary>Watches the first two literals. Returns the reason for the first, should all the others be false.</summary>
    /// <param name="glue">For a learnt clause, the number of decision levels in it; 0 for a given one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Reason Add(ReadOnlySpan<int> literals, int glue, int time)
    {
        if (literals.Length == 2)
        {
            implied[literals[0] ^ 1].Add(literals[1]);
            implied[literals[1] ^ 1].Add(literals[0]);
            return new Reason(Reason.Binary, literals[1]);
        }

        if (used + Header + literals.Length > arena.Length)
        {
            Array.Resize(ref arena, 2 * (used + Header + literals.Length));
        }

        var clause = used;
        arena[clause] = literals.Length;
        arena[clause + 1] = glue;
        arena[clause + 2] = time;
        watches[literals[0]].Add(new Watch(clause, literals[1]));
        watches[literals[1]].Add(new Watch(clause, literals[0]));

        // This comes last, because a clause that is being moved down may overwrite its own source.
        literals.CopyTo(LiteralsOf(clause));
        used += Header + literals.Length;
        return new Reason(Reason.Clause, clause);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PropagateBinary(int literal, Trail trail)
    {
        var values = trail.Values;
        foreach (var other in implied[literal].Span)
        {
            if (values[other] == 0)
            {
                trail.Assign(other, new Reason(Reason.Binary, literal ^ 1));
            }
            else if (values[other] < 0)
            {
                conflictClause = -1;
                conflictPair[0] = other;
                conflictPair[1] = literal ^ 1;
                return false;
            }
        }

        return true;
    }

    /// <summary>Sets what the longer clauses force now that a literal is true. Returns false at a conflict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Propagate(int literal, Trail trail)
    {
        var (values, falsified, kept) = (trail.Values, literal ^ 1, 0);
        var list = watches[falsified].Span;
        for (var at = 0; at < list.Length; at++)
        {
            var watch = list[at];
            if (values[watch.Blocker] > 0)
            {
                list[kept++] = watch;
                continue;
            }

            var literals = LiteralsOf(watch.Clause);
            var other = literals[0] ^ literals[1] ^ falsified;
            if (values[other] > 0)
            {
                list[kept++] = new Watch(watch.Clause, other);
                continue;
            }

            var next = 2;
            while (next < literals.Length && values[literals[next]] < 0)
            {
                next++;
            }

            if (next < literals.Length && values[literals[next]] > 0)
            {
                list[kept++] = new Watch(watch.Clause, literals[next]);
                continue;
            }

            literals[0] = other;
            if (next < literals.Length)
            {
                literals[1] = literals[next];
                literals[next] = falsified;
                watches[literals[1]].Add(new Watch(watch.Clause, other));
                continue;
            }

            literals[1] = falsified;
            if (values[other] < 0)
            {
                conflictClause = watch.Clause;
                list[at..].CopyTo(list[kept..]);
                watches[falsified].Count = kept + list.Length - at;
                return false;
            }

            list[kept++] = new Watch(watch.Clause, other);
            trail.Assign(other, new Reason(Reason.Clause, watch.Clause));
        }

        watches[falsified].Count = kept;
        return true;
    }

    /// <summary>Drops the less useful half of the learnt clauses, and whatever is settled. The trail must be at level 0, with nothing left to propagate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reduce(Trail trail, int now)
    {
        var worths = new List<double>();
        for (var clause = 0; clause < used; clause += Header + arena[clause])
        {
            if (arena[clause + 1] > GlueToKeep)
            {
                worths.Add(Staleness(clause, now));
            }
        }

        worths.Sort();
        var (worst, end) = (worths.Count == 0 ? 0 : worths[worths.Count / 2], used);
        foreach (ref var list in watches.AsSpan())
        {
            list.Count = 0;
        }

        used = 0;
        for (int clause = 0, next; clause < end; clause = next)
        {
            next = clause + Header + arena[clause];
            var (open, isNeeded) = (0, arena[clause + 1] <= GlueToKeep || Staleness(clause, now) <= worst);
            var literals = LiteralsOf(clause);
            foreach (var literal in literals)
            {
                isNeeded &= trail.Values[literal] <= 0;
                literals[open] = literal;
                open += trail.Values[literal] == 0 ? 1 : 0;
            }

            if (isNeeded)
            {
                Add(literals[..open], arena[clause + 1], arena[clause + 2]);
            }
        }
    }

    // A clause is worth less the longer it has gone unused, and the more levels it spans.
    private double Staleness(int clause, int now) => (now - arena[clause + 2] + 100.0) * arena[clause + 1];

    /// <param name="Blocker">Another literal of the clause. While it is true the clause need not be read.</param>
    private readonly record struct Watch(int Clause, int Blocker);
}
