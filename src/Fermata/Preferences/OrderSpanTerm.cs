using Fermata.Objectives;
using Fermata.Rules;

namespace Fermata.Preferences;

/// <summary>The time from each work order's first start to its last end, beyond what its links ask for.</summary>
internal sealed class OrderSpanTerm : SharedTerm
{
    private const double PointsPerHour = 0.3;

    // For an order that could be done in a shift or two, each hour of a second day costs this on top.
    private const double PointsPerHourOfSecondDay = 1.5;
    private const double HoursOfShortOrder = 16;

    private readonly WorkOrders orders;
    private readonly Booking?[] placed;
    private readonly int[] leastSpans;
    private readonly PeriodSpan?[] spans;
    private readonly long[] values;
    private readonly long rate;
    private readonly long secondDayRate;
    private readonly int day;
    private readonly int shortOrder;

    public OrderSpanTerm(Week week)
    {
        orders = week.Orders;
        placed = new Booking[week.Instance.Jobs.Length];
        leastSpans = Array.ConvertAll(orders.All, LongestChain);
        spans = Array.ConvertAll(orders.All, SpanSoFar);
        values = new long[orders.All.Length];
        rate = (long)Week.Units(PointsPerHour * week.Hours, week.Weights.ShortOrders);
        secondDayRate = (long)Week.Units(PointsPerHourOfSecondDay * week.Hours, week.Weights.ShortOrders);
        (day, shortOrder) = ((int)(24 / week.Hours), (int)(HoursOfShortOrder / week.Hours));
    }

    public override long SharedBy(Job job) => values[orders.NumberOf(job)];

    public override void Put(Job way, Booking booking)
    {
        if (orders.Of(way).IsNamed)
        {
            placed[way.Index] = booking;
            Set(orders.NumberOf(way), Widened(spans[orders.NumberOf(way)], booking));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Lift(Job way, Booking booking)
    {
        placed[way.Index] = null;
        var number = orders.NumberOf(way);
        if (orders.All[number].IsNamed && spans[number] is { } whole && (whole.Start == booking.FirstWork || whole.End == booking.End))
        {
            var span = SpanSoFar(orders.All[number]);
            foreach (var job in orders.All[number].Jobs)
            {
                span = placed[job.Index] is { } other ? Widened(span, other) : span;
            }

            Set(number, span);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices, float weight)
    {
        var number = orders.NumberOf(way);
        if (!orders.All[number].IsNamed)
        {
            return;
        }

        if (spans[number] is not { } others)
        {
            prices.AddForLength(way.IsWhole ? 0 : weight * rate);
            prices.Mode += way.IsWhole ? weight * rate * way.Duration : 0;
            return;
        }

        prices.AddFalling(prices.Start, others.Start, weight * rate);
        prices.AddRising(prices.End, others.End, weight * rate);
        if (leastSpans[number] <= shortOrder && others.End - others.Start < 2 * day)
        {
            prices.AddFalling(prices.Start, Math.Min(others.Start, others.End - day), weight * secondDayRate);
            prices.AddRising(prices.End, Math.Max(others.End, others.Start + day), weight * secondDayRate);
        }
    }

    private static PeriodSpan? SpanSoFar(WorkOrder order) => order.SoFar is { Start: var start } ? new PeriodSpan(start, start) : null;

    private static PeriodSpan Widened(PeriodSpan? span, Booking booking) =>
        new(Math.Min(span?.Start ?? int.MaxValue, booking.FirstWork), Math.Max(span?.End ?? 0, booking.End));

    private static int LongestChain(WorkOrder order)
    {
        var ends = new Dictionary<int, int>();
        foreach (var job in order.Jobs)
        {
            var ready = job.Before.Where(arc => ends.ContainsKey(arc.Job)).Select(arc => ends[arc.Job] + arc.Lag).Append(0).Max();
            ends[job.Index] = Math.Min(Limits.Periods, ready + job.Duration);
        }

        return ends.Values.Max();
    }

    private void Set(int order, PeriodSpan? span)
    {
        var length = span is { } open ? open.End - open.Start : 0;
        var secondDay = leastSpans[order] <= shortOrder ? Math.Clamp(length - day, 0, day) : 0;
        var value = (rate * Math.Max(0, length - leastSpans[order])) + (secondDayRate * secondDay);
        Shared += value - values[order];
        (spans[order], values[order]) = (span, value);
    }
}
