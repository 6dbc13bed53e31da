using System.Runtime.CompilerServices;

namespace Fermata.Solving;

/// <summary>
/// Annealing over the order of jobs, with forward-backward improvement in every move: the changed order is built backwards from
/// the target, and what that gives is built forwards again. It moves whole chains at once, which <see cref="Repacker"/> cannot.
/// </summary>
internal sealed class ListAnnealer
{
    private static readonly double Temperature = Knob.Get("LT", 0.5), TasteChance = Knob.Get("LTC", 0.5), Span = Knob.Get("LSPAN", 0.0);
    private static readonly int Shifts = (int)Knob.Get("LS", 3), Mode = (int)Knob.Get("LM", 0);

    private readonly Instance instance;
    private readonly Placer placer;
    private readonly double[] sizes;
    private readonly Rng rng;
    private readonly Builder forward;
    private readonly int[] depth;
    private readonly long[] keys;
    private readonly int[] current;
    private readonly int[] order;
    private readonly int[] position;
    private readonly int[] tastes;
    private readonly int[] trialTastes;
    private Builder backward;
    private Goal goal;
    private double cost;

    public ListAnnealer(Instance instance, Placer placer, double[] sizes, Rng rng, Goal goal, Booking[] start)
    {
        (this.instance, this.placer, this.sizes, this.rng, this.goal) = (instance, placer, sizes, rng, goal);
        var count = instance.Jobs.Length;
        (forward, backward) = (new Builder(instance, placer), new Builder(goal.Windows.Mirror, placer));
        (depth, keys, current, order, position) = (new int[count], new long[count], new int[count], new int[count], new int[count]);
        (tastes, trialTastes) = (new int[count], new int[count]);
        for (var at = 0; at < count; at++)
        {
            depth[instance.Order[at]] = at;
        }

        Load(start);
    }

    public Booking[] Bookings => forward.Bookings;

    public bool MeetsGoal => cost == 0;

    public void Load(Booking[] bookings)
    {
        SortByEnd(bookings, current, backwards: true);
        cost = double.MaxValue;
    }

    public void Aim(Goal next)
    {
        goal = next;
        backward = new Builder(goal.Windows.Mirror, placer);
        cost = double.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(Budget budget)
    {
        current.CopyTo(order, 0);
        tastes.CopyTo(trialTastes, 0);
        for (var changes = cost == double.MaxValue ? 0 : rng.Between(1, Shifts); changes > 0; changes--)
        {
            if (instance.Staff.Count > 0 && rng.Chance(TasteChance))
            {
                trialTastes[rng.Next(order.Length)] = rng.Next(Tastes.Count);
            }
            else
            {
                Shift(goal.Windows.Mirror);
            }
        }

        if (!backward.Build(order, trialTastes, budget))
        {
            return;
        }

        SortByEnd(backward.Bookings, order, backwards: false);
        if (forward.Build(order, trialTastes, budget) && Cost() is var trial && trial <= cost + (Temperature * rng.Tolerance()))
        {
            cost = trial;
            trialTastes.CopyTo(tastes, 0);
            SortByEnd(forward.Bookings, current, backwards: true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cost()
    {
        var (sum, end) = (0.0, 0);
        foreach (var job in instance.Jobs)
        {
            sum += sizes[job.Index] * goal.Overrun(job, forward.Bookings[job.Index]);
            end = Math.Max(end, forward.Bookings[job.Index].End);
        }

        return Mode == 0 ? sum : Mode == 1 ? Math.Max(0, end - goal.Target) + (Span * sum) : 10 * Math.Log(1 + sum);
    }

    // Moves one job to a random place between its last predecessor and its first successor.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(Instance direction)
    {
        for (var at = 0; at < order.Length; at++)
        {
            position[order[at]] = at;
        }

        var from = rng.Next(order.Length);
        var job = direction.Jobs[order[from]];
        var (first, last) = (0, order.Length - 1);
        foreach (var arc in job.Before)
        {
            first = Math.Max(first, position[arc.Job] + 1);
        }

        foreach (var arc in job.After)
        {
            last = Math.Min(last, position[arc.Job] - 1);
        }

        var to = rng.Between(first, last);
        Array.Copy(order, to < from ? to : from + 1, order, to < from ? to + 1 : from, Math.Abs(to - from));
        order[to] = job.Index;
    }

    // The order for building in the other direction: the last to end goes first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByEnd(Booking[] bookings, int[] sorted, bool backwards)
    {
        for (var job = 0; job < keys.Length; job++)
        {
            keys[job] = ((long)-bookings[job].End << 32) + (backwards ? keys.Length - 1 - depth[job] : depth[job]);
        }

        Array.Sort(keys);
        for (var at = 0; at < keys.Length; at++)
        {
            sorted[at] = instance.Order[backwards ? keys.Length - 1 - (int)keys[at] : (int)keys[at]];
        }
    }
}
