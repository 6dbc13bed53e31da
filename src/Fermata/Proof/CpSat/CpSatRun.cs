using System.Globalization;
using System.Runtime.ExceptionServices;
using Google.OrTools.Sat;

namespace Fermata.Proof.CpSat;

/// <summary>One run of CP-SAT on a model, which never holds up its caller: CP-SAT can overrun its limit, so it has a thread of its own.</summary>
internal sealed class CpSatRun(ExactModel model, CpSatSettings settings)
{
    private const int PollMilliseconds = 5;
    private const int GraceMilliseconds = 40;

    // On these models CP-SAT's deterministic clock runs slow by about this much.
    private const double SecondsPerUnitOfWork = 5;

    // CP-SAT notices its limit late, and the more so the larger the model.
    private const double ShareOfTimeLeft = 0.98;

    /// <summary>Told of each schedule that is found, on one of the solver's threads.</summary>
    public Action<Booking[]>? Found { get; init; }

    /// <summary>Told of each proof that the model has no schedule below a makespan.</summary>
    public Action<int>? Proved { get; init; }

    /// <summary>Asked now and then whether there is still a point in going on.</summary>
    public Func<bool>? ShouldStop { get; init; }

    /// <summary>The work done, roughly in seconds. It is the same on every machine.</summary>
    public double WorkDone { get; private set; }

    /// <summary>Whether the search ended by itself, and showed that the model has no schedule at all.</summary>
    public bool Refuted { get; private set; }

    /// <summary>No schedule of the model has a smaller objective.</summary>
    public long Bound { get; private set; }

    /// <summary>Work that CP-SAT reports, and the setting up of a run, in moves of the search.</summary>
    public static long Moves(double work) => (long)((0.02 + work) * WorkClock.MovesPerSecond);

    public void Solve(Budget budget)
    {
        var solver = new CpSolver { StringParameters = Parameters(budget) };
        ExceptionDispatchInfo? failure = null;
        var stopped = false;

        // An exception must not unwind through native code.
        var listener = new Listener(values => failure ??= WorkerThreads.Capture(() => Found?.Invoke(model.Read(values))));
        var thread = new Thread(() => Interlocked.CompareExchange(ref failure, WorkerThreads.Capture(() => Search(solver, listener, () => Volatile.Read(ref stopped))), null))
        {
            IsBackground = true,
            Name = "CP-SAT",
        };
        thread.Start();
        for (var waited = 0; !thread.Join(PollMilliseconds) && waited < GraceMilliseconds; waited += stopped ? PollMilliseconds : 0)
        {
            // Said again each time, because a stop that comes before the search has begun is lost.
            if (budget.Spent || failure is not null || ShouldStop?.Invoke() == true)
            {
                Volatile.Write(ref stopped, true);
                solver.StopSearch();
            }
        }

        failure?.Throw();
    }

    private void Search(CpSolver solver, Listener listener, Func<bool> stopped)
    {
        using (listener)
        {
            if (stopped())
            {
                return;
            }

            var status = solver.Solve(model.Model.Proto, listener);
            if (status == CpSolverStatus.ModelInvalid)
            {
                throw new InvalidOperationException(model.Model.Proto.Validate());
            }

            // After a stop the status can claim too much, while the bound stays true.
            WorkDone = SecondsPerUnitOfWork * solver.Response?.DeterministicTime ?? 0;
            Refuted = status == CpSolverStatus.Infeasible && !stopped();
            if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible or CpSolverStatus.Unknown)
            {
                Bound = (long)Math.Ceiling(Math.Max(0, solver.BestObjectiveBound) - 1e-6);
                Proved?.Invoke(Bound <= model.Windows.Target ? (int)Bound : 0);
            }
        }
    }

    private string Parameters(Budget budget) => string.Create(
        CultureInfo.InvariantCulture,
        $"catch_sigint_signal:false max_time_in_seconds:{budget.SecondsLeft * ShareOfTimeLeft:F3} max_deterministic_time:{Math.Min(settings.MostWork / SecondsPerUnitOfWork, 1e9):F6} " +
        $"num_workers:{settings.Workers} random_seed:{settings.Seed & int.MaxValue} {settings.Tuning}");

    private sealed class Listener(Action<IList<long>> found) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() => found(Response().Solution);
    }
}
