namespace Fermata.Formats.Time;

/// <summary>The least and the greatest duration of some work, as they were written.</summary>
internal sealed record LengthRange(Length Low, Length High)
{
    /// <summary>Lengths in periods and in minutes may be mixed, so they are compared in minutes.</summary>
    public static long Minutes(Length length, int periodMinutes) => length.InMinutes ? length.Amount : (long)length.Amount * periodMinutes;

    public bool Holds(Length duration, int periodMinutes) =>
        Minutes(duration, periodMinutes) is var size && Minutes(Low, periodMinutes) <= size && size <= Minutes(High, periodMinutes);

    /// <summary>Halfway, rounded up.</summary>
    public Length Middle(int periodMinutes) => Low.InMinutes || High.InMinutes
        ? Length.OfMinutes((Minutes(Low, periodMinutes) + Minutes(High, periodMinutes)) / 2.0)
        : (int)((Low.Amount + 1L + High.Amount) / 2);

    /// <summary>The same proportions around another duration, in whole periods. Null if either duration is nothing.</summary>
    public LengthRange? Scaled(Length from, Length to, int periodMinutes)
    {
        if (from.Amount <= 0 || to.Amount <= 0)
        {
            return null;
        }

        var periods = (double)Minutes(to, periodMinutes) / periodMinutes;
        double Around(Length end) => Math.Round(periods * Minutes(end, periodMinutes) / Minutes(from, periodMinutes));
        Length Written(double count) => Math.Min(count, Limits.Periods) is var most && to.InMinutes
            ? Length.OfMinutes(most * periodMinutes)
            : (int)most;
        return new(Written(Math.Min(Around(Low), Math.Floor(periods))), Written(Math.Max(Around(High), Math.Ceiling(periods))));
    }

    public override string ToString() => $"{Low} to {High}";
}
