using System.Runtime.Intrinsics;

namespace Fermata.Construction;

/// <summary>
/// The <see cref="ListDecoder"/> for short, whole, unattended jobs on equipment that never changes. What is left of a piece in a period is one byte,
/// so a vector tests or books 32 periods. It builds the same schedules as <see cref="ScheduleBuilder"/>.
/// </summary>
internal sealed class PackedScheduleBuilder : ListDecoder
{
    private const int Block = 32;
    private const int MostJobs = 2000;
    private const int MostPeriods = 100_000;

    // Short loops of uneven length are predicted badly, so pieces come in fours and links in twos.
    private const int LinksAtOnce = 2;

    private readonly Instance instance;
    private readonly Booking[] bookings;
    private readonly PackedJob[] jobs;
    private readonly Demand[] uses;
    private readonly Arc[] links;
    private readonly int[] releases;
    private readonly int[] ready;
    private readonly Vector256<byte>[] capacities;

    // A vector for each piece in the first block of periods, then for each in the second, and so on.
    private readonly Vector256<byte>[] left;
    private int blocksUsed;

    public PackedScheduleBuilder(Instance instance)
        : base(instance)
    {
        this.instance = instance;
        bookings = Booking.ForEach(instance);
        var pieces = Math.Max(4, (instance.Profile.EquipmentCount + 3) & -4);
        var (allUses, allLinks) = (new List<Demand>(), new List<Arc>());
        jobs = Array.ConvertAll(instance.Jobs, job =>
        {
            var (firstUse, firstLink) = (allUses.Count, allLinks.Count);
            byte Units(int piece) => (byte)Array.Find(job.Uses, use => use.Equipment == piece).Units;
            allUses.AddRange(job.Uses.Select(use => use.Equipment & -4).Distinct().Select(piece => new Demand(piece, Units(piece), Units(piece + 1), Units(piece + 2), Units(piece + 3))));
            allLinks.AddRange(job.After);
            while (allLinks.Count == firstLink || allLinks.Count % LinksAtOnce != 0)
            {
                allLinks.Add(new Arc(instance.Jobs.Length, 0));
            }

            return new PackedJob(job.Duration, job.Deadline, firstUse, allUses.Count - firstUse, firstLink, allLinks.Count - firstLink, Shifts(job.Duration));
        });
        uses = [.. allUses];
        links = [.. allLinks];
        releases = [.. instance.Jobs.Select(job => job.Release), 0];
        ready = new int[releases.Length];
        capacities = [.. Enumerable.Range(0, pieces).Select(piece => Vector256.Create((byte)(piece < instance.Profile.EquipmentCount ? instance.Profile.FullCapacity(piece) : 0)))];
        blocksUsed = (int)(LatestEnd(instance) / Block) + 3;
        left = new Vector256<byte>[blocksUsed * pieces];
    }

    public override Booking[] Bookings
    {
        get
        {
            var nobody = new ulong[instance.Staff.Words];
            for (var job = 0; job < jobs.Length; job++)
            {
                bookings[job].Clear();
                bookings[job].Append(Ends[job] - jobs[job].Duration, Ends[job], nobody);
            }

            return bookings;
        }
    }

    public static bool Suits(Instance instance) =>
        !instance.NeedsBlocks && instance.Jobs.Length <= MostJobs && LatestEnd(instance) <= MostPeriods
        && instance.Jobs.All(job => job is { IsWhole: true, IsPinned: false, Duration: <= Block, Crew.IsAttended: false, CalendarRow: Job.AlwaysOpen }
            && job.Uses.All(use => use.Units <= instance.Profile.FullCapacity(use.Equipment)))
        && !instance.Profile.Changes(instance.Horizon)
        && Enumerable.Range(0, instance.Profile.EquipmentCount).All(piece => instance.Profile.FullCapacity(piece) is <= byte.MaxValue and var full && instance.Profile.Capacity(piece, 0) == full);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Build(int[] order, int[] pricings, Budget budget)
    {
        var (left, ready, ends, pieces) = (this.left, this.ready, Ends, capacities.Length);
        for (var block = 0; block < blocksUsed; block++)
        {
            capacities.CopyTo(left.AsSpan(block * pieces));
        }

        releases.CopyTo(ready, 0);
        var (last, lateness) = (0, 0L);
        foreach (var index in order)
        {
            ref readonly var job = ref jobs[index];
            var taken = uses.AsSpan(job.FirstUse, job.Uses);
            var start = job.Duration == 0 ? ready[index] : EarliestStart(left, pieces, taken, ready[index], job.Shifts);
            var (since, length) = (Vector256<byte>.Indices - Vector256.Create((byte)(start & (Block - 1))), Vector256.Create((byte)job.Duration));
            Take(ref left[(start >> 5) * pieces], taken, Vector256.LessThan(since, length));
            Take(ref left[((start >> 5) + 1) * pieces], taken, Vector256.LessThan(since + Vector256.Create((byte)Block), length));
            var end = ends[index] = start + job.Duration;
            last = Max(last, end);
            lateness += Max(0, end - job.Deadline);
            var after = links.AsSpan(job.FirstLink, job.Links);
            for (var at = 1; at < after.Length; at += LinksAtOnce)
            {
                ready[after[at - 1].Job] = Max(ready[after[at - 1].Job], end + after[at - 1].Lag);
                ready[after[at].Job] = Max(ready[after[at].Job], end + after[at].Lag);
            }
        }

        blocksUsed = (last / Block) + 1;
        Lateness = lateness;
        return true;
    }

