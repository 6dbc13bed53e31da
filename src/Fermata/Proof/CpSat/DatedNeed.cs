namespace Fermata.Proof.CpSat;

/// <summary>What a job asks of its crew in those periods in which the same people are qualified for it.</summary>
/// <param name="Spans">In order.</param>
internal sealed record DatedNeed(CrewNeed Need, PeriodSpan[] Spans)
{
    /// <summary>They cover the job's window between them. There are none if no date bears on its skills.</summary>
    public static DatedNeed[] Of(Job way, TimeWindows windows)
    {
        if (windows.Instance.Site.DatedSkills is not { } skills || !skills.Concern(way.Crew))
        {
            return [];
        }

        var (first, end) = (windows.EarliestStart[way.Index], windows.LatestEnd[way.Index]);
        int[] times = [first, .. skills.ChangesFor(way.Crew).Where(time => first < time && time < end), end];
        return [.. times.Zip(times.Skip(1), (from, to) => new PeriodSpan(from, to))
            .GroupBy(span => skills.Throughout(way.Crew, span.Start, span.Start + 1))
            .Select(spans => new DatedNeed(spans.Key, [.. spans]))];
    }

    /// <summary>The first and last of each range of starts in [first, last] from which work of some length avoids all its periods.</summary>
    public List<long> StartsClearOf(int first, int last, int length)
    {
        var ranges = new List<long>();
        foreach (var span in Spans.Append(new PeriodSpan(int.MaxValue, int.MaxValue)))
        {
            if (Math.Min(last, span.Start - length) is var latest && first <= latest)
            {
                ranges.AddRange(first, latest);
            }

            first = Math.Max(first, span.End);
        }

        return ranges;
    }
}
