using Fermata.Objectives;
using Fermata.Search;
using Fermata.Search.Genetic;

namespace Fermata.Portfolio;

/// <summary>
/// The threads of <see cref="Method.Search"/> and <see cref="Method.Auto"/>. Each takes turns at its own searches,
/// and they share the best schedule and bound. In <see cref="Method.Auto"/> the last thread also works on proofs.
/// </summary>
internal sealed class PortfolioRunner(Instance instance, Incumbent incumbent, SolveOptions options)
{
    // Under an iteration limit each thread has runs of its own, since the order of their children would differ from one solve to the next.
    private readonly SharedRuns sharedRuns = new(instance.Jobs.Length, options.Threads);

    /// <param name="first">A schedule to start from. Its work may be late. Under the time rules there may be none.</param>
    public void Run(Booking[]? first, Budget budget)
    {
        if (incumbent.Settled || budget.Spent)
        {
            return;
        }

        if (TimeWindows.For(instance, incumbent.Target, new Placer(instance)) is not { } windows)
        {
            incumbent.RaiseBound(incumbent.Target + 1);
            return;
        }

        var sizes = Bottlenecks.SizesOfJobs(instance);
        SearchContext ContextOf(int thread) =>
            new(instance, sizes, windows, incumbent, new WorkClock(budget, options.Iterations), new Rng(options.Seed, thread))
            {
                SwitchedOff = options.SwitchedOff,
            };
        var workers = Enumerable.Range(0, options.Threads).Select(thread => CreateWorker(ContextOf(thread), first, thread)).ToArray();
        if (options.Iterations is null)
        {
            WorkerThreads.Run(workers.Length, thread => workers[thread].TakeAllTurns());
        }
        else
        {
            RunInRounds(workers);
        }
    }

    private Worker CreateWorker(SearchContext context, Booking[]? first, int thread)
    {
        var proves = options.Method == Method.Auto && thread == options.Threads - 1;
        var search = new MakespanSearch(context, first, options.Iterations is null ? sharedRuns : new SharedRuns(instance.Jobs.Length, 1), proves && context.Clock.Total >= ProofSearch.LeastSecondsForOrTools);
        return new Worker(context, (proves ? new ProofSearch(context, search, alone: options.Threads == 1).Turns() : search.Turns()).GetEnumerator());
    }

    // Threads hear from each other only between rounds, so the result does not depend on which of them is faster.
    private void RunInRounds(Worker[] workers)
    {
        var tookTurn = new bool[workers.Length];
        do
        {
            Array.ForEach(workers, worker => worker.Context.Incumbent = incumbent.Fork());
            WorkerThreads.Run(workers.Length, thread => tookTurn[thread] = workers[thread].TakeTurn());
        }
        while (tookTurn.Contains(true) && !incumbent.Settled);
    }

    /// <summary>One thread, and the endless list of turns that it works through.</summary>
    private sealed record Worker(SearchContext Context, IEnumerator<Action> Turns)
    {
        /// <summary>Returns false, and does nothing, once the time is up or the problem is settled.</summary>
        public bool TakeTurn()
        {
            if (Context.Clock.Spent || !Context.UpdateTarget() || !Turns.MoveNext())
            {
                return false;
            }

            Turns.Current();
            return true;
        }

        public void TakeAllTurns()
        {
            while (TakeTurn())
            {
            }
        }
    }
}
