namespace Fermata.Solving;

/// <summary>
/// The threads of <see cref="Method.Search"/> and <see cref="Method.Auto"/>. Each takes turns at its own searches,
/// and they share the best schedule and bound. In <see cref="Method.Auto"/> the last thread also works on proofs.
/// </summary>
internal sealed class Portfolio(Instance instance, Incumbent incumbent, SolveOptions options)
{
    /// <param name="first">A schedule to start from. Its work may be late.</param>
    /// <param name="budget">The time for it all.</param>
    public void Run(Booking[] first, Budget budget)
    {
        if (incumbent.Settled || budget.Spent)
        {
            return;
        }

        if (Windows.For(instance, incumbent.Target, new Placer(instance)) is not { } windows)
        {
            incumbent.RaiseBound(incumbent.Target + 1);
            return;
        }

        var sizes = Scarcity.SizesOfJobs(instance);
        var shops = new Workshop[options.Threads];
        var plans = new IEnumerator<Action>[shops.Length];
        for (var thread = 0; thread < shops.Length; thread++)
        {
            shops[thread] = new Workshop(instance, sizes, new Goal(windows), incumbent, new Effort(budget, options.Iterations), new Rng(options.Seed, thread));
            var searcher = new Searcher(shops[thread], first);
            var proves = options.Method == Method.Auto && thread == shops.Length - 1;
            plans[thread] = (proves ? new Prover(shops[thread], searcher, alone: shops.Length == 1).Turns() : searcher.Turns()).GetEnumerator();
        }

        if (options.Iterations is null)
        {
            Threads.Run(shops.Length, thread =>
            {
                while (TakeTurn(shops[thread], plans[thread]))
                {
                }
            });
        }
        else
        {
            RunInRounds(shops, plans);
        }
    }

    private static bool TakeTurn(Workshop shop, IEnumerator<Action> plan)
    {
        if (shop.Effort.Spent || !shop.Aim() || !plan.MoveNext())
        {
            return false;
        }

        plan.Current();
        return true;
    }

    // Threads hear from each other only between rounds, so the result does not depend on which of them is faster.
    private void RunInRounds(Workshop[] shops, IEnumerator<Action>[] plans)
    {
        for (var busy = true; busy && !incumbent.Settled;)
        {
            busy = false;
            Array.ForEach(shops, shop => shop.Incumbent = incumbent.Branch());
            Threads.Run(shops.Length, thread =>
            {
                if (TakeTurn(shops[thread], plans[thread]))
                {
                    busy = true;
                }
            });
        }
    }
}
