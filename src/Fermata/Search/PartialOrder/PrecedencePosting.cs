using System.Runtime.InteropServices;

namespace Fermata.Search.PartialOrder;

/// <summary>
/// Branch and bound by precedence constraint posting: wherever the earliest starts overload a machine, it puts one claim before another.
/// The pair with the least room goes first, in the order that leaves more (Mascis and Pacciarelli, 2002). One for each thread.
/// </summary>
internal sealed class PrecedencePosting(TemporalNetwork network, Rng rng)
{
    private readonly DistanceMatrix distance = new(network.Finish + 1);
    private readonly List<Pair> pairs = [];
    private readonly List<Claim> overlapping = [];
    private readonly MachineClaims[] shared = Array.FindAll(network.Machines, machine => machine.IsShared);
    private readonly int[] loadChanges = new int[2 * network.Machines.Select(machine => machine.Claims.Length).DefaultIfEmpty().Max()];
    private int target;
    private int failuresLeft;
    private bool found;

    /// <summary>The time of each node in the last schedule found.</summary>
    public int[] Times { get; } = new int[network.Finish + 1];

    /// <summary>The branches that the last search went through.</summary>
    public int Branches { get; private set; }

    /// <summary>Whether the last search stopped at its limit, and not at its end.</summary>
    public bool GaveUp => failuresLeft <= 0;

    /// <summary>Starts from some arcs, and the claims of the free jobs still to be ordered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(List<Arc>[] arcs, int[] order, bool[] free)
    {
        distance.Reset(arcs, order);
        pairs.Clear();
        foreach (var (capacity, claims) in network.Machines)
        {
            for (var one = 0; one < claims.Length; one++)
            {
                for (var other = 0; free[claims[one].Job] && other < claims.Length; other++)
                {
                    if ((other < one || !free[claims[other].Job]) && claims[one].Units + claims[other].Units > capacity)
                    {
                        pairs.Add(new Pair(claims[one], claims[other]));
                    }
                }
            }
        }
    }

    /// <summary>Looks for the shortest schedule that ends by a time, and leaves it in <see cref="Times"/>.</summary>
    /// <param name="forced">Two claims that must come in this order, so that the search does not find again what it started from.</param>
    public bool Search(int latestEnd, int mostFailures, (Claim First, Claim Second)? forced)
    {
        target = latestEnd;
        failuresLeft = mostFailures;
        found = false;
        Branches = 0;
        if (forced is not { } order || TryPost(order.First.Until, order.Second.Job, order.First.After))
        {
            Branch(pairs.Count);
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch(int open)
    {
        while (failuresLeft > 0)
        {
            Branches++;
            if (!Propagate(ref open, out var choice) || (choice is null && !FindOverload(out choice)))
            {
                failuresLeft--;
                return;
            }

            if (choice is not { First: var first, Second: var second })
            {
                Record();
                return;
            }

            if (distance.IsTrailFull)
            {
                failuresLeft = 0;
                return;
            }

            var mark = distance.Mark();
            distance.Add(first.Until, second.Job, first.After);
            Branch(open);
            distance.Restore(mark);

            // Otherwise the second starts before the first has ended.
            if (failuresLeft > 0 && !TryPost(second.Job, first.Until, 1 - first.After))
            {
                failuresLeft--;
                return;
            }
        }
    }

    private void Record()
    {
        for (var node = 0; node < Times.Length; node++)
        {
            Times[node] = Start(node);
        }

        found = true;
        target = Times[network.Finish] - 1;
    }

    // Orders each pair that has only one order left, and picks the tightest that overlaps. Settled pairs move behind the open ones.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Propagate(ref int open, out Pair? choice)
    {
        var all = CollectionsMarshal.AsSpan(pairs);
        choice = null;
        for (var changed = Start(network.Finish) <= target; changed;)
        {
            changed = false;
            choice = null;
            var tightest = long.MaxValue;
            for (var at = 0; at < open; at++)
            {
                var (one, other) = all[at];
                var forwards = Slack(one.Until, other.Job, one.After);
                var backwards = Slack(other.Until, one.Job, other.After);
                var roomier = forwards >= backwards ? all[at] : new Pair(other, one);
                if ((forwards | backwards) < 0)
                {
                    if ((forwards & backwards) < 0)
                    {
                        return false;
                    }

                    if (distance[roomier.First.Until, roomier.Second.Job] < roomier.First.After)
                    {
                        distance.Add(roomier.First.Until, roomier.Second.Job, roomier.First.After);
                        changed = true;
                    }

                    open--;
                    (all[at], all[open]) = (all[open], all[at]);
                    at--;
                }
                else if (!changed && Overlap(one, other) && Tightness(forwards, backwards) is var tightness && tightness < tightest)
                {
                    tightest = tightness;
                    choice = roomier;
                }
            }
        }

        return Start(network.Finish) <= target;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Tightness(int forwards, int backwards) => (1L + Math.Min(forwards, backwards)) * (64 + rng.Next(32));

    // Finds the first time at which a shared machine is overloaded, and the roomiest way to part two of its claims. False if there is none.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindOverload(out Pair? choice)
    {
        choice = null;
        var time = int.MaxValue;
        MachineClaims? overloaded = null;
        foreach (var machine in shared)
        {
            if (FirstOverload(machine, time) is { } sooner)
            {
                time = sooner;
                overloaded = machine;
            }
        }

        overlapping.Clear();
        foreach (var claim in overloaded?.Claims ?? [])
        {
            if (Start(claim.Job) <= time && time < End(claim))
            {
                overlapping.Add(claim);
            }
        }

        var most = -1L;
        foreach (var first in overlapping)
        {
            foreach (var second in overlapping)
            {
                if (first.Job != second.Job && Slack(first.Until, second.Job, first.After) is >= 0 and var slack && Tightness(slack, slack) is var room && room > most)
                {
                    most = room;
                    choice = new Pair(first, second);
                }
            }
        }

        return overloaded is null || choice is not null;
    }

    // Each change of load is one number: its time, then whether it is a start, then its claim. So ends sort before starts.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? FirstOverload(MachineClaims machine, int before)
    {
        const int ClaimBits = 10;
        var count = 0;
        for (var at = 0; at < machine.Claims.Length; at++)
        {
            if (Start(machine.Claims[at].Job) is var start && start < before)
            {
                loadChanges[count++] = (((start << 1) | 1) << ClaimBits) | at;
                loadChanges[count++] = (End(machine.Claims[at]) << (ClaimBits + 1)) | at;
            }
        }

        var changes = loadChanges.AsSpan(0, count);
        changes.Sort();
        var load = 0;
        foreach (var change in changes)
        {
            var units = machine.Claims[change & ((1 << ClaimBits) - 1)].Units;
            load += ((change >> ClaimBits) & 1) != 0 ? units : -units;
            if (load > machine.Capacity)
            {
                return change >> (ClaimBits + 1);
            }
        }

        return null;
    }

    private bool TryPost(int from, int to, int gap)
    {
        var fits = Slack(from, to, gap) >= 0;
        if (fits)
        {
            distance.Add(from, to, gap);
        }

        return fits;
    }

    // How much longer an arc could be before it closes a positive cycle or passes the target.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Slack(int from, int to, int gap) => Math.Min(-distance[to, from], target - Start(from) - distance[to, network.Finish]) - gap;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Overlap(Claim one, Claim other) => Start(one.Job) < End(other) && Start(other.Job) < End(one);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(int node) => distance[network.Origin, node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int End(Claim claim) => Start(claim.Until) + claim.After;

    private readonly record struct Pair(Claim First, Claim Second);
}