    // The compiler makes a branch of Math.Max inside a loop, which would be guessed wrong half of the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Max(int one, int other) => one - ((one - other) & ((one - other) >> 31));

    private static long LatestEnd(Instance instance) =>
        instance.Jobs.Select(job => job.Release).Append(0).Max() + instance.Jobs.Sum(job => job.Duration + job.Before.Select(arc => (long)arc.Lag).Append(0).Max());

    // The five steps of Bits.RunStarts for this length, a byte each.
    private static ulong Shifts(int duration) => Enumerable.Range(0, 5).Aggregate(0UL, (shifts, step) => shifts | ((ulong)Math.Clamp(duration - (1 << step), 0, 1 << step) << (8 * step)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EarliestStart(Vector256<byte>[] left, int pieces, ReadOnlySpan<Demand> taken, int ready, ulong shifts)
    {
        var block = ready >> 5;
        var early = Room(ref left[block * pieces], taken) & (uint.MaxValue << ready);
        for (; ; block++)
        {
            var late = Room(ref left[(block + 1) * pieces], taken);
            var starts = early | ((ulong)late << Block);
            early = late;
            starts &= starts >> (int)shifts;
            starts &= starts >> (int)(shifts >> 8);
            starts &= starts >> (int)(shifts >> 16);
            starts &= starts >> (int)(shifts >> 24);
            starts &= starts >> (int)(shifts >> 32);
            if (starts != 0)
            {
                return (block * Block) + Bits.Lowest(starts);
            }
        }
    }

    // The periods of a block in which every piece has enough left.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Room(ref Vector256<byte> cells, ReadOnlySpan<Demand> taken)
    {
        var lacking = Vector256<byte>.Zero;
        foreach (ref readonly var four in taken)
        {
            lacking |= Vector256.SubtractSaturate(Vector256.Create(four.A), Unsafe.Add(ref cells, four.Piece)) | Vector256.SubtractSaturate(Vector256.Create(four.B), Unsafe.Add(ref cells, four.Piece + 1))
                | Vector256.SubtractSaturate(Vector256.Create(four.C), Unsafe.Add(ref cells, four.Piece + 2)) | Vector256.SubtractSaturate(Vector256.Create(four.D), Unsafe.Add(ref cells, four.Piece + 3));
        }

        return Vector256.IsZero(lacking).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Take(ref Vector256<byte> cells, ReadOnlySpan<Demand> taken, Vector256<byte> periods)
    {
        foreach (ref readonly var four in taken)
        {
            ref var first = ref Unsafe.Add(ref cells, four.Piece);
            first -= Vector256.Create(four.A) & periods;
            Unsafe.Add(ref first, 1) -= Vector256.Create(four.B) & periods;
            Unsafe.Add(ref first, 2) -= Vector256.Create(four.C) & periods;
            Unsafe.Add(ref first, 3) -= Vector256.Create(four.D) & periods;
        }
    }

    /// <summary>The units that a job takes of four pieces in a row.</summary>
    private readonly record struct Demand(int Piece, byte A, byte B, byte C, byte D);

    private readonly record struct PackedJob(int Duration, int Deadline, int FirstUse, int Uses, int FirstLink, int Links, ulong Shifts);
}
