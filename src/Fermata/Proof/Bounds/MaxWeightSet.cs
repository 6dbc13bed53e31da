namespace Fermata.Proof.Bounds;

/// <summary>
/// Finds the heaviest set of jobs that can run together, exactly, by Russian-doll search: it solves for the lightest job alone,
/// then the two lightest and so on, and each answer bounds the searches after it.
/// </summary>
internal sealed class MaxWeightSet(int jobs, WorkClock clock, double until)
{
    private const int StepsBetweenChecks = 1024;
    private const int StepsPerMove = 32;

    private readonly int[][] candidates = new int[jobs + 1][];
    private readonly long[] fromHere = new long[jobs];
    private long[] weights = [];
    private long steps;
    private bool gaveUp;

    public long Weight { get; private set; }

    public int[] Members { get; private set; } = [];

    /// <summary>Returns false if it gave up, and then <see cref="Weight"/> proves nothing.</summary>
    public bool Find(Compatibility compatibility, int[] heaviestFirst, long[] weightOf)
    {
        (weights, Weight, Members, gaveUp) = (weightOf, 0, [], false);
        for (var at = heaviestFirst.Length - 1; at >= 0 && !gaveUp; at--)
        {
            Extend(compatibility, heaviestFirst[at], heaviestFirst.AsSpan(at + 1), 0, 0);
            fromHere[heaviestFirst[at]] = Weight;
        }

        return !gaveUp;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(Compatibility compatibility, int job, ReadOnlySpan<int> later, long weight, int depth)
    {
        if (++steps % StepsBetweenChecks == 0)
        {
            clock.Count(StepsBetweenChecks / StepsPerMove);
            gaveUp |= !clock.Before(until);
        }

        if (gaveUp || !compatibility.TryAdd(job))
        {
            return;
        }

        weight += weights[job];
        if (weight > Weight)
        {
            (Weight, Members) = (weight, [.. compatibility.Members]);
        }

        var (partners, next) = (compatibility.Partners[job], candidates[depth] ??= new int[jobs]);
        var (count, rest) = (0, 0L);
        foreach (var other in later)
        {
            var fits = (int)(partners[other >> 6] >> other) & 1;
            next[count] = other;
            count += fits;
            rest += fits * weights[other];
        }

        for (var at = 0; at < count && weight + Math.Min(rest, fromHere[next[at]]) > Weight; rest -= weights[next[at++]])
        {
            Extend(compatibility, next[at], next.AsSpan(at + 1, count - at - 1), weight, depth + 1);
        }

        compatibility.RemoveLast();
    }
}
