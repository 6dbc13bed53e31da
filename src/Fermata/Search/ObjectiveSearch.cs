using Fermata.Objectives;
using Fermata.Rules;
using Fermata.Search.Places;

namespace Fermata.Search;

/// <summary>
/// The breakout search for the least total of some terms. "Better than the best so far" is one more rule: while it is broken its weight
/// grows, and jobs that add to the total try for a better place. While it holds the weight falls, so that the clashes win in the end. One
/// for each thread.
/// </summary>
internal sealed class ObjectiveSearch
{
    private const int RoundsBetweenChecks = 16;
    private const int TriesPerRound = 2;
    private const int MostRivals = 20;

    // In each round. The weight falls far more slowly than it rises, so that a gain which is hard to fit in gets a long try.
    private const float Rise = 0.05f;
    private const float LeastFall = 0.00015f;
    private const float MostFall = 0.02f;
    private const float SecondsForLeastFall = 3;

    private const float LeastWeight = 1e-15f;
    private const float MostWeight = 1e3f;
    private const float SegmentCost = 4;

    // What the largest part of the total costs at first, in clashes.
    private const float FirstCost = 10;

    // A brief try weighs the total up to so many times as much, so that the small terms get a say now and then.
    private const double WidestBoost = 100;
    private const int MostRoundsInBriefTry = 30;
    private const int MostJobsInBriefTry = 20;

    private const double ShareForLongTries = 0.7;
    private const double ShareForSettling = 0.05;
    private const float StrictnessInSettling = 1e5f;

    private readonly Instance instance;
    private readonly Arena arena;
    private readonly WorkClock clock;
    private readonly ObjectiveRule objective;
    private readonly BreakoutSearch search;
    private readonly Admissions? admissions;
    private readonly SpareHands spareHands;
    private long least = long.MaxValue;
    private Solution? best;

    private ObjectiveSearch(TimeWindows windows, Arena arena, Term[] terms, WorkClock clock)
    {
        (instance, this.arena, this.clock) = (windows.Instance, arena, clock);
        var placer = new Placer(instance);
        objective = new ObjectiveRule(instance, terms);
        search = new BreakoutSearch(arena, new JobOptions(instance, placer), windows, clock, objective) { SegmentCost = SegmentCost };
        admissions = instance.Selection is { } selection ? new Admissions(instance, selection, search, objective) : null;
        search.StillClashes = admissions is null ? null : admissions.ConsiderLeavingOut;
        spareHands = new SpareHands(instance, placer, terms.OfType<ChangeTerm>().FirstOrDefault()?.Possible);
    }

    /// <summary>Told of each valid schedule with a smaller total.</summary>
    public Action<Solution>? Improved { get; set; }

    /// <summary>Asked of the best total now and then.</summary>
    public Predicate<long> IsGoodEnough { get; set; } = _ => false;

    /// <summary>Null if the tables would be too large.</summary>
    /// <param name="end">About when the work ends. There is room for half as long again, within the windows.</param>
    public static ObjectiveSearch? For(TimeWindows windows, int end, Term[] terms, WorkClock clock, Rng rng)
    {
        var periods = (int)Math.Min(windows.Target, (3L * end / 2) + 64);
        return BreakoutSearch.Suits(windows.Instance, periods) ? new(windows, new Arena(windows.Instance, periods, rng), terms, clock) : null;
    }

    /// <param name="start">As for <see cref="BreakoutSearch.Load"/>. Where work may be left out, it must be a valid schedule.</param>
    public void Run(IReadOnlyList<Booking?> start)
    {
        search.Load(start);
        objective.Weight = FirstCost / Math.Max(ChangeTerm.UsualCost, instance.Jobs.Select(job => objective.ExcessOf(job.Index)).Append(0).Max());
        var isComplete = admissions is null
            ? search.Aim(search.Windows)
            : instance.Jobs.All(job => search.Schedule.IsPlaced(job) || start[job.Index] is not { Count: > 0 });
        if (!isComplete)
        {
            return;
        }

        Persist(ShareForLongTries * clock.Total);
        if (best is not null)
        {
            search.Load(best.Bookings);
            TryBriefly((1 - ShareForSettling) * clock.Total);
            search.Load(best.Bookings);
            Settle();
        }
    }

