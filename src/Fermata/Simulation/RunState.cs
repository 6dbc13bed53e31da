using System.Runtime.InteropServices;

namespace Fermata.Simulation;

/// <summary>What the steps that are placed so far have taken. It can be wound back to any of them.</summary>
internal sealed class RunState(OrderGraph graph)
{
    private readonly List<(int Pool, int From, int To, int Units)> takings = [];
    private readonly List<(int Limit, double Before)> uses = [];
    private readonly List<PeriodSpan> stretches = [];
    private readonly (int Stretches, int Takings, int Uses, Strain Strain)[] marks = new (int, int, int, Strain)[graph.Steps.Length + 1];
    private int current;

    /// <summary>By <see cref="RunTime.Number"/>.</summary>
    public int[] Times { get; } = new int[graph.TimeCount];

    public UnitLoads[] Pools { get; } = Array.ConvertAll(graph.Pools, piece => new UnitLoads(piece));

    /// <summary>By <see cref="WorkLimit.Index"/>.</summary>
    public double[] Used { get; } = new double[graph.Limits.Length];

    public Strain Strain { get; set; }

    public void Begin(WorkStep step) => (current, marks[step.Order]) = (step.Order, (stretches.Count, takings.Count, uses.Count, Strain));

    /// <summary>Takes back a step, and all that came after it.</summary>
    public void WindBack(int order)
    {
        var mark = marks[current = order];
        for (var at = takings.Count - 1; at >= mark.Takings; at--)
        {
            Pools[takings[at].Pool].Add(takings[at].From, takings[at].To, -takings[at].Units);
        }

        for (var at = uses.Count - 1; at >= mark.Uses; at--)
        {
            Used[uses[at].Limit] = uses[at].Before;
        }

        CollectionsMarshal.SetCount(takings, mark.Takings);
        CollectionsMarshal.SetCount(uses, mark.Uses);
        CollectionsMarshal.SetCount(stretches, mark.Stretches);
        Strain = mark.Strain;
    }

    /// <summary>When a placed step is worked on.</summary>
    public ReadOnlySpan<PeriodSpan> StretchesOf(WorkStep step) =>
        CollectionsMarshal.AsSpan(
            stretches)[marks[step.Order].Stretches..(step.Order == current ? stretches.Count : marks[step.Order + 1].Stretches)];

    /// <summary>The first run of periods, beginning between two times, that lies too near some placed work.</summary>
    public (int Start, int End)? FirstNear(AvoidedWork avoided, int from, int to)
    {
        foreach (var stretch in StretchesOf(avoided.Other))
        {
            var (start, end) = (Math.Max(from, avoided.Before.Before(stretch.Start)), avoided.After.After(stretch.End));
            if (start < to && end > from)
            {
                return (start, end);
            }
        }

        return null;
    }

    /// <summary>Has the current step worked on between two times.</summary>
    public void Work(WorkStep step, int from, int to)
    {
        stretches.Add(new PeriodSpan(from, to));
        Strain |= step.IsWork && to > step.Hours.StatedUntil ? Strain.PastStatedHours : 0;
        Strain |= step.IsWork && to > step.Hours.Qualified?.End ? Strain.Unqualified : 0;
        foreach (var (limit, rate) in step.Limits)
        {
            if (Math.Min(to, limit.To) - Math.Max(from, limit.From) is > 0 and var periods)
            {
                uses.Add((limit.Index, Used[limit.Index]));
                Used[limit.Index] += periods * rate;
                Strain |= step.IsWork && RoomIn(limit) < 0 ? Strain.OverLimit : 0;
            }
        }
    }

    /// <summary>What is left of a limit, with a little to spare for the rounding of doses.</summary>
    public double RoomIn(WorkLimit limit) => limit.Room - Used[limit.Index] + (1e-9 * (1 + Math.Abs(limit.Room)));

    public void Take(UnitClaim claim, int from, int to)
    {
        takings.Add((claim.Pool, from, to, claim.Units));
        Pools[claim.Pool].Add(from, to, claim.Units, claim.Until.Owner);
    }
}

/// <summary>The rules that a run could not keep by waiting.</summary>
[Flags]
internal enum Strain
{
    None = 0,

    /// <summary>Work that may not pause was longer than any stretch of its crew's duty.</summary>
    StayedOn = 1,
    PastStatedHours = 2,
    Unqualified = 4,
    OverLimit = 8,

    /// <summary>Links, batches or held equipment tied some work so that no delay would do.</summary>
    Tied = 16,
}
