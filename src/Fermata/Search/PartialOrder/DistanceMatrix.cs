using System.Numerics;
using System.Runtime.InteropServices;

namespace Fermata.Search.PartialOrder;

/// <summary>
/// The longest path between every two nodes of a network of least gaps. Arcs can be added, and taken back in the opposite order.
/// </summary>
internal sealed class DistanceMatrix
{
    /// <summary>Below any real distance, and far enough from the smallest number that sums do not overflow.</summary>
    public const int NoPath = int.MinValue / 4;

    private const int MostCellsSaved = 4 << 20;

    private readonly int nodes;
    private readonly int stride;
    private readonly int[] cells;
    private readonly int[] savedAt;
    private readonly List<int> savedRows = [];
    private int[] trail = [];
    private int stamp;

    public DistanceMatrix(int nodes)
    {
        this.nodes = nodes;
        stride = (nodes + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;
        cells = new int[nodes * stride];
        savedAt = new int[nodes];
    }

    public int this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => cells[(from * stride) + to];
    }

    /// <summary>Whether so much is saved for <see cref="Restore"/> that a search should go no deeper.</summary>
    public bool IsTrailFull => savedRows.Count * stride > MostCellsSaved;

    public static bool IsPath(int distance) => distance > NoPath / 2;

    /// <summary>Starts again from arcs that form no cycle of positive length.</summary>
    /// <param name="order">The nodes. The more arcs lead forwards in it, the fewer passes it takes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(List<Arc>[] arcs, int[] order)
    {
        Array.Fill(cells, NoPath);
        savedRows.Clear();
        stamp++;
        for (var node = 0; node < nodes; node++)
        {
            cells[(node * stride) + node] = 0;
        }

        for (var changed = true; changed;)
        {
            changed = false;
            for (var at = nodes - 1; at >= 0; at--)
            {
                foreach (var arc in CollectionsMarshal.AsSpan(arcs[order[at]]))
                {
                    changed |= Raise(order[at], arc.Job, arc.Lag);
                }
            }
        }
    }

    /// <summary>Adds an arc that closes no cycle of positive length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int from, int to, int gap)
    {
        for (var row = 0; row < nodes; row++)
        {
            if (this[row, from] is var before && IsPath(before) && before + gap > this[row, to])
            {
                Save(row);
                Raise(row, to, before + gap);
            }
        }
    }

    /// <summary>A point that <see cref="Restore"/> can go back to.</summary>
    public int Mark()
    {
        stamp++;
        return savedRows.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restore(int mark)
    {
        for (var at = savedRows.Count - 1; at >= mark; at--)
        {
            trail.AsSpan(at * stride, stride).CopyTo(cells.AsSpan(savedRows[at] * stride));
        }

        CollectionsMarshal.SetCount(savedRows, mark);
        stamp++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Save(int row)
    {
        if (savedAt[row] == stamp)
        {
            return;
        }

        if ((savedRows.Count + 1) * stride > trail.Length)
        {
            Array.Resize(ref trail, 2 * (savedRows.Count + 1) * stride);
        }

        cells.AsSpan(row * stride, stride).CopyTo(trail.AsSpan(savedRows.Count * stride));
        savedRows.Add(row);
        savedAt[row] = stamp;
    }

    // Lengthens one row's paths by way of another node, and says whether any grew.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Raise(int row, int via, int gap)
    {
        var target = MemoryMarshal.Cast<int, Vector<int>>(cells.AsSpan(row * stride, stride));
        var source = MemoryMarshal.Cast<int, Vector<int>>(cells.AsSpan(via * stride, stride));
        var added = new Vector<int>(gap);
        var least = new Vector<int>(NoPath / 2);
        var grown = Vector<int>.Zero;
        for (var at = 0; at < target.Length && at < source.Length; at++)
        {
            var longer = Vector.Max(target[at], source[at] + (added & Vector.GreaterThan(source[at], least)));
            grown |= longer ^ target[at];
            target[at] = longer;
        }

        return grown != Vector<int>.Zero;
    }
}
