using Fermata.Replanning;

namespace Fermata.Board.Editing;

/// <summary>The recurring jobs of an old plan, as the next plan has them.</summary>
/// <param name="later">Moves a time on by as much as the new plan starts later.</param>
internal sealed class RecurringJobs(ProblemDocument document, IReadOnlySet<string> repeated, Func<TimeValue, TimeValue> later)
{
    /// <summary>The unfinished work that must go on from where it is, and so cannot simply be done afresh.</summary>
    public static HashSet<string> Interrupted(Problem problem, Predicate<string> hasBegun, Predicate<string> isUnderWay) =>
    [
        .. Commitments.Of(problem, hasBegun, isUnderWay),
        .. Followers(problem, hasBegun),
    ];

    /// <summary>
    /// An activity without what holds for one plan only: its progress, and the planner's postponing it. A hold goes on until it is
    /// released.
    /// </summary>
    public static ActivityEntry Cleared(ActivityEntry entry) =>
        Holds.IsOn(entry) ? entry.WithoutProgress() : entry.WithoutProgress() with
        {
            Optional = entry.Optional
            || entry.Postponed,
            Postponed = false
        };

    /// <summary>
    /// The carried work with a fresh run of each repeated job. That keeps the id, so that the next import still finds it,
    /// and what is left of its last run becomes a job of its own.
    /// </summary>
    public List<ActivityEntry> AddTo(List<ActivityEntry> carried)
    {
        var taken = document.Activities.Select(entry => entry.Id).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var rests = carried.Where(entry => repeated.Contains(entry.Id)).ToDictionary(entry => entry.Id, entry => Free($"{entry.Id}-rest", taken));
        var present = carried.Where(entry => entry.Recurring).Select(entry => entry.Id).Union(repeated).ToHashSet();
        var fresh = document.Activities.Where(entry => repeated.Contains(entry.Id)).Select(entry => Again(entry, present)).ToList();

        // Work that shares a work order is all done or all left out, which must not tie one week's run to the other's.
        var orders = document.Activities.Select(entry => entry.WorkOrder).OfType<string>().ToHashSet(StringComparer.OrdinalIgnoreCase);
        var oldOrders = carried.Where(entry => rests.ContainsKey(entry.Id)).Select(entry => entry.WorkOrder).OfType<string>().Distinct().ToDictionary(order => order, order => Free($"{order}-rest", orders));
        return
        [
            .. carried.Select(entry => (rests.TryGetValue(entry.Id, out var id) ? entry with { Id = id, Name = $"{Names.Name(entry.Id, entry.Name)} (from last week)", Recurring = false } : entry) with
            {
                After = [.. entry.After.Select(link => link with { Id = rests.GetValueOrDefault(link.Id, link.Id) })],
                WorkOrder = entry.WorkOrder is { } order ? oldOrders.GetValueOrDefault(order, order) : null,
            }),
            .. fresh,
        ];
    }

    // The later steps of a recurring chain whose first step has begun.
    private static HashSet<string> Followers(Problem problem, Predicate<string> hasBegun)
    {
        var next = problem.Activities.SelectMany(activity => activity.After, (activity, link) => (link.Id, Follower: activity.Id)).ToLookup(pair => pair.Id, pair => pair.Follower);
        var found = new HashSet<string>();
        for (var waiting = new Stack<string>(problem.Activities.Select(activity => activity.Id).Where(id => hasBegun(id))); waiting.TryPop(out var id);)
        {
            next[id].Where(found.Add).ToList().ForEach(waiting.Push);
        }

        return found;
    }

    private static string Free(string stem, HashSet<string> taken) => Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{stem}-{Names.Number(number)}").Prepend(stem).First(taken.Add);

    private ActivityEntry Again(ActivityEntry entry, HashSet<string> present) => Cleared(entry) with
    {
        After = [.. entry.After.Where(link => present.Contains(link.Id))],
        Release = Later(entry.Release),
        Deadline = Later(entry.Deadline),
        Due = Later(entry.Due),
        PinnedStart = Later(entry.PinnedStart),
    };

    private TimeValue? Later(TimeValue? time) => time is { } known ? later(known) : default(TimeValue?);
}
