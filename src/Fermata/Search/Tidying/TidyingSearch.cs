using System.Diagnostics;
using Fermata.Objectives;
using Fermata.Preferences;
using Fermata.Rules;
using Fermata.Search.Places;

namespace Fermata.Search.Tidying;

/// <summary>
/// Simulated annealing on the preferences, from one valid schedule to the next by an <see cref="EjectionChain"/>. It uses the rules,
/// prices and placers of the breakout search. One for each thread.
/// </summary>
internal sealed class TidyingSearch
{
    // In points.
    private const double LastTemperature = 0.03;

    private const int TriesBetweenChecks = 8;
    private const double WorstSeedChance = 0.5;
    private const int MostRivals = 8;

    // In settling, a period's wait must outweigh the placers' noise, and a clash must outweigh all preferences.
    private const float WeightInSettling = 1e3f;
    private const float StrictnessInSettling = 1e6f;
    private const int MostPassesInSettling = 12;
    private const int ReachInSettling = 400;
    private const double PointsForLaterHandOver = 4;

    private readonly Week week;
    private readonly Arena arena;
    private readonly WorkClock clock;
    private readonly ObjectiveRule objective;
    private readonly Ceiling[] ceilings;
    private readonly BreakoutSearch search;
    private readonly EjectionChain chain;
    private readonly MoveMix mix;
    private readonly LateHandOvers handOvers;
    private readonly SpareHands spareHands;
    private readonly Job[] movable;

    /// <param name="kept">In a repair, the bookings that are as they were and must stay so.</param>
    public TidyingSearch(Week week, TimeWindows windows, int makespan, Rank[] ranks, Booking?[]? kept, WorkClock clock, Rng rng)
    {
        var (instance, placer, lure) = (week.Instance, new Placer(week.Instance), new Lure(week.Instance));
        (this.week, this.clock) = (week, clock);
        arena = new Arena(instance, week.End, rng);
        objective = new ObjectiveRule(instance, PreferenceTerms.For(week, makespan));
        ceilings = Array.ConvertAll(ranks, rank => new Ceiling(instance, rank));
        WeightedRule[] more = [objective, .. ceilings.Select(ceiling => ceiling.Rule), lure];
        search = new BreakoutSearch(arena, new JobOptions(instance, placer), windows, clock, more);
        bool MayMove(Job job) => kept?[job.Index] is null;
        movable = Array.FindAll(instance.Jobs, MayMove);
        chain = new EjectionChain(week, arena, search, objective, lure, Weigh, MayMove)
        {
            MayChooseWork = kept is null && instance.Selection is not null,
        };
        mix = new MoveMix(rng);
        handOvers = new LateHandOvers(instance, placer, search);
        spareHands = new SpareHands(instance, placer, kept);
    }

    /// <summary>The present schedule.</summary>
    public Tidied Present => new(
        new Solution(spareHands.DropFrom(search.Schedule.Bookings)),
        Array.ConvertAll(ceilings, ceiling => ceiling.Rule.Total),
        (objective.Total + ceilings.Sum(ceiling => ceiling.LeastPrice * ceiling.Rule.Total)) / Week.Point);

    /// <summary>The points that the preferences have above the least conceivable.</summary>
    public double Points => (double)objective.Total / Week.Point;

    /// <summary>The moves that it has tried in all.</summary>
    public long Tries { get; private set; }

    private double Total
    {
        get
        {
            double total = objective.Total;
            foreach (var ceiling in ceilings)
            {
                total += ceiling.Price * ceiling.Rule.Total;
            }

            return total;
        }
    }

    /// <summary>Starts from a valid schedule.</summary>
    public void Load(Solution start)
    {
        search.Load(start.Bookings);
        search.Checkpoint.Keep();
        Array.ForEach(ceilings, ceiling => ceiling.Reset());
        Array.ForEach(week.Instance.Jobs, job => chain.Update(job.Index));
        bool IsLost(Job job) => start.Bookings[job.Index].Count > 0 && !search.Schedule.IsPlaced(job);
        if (search.Schedule.HasClashes || week.Instance.Jobs.Any(IsLost))
        {
            throw new UnreachableException("A valid schedule lies outside its windows.");
        }
    }

