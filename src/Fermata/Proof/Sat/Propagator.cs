namespace Fermata.Proof.Sat;

/// <summary>Constraints that would take too many clauses. The solver asks for the clause behind a deduction only when it needs that one.</summary>
internal abstract class Propagator
{
    /// <summary>Stands for the literal in <see cref="Explain"/> when the question is about a conflict.</summary>
    public const int Conflict = -1;

    /// <summary>The number to give in its reasons.</summary>
    public int Source { get; set; }

    /// <summary>Whether it must be told of a literal. It is asked after <see cref="Start"/>.</summary>
    public abstract bool Watches(int literal);

    /// <summary>Makes the deductions that need no literal. Returns false if the constraints cannot hold.</summary>
    public abstract bool Start(Trail trail);

    /// <summary>Takes in a literal that has become true. Returns -1, or the data with which to explain a conflict. <see cref="Undo"/> follows in either case.</summary>
    public abstract int Propagate(int literal, Trail trail);

    /// <summary>Literals are undone in the reverse of their order.</summary>
    public abstract void Undo(int literal);

    /// <summary>Adds the negations of some literals that were true before <paramref name="literal"/> and force it.</summary>
    public abstract void Explain(int literal, int data, Trail trail, ref ValueList<int> clause);
}
