using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>A span in which some work has a piece of equipment or a person.</summary>
/// <param name="Label">Its family or place.</param>
/// <param name="Work">Null for what a piece was used for before the plan.</param>
internal sealed record Visit(string? Label, Activity? Work, int Start, int End);

/// <summary>Some periods that must pass, of which only the open ones count.</summary>
internal sealed record NeededTime(int Periods, OpenSpans Open)
{
    public static OpenSpans Always { get; } = new(null);

    /// <summary>The periods that it takes if it begins at a time. They fall short if the calendar never opens again.</summary>
    public List<PeriodSpan> From(int time)
    {
        var spans = new List<PeriodSpan>();
        for (var left = Periods; left > 0 && Open.NextOpen(time) is var start and < int.MaxValue;)
        {
            time = Math.Min(Open.NextClosed(start), start + left);
            spans.Add(new(start, time));
            left -= time - start;
        }

        return spans;
    }

    public int EndFrom(int time) => From(time) is [.., var last] ? last.End : time;
}

/// <summary>A changeover or a journey between two visits, with the periods that it is shown in.</summary>
internal sealed record Passage(Visit From, Visit To, int Periods, IReadOnlyList<PeriodSpan> Spans);

/// <summary>Finds the changeovers of one piece, or the journeys of one person. A schedule only leaves room for these.</summary>
/// <param name="waitBetween">Null where two labels need no time.</param>
/// <param name="longest">The longest wait in each calendar.</param>
internal sealed class Passages(Func<string, string, NeededTime?> waitBetween, IReadOnlyList<NeededTime> longest)
{
    /// <param name="visits">In order of time.</param>
    public IEnumerable<Passage> Along(IEnumerable<Visit> visits)
    {
        var recent = new List<(Visit Visit, int Reach)>();
        var unlabelled = new List<Visit>();
        foreach (var visit in visits)
        {
            if (visit.Label is null)
            {
                unlabelled.Add(visit);
                continue;
            }

            if (recent.Count > 0 && Into(visit, recent.ConvertAll(each => each.Visit), unlabelled) is { } passage)
            {
                yield return passage;
            }

            unlabelled.Clear();
            recent.RemoveAll(each => each.Reach <= visit.End || each.Visit.Label == visit.Label);
            recent.Add((visit, longest.Max(wait => wait.EndFrom(visit.End))));
        }
    }

    // As early as it fits between other work, which the rule does not even ask for.
    private static List<PeriodSpan> Fit(NeededTime wait, int from, List<Visit> between, int until)
    {
        var starts = between.Select(visit => visit.End).Prepend(from);
        var ends = between.Select(visit => visit.Start).Append(until);
        var gaps = starts.Zip(ends, (start, end) => new PeriodSpan(Math.Max(start, from), end));
        return wait.From(gaps.Where(gap => wait.EndFrom(gap.Start) <= gap.End).Select(gap => gap.Start).DefaultIfEmpty(from).First());
    }

    // The times hold between any two jobs, so a wait that began before the last visit may outlast the one that follows it.
    private Passage? Into(Visit next, List<Visit> recent, List<Visit> unlabelled)
    {
        var last = recent[^1];
        var (binding, ready) = ((Passage?)null, last.End);
        foreach (var earlier in Enumerable.Reverse(recent).Where(visit => visit.Work?.Id != next.Work?.Id))
        {
            if (earlier.Label is { } from && next.Label is { } to && waitBetween(from, to) is { } wait && wait.EndFrom(earlier.End) > ready)
            {
                ready = wait.EndFrom(earlier.End);
                var spans = earlier == last ? Fit(wait, last.End, unlabelled, next.Start) : wait.From(earlier.End);
                binding = new(earlier, next, wait.Periods, Clip(spans, last.End, next.Start));
            }
        }

        return binding is { Spans.Count: > 0 } ? binding : null;
    }

    // History need not keep the rules, so there may be less room than the wait needs.
    private static List<PeriodSpan> Clip(List<PeriodSpan> spans, int from, int to) =>
        [.. spans.Select(span => new PeriodSpan(Math.Max(span.Start, from), Math.Min(span.End, to))).Where(span => span.End > span.Start)];
}
