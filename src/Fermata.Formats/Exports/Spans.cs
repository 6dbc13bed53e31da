namespace Fermata.Formats.Exports;

/// <summary>Arithmetic on runs of periods.</summary>
internal static class Spans
{
    /// <summary>The same periods as the fewest spans, in order.</summary>
    public static List<PeriodSpan> Merge(IEnumerable<PeriodSpan> spans)
    {
        var merged = new List<PeriodSpan>();
        foreach (var span in spans.Where(span => span.End > span.Start).OrderBy(span => span.Start))
        {
            if (merged.Count > 0 && span.Start <= merged[^1].End)
            {
                merged[^1] = merged[^1] with { End = Math.Max(merged[^1].End, span.End) };
            }
            else
            {
                merged.Add(span);
            }
        }

        return merged;
    }

    /// <summary>The periods that merged spans leave out.</summary>
    public static List<PeriodSpan> Outside(IReadOnlyList<PeriodSpan> merged) =>
        Merge(merged.Select(span => span.End).Prepend(0).Zip(merged.Select(span => span.Start).Append(Limits.Periods), (start, end) => new PeriodSpan(start, end)));

    /// <summary>The parts of some spans that lie in a window.</summary>
    public static IEnumerable<PeriodSpan> Clip(this IEnumerable<PeriodSpan> spans, PeriodSpan window) =>
        spans.Select(span => new PeriodSpan(Math.Max(span.Start, window.Start), Math.Min(span.End, window.End))).Where(span => span.End > span.Start);

    /// <summary>As <see cref="Clip"/> for merged spans, without going through those outside the window.</summary>
    public static IEnumerable<PeriodSpan> Within(this List<PeriodSpan> merged, PeriodSpan window)
    {
        var first = ~merged.BinarySearch(window, Comparer<PeriodSpan>.Create((span, sought) => span.End <= sought.Start ? -1 : 1));
        return merged.Skip(first).TakeWhile(span => span.Start < window.End).Clip(window);
    }

    public static long Length(this IEnumerable<PeriodSpan> spans) => spans.Sum(span => (long)span.End - span.Start);

    /// <summary>A text that is the same for the same spans, to look them up by.</summary>
    public static string Key(this IEnumerable<PeriodSpan> spans) => string.Join(',', spans.Select(span => FormattableString.Invariant($"{span.Start}-{span.End}")));

    /// <summary>How many periods of a window lie from <paramref name="start"/> to <paramref name="end"/>.</summary>
    public static int Overlap(this PeriodSpan window, int start, int end) => Math.Max(0, Math.Min(end, window.End) - Math.Max(start, window.Start));
}
