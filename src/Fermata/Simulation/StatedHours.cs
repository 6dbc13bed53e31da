namespace Fermata.Simulation;

/// <summary>
/// The periods in which something can go on, as sorted spans that do not touch. After the last, every period counts as open.
/// </summary>
internal sealed class StatedHours
{
    /// <summary>Later than any run can end.</summary>
    public const int Far = 1 << 29;

    private readonly int[] starts;
    private readonly int[] ends;
    private readonly int[] openBefore;
    private readonly int[] longestFrom;

    /// <param name="spans">In any order.</param>
    public StatedHours(IEnumerable<PeriodSpan> spans)
    {
        var joined = new List<PeriodSpan>();
        foreach (var span in spans.Where(span => span.End > span.Start).OrderBy(span => span.Start))
        {
            if (joined is [.., var last] && span.Start <= last.End)
            {
                joined[^1] = new PeriodSpan(last.Start, Math.Max(last.End, span.End));
            }
            else
            {
                joined.Add(span);
            }
        }

        (starts, ends) = ([.. joined.Select(span => span.Start)], [.. joined.Select(span => span.End)]);
        (openBefore, longestFrom) = (new int[starts.Length + 1], new int[starts.Length + 1]);
        for (int at = 0, back = starts.Length - 1; at < starts.Length; at++, back--)
        {
            openBefore[at + 1] = openBefore[at] + ends[at] - starts[at];
            longestFrom[back] = Math.Max(longestFrom[back + 1], ends[back] - starts[back]);
        }

        End = ends.LastOrDefault();
    }

    public static StatedHours Always { get; } = new([new PeriodSpan(0, Far)]);

    /// <summary>The end of the last span.</summary>
    public int End { get; }

    public IEnumerable<PeriodSpan> Spans => starts.Zip(ends, (start, end) => new PeriodSpan(start, end));

    /// <summary>The first unbroken stretch of open periods from a time on.</summary>
    public (int Start, int End) StretchFrom(int time) =>
        FirstEndingAfter(time) is var at && at < starts.Length ? (Math.Max(time, starts[at]), ends[at]) : (time, Far);

    /// <summary>The first time from which so many stated periods in a row are open; negative if there is none.</summary>
    public int NextFit(int time, int length)
    {
        for (var at = FirstEndingAfter(time); longestFrom[at] >= length && at < starts.Length; at++)
        {
            var start = Math.Max(time, starts[at]);
            if (ends[at] - start >= length)
            {
                return start;
            }
        }

        return -1;
    }

    /// <summary>The last time from which so many periods in a row are open until another at the latest; negative if there is none.</summary>
    public int LastFit(int until, int length)
    {
        for (var at = Math.Min(FirstEndingAfter(until), starts.Length - 1); at >= 0; at--)
        {
            var start = Math.Min(until, ends[at]) - length;
            if (start >= starts[at])
            {
                return start;
            }
        }

        return -1;
    }

    public int CountBefore(int time) => FirstEndingAfter(time) is var at && at < starts.Length
        ? openBefore[at] + Math.Max(0, time - starts[at])
        : openBefore[^1] + time - End;

    /// <summary>The earliest time by which so many open periods have passed since another. The count may be negative.</summary>
    public int After(int time, int count)
    {
        var total = CountBefore(time) + count;
        return count == 0 ? time : PeriodAt(total - 1) + 1;
    }

    /// <summary>The latest time from which so many open periods pass until another. The count may be negative.</summary>
    public int Before(int time, int count) => count == 0 ? time : PeriodAt(CountBefore(time) - count);

    public StatedHours Intersect(StatedHours other)
    {
        var common = new List<PeriodSpan>();
        for (int mine = 0, theirs = 0; mine < starts.Length && theirs < other.starts.Length;)
        {
            common.Add(new PeriodSpan(Math.Max(starts[mine], other.starts[theirs]), Math.Min(ends[mine], other.ends[theirs])));
            (mine, theirs) = ends[mine] < other.ends[theirs] ? (mine + 1, theirs) : (mine, theirs + 1);
        }

        return new StatedHours(common);
    }

    /// <summary>The open period with so many before it; before the plan's start if that is negative.</summary>
    private int PeriodAt(int count)
    {
        if (count < 0)
        {
            return -1;
        }

        var found = Array.BinarySearch(openBefore, count);
        var at = found >= 0 ? found : ~found - 1;
        return (at < starts.Length ? starts[at] : End) + count - openBefore[at];
    }

    private int FirstEndingAfter(int time)
    {
        var (least, most) = (0, ends.Length);
        while (least < most)
        {
            var middle = (least + most) >> 1;
            (least, most) = ends[middle] <= time ? (middle + 1, most) : (least, middle);
        }

        return least;
    }
}