    /// <summary>Cools from a temperature, in points, for so many moves or until a time on the clock, whichever comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Anneal(double firstTemperature, long mostTries, double until)
    {
        SetStrictness(EjectionChain.Strictness);
        var began = clock.Used;
        for (var tries = 0L; tries < mostTries && clock.Before(until) && movable.Length > 0; tries += TriesBetweenChecks)
        {
            var done = Math.Max((double)tries / mostTries, (clock.Used - began) / (until - began));
            var temperature = Week.Point * firstTemperature * Math.Pow(LastTemperature / firstTemperature, done);
            for (var tried = 0; tried < TriesBetweenChecks; tried++)
            {
                var before = Total;
                var tactics = mix.Pick();
                var isKept = Finish(chain.Try(PickSeed(), tactics), before + (temperature * arena.Rng.Exponential()));
                mix.Learn(tactics, isKept ? before - Total : 0, chain.Effort);
                clock.Count(1);
                Tries++;
            }
        }
    }

    /// <summary>Each job takes the best place that breaks no rule, the earliest first, until none gains.</summary>
    public void Settle(int mostPasses = MostPassesInSettling)
    {
        SetStrictness(StrictnessInSettling);
        var bookings = search.Schedule.Bookings;
        var hasGained = true;
        for (var passes = 0; passes < mostPasses && hasGained; passes++)
        {
            hasGained = false;
            var jobs = movable.Where(search.Schedule.IsPlaced).OrderBy(job => bookings[job.Index].Start);
            foreach (var job in jobs.TakeWhile(_ => !clock.Budget.Spent))
            {
                hasGained |= MoveIfBetter(job);
            }
        }

        PutOffHandOvers();
    }

    private bool MoveIfBetter(Job job)
    {
        var booking = search.Schedule.Bookings[job.Index];
        var near = new PeriodSpan(booking.Start - ReachInSettling, booking.End + ReachInSettling);
        var window = chain.Placer.WindowOf(job, near, heedsLinks: true);
        var before = Total;
        Weigh(WeightInSettling / Week.Point);
        return Finish(chain.Placer.Place(job, window) && !search.Schedule.HasClashes, before - 1);
    }

    // One that is put off frees the newcomer, who may have just handed over other work.
    private void PutOffHandOvers()
    {
        var worth = Week.Units(PointsForLaterHandOver, week.Weights.SamePeople);
        var hasChanged = worth > 0;
        for (var passes = 0; passes < MostPassesInSettling && hasChanged; passes++)
        {
            hasChanged = false;
            foreach (var job in movable)
            {
                for (var segment = 1; segment < search.Schedule.Bookings[job.Index].Count; segment++)
                {
                    var before = Total;
                    hasChanged |= Finish(handOvers.PutOff(job, segment), before + worth);
                }
            }
        }
    }

    private void SetStrictness(float strictness)
    {
        arena.Strictness = strictness;
        search.Schedule.Decay(0);
    }

    private void Weigh(float weight)
    {
        objective.Weight = weight;
        foreach (var ceiling in ceilings)
        {
            ceiling.Weigh(weight);
        }
    }

    // Keeps a try or takes it back, and says which.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Finish(bool isValid, double mostTotal)
    {
        var isBetter = Total <= mostTotal;
        foreach (var ceiling in ceilings)
        {
            isValid &= ceiling.Holds;
            isBetter |= ceiling.HasFallen;
        }

        if (isValid && isBetter)
        {
            for (var at = 0; at < search.Checkpoint.Count; at++)
            {
                chain.Update(search.Checkpoint[at]);
            }

            search.Checkpoint.Keep();
        }
        else
        {
            search.Checkpoint.GoBack();
        }

        foreach (var ceiling in ceilings)
        {
            ceiling.Update();
        }

        return isValid && isBetter;
    }

    // Any job, or of a few the one that is most to blame.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Job PickSeed()
    {
        var rng = arena.Rng;
        var chosen = movable[rng.Next(movable.Length)];
        for (var rivals = rng.Chance(WorstSeedChance) ? rng.Between(1, MostRivals) : 0; rivals > 0; rivals--)
        {
            var rival = movable[rng.Next(movable.Length)];
            chosen = BlameOf(rival) > BlameOf(chosen) ? rival : chosen;
        }

        return chosen;
    }

    private long BlameOf(Job job) => search.Schedule.IsPlaced(job) ? objective.BlameOf(job) : 0;
}

/// <param name="Totals">One for each <see cref="Rank"/>.</param>
/// <param name="Points">For the preferences, and for as much of an allowance as it uses.</param>
internal sealed record Tidied(Solution Solution, long[] Totals, double Points);
