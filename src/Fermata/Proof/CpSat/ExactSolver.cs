using Fermata.Objectives;

namespace Fermata.Proof.CpSat;

/// <summary>CP-SAT on the whole problem. What it finds and proves goes to the incumbent.</summary>
internal sealed class ExactSolver(Instance instance, Incumbent incumbent)
{
    public const string NotAvailable = "The method exact needs OR-Tools. Use the method auto.";

    /// <summary>Overrides the choice of model.</summary>
    public bool? TimeIndexed { get; init; }

    /// <summary>A model larger than this is not built.</summary>
    public long LargestSize { get; init; } = ModelChoice.LargestSize;

    /// <summary>Asked now and then whether to give up the run.</summary>
    public Func<bool>? ShouldStop { get; init; }

    /// <summary>The size of the model that was not built, if it was too large.</summary>
    public long? DeclinedSize { get; private set; }

    /// <summary>See <see cref="CpSatRun.WorkDone"/>.</summary>
    public double WorkDone { get; private set; }

    public static string TooLarge(long size) =>
        $"The exact model would have about {Phrases.Count(size, "variable")}, and more than {Phrases.Count(ModelChoice.LargestSize, "variable")} may not fit in memory. Use the method auto.";

    /// <summary>Looks for the shortest schedule that ends by <paramref name="target"/>, starting from the incumbent's.</summary>
    public void Solve(int target, CpSatSettings settings, Budget budget)
    {
        if (TimeWindows.For(instance, target, new Placer(instance)) is not { } windows)
        {
            incumbent.RaiseBound(target + 1);
            return;
        }

        var choice = new ModelChoice(windows, TimeIndexed);
        DeclinedSize = choice.Size > LargestSize ? choice.Size : null;
        if (DeclinedSize is not null || choice.Build(incumbent.LowerBound, incumbent.Best?.Bookings, budget) is not { } model)
        {
            return;
        }

        // Presolve has been known to call a feasible model infeasible, so a user is told so only after a second opinion.
        if (Refutes(model, settings, budget)
            && (incumbent.Best is { } best ? best.Makespan > target : Refutes(model, settings with { Tuning = settings.Tuning + " cp_model_presolve:false" }, budget)))
        {
            incumbent.RaiseBound(target + 1);
        }
    }

    private bool Refutes(ExactModel model, CpSatSettings settings, Budget budget)
    {
        var run = new CpSatRun(model, settings)
        {
            Found = bookings => incumbent.Offer(new Solution(bookings)),
            Proved = incumbent.RaiseBound,
            ShouldStop = () => incumbent.Settled || ShouldStop?.Invoke() == true,
        };
        run.Solve(budget);
        WorkDone += run.WorkDone;
        return run.Refuted;
    }
}
