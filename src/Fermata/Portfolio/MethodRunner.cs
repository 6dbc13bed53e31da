using Fermata.Insertion;
using Fermata.Objectives;
using Fermata.Paper;
using Fermata.Proof.Bounds;
using Fermata.Proof.CpSat;

namespace Fermata.Portfolio;

/// <summary>The steps of each <see cref="Method"/>. What they find and prove goes to the incumbent.</summary>
internal sealed class MethodRunner(Problem problem, Instance instance, Incumbent incumbent, SolveOptions options)
{
    private const double ShareForGreedy = 0.4;
    private const double ShareForSimpleBounds = 0.15;
    private const double ShareForRebuilds = 0.3;
    private const double ShareForRebuildsIfLarge = 0.7;
    private const int MostJobsToWaitFor = 300;

    // Between these sizes the search passes the paper's greedy method in less time than that takes.
    private const int MostJobsForQuickGreedy = 50;
    private const int MostJobsForQuickSearch = 1500;

    /// <summary>A first schedule with late work that was built before, so that it need not be built again.</summary>
    public Booking[]? Built { get; init; }

    /// <summary>Returns why the method declined the problem, if it did.</summary>
    public string? Run(Budget budget)
    {
        switch (options.Method)
        {
            case var method when PaperScope.Refusal(problem, method) is { } refusal:
                return refusal;
            case Method.Greedy:
                new PaperMethods(problem, instance, incumbent).Greedy(options.Rule, budget);
                return null;
            case Method.Tree:
                new PaperMethods(problem, instance, incumbent).Tree(options, budget);
                return null;
            case Method.Exact:
                return Exact(budget);
            default:
                Search(budget);
                return null;
        }
    }

    private void Search(Budget budget)
    {
        // Under the time rules building may fail for a long while, and then CP-SAT must get its turn.
        var built = BuildFirstSchedule(instance.NeedsBlocks ? Part(budget, ShareForGreedy) : budget);
        var reduction = new SegmentReduction(instance, incumbent, options);
        var searching = budget.AtMost(budget.SecondsLeft - reduction.SecondsToKeep(budget));

        // On a large problem the greedy passes and the bounds take seconds, for which the search need not wait.
        if (instance.Jobs.Length > MostJobsToWaitFor && options is { Iterations: null, Threads: > 1 })
        {
            WorkerThreads.Run(2, thread => (thread == 0 ? (Action)Improve : Prepare)());
        }
        else
        {
            Prepare();
            Improve();
        }

        if (!incumbent.StopsAtFirstSchedule)
        {
            reduction.Run(budget);
        }

        void Prepare()
        {
            if (built is null || instance.Jobs.Length is <= MostJobsForQuickGreedy or > MostJobsForQuickSearch)
            {
                Greedy(searching);
            }

            if (!incumbent.Settled)
            {
                new WorkContent(instance).RaiseBound(incumbent, Part(searching, ShareForSimpleBounds));
            }
        }

        void Improve()
        {
            var first = incumbent.Best?.Bookings ?? built;
            if (first is not null || instance.NeedsBlocks)
            {
                new PortfolioRunner(instance, incumbent, options).Run(first, searching);
            }
        }
    }

    // A first schedule keeps the horizon, and so the model, small.
    private string? Exact(Budget budget)
    {
        if (!NativeLibraries.AreAvailable)
        {
            return ExactSolver.NotAvailable;
        }

        BuildFirstSchedule(instance.NeedsBlocks ? Part(budget, ShareForGreedy) : budget);
        Greedy(budget);
        var exact = new ExactSolver(instance, incumbent);
        if (!incumbent.Settled)
        {
            exact.Solve(incumbent.Best?.Makespan ?? instance.Horizon, CpSatSettings.OnItsOwn(options), budget);
        }

        return exact.DeclinedSize is { } size ? ExactSolver.TooLarge(size) : null;
    }

    /// <summary>The most urgent work first. Even if some of it is late, a search has something to start from where every greedy pass fails.</summary>
    public Booking[]? BuildFirstSchedule(Budget budget)
    {
        if ((incumbent.Best?.Bookings ?? Built) is { } known)
        {
            return known;
        }

        var placer = new Placer(instance);
        var share = (instance.Jobs.Length, options.Iterations) switch
        {
            (_, not null) => 1,
            ( > MostJobsForQuickSearch, _) => ShareForRebuildsIfLarge,
            _ => ShareForRebuilds,
        };
        var built = FirstSchedule.Build(instance, FirstSchedule.Urgency(instance, placer), placer, new Rng(options.Seed), budget, share);
        if (built is not null && FirstSchedule.IsValid(instance, built))
        {
            incumbent.Offer(new Solution(built));
        }

        return built;
    }

    private void Greedy(Budget budget)
    {
        if (!incumbent.Settled && PaperScope.FirstRuleBeyond(problem) is null)
        {
            new PaperMethods(problem, instance, incumbent).Greedy(PriorityRule.All, Part(budget, ShareForGreedy));
        }
    }

    private Budget Part(Budget budget, double share) => budget.Share(share, options.Iterations);
}
