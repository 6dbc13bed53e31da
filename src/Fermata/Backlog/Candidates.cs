using Fermata.Conflicts;

namespace Fermata.Backlog;

/// <summary>The work that could be done at all, compiled for the searches that minimise the penalty. The rest is left out from the start.</summary>
internal sealed class Candidates
{
    /// <param name="offered">Its required part has a schedule.</param>
    public Candidates(Problem offered, int earlierEnd)
    {
        // Postponed work goes first, since compiling it would stretch every table to its release.
        var all = new Selection(offered);
        bool IsPostponed(int job) => offered.Activities[job].IsPostponed && !all.IsRequired[all.BundleOf[job]];
        var postponed = Enumerable.Range(0, offered.Activities.Count).Where(IsPostponed).Select(job => offered.Activities[job]);
        Causes = postponed.ToDictionary(activity => activity.Id, activity => $"{activity.Label()} {activity.WhyPostponed}.");
        var (work, selection) = Causes.Count == 0 ? (offered, all) : Without(offered, all, IsPostponed);

        var instance = Compiler.Compile(work, earlierEnd);
        var causes = new TrivialInfeasibility(work, instance).FindAll();
        foreach (var (job, cause) in causes)
        {
            Causes[work.Activities[job].Id] = cause;
        }

        (Problem, Selection) = causes.Count == 0 ? (work, selection) : Without(work, selection, causes.ContainsKey);
        Instance = (causes.Count == 0 ? instance : Compiler.Compile(Problem, earlierEnd)).With(Selection);
        CertainPenalty = CostOfNothing(offered, all) - CostOfNothing(Problem, Selection);
    }

    public Problem Problem { get; }

    public Instance Instance { get; }

    public Selection Selection { get; }

    /// <summary>By id, why an activity cannot be done even alone.</summary>
    public Dictionary<string, string> Causes { get; }

    /// <summary>What it costs to leave out the work that is no candidate.</summary>
    public long CertainPenalty { get; }

    /// <summary>Windows for one thread.</summary>
    public TimeWindows Windows() =>
        TimeWindows.ForAnySelection(Instance, new Placer(Instance)) ?? throw new System.Diagnostics.UnreachableException("A candidate does not fit even alone.");

    /// <summary>A valid earlier schedule, with empty bookings for what it left out.</summary>
    public Solution Widen(Booking?[] earlier) => new(earlier.Select(booking => booking ?? new Booking(Instance.Staff.Words)));

    /// <summary>A schedule for some of the candidates, as one for all of them.</summary>
    public Solution Widen(Problem part, Solution solution)
    {
        var bookings = part.Activities.Zip(solution.Bookings).ToDictionary(pair => pair.First.Id, pair => pair.Second);
        return new Solution(Problem.Activities.Select(activity => bookings.GetValueOrDefault(activity.Id) ?? new Booking(Instance.Staff.Words)));
    }

    private static long CostOfNothing(Problem work, Selection selection) =>
        Enumerable.Range(0, work.Activities.Count).Sum(selection.CostOfLeavingOut);

    /// <summary>The work without some jobs, and without all that needs them.</summary>
    private static (Problem, Selection) Without(Problem work, Selection selection, Predicate<int> isHopeless)
    {
        var hopeless = selection.Reach(isHopeless, selection.NeededBy);
        var rest = work.With(work.Activities.Where((_, job) => !hopeless[selection.BundleOf[job]]));
        return (rest, new Selection(rest));
    }
}
