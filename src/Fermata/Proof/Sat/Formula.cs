using System.Runtime.InteropServices;

namespace Fermata.Proof.Sat;

/// <summary>Variables and clauses as a model states them, before there is a solver.</summary>
internal sealed class Formula
{
    private readonly List<int> literals = [];
    private readonly List<int> ends = [];
    private readonly List<bool> phases = [true];

    public int Variables => phases.Count;

    public int Clauses => ends.Count;

    /// <summary>The value to try first for each variable.</summary>
    public IReadOnlyList<bool> Phases => phases;

    public ReadOnlySpan<int> this[int clause] => CollectionsMarshal.AsSpan(literals)[(clause == 0 ? 0 : ends[clause - 1])..ends[clause]];

    public int NewLiteral(bool phase = false)
    {
        phases.Add(phase);
        return 2 * (phases.Count - 1);
    }

    /// <summary>At least one of the literals holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(params ReadOnlySpan<int> clause)
    {
        var first = literals.Count;
        for (var at = 0; at < clause.Length; at++)
        {
            if (clause[at] == Literal.True || clause[..at].Contains(Literal.Not(clause[at])))
            {
                literals.RemoveRange(first, literals.Count - first);
                return;
            }

            if (clause[at] != Literal.False && !clause[..at].Contains(clause[at]))
            {
                literals.Add(clause[at]);
            }
        }

        ends.Add(literals.Count);
    }

    public void Implies(int one, int other) => Add(Literal.Not(one), other);

    /// <summary>A literal that holds exactly when both do.</summary>
    public int Both(int one, int other)
    {
        if (one == Literal.False || other == Literal.False || one == Literal.Not(other))
        {
            return Literal.False;
        }

        if (one == Literal.True || other == Literal.True)
        {
            return one == Literal.True ? other : one;
        }

        var both = NewLiteral(PhaseOf(one) && PhaseOf(other));
        Implies(both, one);
        Implies(both, other);
        Add(Literal.Not(one), Literal.Not(other), both);
        return both;
    }

    private bool PhaseOf(int literal) => phases[Literal.Variable(literal)] == ((literal & 1) == 0);
}
