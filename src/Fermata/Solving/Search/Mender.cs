using System.Runtime.CompilerServices;

namespace Fermata.Solving;

/// <summary>
/// Ruin and recreate for an aim other than the makespan: the fewest marks against a schedule, where a subclass says what earns one.
/// It cools and reheats in cycles, and keeps the best valid schedule that it passes.
/// </summary>
internal abstract class Mender : RuinAndRecreate
{
    private const int MovesBetweenChecks = 8;
    private const int Cycles = 4;

    private readonly Goal limit;
    private readonly double[] weights;
    private readonly Marks[] marks;
    private readonly IndexSet late;
    private readonly IndexSet marked;
    private Marks total;

    /// <param name="range">The time in which new places are looked for first.</param>
    /// <param name="limit">The windows that a valid schedule keeps.</param>
    /// <param name="placer">This thread's placer.</param>
    /// <param name="rng">This thread's random choices.</param>
    protected Mender(Windows range, Windows limit, Placer placer, Rng rng)
        : base(range.Instance, placer, rng, new Goal(range))
    {
        this.limit = new Goal(limit);
        (weights, marks) = (new double[Instance.Jobs.Length], new Marks[Instance.Jobs.Length]);
        (late, marked) = (new IndexSet(marks.Length), new IndexSet(marks.Length));
        PredecessorChance = 0.3;
    }

    /// <summary>The temperature at the start of a cycle, near the cost of one mark.</summary>
    protected abstract double Heat { get; }

    /// <summary>The best valid schedule that it reaches from a start, whose work may be late.</summary>
    public Mended? Mend(Booking[] start, Effort effort)
    {
        Array.Fill(weights, 2 * Heat);
        Load(start);
        var best = KeepBetter(null);
        for (var (checks, cycle) = (1, 0); !effort.Spent && marked.Count > 0; checks++)
        {
            var phase = Cycles * effort.Used / effort.Total;
            if ((int)phase > cycle && best is not null)
            {
                Load(best.Solution.Bookings);
            }

            cycle = (int)phase;
            var temperature = Heat * Math.Pow(0.05, phase - cycle);
            for (var moves = 0; moves < MovesBetweenChecks && marked.Count > 0; moves++)
            {
                var seeds = late.Count > 0 && Rng.Chance(0.5) ? late : marked;
                Try(Instance.Jobs[Rng.Chance(AnySeedChance) ? Rng.Next(marks.Length) : seeds[Rng.Next(seeds.Count)]], temperature * Rng.Tolerance(), 0);
            }

            best = KeepBetter(best);
            effort.Count(2 * MovesBetweenChecks);
            if (checks % 64 == 0 && late.Count > 0)
            {
                Reweigh();
            }
        }

        return best;
    }

    /// <summary>How likely a move is to start from any job, and not from one with a mark.</summary>
    protected abstract double AnySeedChance { get; }

    protected abstract Marks MarksOf(Job job, Booking booking);

    /// <summary>The marks as a cost, with whatever guides the search towards fewer.</summary>
    protected abstract double Price(Job job, Booking booking);

    /// <summary>Whether a job may be worth moving although it has no mark.</summary>
    protected virtual bool IsLoose(Job job) => false;

    protected sealed override double LeastCost(Job job) => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected sealed override double Cost(Job job, Booking booking) => Price(job, booking) + (weights[job.Index] * limit.Overrun(job, booking));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected sealed override void Settle(Job job)
    {
        base.Settle(job);
        var (before, now) = (marks[job.Index], MarksOf(job, Bookings[job.Index]));
        (marks[job.Index], total) = (now, new Marks(total.Major + now.Major - before.Major, total.Minor + now.Minor - before.Minor));
        late.Set(job.Index, limit.Overrun(job, Bookings[job.Index]) > 0);
        marked.Set(job.Index, now != default || late.Has(job.Index) || IsLoose(job));
    }

    private void Reweigh()
    {
        for (var at = 0; at < late.Count; at++)
        {
            weights[late[at]] += Heat;
            Settle(Instance.Jobs[late[at]]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Mended? KeepBetter(Mended? best)
    {
        if (late.Count > 0 || (best is not null && (total.Major, total.Minor).CompareTo((best.Marks.Major, best.Marks.Minor)) > 0))
        {
            return best;
        }

        var (makespan, segments, time) = (0, 0, 0L);
        foreach (var booking in Bookings)
        {
            (makespan, segments, time) = (Math.Max(makespan, booking.End), segments + booking.Count, time + booking.TimeOfWork());
        }

        return best is null || total != best.Marks || (makespan, segments, time).CompareTo((best.Solution.Makespan, best.Solution.Segments, best.Solution.TimeOfWork)) < 0
            ? new Mended(new Solution(Bookings), total)
            : best;
    }
}

/// <summary>What counts against a schedule. Any number of minor marks is better than one more major one.</summary>
internal readonly record struct Marks(long Major, long Minor = 0);

internal sealed record Mended(Solution Solution, Marks Marks)
{
    /// <summary>The one with the fewest marks, and then the shortest and tidiest.</summary>
    public static Mended? Best(IEnumerable<Mended?> results) => results.OfType<Mended>().Aggregate(default(Mended), (best, other) =>
        best is null || (other.Marks == best.Marks ? other.Solution.IsBetterThan(best.Solution) : (other.Marks.Major, other.Marks.Minor).CompareTo((best.Marks.Major, best.Marks.Minor)) < 0)
            ? other
            : best);
}
