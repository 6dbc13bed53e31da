using System.Numerics;

namespace Fermata.Search.Genetic;

/// <summary>Good schedules that are kept apart: of two that are too alike, only the better stays.</summary>
internal sealed class Population(int size)
{
    private readonly List<Member> members = [];
    private readonly Stack<Member> spare = [];

    public int Count => members.Count;

    /// <summary>The most members that it holds.</summary>
    public int Size => size;

    /// <summary>Members differ by more than this, in the sum of the differences of their jobs' ends.</summary>
    public long Spacing { get; set; }

    public int LongestMakespan { get; private set; }

    public Member this[int index] => members[index];

    /// <summary>Binary tournament selection: the better of two random members.</summary>
    public Member Pick(Rng rng)
    {
        var (first, second) = (members[rng.Next(Count)], members[rng.Next(Count)]);
        return first.Cost <= second.Cost ? first : second;
    }

    public double MeanDistance() => members.Zip(members.Skip(1), (a, b) => (double)Distance(a.Ends, b.Ends)).DefaultIfEmpty().Average();

    /// <summary>Takes in a copy of a schedule, if it deserves a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(Member child)
    {
        var worst = 0;
        for (var at = 1; at < Count; at++)
        {
            worst = members[at].Cost > members[worst].Cost ? at : worst;
        }

        if (Count >= Size && child.Cost > members[worst].Cost)
        {
            return;
        }

        foreach (var member in members)
        {
            if (member.Cost < child.Cost && Distance(member.Ends, child.Ends) <= Spacing)
            {
                return;
            }
        }

        for (var at = Count - 1; at >= 0; at--)
        {
            if (members[at].Cost >= child.Cost && Distance(members[at].Ends, child.Ends) <= Spacing)
            {
                Remove(at);
            }
        }

        if (Count >= Size)
        {
            Remove(worst);
        }

        var copy = spare.Count > 0 ? spare.Pop() : new Member(child.Ends.Length);
        child.Ends.CopyTo(copy.Ends, 0);
        child.Pricings.CopyTo(copy.Pricings, 0);
        child.Modes.CopyTo(copy.Modes, 0);
        copy.Cost = child.Cost;
        copy.Makespan = child.Makespan;
        members.Add(copy);
        LongestMakespan = 0;
        foreach (var member in members)
        {
            LongestMakespan = Math.Max(LongestMakespan, member.Makespan);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Distance(int[] first, int[] second)
    {
        var sums = Vector<int>.Zero;
        for (var at = 0; at < first.Length; at += Vector<int>.Count)
        {
            sums += Vector.Abs(new Vector<int>(first, at) - new Vector<int>(second, at));
        }

        return (uint)Vector.Sum(sums);
    }

    private void Remove(int at)
    {
        spare.Push(members[at]);
        members.RemoveAt(at);
    }

    /// <summary>A schedule as far as it is inherited: when each job ends, its mode, and the pricing by which its crews were picked.</summary>
    internal sealed class Member(int jobs)
    {
        public int[] Ends { get; } = new int[Padded(jobs)];

        public int[] Pricings { get; } = new int[Padded(jobs)];

        public int[] Modes { get; } = new int[Padded(jobs)];

        public int Makespan { get; set; }

        public double Cost { get; set; }

        // Whole vectors of any width, with zeros after the last job.
        private static int Padded(int jobs) => (jobs + 15) & -16;
    }
}
