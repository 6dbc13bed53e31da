using System.Runtime.Intrinsics;

namespace Fermata.Rules;

/// <summary>
/// Links of every type, with their least and greatest gaps. A broken one costs its weight for the
/// working hours that it lacks.
/// </summary>
internal sealed class LagRule : PairRule<TimeLag>
{
    // In weights: what any shortfall costs, and each working hour of it.
    private const float LeastShortfall = 1;
    private const float Slope = 0.4f;
    private const float Step = 0.5f;

    // What a period counts for when nobody is on duty.
    private const float IdlePeriod = 0.1f;

    private readonly float[] hours;

    public LagRule(Arena arena)
        : base(arena, [.. arena.Instance.Jobs.SelectMany(LagsFrom)], Step)
    {
        hours = new float[arena.Stride + 1];
        for (var period = 0; period < arena.Stride; period++)
        {
            var isIdle = arena.Instance.Profile.IsIdle(arena.Instance.Staff, period);
            hours[period + 1] = hours[period] + (Slope * (isIdle ? IdlePeriod : 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Holds(TimeLag pair, Booking first, Booking second) =>
        pair.Earliest(TimeOf(first, pair.FromEnd)) <= TimeOf(second, pair.ToEnd);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PriceFirst(TimeLag pair, float weight, Job way, Booking second, Prices prices)
    {
        var latest = pair.Latest(TimeOf(second, pair.ToEnd));
        var costs = pair.FromEnd ? prices.End : prices.Start;
        var allowed = Vector256.Create(HoursAt(latest) - LeastShortfall);
        for (var time = Math.Max(latest + 1, prices.From); time <= prices.To; time += Lanes.Count)
        {
            Lanes.Add((Lanes.Read(hours, time) - allowed) * weight, costs, time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PriceSecond(TimeLag pair, float weight, Booking first, Job way, Prices prices)
    {
        var earliest = pair.Earliest(TimeOf(first, pair.FromEnd));
        var costs = pair.ToEnd ? prices.End : prices.Start;
        var needed = Vector256.Create(HoursAt(earliest) + LeastShortfall);
        for (var time = prices.From; time < earliest && time <= prices.To; time += Lanes.Count)
        {
            Lanes.Add(((needed - Lanes.Read(hours, time)) * weight) & Lanes.Between(0, earliest - time - 1), costs, time);
        }
    }

    private static IEnumerable<TimeLag> LagsFrom(Job job) =>
        job.After.Select(arc => new TimeLag(job.Index, FromEnd: true, arc.Job, ToEnd: false, arc.Lag, null)).Concat(job.LagsOut);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TimeOf(Booking booking, bool isEnd) => isEnd ? booking.End : booking.FirstWork;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float HoursAt(int time) => hours[Math.Clamp(time, 0, hours.Length - 1)];
}
