using Fermata.Conflicts;
using Fermata.Objectives;
using Fermata.Portfolio;

namespace Fermata.Solving;

/// <summary>The work on one problem: a schedule and how short it can be, or else why there is none. What is known so far can be read at any time.</summary>
internal sealed class SolveState
{
    private const double ShareForFirstSchedule = 0.1;
    private const double ShareForMendingLateWork = 0.4;
    private const double ShareForConflicts = 0.5;
    private const int MostJobsBuiltAtOnce = 300;

    private readonly SolveOptions options;
    private volatile Conflict? conflict;
    private volatile string? refusal;
    private Booking[]? built;

    public SolveState(Problem problem, SolveOptions options, int earlierEnd = 0, Action<Incumbent>? changed = null)
    {
        (Problem, this.options) = (problem, options);
        (Instance, Incumbent, conflict) = Presolve.Run(problem, earlierEnd, changed);
    }

    public Problem Problem { get; }

    public Instance Instance { get; }

    public Incumbent Incumbent { get; }

    /// <summary>Set only once it is proven that there is no schedule. One that the presolve finds is known from the start.</summary>
    public Conflict? Conflict => conflict;

    /// <summary>Why the method declined the problem, if it did.</summary>
    public string? Refusal => refusal;

    public void Solve(Budget budget)
    {
        var finder = new ConflictFinder(Problem, options, found => conflict = found);
        var searches = options.Method is Method.Auto or Method.Search;

        // A large schedule takes seconds to build, and one that is cut short is wasted. Building gives up by itself on a block that it cannot place.
        if (conflict is null && searches && Instance.Jobs.Length > MostJobsBuiltAtOnce)
        {
            built = new MethodRunner(Problem, Instance, Incumbent, options).BuildFirstSchedule(budget);
        }

        if (conflict is null && searches && Incumbent is { StopsAtFirstSchedule: false, Proven: false } && options.Uses(Engines.Rescaling))
        {
            new RescaledSearch(Problem, Instance, Incumbent, options).Run(budget);
        }

        if (conflict is null && searches && Incumbent.Best is null)
        {
            // A conflict among a few activities is far easier to prove on them alone, so look for one before spending all the time on the whole.
            var share = built is null ? ShareForFirstSchedule : ShareForMendingLateWork;
            var seconds = Math.Min(share * budget.SecondsLeft, 0.3 + (Instance.Jobs.Length * 0.003));
            FindAny(options.Iterations is { } moves ? options with { Iterations = moves / 4 } : options, options.Iterations is null ? budget.AtMost(seconds) : budget);
            if (!Incumbent.Proven && Incumbent.Best is null)
            {
                finder.LookForConflict(options.Iterations is null ? budget.Share(ShareForConflicts) : budget, Incumbent.Offer);
            }
        }

        if (conflict is null && !(Incumbent.Proven && Incumbent.Best is null))
        {
            refusal = new MethodRunner(Problem, Instance, Incumbent, options).Run(budget);
        }

        if (conflict is not null || (Incumbent.Proven && Incumbent.Best is null))
        {
            finder.Explain(conflict, budget);
        }
    }

    private void FindAny(SolveOptions limits, Budget budget)
    {
        var wanted = Incumbent.StopsAtFirstSchedule;
        Incumbent.StopsAtFirstSchedule = true;
        new MethodRunner(Problem, Instance, Incumbent, limits with { Method = Method.Search }) { Built = built }.Run(budget);
        Incumbent.StopsAtFirstSchedule = wanted;
    }
}
