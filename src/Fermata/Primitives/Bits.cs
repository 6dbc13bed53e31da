using System.Buffers.Binary;
using System.Numerics;

namespace Fermata.Primitives;

/// <summary>Bit sets of people, and masks of periods. Period p is bit p % 64 of word p / 64.</summary>
internal static class Bits
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ReadOnlySpan<ulong> set, int member) => ((set[member >> 6] >> member) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> set, int member) => set[member >> 6] |= 1UL << member;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(Span<ulong> set, int member) => set[member >> 6] &= ~(1UL << member);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Lowest(ulong mask) => BitOperations.TrailingZeroCount(mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountCommon(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        var count = 0;
        for (var word = 0; word < a.Length; word++)
        {
            count += BitOperations.PopCount(a[word] & b[word]);
        }

        return count;
    }

    public static int Count(ReadOnlySpan<ulong> set) => CountCommon(set, set);

    public static void AddAll(Span<ulong> set, ReadOnlySpan<ulong> more)
    {
        for (var word = 0; word < set.Length; word++)
        {
            set[word] |= more[word];
        }
    }

    /// <summary>Whether a set has every member of [start, end).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasAll(ReadOnlySpan<ulong> set, int start, int end)
    {
        for (var word = start >> 6; start < end && word << 6 < end; word++)
        {
            if ((Span(word, start, end) & ~set[word]) != 0)
            {
                return false;
            }
        }

        return true;
    }

    public static ulong[] Common(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        var common = new ulong[a.Length];
        for (var word = 0; word < common.Length; word++)
        {
            common[word] = a[word] & b[word];
        }

        return common;
    }

    public static ulong[] Of(int words, params ReadOnlySpan<int> members)
    {
        var set = new ulong[words];
        foreach (var member in members)
        {
            Add(set, member);
        }

        return set;
    }

    public static int[] Members(ReadOnlySpan<ulong> set)
    {
        var members = new int[Count(set)];
        var count = 0;
        foreach (var member in Each(set))
        {
            members[count++] = member;
        }

        return members;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MemberEnumerator Each(ReadOnlySpan<ulong> set) => new(set, set);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MemberEnumerator EachCommon(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b) => new(a, b);

    /// <summary>The periods of [start, end) that lie in a word, which the span must reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Span(int word, int start, int end) =>
        (ulong.MaxValue << Math.Max(start - (word << 6), 0)) & (ulong.MaxValue >> Math.Max((word << 6) + 64 - end, 0));

    /// <summary>The bits from the lowest set one upwards; none if none is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FromLowest(ulong mask) => mask | (0 - mask);

    /// <summary>The bits at which <paramref name="length"/> set bits begin, taking all beyond the word as set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong RunStarts(ulong mask, int length)
    {
        var blocked = ~mask;
        length = Math.Min(length, 64);
        for (var covered = 1; covered < length; covered *= 2)
        {
            blocked |= blocked >> Math.Min(covered, length - covered);
        }

        return ~blocked;
    }

    public static ulong Reverse(ulong mask)
    {
        mask = ((mask >> 1) & 0x5555555555555555) | ((mask & 0x5555555555555555) << 1);
        mask = ((mask >> 2) & 0x3333333333333333) | ((mask & 0x3333333333333333) << 2);
        mask = ((mask >> 4) & 0x0F0F0F0F0F0F0F0F) | ((mask & 0x0F0F0F0F0F0F0F0F) << 4);
        return BinaryPrimitives.ReverseEndianness(mask);
    }

    /// <summary>Walks the members that two sets share, lowest first, without allocating.</summary>
    internal ref struct MemberEnumerator(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second)
    {
        private readonly ReadOnlySpan<ulong> first = first;
        private readonly ReadOnlySpan<ulong> second = second;
        private ulong rest = first[0] & second[0];
        private int word;

        public int Current { get; private set; }

        public readonly MemberEnumerator GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (rest == 0)
            {
                if (++word >= first.Length)
                {
                    return false;
                }

                rest = first[word] & second[word];
            }

            Current = (word << 6) + Lowest(rest);
            rest &= rest - 1;
            return true;
        }
    }
}
