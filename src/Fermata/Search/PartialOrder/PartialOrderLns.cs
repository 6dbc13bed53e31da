namespace Fermata.Search.PartialOrder;

/// <summary>
/// Large neighbourhood search that keeps the order in which most jobs pass each machine, but not their times, and fits a few free jobs
/// back in by <see cref="PrecedencePosting"/>. Under tight lags and kept machines there is seldom a gap for a job unless the rest can slide.
/// </summary>
internal sealed class PartialOrderLns : IEngine
{
    private const int MostFailures = 20;

    // In typical durations.
    private const double FirstTemperature = 0.3;
    private const double LastTemperature = 0.05;

    private const double ReversalChance = 0.7;
    private const double BlocksChance = 0.6;
    private const double SizeStep = 0.02;

    private readonly SearchContext context;
    private readonly TemporalNetwork network;
    private readonly PrecedencePosting posting;
    private readonly List<Arc>[] arcs;
    private readonly int[] times;
    private readonly int[] order;
    private readonly bool[] free;
    private readonly Claim[][] byStart;
    private readonly List<Claim> finished = [];
    private readonly double[] sizes = [10, 10];

    public PartialOrderLns(SearchContext context)
    {
        this.context = context;
        network = new TemporalNetwork(context.Instance);
        posting = new PrecedencePosting(network, context.Rng);
        arcs = Array.ConvertAll(network.Arcs, _ => new List<Arc>());
        times = new int[arcs.Length];
        order = [.. Enumerable.Range(0, arcs.Length)];
        free = new bool[arcs.Length];
        byStart = Array.ConvertAll(network.Machines, machine => machine.Claims.ToArray());
    }

    public bool IsReady => context.Incumbent.Best is not null;

    private int Makespan => times[network.Finish];

    /// <summary>Anneals from the best schedule.</summary>
    public void Run(double seconds)
    {
        if (context.Incumbent.Best is not { } start)
        {
            return;
        }

        var (clock, until) = (context.Clock, context.Clock.Used + seconds);
        Take([.. start.Bookings.Select(booking => booking.Start), 0, start.Makespan]);
        for (var began = clock.Used; clock.Before(until) && !context.Incumbent.Settled;)
        {
            var done = (clock.Used - began) / (Math.Min(until, clock.Total) - began);
            Move(context.Instance.TypicalDuration * FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, done));
            clock.Count((posting.Branches + 8) * (1 + (times.Length / 50)));
            if (Makespan <= context.Incumbent.Target)
            {
                context.Offer(ToBookings());
            }
        }
    }

    // The number of free jobs grows while searches run to their end, and shrinks while they do not.
    private void Move(double temperature)
    {
        var rng = context.Rng;
        var byBlocks = rng.Chance(BlocksChance);
        ref var size = ref sizes[byBlocks ? 0 : 1];
        var seed = rng.Next(network.Origin);
        Free(seed, (int)(size * (0.5 + rng.NextDouble())), byBlocks);
        KeepOrders();
        posting.Reset(arcs, order, free);
        var latestEnd = Math.Min(context.Instance.Horizon, Makespan + (int)(temperature * rng.Exponential()));
        if (posting.Search(latestEnd, MostFailures, rng.Chance(ReversalChance) ? Reversal(seed) : null))
        {
            Take(posting.Times);
        }

        size = Math.Clamp(size * (posting.GaveUp ? 1 - SizeStep : 1 + SizeStep), 2, Math.Max(2, network.Origin));
    }

    // Either whole blocks, mostly near the seed, or the jobs that start nearest to it.
    private void Free(int seed, int count, bool byBlocks)
    {
        var rng = context.Rng;
        Array.Clear(free);
        free[seed] = true;
        var place = Array.IndexOf(order, seed);
        if (!byBlocks)
        {
            var first = Math.Clamp(place - rng.Next(count), 0, Math.Max(0, order.Length - count));
            foreach (var node in order.AsSpan(first, Math.Min(count, order.Length)))
            {
                free[node] = true;
            }

            return;
        }

        var reach = rng.Chance(0.7) ? 2 * count : order.Length;
        for (var job = seed; count > 0; job = order[rng.Between(Math.Max(0, place - reach), Math.Min(order.Length - 1, place + reach))])
        {
            var block = job < network.Origin && context.Instance.Blocks.Of(job) is { Length: <= Blocks.LargestLifted } small ? small : [job];
            Array.ForEach(block, member => free[member] = true);
            count -= block.Length;
        }
    }

    // Each claim that stays takes its units from claims that ended before it, which keeps the machine within capacity however they slide.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepOrders()
    {
        for (var node = 0; node < arcs.Length; node++)
        {
            arcs[node].Clear();
            arcs[node].AddRange(network.Arcs[node]);
        }

        for (var machine = 0; machine < byStart.Length; machine++)
        {
            finished.Clear();
            finished.Add(new Claim(network.Origin, network.Origin, 0, network.Machines[machine].Capacity));
            foreach (var claim in byStart[machine])
            {
                if (!free[claim.Job])
                {
                    TakeUnits(claim);
                    finished.Add(claim);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeUnits(Claim claim)
    {
        for (int needed = claim.Units, at = context.Rng.Next(finished.Count); needed > 0; at++)
        {
            at = at < finished.Count ? at : 0;
            var before = finished[at];
            if (times[before.Until] + before.After <= times[claim.Job])
            {
                arcs[before.Until].Add(new Arc(claim.Job, before.After));
                finished[at] = before with { Units = before.Units - needed };
                needed -= before.Units;
                if (needed >= 0)
                {
                    finished.RemoveAt(at--);
                }
            }
        }
    }

    // One of the seed's claims and a neighbour on its machine, the later one first.
    private (Claim, Claim)? Reversal(int seed)
    {
        for (int tried = 0, machine = context.Rng.Next(byStart.Length); tried < byStart.Length; tried++, machine = (machine + 1) % byStart.Length)
        {
            var claims = byStart[machine];
            if (Array.FindIndex(claims, claim => claim.Job == seed) is >= 0 and var at && claims.Length > 1)
            {
                at = Math.Clamp(at - context.Rng.Next(2), 0, claims.Length - 2);
                return (claims[at + 1], claims[at]);
            }
        }

        return null;
    }

    private void Take(ReadOnlySpan<int> next)
    {
        next.CopyTo(times);
        Array.Sort(Array.ConvertAll(order, node => node == network.Origin ? -1 : times[node]), order);
        foreach (var claims in byStart)
        {
            Array.Sort(Array.ConvertAll(claims, claim => times[claim.Job]), claims);
        }
    }

    private Booking[] ToBookings()
    {
        var bookings = Booking.ForEach(context.Instance);
        foreach (var job in context.Instance.Jobs)
        {
            bookings[job.Index].Append(times[job.Index], times[job.Index] + job.Duration, new ulong[context.Instance.Staff.Words]);
        }

        return bookings;
    }
}
