using Fermata.Conflicts;

namespace Fermata.Backlog;

/// <summary>The work that could be done at all, compiled for the searches that minimise the penalty. The rest is left out from the start.</summary>
internal sealed class Candidates
{
    /// <param name="work">Its required part has a schedule.</param>
    public Candidates(Problem work, int earlierEnd)
    {
        var (all, selection) = (Compiler.Compile(work, earlierEnd), new Selection(work));
        var causes = new TrivialInfeasibility(work, all).FindAll();
        var hopeless = selection.Reach(causes.ContainsKey, selection.NeededBy);
        Causes = causes.ToDictionary(cause => work.Activities[cause.Key].Id, cause => cause.Value);
        CertainPenalty = Enumerable.Range(0, work.Activities.Count).Where(job => hopeless[selection.BundleOf[job]]).Sum(selection.CostOfLeavingOut);
        Problem = causes.Count == 0 ? work : work.With(work.Activities.Where((_, job) => !hopeless[selection.BundleOf[job]]));
        Selection = causes.Count == 0 ? selection : new Selection(Problem);
        Instance = (causes.Count == 0 ? all : Compiler.Compile(Problem, earlierEnd)).With(Selection);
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
}
