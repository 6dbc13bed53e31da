namespace Fermata.Formats.Conversion;

/// <summary>Finds the nights and weekends in people's duty, by the local clock.</summary>
internal sealed class UnsocialTimes(PlanClock clock, TimeScale scale)
{
    private const int NightBegins = 22;
    private const int NightEnds = 6;
    private const int LongestBreakMinutes = 2 * 60;
    private const int LeastMinutesOfNightShift = 3 * 60;

    // Those who work one pattern share its list, and so the answer.
    private readonly Dictionary<IReadOnlyList<PeriodSpan>, UnsocialHours> known = [];
    private readonly List<PeriodSpan> nights = [];
    private readonly List<PeriodSpan> weekends = [];
    private DateTime nextDay = clock.At(0).Date.AddDays(-2);

    /// <param name="duty">In order, and without overlaps.</param>
    public UnsocialHours Of(IReadOnlyList<PeriodSpan> duty)
    {
        if (!known.TryGetValue(duty, out var hours))
        {
            WriteOutUntil(duty.Count == 0 ? 0 : Math.Min(duty[^1].End, Limits.Periods));
            known[duty] = hours = new([], [.. Shifts(duty).SelectMany(NightWork)], Within(duty, weekends));
        }

        return hours;
    }

    private static List<PeriodSpan> Within(IReadOnlyList<PeriodSpan> duty, List<PeriodSpan> windows)
    {
        var endsEarlier = Comparer<PeriodSpan>.Create((window, span) => window.End <= span.Start ? -1 : 1);
        var parts = new List<PeriodSpan>();
        foreach (var span in duty)
        {
            for (var at = ~windows.BinarySearch(span, endsEarlier); at < windows.Count && windows[at].Start < span.End; at++)
            {
                parts.Add(new(Math.Max(span.Start, windows[at].Start), Math.Min(span.End, windows[at].End)));
            }
        }

        return parts;
    }

    private IEnumerable<List<PeriodSpan>> Shifts(IReadOnlyList<PeriodSpan> duty)
    {
        List<PeriodSpan> spells = [];
        foreach (var span in duty)
        {
            if (spells.Count > 0 && Minutes(span.Start - spells[^1].End) > LongestBreakMinutes)
            {
                yield return spells;
                spells = [];
            }

            spells.Add(span);
        }

        yield return spells;
    }

    // Duty that goes on for more than a day is no shift, and its days are not nights.
    private List<PeriodSpan> NightWork(List<PeriodSpan> shift)
    {
        var dark = Within(shift, nights);
        var isNightShift = Minutes(dark.Sum(span => span.End - span.Start)) >= LeastMinutesOfNightShift
            && Minutes(shift[^1].End - shift[0].Start) <= TimeOfDay.Day;
        return isNightShift ? shift : dark;
    }

    private long Minutes(int periods) => (long)periods * clock.PeriodMinutes;

    private void WriteOutUntil(int end)
    {
        for (var last = clock.At(end).Date; nextDay <= last; nextDay = nextDay.AddDays(1))
        {
            Add(nights, nextDay.AddHours(NightBegins), nextDay.AddDays(1).AddHours(NightEnds));
            if (nextDay.DayOfWeek == DayOfWeek.Saturday)
            {
                Add(weekends, nextDay, nextDay.AddDays(2));
            }
        }
    }

    private void Add(List<PeriodSpan> windows, DateTime from, DateTime to)
    {
        var whole = new PeriodSpan(scale.Ceiling(clock.Read(from).Earlier), scale.Floor(clock.Read(to).Later));
        if (whole.Start < whole.End)
        {
            windows.Add(whole);
        }
    }
}
