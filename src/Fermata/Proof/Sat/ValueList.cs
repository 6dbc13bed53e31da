namespace Fermata.Proof.Sat;

/// <summary>A growing list that lives inside an array, so that a solver's many short lists cost one object each at most.</summary>
internal struct ValueList<TItem>
    where TItem : struct
{
    private TItem[]? items;

    public int Count { readonly get; set; }

    public readonly Span<TItem> Span => items.AsSpan(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TItem item)
    {
        var (array, count) = (items, Count);
        if (array is null || (uint)count >= (uint)array.Length)
        {
            array = Grow();
        }

        array[count] = item;
        Count = count + 1;
    }

    private TItem[] Grow()
    {
        Array.Resize(ref items, Math.Max(4, 2 * Count));
        return items;
    }
}
