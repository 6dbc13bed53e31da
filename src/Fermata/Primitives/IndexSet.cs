namespace Fermata.Primitives;

/// <summary>A set of numbers below a bound, from which a random member can be drawn in constant time.</summary>
internal sealed class IndexSet(int bound)
{
    private readonly int[] members = new int[bound];

    // One more than the member's place, or 0 for a number that is not in the set.
    private readonly int[] places = new int[bound];

    public int Count { get; private set; }

    public int this[int place] => members[place];

    public bool Has(int number) => places[number] > 0;

    public void Clear()
    {
        while (Count > 0)
        {
            places[members[--Count]] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int number, bool member)
    {
        if (member && !Has(number))
        {
            members[Count++] = number;
            places[number] = Count;
        }
        else if (!member && Has(number))
        {
            var last = members[--Count];
            members[places[number] - 1] = last;
            places[last] = places[number];
            places[number] = 0;
        }
    }
}
