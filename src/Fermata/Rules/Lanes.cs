using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Fermata.Rules;

/// <summary>
/// Costs for eight periods at once. The runtime uses vector instructions where the processor has them and plain ones elsewhere.
/// The results are the same, since no operation here is fused or reordered.
/// </summary>
internal static class Lanes
{
    public const int Count = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Read(float[] values, int at) => Vector256.Create(values, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Vector256<float> vector, float[] values, int at) => vector.CopyTo(values, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Vector256<float> vector, float[] values, int at) => Write(Read(values, at) + vector, values, at);

    /// <summary>Keeps a share of what each weight has above 1.</summary>
    public static void DecayToOne(float[] weights, float kept)
    {
        for (var cell = 0; cell < weights.Length; cell += Count)
        {
            Write(Vector256<float>.One + ((Read(weights, cell) - Vector256<float>.One) * kept), weights, cell);
        }
    }

    /// <summary>All ones in the lanes from <paramref name="first"/> to <paramref name="last"/>, which may lie outside the vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Between(int first, int last)
    {
        var fromFirst = Vector256.GreaterThan(Vector256<int>.Indices, Vector256.Create(first - 1));
        return Vector256.AndNot(fromFirst, Vector256.GreaterThan(Vector256<int>.Indices, Vector256.Create(last))).AsSingle();
    }

    /// <summary>For each lane, the sum of so many values from its own on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> SumOfRun(float[] values, int at, int length)
    {
        var sum = Vector256<float>.Zero;
        ref var first = ref MemoryMarshal.GetReference(values.AsSpan(at, length + Count - 1));
        for (nuint offset = 0; offset < (uint)length; offset++)
        {
            sum += Vector256.LoadUnsafe(ref first, offset);
        }

        return sum;
    }

    /// <summary>One bit for each lane that is below a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Below(Vector256<float> vector, float limit) =>
        Vector256.LessThan(vector, Vector256.Create(limit)).ExtractMostSignificantBits();
}
