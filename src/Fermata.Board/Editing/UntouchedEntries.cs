using System.Collections;

namespace Fermata.Board.Editing;

/// <summary>Finds the jobs and people that two plans have alike, so that comparing a large plan after a small edit takes little time.</summary>
internal static class UntouchedEntries
{
    /// <summary>Both plans without them. An entry that is kept may still turn out to say the same in other words.</summary>
    public static (ProblemDocument Earlier, ProblemDocument Later) LeftOut(ProblemDocument earlier, ProblemDocument later)
    {
        var jobs = Alike(earlier.Activities, later.Activities, Fields.Activity);
        var people = Alike(earlier.Technicians, later.Technicians, Fields.Technician);
        ProblemDocument Rest(ProblemDocument document) => document with
        {
            Activities = [.. document.Activities.Where(entry => !jobs.Contains(entry.Id))],
            Technicians = [.. document.Technicians.Where(entry => !people.Contains(entry.Id))],
        };
        return (Rest(earlier), Rest(later));
    }

    private static HashSet<string> Alike<T>(IReadOnlyList<T> earlier, IReadOnlyList<T> later, Field[] fields)
        where T : Entry
    {
        var before = earlier.DistinctBy(entry => entry.Id).ToDictionary(entry => entry.Id);
        var values = ValuesOf<T>(fields);
        return [.. later.Where(entry => before.TryGetValue(entry.Id, out var was) && AreAlike(was, entry, values)).Select(entry => entry.Id)];
    }

    private static Accessor<T>[] ValuesOf<T>(Field[] fields) => [.. fields.Select(field => field.Value).OfType<Accessor<T>>()];

    private static bool AreAlike<T>(T one, T other, Accessor<T>[] values) =>
        Array.TrueForAll(values, value => value.IsSame(one, other) || AreAlike(value.ValueOf(one), value.ValueOf(other)));

    // Rows know where they were read, which is no difference.
    private static bool AreAlike(object? one, object? other) => (one, other) switch
    {
        (string first, string second) => first == second,
        (ICollection { Count: 0 }, ICollection { Count: 0 }) => true,
        (IEnumerable first, IEnumerable second) => HaveSameItems([.. first.Cast<object>()], [.. second.Cast<object>()]),
        (SpanEntry first, SpanEntry second) => (first.From, first.To) == (second.From, second.To),
        (RosterDay first, RosterDay second) => (first.Date, first.Duty) == (second.Date, second.Duty),
        (LinkEntry first, LinkEntry second) => first.Id == second.Id && AreAlike(first, second, ValuesOf<LinkEntry>(Fields.Link)),
        (RuleEntry first, RuleEntry second) => first with { Origin = default } == second with { Origin = default },
        _ => Equals(one, other),
    };

    private static bool HaveSameItems(List<object> one, List<object> other) =>
        one.Count == other.Count && one.Zip(other).All(pair => AreAlike(pair.First, pair.Second));
}
