using System.Runtime.InteropServices;
using static Fermata.Search.MachineOrder.MachineOrders;

namespace Fermata.Search.MachineOrder;

/// <summary>
/// Tabu search for a choice of machines. It moves one job of a critical path to another machine (Mastrolilli and Gambardella, 2000),
/// or to or from an end of its run on that path (Balas and Vazacopoulos, 1998). A move is judged by the longest
/// path through the jobs that it shifts.
/// </summary>
internal sealed class TabuSearch(SearchContext context) : IEngine
{
    private const int MovesBetweenChecks = 32;

    // For how many moves the reverse of a move is barred.
    private const int LeastTenure = 4;
    private const int FurtherTenureOfMode = 10;

    // After so many moves without a gain, it starts again from the last schedule that came within this share of the best.
    private const int PatiencePerJob = 100;
    private const double MostSetback = 0.003;
    private const int MovesAtRandom = 10;

    private readonly Job[] jobs = context.Instance.Jobs;
    private readonly MachineOrders orders = new(context.Instance);
    private readonly Rng rng = context.Rng;
    private readonly List<int> path = [];
    private readonly int[] shifted = new int[context.Instance.Jobs.Length];
    private readonly int[] heads = new int[context.Instance.Jobs.Length];

    // Until which move one job may not come before another again, and a job may not go back to a mode.
    private readonly int[,] orderBarred = new int[context.Instance.Jobs.Length, context.Instance.Jobs.Length];
    private readonly int[][] modeBarred = Array.ConvertAll(context.Instance.Jobs, job => new int[job.Modes.Length]);
    private Solution? start;
    private int moves;
    private int restartAt;
    private int shortest;
    private Candidate best;
    private int ties;
    private bool isRandom;

    public bool IsReady => context.Incumbent.Best is not null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(double seconds)
    {
        var patience = PatiencePerJob * jobs.Length;
        for (var until = context.Clock.Used + seconds; context.Clock.Before(until) && !context.Incumbent.Settled;)
        {
            if (moves >= restartAt)
            {
                Restart();
                restartAt = moves + patience;
            }

            for (var left = MovesBetweenChecks; left > 0; left--)
            {
                Step();
                if (orders.Length < shortest && orders.KeepsLags())
                {
                    Keep();
                    (shortest, restartAt) = (orders.Length, moves + patience);
                }
            }

            context.Clock.Count(MovesBetweenChecks * (1 + (jobs.Length / 40)));
        }
    }

    private void Keep()
    {
        start = start is null || orders.Length <= (1 + MostSetback) * (orders.Target + 1) ? new Solution(orders.Bookings()) : start;
        if (orders.Length <= orders.Target)
        {
            context.Offer(orders.Bookings());
            orders.Aim(context.Incumbent.Target);
        }
    }

