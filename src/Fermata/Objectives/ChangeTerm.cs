using Fermata.Rules;

namespace Fermata.Objectives;

/// <summary>
/// The distance from an earlier schedule. A job that is as it was adds nothing. Any other adds the cost of a change, and far smaller amounts
/// that settle ties: it is best kept within the old makespan, with its own people, in few segments and early.
/// </summary>
internal sealed class ChangeTerm : Term
{
    /// <summary>What a change costs where nothing else counts.</summary>
    public const long UsualCost = 10_000;

    /// <summary>What other periods cost on top of that.</summary>
    public const long UsualCostOfMove = UsualCost / 20;

    private const float CostOfOverrun = 300;
    private const float CostOfSegment = 30;
    private const float CostOfNewcomer = 40;
    private const float CostOfEndingLast = 200;

    private readonly Booking?[] earlier;
    private readonly Booking?[] possible;
    private readonly Func<Job, ChangeCosts> costsOf;
    private readonly ulong[][] people;
    private readonly int earlierEnd;
    private readonly float typicalDuration;

    /// <param name="earlier">What each job had; null for a new one.</param>
    public ChangeTerm(Instance instance, Booking?[] earlier, Func<Job, ChangeCosts>? costsOf = null)
    {
        this.earlier = earlier;
        this.costsOf = costsOf ?? (_ => new ChangeCosts(UsualCost, UsualCostOfMove, 0));
        possible = new SameTimePlacer(instance, new Placer(instance), new Rng(0)).StillPossible(earlier);
        people = Array.ConvertAll(earlier, _ => new ulong[instance.Staff.Words]);
        earlierEnd = earlier.Max(booking => booking?.End) ?? 0;
        typicalDuration = (float)instance.TypicalDuration;
        foreach (var (job, booking) in earlier.Index())
        {
            booking?.AddPeopleTo(people[job]);
        }
    }

    /// <summary>Whether few segments and an early end count too. They need not where the preferences see to those.</summary>
    public bool SettlesTies { get; init; } = true;

    /// <summary>The earlier bookings that their jobs could still have if they were alone.</summary>
    public IReadOnlyList<Booking?> Possible => possible;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long ValueOf(Job job, Booking booking)
    {
        var before = earlier[job.Index];
        if (booking.Count == 0)
        {
            return before is null ? 0 : costsOf(job).Dropping;
        }

        return before is not null && booking.IsSameAs(before) ? 0 : (long)ValueIfChanged(job, booking);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices, float weight)
    {
        prices.Segment += SettlesTies ? weight * CostOfSegment : 0;
        for (var time = prices.From; time <= prices.To && SettlesTies; time++)
        {
            prices.End[time] += weight * CostOfEnding(time);
        }

        if (earlier[way.Index] is not { } before)
        {
            return;
        }

        prices.Mode += weight * costsOf(way).Change;
        PriceMove(way, before, weight * costsOf(way).Move, prices);
        for (var person = 0; person < prices.Person.Length; person++)
        {
            prices.Person[person] += Bits.Has(people[way.Index], person) ? 0 : weight * CostOfNewcomer / Math.Max(1, way.Duration);
        }

        if (possible[way.Index] is { } same && same.Mode == way.Mode)
        {
            prices.Favourite = same;
            prices.Discount = weight * ValueIfChanged(way, same);
        }
    }

    // The cost of a move falls on another start or another end, which is how nearly every move shows.
    private static void PriceMove(Job way, Booking before, float cost, Prices prices)
    {
        var (start, end) = before.Count > 0 && before.Worked == way.Duration ? (before.FirstWork, before.End) : (-1, -1);
        prices.Add(prices.Start, prices.From, start - 1, cost / 2);
        prices.Add(prices.Start, start + 1, prices.To, cost / 2);
        prices.Add(prices.End, prices.From, end - 1, cost / 2);
        prices.Add(prices.End, end + 1, prices.To, cost / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float CostOfEnding(int end)
    {
        float overrun = Math.Max(0, end - earlierEnd);
        return (CostOfOverrun * overrun / (overrun + typicalDuration)) + (CostOfEndingLast * end / (earlierEnd + typicalDuration));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float ValueIfChanged(Job job, Booking booking)
    {
        var value = SettlesTies ? CostOfEnding(booking.End) + (CostOfSegment * (booking.Count - 1)) : 0;
        if (earlier[job.Index] is not { } before)
        {
            return value;
        }

        for (var segment = 0; segment < booking.Count; segment++)
        {
            var newcomers = Bits.Count(booking.CrewOf(segment)) - Bits.CountCommon(booking.CrewOf(segment), people[job.Index]);
            value += CostOfNewcomer * newcomers * (booking.EndOf(segment) - booking.StartOf(segment)) / Math.Max(1, booking.Worked);
        }

        var costs = costsOf(job);
        return value + costs.Change + (before.Count > 0 && booking.HasPeriodsOf(before) ? 0 : costs.Move);
    }
}

/// <summary>What it costs to change a planned job at all, to give it other periods on top of that, and to leave it out.</summary>
internal readonly record struct ChangeCosts(long Change, long Move, long Dropping);
