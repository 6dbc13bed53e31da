namespace Fermata.Proof.Sat;

/// <summary>The literals that hold so far, in the order in which they were set, each with its decision level and its reason.</summary>
internal sealed class Trail(int variables)
{
    private readonly int[] literals = new int[variables];
    private readonly Entry[] entries = new Entry[variables];
    private readonly List<int> levelStarts = [];

    /// <summary>For each literal: 1 if it is true, -1 if it is false, and otherwise 0.</summary>
    public sbyte[] Values { get; } = new sbyte[2 * variables];

    public int Count { get; private set; }

    public int Level { get; private set; }

    public int this[int position] => literals[position];

    public int LevelOf(int literal) => entries[literal >> 1].Level;

    public int PositionOf(int literal) => entries[literal >> 1].Position;

    public Reason ReasonOf(int literal) => entries[literal >> 1].Reason;

    /// <summary>The length of the trail before the decision that followed a level.</summary>
    public int EndOf(int level) => levelStarts[level];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int literal, Reason reason)
    {
        Values[literal] = 1;
        Values[literal ^ 1] = -1;
        entries[literal >> 1] = new Entry(Level, Count, reason);
        literals[Count++] = literal;
    }

    public void Decide(int literal)
    {
        levelStarts.Add(Count);
        Level++;
        Assign(literal, default);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backtrack(int level)
    {
        var values = Values;
        foreach (var literal in literals.AsSpan(levelStarts[level]..Count))
        {
            values[literal] = values[literal ^ 1] = 0;
        }

        Count = levelStarts[level];
        levelStarts.RemoveRange(level, Level - level);
        Level = level;
    }

    private readonly record struct Entry(int Level, int Position, Reason Reason);
}

/// <summary>What forced a literal. The default is a decision, which nothing forced.</summary>
/// <param name="Data">The other literal of a binary clause, the place of a longer one, or whatever a propagator needs to explain itself.</param>
internal readonly record struct Reason(int Source, int Data)
{
    public const int Binary = 1;
    public const int Clause = 2;
    public const int FirstPropagator = 3;
}