    // It goes back to a good schedule, and leaves that by some moves at random.
    private void Restart()
    {
        orders.Load((start ?? context.Incumbent.Best)?.Bookings ?? []);
        orders.Aim(context.Incumbent.Target);
        for (var left = start is null ? 0 : MovesAtRandom; left > 0; left--)
        {
            Step(isRandom: true);
        }

        shortest = int.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(bool isRandom = false)
    {
        moves++;
        FindCriticalPath();
        (best, ties) = (new Candidate(null, None, long.MaxValue), 0);
        this.isRandom = isRandom;
        var critical = CollectionsMarshal.AsSpan(path);
        for (int first = 0, last = 0; first < critical.Length; first = ++last)
        {
            while (last + 1 < critical.Length && orders.Next[critical[last]] == critical[last + 1])
            {
                last++;
            }

            ConsiderReordering(critical[first..(last + 1)]);
        }

        foreach (var job in critical)
        {
            foreach (var mode in jobs[job].OpenModes)
            {
                if (mode != orders.Modes[job])
                {
                    ConsiderMode(jobs[job].Modes[mode]);
                }
            }
        }

        if (best.Way is { } way)
        {
            Bar(way, best.After);
            orders.Move(way, best.After);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCriticalPath()
    {
        var (job, count) = (None, 0);
        for (var other = 0; other < jobs.Length; other++)
        {
            job = orders.EndOf(other) + orders.WaitAfter(other) == orders.Length && rng.Next(++count) == 0 ? other : job;
        }

        for (path.Clear(); job != None;)
        {
            path.Add(job);
            var (head, before) = (orders.Heads[job], orders.Previous[job]);
            (var next, count) = before != None && orders.EndOf(before) == head ? (before, 1) : (None, 0);
            foreach (var arc in jobs[job].Before)
            {
                next = orders.EndOf(arc.Job) + arc.Lag == head && rng.Next(++count) == 0 ? arc.Job : next;
            }

            job = next;
        }

        path.Reverse();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConsiderReordering(ReadOnlySpan<int> run)
    {
        for (var at = 1; at < run.Length; at++)
        {
            ConsiderLater(run[..(at + 1)]);
            if (at > 1)
            {
                ConsiderEarlier(run[..(at + 1)]);
            }

            if (at < run.Length - 1)
            {
                ConsiderLater(run[at..]);
            }

            if (at < run.Length - 2)
            {
                ConsiderEarlier(run[at..]);
            }
        }
    }

    // The first job goes after the last, unless a path may lead from its successors there.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConsiderLater(ReadOnlySpan<int> run)
    {
        var (job, isBarred) = (run[0], false);
        if (orders.Tails[run[^1]] > orders.Rest[job])
        {
            for (var at = 1; at < run.Length; at++)
            {
                isBarred |= orderBarred[shifted[at - 1] = run[at], job] > moves;
            }

            shifted[run.Length - 1] = job;
            Consider(WayOf(job), run[^1], LongestPathThrough(run), isBarred);
        }
    }

    // The last job goes before the first, unless a path may lead from there to its predecessors.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConsiderEarlier(ReadOnlySpan<int> run)
    {
        var (job, isBarred) = (run[^1], false);
        if (orders.EndOf(run[0]) > orders.Ready[job])
        {
            for (var at = 1; at < run.Length; at++)
            {
                isBarred |= orderBarred[job, shifted[at] = run[at - 1]] > moves;
            }

            shifted[0] = job;
            Consider(WayOf(job), orders.Previous[run[0]], LongestPathThrough(run), isBarred);
        }
    }

    // With the run's jobs in their shifted order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LongestPathThrough(ReadOnlySpan<int> run)
    {
        var (end, tail, longest) = (orders.EndOf(orders.Previous[run[0]]), orders.TailOf(orders.Next[run[^1]]), 0);
        for (var at = 0; at < run.Length; at++)
        {
            heads[at] = Math.Max(end, orders.Ready[shifted[at]]);
            end = heads[at] + orders.Durations[shifted[at]];
        }

        for (var at = run.Length - 1; at >= 0; at--)
        {
            tail = Math.Max(tail, orders.Rest[shifted[at]]) + orders.Durations[shifted[at]];
            longest = Math.Max(longest, heads[at] + tail);
        }

        return longest;
    }

    // It must come after each job that ends before it is ready and has a longer tail, and before each of which neither is true.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConsiderMode(Job way)
    {
        var (job, machine) = (way.Index, MachineOf(way));
        var (ready, rest, isBarred) = (orders.Ready[job], orders.Rest[job], modeBarred[job][way.Mode] > moves);
        if (machine == None || machine == orders.Machines[job])
        {
            var (before, after) = machine == None ? (None, None) : (orders.Previous[job], orders.Next[job]);
            Consider(way, before, Math.Max(ready, orders.EndOf(before)) + way.Duration + Math.Max(rest, orders.TailOf(after)), isBarred);
            return;
        }

        for (int before = None, after = orders.First[machine]; ; (before, after) = (after, orders.Next[after]))
        {
            var (endsLater, hasLongerTail) = (orders.EndOf(after) > ready, orders.TailOf(after) > rest);
            if (endsLater || !hasLongerTail)
            {
                Consider(way, before, Math.Max(ready, orders.EndOf(before)) + way.Duration + Math.Max(rest, orders.TailOf(after)), isBarred);
            }

            if (!hasLongerTail)
            {
                return;
            }
        }
    }

    // A barred move is taken only if it promises a new best, or if all are barred. Work that a move saves counts half.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(Job way, int after, int length, bool isBarred)
    {
        var counts = !isRandom && (!isBarred || length < shortest);
        var rank = counts ? (2L * length) + way.Duration - orders.Durations[way.Index] : int.MaxValue;
        ties = rank < best.Rank ? 0 : ties;
        if (rank <= best.Rank && rng.Next(++ties) == 0)
        {
            best = new Candidate(way, after, rank);
        }
    }

    private void Bar(Job way, int after)
    {
        var job = way.Index;
        var until = moves + LeastTenure + rng.Next(2 * LeastTenure);
        if (way.Mode != orders.Modes[job])
        {
            modeBarred[job][orders.Modes[job]] = until + FurtherTenureOfMode;
            return;
        }

        var goesLater = after != None && orders.Heads[after] > orders.Heads[job];
        var (first, end) = goesLater ? (orders.Next[job], orders.Next[after]) : (orders.Previous[job], after);
        for (var passed = first; passed != end; passed = goesLater ? orders.Next[passed] : orders.Previous[passed])
        {
            (goesLater ? ref orderBarred[job, passed] : ref orderBarred[passed, job]) = until;
        }
    }

    private Job WayOf(int job) => jobs[job].Modes.Length == 0 ? jobs[job] : jobs[job].Modes[orders.Modes[job]];

    private readonly record struct Candidate(Job? Way, int After, long Rank);
}
