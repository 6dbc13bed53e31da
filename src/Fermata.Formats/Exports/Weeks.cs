namespace Fermata.Formats.Exports;

/// <summary>Cuts a long schedule into stretches that each fit a page or a sheet.</summary>
internal static class Weeks
{
    private const int Most = 12;
    private const int UndatedLength = 200;

    /// <summary>Runs of seven days from the first, or of 200 periods without dates; longer ones if there would be over twelve.</summary>
    public static List<PeriodSpan> Of(Timetable timetable)
    {
        var whole = new PeriodSpan(0, Math.Max(1, timetable.Makespan));
        var (steps, perWeek) = timetable.Clock is { } clock ? (DayStarts(clock, whole), 7) : ([.. Enumerable.Range(0, whole.End)], UndatedLength);
        var stride = perWeek * (int)Math.Ceiling(steps.Count / (double)(perWeek * Most));
        var starts = steps.Where((_, index) => index % stride == 0).ToList();
        return [.. starts.Zip(starts.Skip(1).Append(whole.End), (start, end) => new PeriodSpan(start, end))];
    }

    /// <summary>The window's first period, and each later one that is the first of a local day.</summary>
    public static List<int> DayStarts(PlanClock clock, PeriodSpan window) =>
        [.. Enumerable.Range(window.Start, window.End - window.Start).DistinctBy(period => clock.At(period).Date)];
}
