namespace Fermata.Proof.Sat;

/// <summary>
/// Conflict-driven clause learning, with propagators that explain themselves on demand (lazy clause generation).
/// A search can be stopped and taken up again with all that it has learnt, which CP-SAT does not offer.
/// </summary>
internal sealed class SatSolver
{
    // In conflicts.
    private const int RestartUnit = 20;
    private const int FirstReduction = 1000;
    private const int ReductionGrowth = 60;

    // About as many assignments take as long as a move of the search.
    private const int AssignmentsPerMove = 60;
    private const int StepsBetweenChecks = 64;

    private readonly Trail trail;
    private readonly ClauseStore clauses;
    private readonly VariableOrder order;
    private readonly ConflictAnalysis analysis;
    private readonly Propagator[] propagators;
    private readonly bool[] phases;

    // For each literal, a bit for each propagator that watches it.
    private readonly byte[] watchers;
    private ValueList<int> conflict;
    private int binariesDone;
    private int clausesDone;
    private int propagatorsDone;
    private long assignments;
    private bool refuted;
    private int restarts;
    private int reductions;
    private int nextRestart = RestartUnit;
    private int nextReduction = FirstReduction;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SatSolver(Formula formula, params Propagator[] propagators)
    {
        this.propagators = propagators;
        trail = new Trail(formula.Variables);
        clauses = new ClauseStore(formula.Variables);
        order = new VariableOrder(formula.Variables);
        analysis = new ConflictAnalysis(formula.Variables, trail, clauses, propagators, order);
        phases = [.. formula.Phases];
        watchers = new byte[2 * formula.Variables];
        trail.Assign(Literal.True, default);
        for (var variable = 1; variable < formula.Variables; variable++)
        {
            order.Insert(variable);
        }

        for (var clause = 0; clause < formula.Clauses; clause++)
        {
            Add(formula[clause]);
        }

        foreach (var (index, propagator) in propagators.Index())
        {
            propagator.Source = Reason.FirstPropagator + index;
            refuted |= !propagator.Start(trail);
            for (var literal = 0; literal < watchers.Length; literal++)
            {
                watchers[literal] |= (byte)(propagator.Watches(literal) ? 1 << index : 0);
            }
        }
    }

    public int Conflicts { get; private set; }

    /// <summary>A literal's value in the solution that was just found.</summary>
    public bool Holds(int literal) => trail.Values[literal] > 0;

    /// <summary>Returns whether there is a solution, or null if the clock reaches <paramref name="until"/> first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool? Solve(WorkClock clock, double until)
    {
        for (var steps = 1; !refuted; steps++)
        {
            if (steps % StepsBetweenChecks == 0)
            {
                clock.Count(1 + (assignments / AssignmentsPerMove));
                assignments = 0;
                if (!clock.Before(until))
                {
                    return null;
                }
            }

            if (!Propagate())
            {
                Learn();
            }
            else if (Conflicts >= nextRestart)
            {
                Restart();
            }
            else if (!Decide())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes a literal as given from now on, and keeps what it has learnt.</summary>
    public void Assert(int literal)
    {
        Backtrack(0);
        Add([literal]);
    }

    private void Add(ReadOnlySpan<int> clause)
    {
        if (clause.Length > 1)
        {
            clauses.Add(clause, 0, 0);
        }
        else if (clause.IsEmpty || trail.Values[clause[0]] < 0)
        {
            refuted = true;
        }
        else if (trail.Values[clause[0]] == 0)
        {
            trail.Assign(clause[0], default);
        }
    }

    // The cheapest kind of deduction goes first. At a conflict it returns false, with the false literals in `conflict`.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Propagate()
    {
        conflict.Count = 0;
        while (propagatorsDone < trail.Count)
        {
            if (binariesDone < trail.Count ? !clauses.PropagateBinary(trail[binariesDone++], trail) : clausesDone < trail.Count && !clauses.Propagate(trail[clausesDone++], trail))
            {
                foreach (var literal in clauses.Conflict)
                {
                    conflict.Add(literal);
                }

                return false;
            }

            while (clausesDone == trail.Count && propagatorsDone < trail.Count)
            {
                if (watchers[trail[propagatorsDone++]] != 0 && !TellPropagators(trail[propagatorsDone - 1]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    // Every watcher is told even after a conflict, since every one will be asked to undo.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TellPropagators(int literal)
    {
        var holds = true;
        for (ulong rest = watchers[literal]; rest != 0; rest &= rest - 1)
        {
            var propagator = propagators[Bits.Lowest(rest)];
            if (propagator.Propagate(literal, trail) is >= 0 and var data && holds)
            {
                propagator.Explain(Propagator.Conflict, data, trail, ref conflict);
                holds = false;
            }
        }

        return holds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn()
    {
        var level = 0;
        foreach (var literal in conflict.Span)
        {
            level = Math.Max(level, trail.LevelOf(literal));
        }

        if (level == 0)
        {
            refuted = true;
            return;
        }

        Backtrack(level);
        analysis.Analyse(conflict.Span, ++Conflicts);
        var learnt = analysis.Learnt;
        Backtrack(learnt.Length == 1 ? 0 : trail.LevelOf(learnt[1]));
        trail.Assign(learnt[0], learnt.Length == 1 ? default : clauses.Add(learnt, analysis.Glue, Conflicts));
        order.Decay();
    }

    // The gaps follow the ruler sequence: mostly short, and now and then long.
    private void Restart()
    {
        Backtrack(0);
        nextRestart = Conflicts + (RestartUnit * (++restarts & -restarts));
        if (Conflicts >= nextReduction)
        {
            nextReduction = Conflicts + FirstReduction + (ReductionGrowth * ++reductions);
            clauses.Reduce(trail, Conflicts);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Decide()
    {
        while (!order.IsEmpty)
        {
            if (order.RemoveTop() is var variable && trail.Values[2 * variable] == 0)
            {
                trail.Decide((2 * variable) + (phases[variable] ? 0 : 1));
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backtrack(int level)
    {
        if (level == trail.Level)
        {
            return;
        }

        var end = trail.EndOf(level);
        assignments += trail.Count - end;
        for (var position = trail.Count - 1; position >= end; position--)
        {
            var literal = trail[position];
            phases[literal >> 1] = (literal & 1) == 0;
            order.Insert(literal >> 1);
            for (ulong rest = position < propagatorsDone ? watchers[literal] : 0u; rest != 0; rest &= rest - 1)
            {
                propagators[Bits.Lowest(rest)].Undo(literal);
            }
        }

        binariesDone = clausesDone = propagatorsDone = end;
        trail.Backtrack(level);
    }
}
