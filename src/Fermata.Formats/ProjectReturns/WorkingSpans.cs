using Fermata.Formats.Exports;
using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectReturns;

/// <summary>Counts working minutes along spans that are in order and apart.</summary>
internal static class WorkingSpans
{
    /// <summary>So many minutes of the spans, after the first few.</summary>
    public static List<PeriodSpan> Part(this IEnumerable<PeriodSpan> spans, long skipped, long taken)
    {
        var part = new List<PeriodSpan>();
        foreach (var span in spans.TakeWhile(_ => taken > 0))
        {
            var start = (int)Math.Min(span.End, span.Start + skipped);
            var end = (int)Math.Min(span.End, start + taken);
            skipped -= start - span.Start;
            taken -= end - start;
            if (end > start)
            {
                part.Add(new(start, end));
            }
        }

        return part;
    }

    public static List<PeriodSpan> OpenIn(this IEnumerable<PeriodSpan> spans, WorkTime calendar) =>
        Spans.Merge(spans.SelectMany(calendar.Within));

    public static List<PeriodSpan> Before(this IEnumerable<PeriodSpan> spans, int time) => [.. spans.Clip(new(0, time))];

    public static List<PeriodSpan> From(this IEnumerable<PeriodSpan> spans, int time) => [.. spans.Clip(new(time, int.MaxValue))];
}
