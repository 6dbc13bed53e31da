namespace Fermata.Insertion;

/// <summary>Builds a schedule one block after another. Its work may be late, and it may overspend. One for each thread.</summary>
internal sealed class BlockScheduleBuilder
{
    // A block can need many placings, because it tries each gap in turn until all of it fits.
    private const int StepsPerJob = 300;
    private const int StepsPerBlock = 3000;

    private readonly Instance instance;
    private readonly WorkingSolution working;
    private readonly BlockPlacer blockPlacer;
    private readonly Rng rng;

    /// <param name="earlier">In a re-plan, what each job had. Its mode is tried first.</param>
    public BlockScheduleBuilder(Instance instance, Placer placer, Rng rng, Booking?[]? earlier = null)
    {
        this.instance = instance;
        this.rng = rng;
        working = new WorkingSolution(instance);
        blockPlacer = new BlockPlacer(instance, working, placer, rng) { Ranks = new long[instance.Jobs.Length] };
        blockPlacer.Modes?.Earlier = earlier;
        var unplaced = Booking.ForEach(instance);
        foreach (var (job, mode) in (instance.HasModes ? ThriftyModes.Of(instance, rng) : []).Index())
        {
            unplaced[job].Mode = mode;
        }

        working.Load(unplaced);
        Earliest = (job, from, pricing, found) => placer.Find(working.Timeline, job, from, instance.SearchLimit, pricing, found);
    }

    public Booking[] Bookings => working.Bookings;

    public Timeline Timeline => working.Timeline;

    public FindWork Earliest { get; }

    /// <summary>How often a block is tried with other modes and crews before it may be late.</summary>
    public int TriesToBeOnTime { get; init; }

    /// <summary>Builds a whole schedule, once. Even whether one exists is a hard question, so it may fail where another order would not.</summary>
    /// <param name="ranks">For each job, its urgency in periods: lower goes first.</param>
    /// <param name="turns">The same for the order of the blocks, where <paramref name="ranks"/> orders the jobs of each.</param>
    /// <param name="tries">How often to try a block, each time in another order.</param>
    public bool Build(long[] ranks, long[] turns, int tries, Budget budget)
    {
        blockPlacer.Ranks = Array.ConvertAll(ranks, rank => Math.Max(0, rank));
        return instance.Blocks.OrderBy(turns).All(block => AddOnTime(block, budget) || Add(block, Earliest, tries, budget));
    }

    /// <summary>Adds one block to what is there, which may push other blocks later. If it fails, nothing has changed.</summary>
    public bool Add(int[] block, FindWork find, int tries, Budget budget)
    {
        for (var tried = 0; tried < tries && !budget.Spent; tried++)
        {
            blockPlacer.Begin();
            blockPlacer.Disorder = tried == 0 ? 0 : 1 + rng.Next(Math.Min(2 * tried, block.Length));
            blockPlacer.Lift(block);

            // A block that is hard to fit among other work may go in where that is over.
            var first = instance.Jobs[block[rng.Next(block.Length)]];
            if (tried > 1 && !first.IsPinned && rng.Chance(0.5))
            {
                blockPlacer.Delay(first, rng.Next(1 + Bookings.Max(booking => booking.Count > 0 ? booking.End : 0)));
            }

            // A short try is enough to see that an order goes round in circles; every fourth is long, for a block that has far to go.
            var steps = tried % 4 == 1 ? StepsPerBlock + ((long)StepsPerJob * block.Length) : ShortTry(block);
            if (blockPlacer.PlaceAll(block.AsSpan(0, 1), find, steps, budget))
            {
                working.Keep();
                return true;
            }

            working.Undo();
        }

        return false;
    }

    // The first crew or mode of a later step can push an earlier one past its deadline, where another would not.
    private bool AddOnTime(int[] block, Budget budget)
    {
        var mayBeLate = Array.Exists(block, job => instance.Jobs[job].Deadline < instance.Horizon);
        for (var tried = 0; mayBeLate && tried < TriesToBeOnTime && !budget.Spent; tried++)
        {
            blockPlacer.Begin();
            blockPlacer.Disorder = Math.Min(tried, 1);
            blockPlacer.Lift(block);
            if (blockPlacer.PlaceAll(block.AsSpan(0, 1), Earliest, ShortTry(block), budget) && Array.TrueForAll(block, job => instance.Jobs[job].Lateness(Bookings[job]) == 0))
            {
                working.Keep();
                return true;
            }

            working.Undo();
        }

        return false;
    }

    private static long ShortTry(int[] block) => 100 + (20L * block.Length);
}
