using Fermata.Formats.Results;

namespace Fermata.Formats.Exports;

/// <summary>The three views of a schedule.</summary>
internal static class Tracks
{
    public static List<Track> ByActivity(Timetable timetable)
    {
        List<Downtime> closed = [.. timetable.Closed().Select(span => new Downtime(span.Start, span.End))];
        return [.. timetable.Activities.Select(work => new Track(work.Name, [[.. Blocks(work)]], closed) { Activity = work, Tag = work.Tag })];

        IEnumerable<Block> Blocks(PlannedActivity work) =>
            Pauses(work, work.Held.Any() ? BlockKind.Holding : BlockKind.Pause).Concat(work.Segments.Select(segment => Of(segment, timetable)));
    }

    public static List<Track> ByTechnician(Timetable timetable) => [.. timetable.Rosters.Select(roster => new Track(
        Names.Name(roster.Technician),
        Stack(roster.Segments.Select(segment => Of(segment, timetable)).Chunk(1)),
        [.. Spans.Outside(roster.Duty).Select(span => new Downtime(span.Start, span.End))])
    { Tag = timetable.HasShortStaffIds ? Names.Plain(roster.Technician.Id) : "", Technician = roster.Technician })];

    public static List<Track> ByEquipment(Timetable timetable)
    {
        var bookings = timetable.Activities.SelectMany(work => work.Uses.SelectMany(use => Bookings(work, use, timetable).Select(blocks => (use.Equipment.Id, Blocks: blocks))))
            .ToLookup(booking => booking.Id, booking => booking.Blocks);
        return [.. timetable.Problem.Equipment.Select(item => new Track(Names.Name(item), Stack(bookings[item.Id]), Downtimes(item))
        {
            Capacity = item.Capacity,
            Piece = item,
        })];
    }

    /// <summary>As <see cref="ByEquipment"/>, with one block for all the jobs of a batch.</summary>
    public static List<Track> ByEquipmentInRuns(Timetable timetable)
    {
        var runs = timetable.Site.Batches.ToLookup(run => run.Piece);
        var work = timetable.Activities.ToDictionary(each => each.Activity.Id);
        Block BlockOf(BatchRun run)
        {
            var last = work[run.Contents.First(item => item.End == run.End).Activity.Id];
            return new(KindOf(last, timetable), run.Start, run.End, last) { Units = run.Units, Run = run.Contents.Count > 1 ? run : null };
        }

        return ByEquipment(timetable).ConvertAll(track =>
            track.Piece is { Batch: true } piece ? track with { Lanes = Stack(runs[piece].Select(BlockOf).Chunk(1)) } : track);
    }

    // In a problem without people everything is unattended, and saying so would only add noise.
    private static BlockKind KindOf(PlannedActivity work, Timetable timetable) =>
        work.Start == work.End ? BlockKind.Milestone : timetable.Rosters.Count > 0 && !work.Crew.Any() ? BlockKind.Unattended : BlockKind.Work;

    private static Block Of(PlannedSegment segment, Timetable timetable) => new(KindOf(segment.Work, timetable), segment.Start, segment.End, segment.Work) { Crew = segment.Crew };

    private static IEnumerable<Block> Pauses(PlannedActivity work, BlockKind kind) => work.Pauses.Select(pause => new Block(kind, pause.Start, pause.End, work));

    /// <summary>The blocks that belong in one lane together: all of them if the equipment is held or kept, or else each on its own.</summary>
    private static IEnumerable<Block[]> Bookings(PlannedActivity work, (Equipment Equipment, int Units) use, Timetable timetable)
    {
        var held = work.Held.Contains(use);
        var blocks = work.Runs.Select(run => new Block(KindOf(work, timetable), run.Start, run.End, work)).Concat(held ? Pauses(work, BlockKind.Holding) : [])
            .Concat(work.Kept.Where(kept => kept.Equipment.Id == use.Equipment.Id).Select(kept => new Block(BlockKind.Holding, work.End, kept.For.Start, work) { KeptFor = kept.For }))
            .OrderBy(block => block.Start).Select(block => block with { Units = use.Units });
        return held ? [[.. blocks]] : blocks.Chunk(1);
    }

    private static List<List<Block>> Stack(IEnumerable<Block[]> bookings)
    {
        // Each booking takes the first lane that is free.
        List<List<Block>> lanes = [[]];
        var (free, busyUntil) = (new SortedSet<int> { 0 }, new PriorityQueue<int, int>());
        foreach (var blocks in bookings.OrderBy(blocks => blocks[0].Start))
        {
            while (busyUntil.TryPeek(out _, out var end) && end <= blocks[0].Start)
            {
                free.Add(busyUntil.Dequeue());
            }

            var lane = free.Count > 0 ? free.Min : lanes.Count;
            if (!free.Remove(lane))
            {
                lanes.Add([]);
            }

            lanes[lane].AddRange(blocks);
            busyUntil.Enqueue(lane, blocks[^1].End);
        }

        return lanes;
    }

    // Off its shift equipment lacks all its units, so an outage shows only within the shift.
    private static List<Downtime> Downtimes(Equipment item)
    {
        if (item.Available is null)
        {
            return Outages(item);
        }

        var shift = Spans.Merge(item.Available);
        return [.. Outages(item).SelectMany(down => shift.Where(open => open.Overlap(down.Start, down.End) > 0)
                .Select(open => down with { Start = Math.Max(down.Start, open.Start), End = Math.Min(down.End, open.End) }))
            .Concat(Spans.Outside(shift).Select(off => new Downtime(off.Start, off.End, item.Capacity))).OrderBy(down => down.Start)];
    }

    // Outages may overlap, and then the lowest capacity counts.
    private static List<Downtime> Outages(Equipment item)
    {
        var edges = item.Outages.SelectMany(outage => new[] { outage.From, outage.To }).Distinct().Order().ToList();
        return [.. edges.Zip(edges.Skip(1), (start, end) => new Downtime(start, end, item.Capacity - Left(start), IsOutage: true)).Where(down => down.Units > 0)];

        int Left(int period) => item.Outages.Where(outage => outage.From <= period && period < outage.To).Select(outage => outage.Capacity).Append(item.Capacity).Min();
    }
}
