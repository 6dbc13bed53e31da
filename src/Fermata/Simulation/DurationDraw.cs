namespace Fermata.Simulation;

/// <summary>A triangular distribution of periods of work, rounded to the nearest and at least 1.</summary>
internal readonly record struct DurationDraw(double Low, int Likeliest, double High)
{
    private const ulong Stride = 0x9E3779B97F4A7C15;

    /// <param name="stated">The activity in its mode, with its whole duration.</param>
    /// <param name="remaining">The work that is still to come, which varies in the same proportions.</param>
    public static DurationDraw Of(Activity stated, int remaining, DurationSpread? spread)
    {
        var (low, high) = (1 + ((double)(spread?.Low ?? 0) / 100), 1 + ((double)(spread?.High ?? 0) / 100));
        if (stated is { Range: { } range, Duration: > 0 })
        {
            (low, high) = (Math.Min(1, range.Low / (double)stated.Duration), Math.Max(1, range.High / (double)stated.Duration));
        }

        return new DurationDraw(low * remaining, remaining, Math.Min(high * remaining, Limits.Periods));
    }

    /// <summary>
    /// An activity's luck in one run, from 0 up to 1. It is the same in every schedule, so that two can be compared on the same draws.
    /// </summary>
    public static double Luck(int seed, int run, int activity)
    {
        var ofRun = Rng.Mix(((ulong)(uint)seed << 32) | (uint)run);
        return (long)(Rng.Mix(ofRun + (Stride * (ulong)(activity + 1))) >> 11) * (1.0 / (1L << 53));
    }

    public bool Varies => High > Low;

    /// <summary>The duration that this share of the draws stay within.</summary>
    public int At(double share)
    {
        if (!Varies)
        {
            return Likeliest;
        }

        var width = High - Low;
        var exact = share * width < Likeliest - Low
            ? Low + Math.Sqrt(share * width * (Likeliest - Low))
            : High - Math.Sqrt((1 - share) * width * (High - Likeliest));
        return Math.Max(1, (int)(exact + 0.5));
    }
}
