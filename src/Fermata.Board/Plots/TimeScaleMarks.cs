namespace Fermata.Board.Plots;

/// <summary>Chooses a few round times to mark on an axis.</summary>
internal static class TimeScaleMarks
{
    private static readonly int[] MinuteSteps = [5, 15, 30, 60, 120, 180, 360, 720];
    private static readonly int[] DaySteps = [1, 2, 3, 7, 14, 28];

    /// <summary>
    /// At most about <paramref name="most"/> marks from one period to another, both included. Each has a time of day or a period's number,
    /// a day, or both.
    /// </summary>
    public static List<(int Period, string Time, string Day)> Between(int first, int last, PlanClock? clock, int most)
    {
        var least = Math.Max(1, (last - first) / (double)most);
        if (clock is null)
        {
            var sizes = Enumerable.Range(0, 9).SelectMany(power => (int[])[1, 2, 5], (power, digit) => digit * (int)Math.Pow(10, power));
            var size = sizes.First(each => each >= least);
            var multiples = Enumerable.Range((first + size - 1) / size, most + 1).Select(count => count * size);
            return [.. multiples.Where(period => period <= last).Select(period => (period, Names.Number(period), ""))];
        }

        var minutes = least * clock.PeriodMinutes;
        var step = Array.Find(MinuteSteps, each => each >= minutes);
        return step > 0 ? Hours(first, last, clock, step) : Days(first, last, clock, minutes / TimeOfDay.Day);
    }

    // A grid of periods may never meet a round hour, so each mark is the first period of its part of the day.
    private static List<(int, string, string)> Hours(int first, int last, PlanClock clock, int step)
    {
        long Part(int period) => clock.At(period).DateTime.Ticks / TimeSpan.TicksPerMinute / step;
        var marks = Enumerable.Range(first, last - first + 1).Where(period => Part(period) > Part(period - 1)).ToList();
        return [.. marks.Select((period, index) =>
        {
            var time = clock.At(period);
            var isNewDay = index == 0 || clock.At(marks[index - 1]).Date != time.Date;
            return (period, Format(time, "HH:mm"), isNewDay ? Format(time, "ddd d MMM") : "");
        })];
    }

    private static List<(int, string, string)> Days(int first, int last, PlanClock clock, double least)
    {
        var stride = DaySteps.FirstOrDefault(days => days >= least, DaySteps[^1] * (int)Math.Ceiling(least / DaySteps[^1]));
        var format = stride < DaySteps[^1] ? "ddd d MMM" : "d MMM yyyy";
        var marks = new List<(int, string, string)>();
        for (var day = clock.At(first - 1).Date.AddDays(1); day <= clock.At(last).Date; day = day.AddDays(stride))
        {
            var period = (int)Math.Ceiling(clock.Read(day).Earlier / (60.0 * clock.PeriodMinutes));
            marks.Add((period, "", Format(clock.At(period), format)));
        }

        return marks;
    }

    private static string Format(DateTimeOffset time, string format) => time.ToString(format, CultureInfo.InvariantCulture);
}
