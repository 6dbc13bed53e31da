namespace Fermata.Proof.Sat;

/// <summary>The variables in a heap, with those from recent conflicts on top (VSIDS).</summary>
internal sealed class VariableOrder(int variables)
{
    private const double Growth = 1 / 0.92;
    private const double Largest = 1e100;

    private readonly double[] activities = new double[variables];
    private readonly int[] heap = new int[variables + 1];

    // The heap counts from 1, so 0 means that a variable is not in it.
    private readonly int[] places = new int[variables];
    private double step = 1;
    private int count;

    public bool IsEmpty => count == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int variable)
    {
        if (places[variable] == 0)
        {
            SiftUp(variable, ++count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Bump(int variable)
    {
        activities[variable] += step;
        if (places[variable] > 0)
        {
            SiftUp(variable, places[variable]);
        }
    }

    /// <summary>Makes later conflicts count for more than earlier ones.</summary>
    public void Decay()
    {
        if ((step *= Growth) > Largest)
        {
            step /= Largest;
            foreach (ref var activity in activities.AsSpan())
            {
                activity /= Largest;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int RemoveTop()
    {
        var (top, last, place) = (heap[1], heap[count--], 1);
        for (var child = 2; child <= count; child = 2 * place)
        {
            child += child < count && activities[heap[child + 1]] > activities[heap[child]] ? 1 : 0;
            if (activities[heap[child]] <= activities[last])
            {
                break;
            }

            places[heap[place] = heap[child]] = place;
            place = child;
        }

        places[heap[place] = last] = place;
        places[top] = 0;
        return top;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SiftUp(int variable, int place)
    {
        for (; place > 1 && activities[heap[place >> 1]] < activities[variable]; place >>= 1)
        {
            places[heap[place] = heap[place >> 1]] = place;
        }

        places[heap[place] = variable] = place;
    }
}
