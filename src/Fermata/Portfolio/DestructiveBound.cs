using Fermata.Proof.Bounds;
using Fermata.Proof.ClauseLearning;
using Fermata.Search;

namespace Fermata.Portfolio;

/// <summary>
/// Raises the bound by refuting one target after another with the <see cref="SatModel"/>. Brief tries find by bisection where that gets hard,
/// and from there one solver works on the lowest open target for as many turns as it takes. If that is slow, <see cref="Shaving"/> narrows its windows.
/// </summary>
/// <param name="staff">Tries to find crews for times, and offers the schedule if it does.</param>
internal sealed class DestructiveBound(SearchContext context, Action<int[][]> staff)
{
    private const double BriefSeconds = 0.04;

    // A model is not built if that alone would take more than this share of the time.
    private const double ShareForBuilding = 0.05;

    private const double SecondsBeforeShaving = 0.2;

    private SatModel? model;
    private Shaving? shaving;
    private bool isShaved;
    private double secondsShavedInVain;
    private int target;
    private int slowFrom = int.MaxValue;
    private int solvableFrom = int.MaxValue;
    private bool namesCrews;

    /// <summary>The linear programme for shaving, once it is known to be quick on this problem.</summary>
    public CompatibleSets? Programme { get; set; }

    /// <summary>The seconds that clause learning has spent on the present target.</summary>
    public double SecondsOnTarget { get; private set; }

    /// <summary>Whether refuting the present target would prove the best schedule optimal.</summary>
    public bool IsOnLastTarget => target >= context.Incumbent.Target;

    /// <summary>Whether there is a target left that it could refute.</summary>
    public bool HasWork => context.Uses(Engines.ClauseLearning) && context.Incumbent.LowerBound < solvableFrom;

    public void Run(double seconds)
    {
        var (incumbent, clock) = (context.Incumbent, context.Clock);
        for (var until = clock.Used + seconds; clock.Before(until) && context.UpdateTarget() && HasWork;)
        {
            var highest = Math.Min(incumbent.Target, solvableFrom - 1);
            var isBrief = incumbent.LowerBound < Math.Min(highest, slowFrom - 1);
            if (isBrief || model is null || target < incumbent.LowerBound || target > highest)
            {
                Build(isBrief ? incumbent.LowerBound + ((Math.Min(highest, slowFrom - 1) - incumbent.LowerBound) / 2) : LastOfIdleRun(incumbent.LowerBound, highest));
            }

            // Where shaving has not paid, clause learning first gets as much time as that took.
            if (!isShaved && model is not null && Programme is not null && SecondsOnTarget >= SecondsBeforeShaving + secondsShavedInVain)
            {
                Shave(model, shaving ??= new Shaving(model.Windows, Programme, context.Placer, clock));
                continue;
            }

            var began = clock.Used;
            var answer = model?.Solver.Solve(clock, Math.Min(until, began + (isBrief ? BriefSeconds : 2 * BriefSeconds)));
            SecondsOnTarget += clock.Used - began;
            if (answer == false)
            {
                incumbent.RaiseBound(target + 1);
            }
            else if (answer == true && model is not null)
            {
                TakeSolution(model);
            }
            else if (model is not null)
            {
                slowFrom = Math.Min(slowFrom, target);
            }
        }
    }

    // A period in which nobody is on duty mostly makes no difference, so a whole night is refuted at once.
    private int LastOfIdleRun(int first, int highest)
    {
        while (first < highest && context.Instance.Profile.IsIdle(context.Instance.Staff, first))
        {
            first++;
        }

        return first;
    }

    private void Shave(SatModel open, Shaving trials)
    {
        isShaved = !trials.Step();
        if (trials.Windows is null)
        {
            context.Incumbent.RaiseBound(target + 1);
        }
        else if (isShaved)
        {
            open.Narrow(trials.Windows);
            secondsShavedInVain += trials.Seconds;
        }
    }

    private void Build(int next)
    {
        model = null;
        shaving = null;
        isShaved = false;
        target = next;
        SecondsOnTarget = 0;
        if (TimeWindows.For(context.Instance, target, context.Placer) is not { } windows)
        {
            context.Incumbent.RaiseBound(target + 1);
        }
        else if (SatModel.Size(windows) > SatModel.LargestSize || SatModel.MovesToBuild(windows) > ShareForBuilding * WorkClock.MovesPerSecond * context.Clock.Total)
        {
            solvableFrom = target;
        }
        else
        {
            model = new SatModel(windows, namesCrews: namesCrews && NamedCrews.Suit(windows));
            context.Clock.Count(SatModel.MovesToBuild(windows));
        }
    }

    private void TakeSolution(SatModel solved)
    {
        model = null;
        if (solved.Schedule() is { } schedule)
        {
            context.Offer(schedule);
        }
        else if (!namesCrews && NamedCrews.Suit(solved.Windows))
        {
            namesCrews = true;
            return;
        }
        else if (PeriodClaims.CountsEveryPool(context.Instance))
        {
            // Otherwise the times may overload a pool that the model left out.
            staff(solved.Times());
        }

        solvableFrom = target;
    }
}
