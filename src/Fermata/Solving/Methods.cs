namespace Fermata.Solving;

/// <summary>The steps of each <see cref="Method"/>. What they find and prove goes to the incumbent.</summary>
internal sealed class Methods(Problem problem, Instance instance, Incumbent incumbent, SolveOptions options)
{
    private const double ShareForGreedy = 0.4;
    private const double ShareForSimpleBounds = 0.1;

    /// <summary>Returns why the method declined the problem, if it did.</summary>
    public string? Run(Budget budget)
    {
        switch (options.Method)
        {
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
        var first = Begin(budget);
        new WorkContent(instance).RaiseBound(incumbent, Part(budget, ShareForSimpleBounds));
        var tidying = new Tidying(instance, incumbent, options);
        if (first is not null)
        {
            new Portfolio(instance, incumbent, options).Run(first, budget.AtMost(budget.SecondsLeft - tidying.SecondsToKeep(budget)));
        }

        tidying.Run(budget);
    }

    // A first schedule keeps the horizon, and so the model, small.
    private string? Exact(Budget budget)
    {
        Begin(budget);
        var exact = new ExactSolver(instance, incumbent);
        if (!incumbent.Settled)
        {
            exact.Solve(incumbent.Best?.Makespan ?? instance.Horizon, SatSettings.OnItsOwn(options), budget);
        }

        return exact.DeclinedSize is { } size
            ? $"The exact model would have about {Words.Count(size, "variable")}, and more than {Words.Count(exact.LargestSize, "variable")} " +
                "may not fit in memory. Use the method auto."
            : null;
    }

    // The builder answers at once even where the greedy passes take seconds, and it gives a search something to mend where they all fail.
    private Booking[]? Begin(Budget budget)
    {
        var placer = new Placer(instance);
        if (Windows.For(instance, instance.Horizon, placer) is not { } windows)
        {
            incumbent.RaiseBound(instance.Horizon + 1);
            return null;
        }

        var builder = new Builder(instance, placer);
        var urgency = Array.ConvertAll(instance.Jobs, job => job.IsPinned ? -1L : windows.LatestStart[job.Index]);
        var built = builder.Build(instance.OrderBy(urgency), new int[urgency.Length], budget);
        if (built && instance.Jobs.All(job => job.Lateness(builder.Bookings[job.Index]) == 0))
        {
            incumbent.Offer(new Solution(builder.Bookings));
        }

        if (!incumbent.Settled)
        {
            new PaperMethods(problem, instance, incumbent).Greedy(PriorityRule.All, Part(budget, ShareForGreedy));
        }

        return incumbent.Best?.Bookings ?? (built ? builder.Bookings : null);
    }

    // Under an iteration limit no step is cut short by the clock, as that would differ from run to run.
    private Budget Part(Budget budget, double share) => options.Iterations is null ? budget.Share(share) : budget;
}
