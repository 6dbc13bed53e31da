using System.Runtime.InteropServices;
using Fermata.Rules;

namespace Fermata.Search.Places;

/// <summary>Finds the mode, the periods and the crews for one job that cost least at the present weights.</summary>
internal sealed class CheapestPlacer
{
    // In a longer window, a move looks at only so many periods: mostly those around the job, and now and then any.
    private const int WidestLook = 768;
    private const double FarLookChance = 0.2;

    // A person's number takes the lowest bits of their cost, so sums are not exact.
    private const float Rounding = 1.002f;

    private readonly Arena arena;
    private readonly RelaxedSchedule schedule;
    private readonly JobOptions options;
    private readonly Prices prices;
    private readonly CrewPricer crews;
    private readonly WholePlacer whole;
    private readonly SplitPlacer split;
    private readonly SpellPlacer spells;
    private readonly List<TimeGroup> groups = [];
    private readonly Booking found;
    private readonly Booking best;
    private float least;

    public CheapestPlacer(Arena arena, RelaxedSchedule schedule, JobOptions options)
    {
        (this.arena, this.schedule, this.options) = (arena, schedule, options);
        prices = new Prices(arena.Stride, arena.Instance.Staff.Count);
        crews = new CrewPricer(prices, options.MostSeats, arena.Rng);
        whole = new WholePlacer(prices, crews, arena);
        split = new SplitPlacer(prices, crews, arena);
        spells = new SpellPlacer(prices, crews, arena, options);
        found = new Booking(arena.Instance.Staff.Words);
        best = new Booking(arena.Instance.Staff.Words);
    }

    /// <summary>What each pause and each hand-over costs, besides what the rules ask.</summary>
    public float SegmentCost { get; set; }

    /// <summary>
    /// Gives a lifted job its cheapest place, which may be the one that it has. Returns the cost, or null
    /// if there is no place at any price.
    /// </summary>
    /// <param name="booking">Empty, or a place that the job could have alone.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float? Place(Job job, TimeWindows windows, Booking booking)
    {
        var from = windows.EarliestStart[job.Index];
        var to = Math.Min(windows.LatestEnd[job.Index], arena.End);
        var look = WidestLook + (2 * (job.Duration + job.LongerBy));
        if (to - from > 2 * look && !job.IsPinned)
        {
            var isFar = booking.Count == 0 || arena.Rng.Chance(FarLookChance);
            var middle = isFar ? arena.Rng.Between(from, to) : (booking.Start + booking.End) / 2;
            var first = Math.Clamp(middle - (look / 2), from, to - look);
            if (Place(job, first, first + look, booking, (from, to)) is { } cost)
            {
                return cost;
            }
        }

        return Place(job, from, to, booking, (from, to));
    }

    /// <summary>The same within some periods of the job's window.</summary>
    public float? Place(Job job, int from, int to, Booking booking) => Place(job, from, to, booking, (from, to));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float? Place(Job job, int from, int to, Booking booking, (int From, int To) window)
    {
        crews.Shuffle();
        least = Prices.Forbidden / 2;
        best.Clear();
        var hasPlace = booking.Count > 0 && booking.Start >= window.From && booking.End <= window.To;
        var own = hasPlace ? job.In(booking) : null;
        if (own is not null)
        {
            var isInSight = booking.Start >= from && booking.End <= to;
            var (first, last) = isInSight ? (from, to) : (booking.Start, booking.End);
            Price(own, first, last);
            Consider(own, booking, (prices.CostOf(own, booking) * Rounding) + MostNoise(booking));
            if (!isInSight)
            {
                Price(own, from, to);
            }

            Search(own);
        }

        for (var at = 0; at < Math.Max(1, job.OpenModes.Length); at++)
        {
            var way = job.Modes.Length == 0 ? job : job.Modes[job.OpenModes[at]];
            if (!ReferenceEquals(way, own))
            {
                Price(way, from, to);
                Search(way);
            }
        }

        if (best.Count == 0)
        {
            return null;
        }

        booking.CopyFrom(best);
        return least;
    }

    // Its present place is the one to beat. It gets the worst of the luck, so that work wanders among places that cost the same.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float MostNoise(Booking booking) => (ShapePlacer.Noise * (booking.Worked + 1)) + (CrewPricer.Noise * booking.Labour());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(Job way, int from, int to)
    {
        prices.Reset(from, Math.Min(to, way.Deadline));
        prices.Segment = SegmentCost;
        if (way.Preemption == Preemption.Partial)
        {
            ShapePlacer.AddHoldCost(prices);
        }

        prices.Add(prices.Start, prices.From, way.Release - 1, Prices.Forbidden);
        if (way.HasFixedStart)
        {
            prices.Add(prices.Start, way.PinnedStart + 1, prices.To, Prices.Forbidden);
        }

        schedule.Price(way, prices);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(Job way)
    {
        if (prices.Favourite is { } favourite && prices.Covers(favourite))
        {
            Consider(way, favourite, prices.CostOf(way, favourite));
        }

        var ceiling = least - prices.Mode;
        prices.Narrow(way, ceiling - (prices.BaseWage * way.Duration * way.Crew.LeastSize));
        if (prices.To - prices.From < way.Duration)
        {
            return;
        }

        options.List(way, prices.From, prices.To, groups);
        var cost = PlacerFor(way).Place(way, CollectionsMarshal.AsSpan(groups), ceiling, found);
        if (cost < ceiling)
        {
            AddWanted(way);
            Consider(way, found, cost + prices.Mode);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ShapePlacer PlacerFor(Job way) => way switch
    {
        { PausesForBreaks: true } => spells,
        { IsWhole: true } => whole,
        _ => split,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(Job way, Booking booking, float cost)
    {
        if (cost < least)
        {
            least = cost;
            best.CopyFrom(booking);
            best.Mode = way.Mode;
        }
    }

    // Someone who is to do later work joins the segment in which that costs least.
    private void AddWanted(Job way)
    {
        foreach (var (person, costWithout) in prices.Wanted)
        {
            var mayJoin = way is { PausesForBreaks: false, Duration: > 0 } && (way.Allowed is null || Bits.Has(way.Allowed, person));
            var (cheapest, leastCost) = (-1, costWithout);
            for (var segment = 0; segment < found.Count && mayJoin; segment++)
            {
                var cost = Bits.Has(found.CrewOf(segment), person) ? 0 : prices.CostOf(person, found.StartOf(segment), found.EndOf(segment));
                (cheapest, leastCost) = cost < leastCost ? (segment, cost) : (cheapest, leastCost);
            }

            if (cheapest >= 0)
            {
                found.AddToCrew(cheapest, person);
            }
        }
    }
}
