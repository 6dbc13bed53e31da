using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>The periods of an imported plan, which count from midnight, and rounding to them.</summary>
/// <param name="Minutes">The length of a period.</param>
/// <param name="Rounded">How many of the plan's times and lengths are not whole periods.</param>
internal sealed record PeriodGrid(int Minutes, int Start, int Rounded)
{
    // Longest first, so that of two that fit equally well the solver gets the one with fewer periods.
    private static readonly int[] Usual = [60, 30, 20, 15, 12, 10, 6, 5, 4, 3, 2, 1];
    private static readonly int[] ForLongPlans = [60, 120, 240];

    /// <summary>The last time that a problem can speak of.</summary>
    public int End => Down((int)Math.Min(Start + ((long)Limits.Periods * Minutes), ProjectTime.Last));

    /// <summary>The longest period that holds every time exactly, or else the one that rounds least. Null if the plan is too long for any.</summary>
    /// <param name="start">When the plan begins.</param>
    /// <param name="span">The minutes that the plan may come to take.</param>
    /// <param name="leastSpan">The minutes that it takes at least. Periods are longer than an hour only if this leaves no choice.</param>
    /// <param name="edges">The times at which calendars open and close. Rounding those would be wrong again every day.</param>
    /// <param name="others">The times and lengths of the work to come.</param>
    /// <param name="past">The actual dates, which matter least.</param>
    public static PeriodGrid? Choose(
        int start, double span, double leastSpan, IReadOnlyCollection<int> edges, IReadOnlyCollection<int> others, IReadOnlyCollection<int> past)
    {
        static long Added(IEnumerable<int> times, int minutes) => times.Sum(time => (long)(minutes - (Math.Abs(time) % minutes)) % minutes);
        bool Reaches(int minutes) => span / minutes <= Limits.Periods;
        var candidates = Usual.Any(Reaches) ? Usual.Where(Reaches) : ForLongPlans.Where(minutes => leastSpan / minutes <= Limits.Periods).Take(1);
        return candidates
            .OrderBy(minutes => edges.Count(edge => edge % minutes != 0))
            .ThenBy(minutes => Added(others, minutes))
            .ThenBy(minutes => Added(past, minutes))
            .Select(minutes => new PeriodGrid(
                minutes, start - (start % minutes), edges.Concat(others).Concat(past).Count(time => time % minutes != 0)))
            .FirstOrDefault();
    }

    public int Down(int time) => time - (((time % Minutes) + Minutes) % Minutes);

    public int Up(int time) => Down(time + Minutes - 1);

    public Length LengthOf(int minutes) => new(Up(minutes), InMinutes: true);

    /// <summary>A day's hours, each end at the nearest period.</summary>
    public PeriodSpan[] Hours(PeriodSpan[] hours) => DayHours.Merge(hours.Select(span => new PeriodSpan(Down(span.Start + (Minutes / 2)), Down(span.End + (Minutes / 2)))));
}
