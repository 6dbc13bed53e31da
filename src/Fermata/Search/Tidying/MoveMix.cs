namespace Fermata.Search.Tidying;

/// <summary>How one try goes about it. Any of these can go together.</summary>
[Flags]
internal enum Tactics
{
    None = 0,

    /// <summary>The first job takes its best place, whatever is there.</summary>
    Bold = 1,

    /// <summary>The first job goes to other hours.</summary>
    Jump = 2,

    /// <summary>A few people's work is lifted too, to make room.</summary>
    Clear = 4,

    /// <summary>Jobs are lifted with their work orders.</summary>
    WholeOrders = 8,
}

/// <summary>
/// Adaptive operator selection. Whole orders move well in a shop, and hardly ever in a tight network, so the effort goes to the
/// tactics that have lately gained most for it. One for each thread.
/// </summary>
internal sealed class MoveMix(Rng rng)
{
    private const int Kinds = 16;
    private const int TriesBetweenUpdates = 64;
    private const double KeptInUpdate = 0.97;

    // A rare gain may be the one that matters, so this share of the effort is spread evenly.
    private const double EvenShare = 0.35;

    private readonly double[] gains = new double[Kinds];
    private readonly double[] efforts = [.. Enumerable.Repeat(1.0, Kinds)];
    private readonly double[] tries = [.. Enumerable.Repeat(1.0, Kinds)];
    private readonly double[] chances = [.. Enumerable.Repeat(1.0 / Kinds, Kinds)];
    private int triesUntilUpdate = TriesBetweenUpdates;

    public Tactics Pick()
    {
        var (kind, left) = (0, rng.NextDouble());
        while (kind < Kinds - 1 && (left -= chances[kind]) > 0)
        {
            kind++;
        }

        return (Tactics)kind;
    }

    /// <param name="effort">The jobs that were lifted. A clock would make runs differ.</param>
    public void Learn(Tactics tactics, double gain, int effort)
    {
        gains[(int)tactics] += Math.Max(0, gain);
        efforts[(int)tactics] += 1 + effort;
        tries[(int)tactics]++;
        if (--triesUntilUpdate == 0)
        {
            triesUntilUpdate = TriesBetweenUpdates;
            Update();
        }
    }

    private void Update()
    {
        var allYields = gains.Zip(efforts, (gain, effort) => gain / effort).Sum();
        for (var kind = 0; kind < Kinds; kind++)
        {
            var earned = allYields > 0 ? gains[kind] / efforts[kind] / allYields : 1.0 / Kinds;
            var shareOfEffort = (EvenShare / Kinds) + ((1 - EvenShare) * earned);
            chances[kind] = shareOfEffort * tries[kind] / efforts[kind];
        }

        var allChances = chances.Sum();
        for (var kind = 0; kind < Kinds; kind++)
        {
            chances[kind] /= allChances;
            gains[kind] *= KeptInUpdate;
            efforts[kind] *= KeptInUpdate;
            tries[kind] *= KeptInUpdate;
        }
    }
}