    // It stays among clashes for as long as it takes, which finds what only many moves together can gain.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Persist(double until)
    {
        var fall = (float)Math.Clamp(LeastFall * SecondsForLeastFall / clock.Total, LeastFall, MostFall);
        KeepIfBest();
        for (var rounds = 0; GoesOn(rounds, until); rounds++)
        {
            if (objective.Improvable.Count == 0 && !search.Schedule.HasClashes)
            {
                return;
            }

            objective.Weight = Math.Clamp(objective.Weight * (objective.Total < least ? 1 - fall : 1 + Rise), LeastWeight, MostWeight);
            for (var tried = 0; tried < TriesPerRound && objective.Total >= least && objective.Improvable.Count > 0; tried++)
            {
                Improve(instance.Jobs[Pick()]);
            }

            search.Round();
            clock.Count(1);
            KeepIfBest();
        }
    }

    // Weights and chance drown the small terms, so in the end each job takes the best place that breaks no rule, until none gains.
    private void Settle()
    {
        (arena.Strictness, objective.Weight) = (StrictnessInSettling, 1);
        search.Schedule.Decay(0);
        for (var total = long.MaxValue; objective.Total < total && !search.Schedule.HasClashes;)
        {
            total = objective.Total;
            var jobs = instance.Jobs.Where(job => search.Schedule.IsPlaced(job) && objective.ExcessOf(job.Index) > 0);
            foreach (var job in jobs.OrderBy(job => search.Schedule.Bookings[job.Index].Start).TakeWhile(_ => !clock.Budget.Spent))
            {
                MoveIfBetter(job);
            }
        }

        KeepIfBest();
    }

    private void MoveIfBetter(Job job)
    {
        var total = objective.Total;
        search.Checkpoint.Keep();
        search.Move(job);
        if (objective.Total >= total || search.Schedule.HasClashes)
        {
            search.Checkpoint.GoBack();
        }
    }

    // From a valid schedule, one job takes a better place and those in its way move on. Unless that soon ends in a
    // schedule as good, it is taken back.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryBriefly(double until)
    {
        var rng = arena.Rng;
        for (var tries = 0; objective.Improvable.Count > 0 && GoesOn(tries, until); tries++)
        {
            var (job, total) = (Pick(), objective.Total);
            objective.Weight = FirstCost * (float)Math.Pow(WidestBoost, rng.NextDouble()) / objective.ExcessOf(job);
            search.Checkpoint.Keep();
            Improve(instance.Jobs[job]);
            for (var rounds = 0; search.Schedule.HasClashes && IsBrief(rounds); rounds++)
            {
                search.Round();
            }

            if (search.Schedule.HasClashes || objective.Total > total)
            {
                search.Checkpoint.GoBack();
            }

            clock.Count(1);
            KeepIfBest();
        }
    }

    private bool GoesOn(int steps, double until) => steps % RoundsBetweenChecks != 0 || (clock.Before(until) && !IsGoodEnough(least));

    private bool IsBrief(int rounds) => rounds < MostRoundsInBriefTry && search.Checkpoint.Count < MostJobsInBriefTry;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepIfBest()
    {
        if (objective.Total < least && !search.Schedule.HasClashes)
        {
            least = objective.Total;
            best = new Solution(spareHands.DropFrom(search.Schedule.Bookings));
            Improved?.Invoke(best);
        }
    }

    // Of a few jobs that add to the total, the one that adds most.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pick()
    {
        var (jobs, rng) = (objective.Improvable, arena.Rng);
        var chosen = jobs[rng.Next(jobs.Count)];
        for (var rivals = rng.Next(Math.Min(jobs.Count, MostRivals)); rivals > 0; rivals--)
        {
            var rival = jobs[rng.Next(jobs.Count)];
            chosen = objective.ExcessOf(rival) > objective.ExcessOf(chosen) ? rival : chosen;
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Improve(Job job)
    {
        if (search.Schedule.IsPlaced(job))
        {
            search.Move(job);
        }
        else
        {
            admissions?.TryToAdmit(job);
        }
    }
}
