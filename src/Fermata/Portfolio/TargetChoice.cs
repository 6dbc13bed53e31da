using Fermata.Search;

namespace Fermata.Portfolio;

/// <summary>
/// Which makespan the breakout search tries for next. While gains come quickly it leaps several working hours. When it stalls it aims at one period
/// less than the best, and now and then lower again, such as at the end of the day before: a loose target lets work settle in the wrong day.
/// </summary>
/// <param name="firstEnd">The end of the first schedule, whose work may be late.</param>
internal sealed class TargetChoice(SearchContext context, int firstEnd)
{
    private const int StallsBetweenBoldTries = 6;
    private const int MostBoldHours = 3;

    // With no valid schedule yet, each stall allows this share more time.
    private const double Widening = 0.25;

    private int leap = 1;

    /// <summary>The tries in a row that have not met their targets.</summary>
    public int Stalls { get; private set; }

    /// <summary>The loosest target that it would try for now.</summary>
    public int Highest => context.Incumbent.Best is not null ? context.Target.Makespan
        : (int)Math.Min(context.Target.Makespan, Math.Max(context.Incumbent.LowerBound, firstEnd) * (1 + (Widening * Stalls)));

    public void Record(bool wasMet, bool wasQuick)
    {
        var next = wasQuick ? Math.Min((2 * leap) + 1, Limits.Periods) : leap / 2;
        leap = wasMet ? next : 0;
        Stalls = wasMet ? 0 : Stalls + 1;
    }

    public int Next()
    {
        var (target, bound) = (Highest, context.Incumbent.LowerBound);
        if (context.Incumbent.Best is null)
        {
            return target;
        }

        var isBold = Stalls % StallsBetweenBoldTries == StallsBetweenBoldTries - 1;
        var hours = isBold ? context.Rng.Between(1, MostBoldHours) : Math.Min(leap, (target - bound) / 4);
        while ((isBold || leap > 0) && target > bound && (context.Instance.Profile.IsIdle(context.Instance.Staff, target - 1) || hours-- > 0))
        {
            target--;
        }

        return target;
    }
}
