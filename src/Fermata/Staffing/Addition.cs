namespace Fermata.Staffing;

/// <summary>How many people of each kind are added. Immutable.</summary>
internal sealed class Addition(int[] counts) : IEquatable<Addition>
{
    private readonly int[] counts = counts;

    public int People { get; } = counts.Sum();

    /// <summary>The kinds of which somebody is added.</summary>
    public IEnumerable<int> Kinds => Enumerable.Range(0, counts.Length).Where(kind => counts[kind] > 0);

    public int this[int kind] => counts[kind];

    public Addition With(int kind, int count) => Select((each, present) => each == kind ? count : present);

    public Addition Plus(Addition other) => Select((kind, count) => count + other[kind]);

    /// <param name="change">Given a kind and its count, gives the new count.</param>
    public Addition Select(Func<int, int, int> change) => new([.. counts.Select((count, kind) => change(kind, count))]);

    /// <summary>Whether the other has all these people. A schedule for these is then one for the other too.</summary>
    public bool IsWithin(Addition other)
    {
        for (var kind = 0; kind < counts.Length; kind++)
        {
            if (counts[kind] > other[kind])
            {
                return false;
            }
        }

        return true;
    }

    public bool Equals(Addition? other) => other is not null && counts.AsSpan().SequenceEqual(other.counts);

    public override bool Equals(object? obj) => Equals(obj as Addition);

    public override int GetHashCode() => counts.Aggregate(0, HashCode.Combine);
}
