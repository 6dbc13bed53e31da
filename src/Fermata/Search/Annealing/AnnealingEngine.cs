using Fermata.Insertion;

namespace Fermata.Search.Annealing;

/// <summary>
/// One thread's restarts of the <see cref="MakespanLns"/>, from the best schedule or from a new one. Its moves cost the same however long
/// the plan and its jobs are. There may be no schedule to start from, and then it keeps trying to build one.
/// </summary>
internal sealed class AnnealingEngine(SearchContext context, Booking[]? first) : IEngine
{
    // The seconds after which a run on 30 jobs that has not shortened the schedule is restarted.
    private const double Patience = 0.05;
    private const double FromBestChance = 0.6;

    private readonly MakespanLns lns = new(context, new MakespanObjective(context.Target, context.Sizes, Bottlenecks.StaffScarcity(context.Instance)));
    private int runs;
    private int targetAtLastTurn = int.MaxValue;
    private bool isLoaded;

    public void Run(double seconds)
    {
        var until = context.Clock.Used + seconds;
        var patience = Patience * Math.Pow(Math.Max(1, context.Instance.Jobs.Length / 30.0), 2) / context.Instance.MeanBlockSize;

        // A run that the last turn cut short goes on, unless there is something better by now.
        var start = context.Incumbent.Target < targetAtLastTurn ? context.Incumbent.Best?.Bookings ?? first : null;
        while (context.Clock.Before(until) && context.UpdateTarget())
        {
            start ??= isLoaded ? null : NewStart(until);
            if (start is not null)
            {
                lns.Load(start);
            }

            isLoaded = (isLoaded || start is not null) && !lns.Run(patience * Math.Sqrt(++runs & -runs), until);
            start = null;
        }

        targetAtLastTurn = context.Incumbent.Target;
    }

    private Booking[]? NewStart(double until) =>
        context.Rng.Chance(FromBestChance) && context.Incumbent.Best is { } best ? best.Bookings : RandomSchedule(until);

    private Booking[]? RandomSchedule(double until)
    {
        var instance = context.Instance;
        var spread = context.Rng.NextDouble() * instance.TypicalDuration * Math.Sqrt(instance.Jobs.Length);
        var ranks = Array.ConvertAll(FirstSchedule.Urgency(context.Target.Windows), rank => rank + (long)(spread * context.Rng.NextDouble()));
        var built = FirstSchedule.Build(instance, ranks, context.Placer, context.Rng, context.Clock.For(until - context.Clock.Used), shareForRebuilds: 1);
        context.Clock.Count((built is null ? 100 : 1) * instance.Jobs.Length);
        if (built is not null && FirstSchedule.IsValid(instance, built))
        {
            context.Offer(built);
        }

        return built;
    }
}
