using System.Numerics;

namespace Fermata.Proof.Bounds;

/// <summary>
/// Decides exactly whether several jobs can be staffed at once from a few people. A state is a bit set over the subsets of
/// those people, and holds each subset that the jobs so far could take between them.
/// </summary>
internal sealed class CrewSets
{
    public const int MostPeople = 12;

    // For each set of the first six people: the subsets within a word that share none of them.
    private static readonly ulong[] Apart = [.. Enumerable.Range(0, 64).Select(
        crew => Enumerable.Range(0, 64).Where(taken => (taken & crew) == 0).Aggregate(0UL, (mask, taken) => mask | (1UL << taken)))];

    private readonly int[] people;
    private readonly int staffWords;
    private readonly int[]?[] crews;

    public CrewSets(Instance instance, ulong[] onDuty)
    {
        (people, staffWords) = (Bits.Members(onDuty), onDuty.Length);
        Words = Math.Max(1, (1 << people.Length) >> 6);
        crews = new int[instance.Jobs.Length][];
    }

    /// <summary>The length of a state.</summary>
    public int Words { get; }

    /// <summary>Writes the state after adding a job, and says whether any way of staffing them all is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Add(ReadOnlySpan<ulong> state, int[] choices, Span<ulong> next)
    {
        next.Clear();
        ulong any = 0;
        foreach (var crew in choices)
        {
            var (low, high) = (crew & 63, crew >> 6);
            var others = (state.Length - 1) & ~high;
            for (var word = others; ; word = (word - 1) & others)
            {
                var taken = (state[word] & Apart[low]) << low;
                next[word | high] |= taken;
                any |= taken;
                if (word == 0)
                {
                    break;
                }
            }
        }

        return any != 0;
    }

    /// <summary>What <see cref="Add"/> would return.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Fits(ReadOnlySpan<ulong> state, int[] choices)
    {
        foreach (var crew in choices)
        {
            var (apart, others) = (Apart[crew & 63], (state.Length - 1) & ~(crew >> 6));
            for (var word = others; ; word = (word - 1) & others)
            {
                if ((state[word] & apart) != 0)
                {
                    return true;
                }

                if (word == 0)
                {
                    break;
                }
            }
        }

        return false;
    }

    /// <summary>A job's crews with nobody to spare, each as a subset of the people on duty.</summary>
    public int[] Of(Job job) => crews[job.Index] ??= SmallestCrews(job.Crew);

    /// <summary>Those of some crews that are drawn from a set of people.</summary>
    public int[] Within(int[] choices, ulong[] allowed)
    {
        var barred = people.Select((person, at) => Bits.Has(allowed, person) ? 0 : 1 << at).Sum();
        return Array.FindAll(choices, crew => (crew & barred) == 0);
    }

    // Every real crew holds one of these, which is all that a bound needs.
    private int[] SmallestCrews(CrewNeed need)
    {
        var (found, enough, crew) = (new List<int>(), new bool[1 << people.Length], new ulong[staffWords]);
        for (var subset = 0; subset < enough.Length; subset++)
        {
            Array.Clear(crew);
            for (var rest = subset; rest != 0 && !enough[subset]; rest &= rest - 1)
            {
                enough[subset] = enough[subset ^ (rest & -rest)];
                Bits.Add(crew, people[BitOperations.TrailingZeroCount(rest)]);
            }

            if (!enough[subset] && need.QuotasAreMetBy(crew))
            {
                enough[subset] = true;
                found.Add(subset);
            }
        }

        return [.. found];
    }
}
