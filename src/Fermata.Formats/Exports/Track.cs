using Fermata.Formats.Results;

namespace Fermata.Formats.Exports;

/// <summary>A row of a chart or a grid: one activity, technician or piece of equipment over time.</summary>
/// <param name="Lanes">Its blocks, in as many lanes as there are blocks at once; at least one.</param>
/// <param name="Downtime">When it is off duty or out of service.</param>
internal sealed record Track(string Name, IReadOnlyList<IReadOnlyList<Block>> Lanes, IReadOnlyList<Downtime> Downtime)
{
    /// <summary>What stands for it elsewhere, if that is not its name.</summary>
    public string Tag { get; init => field = value == Name ? "" : value; } = "";

    /// <summary>The activity, if the row is one.</summary>
    public PlannedActivity? Activity { get; init; }

    /// <summary>The person, if the row is one.</summary>
    public Technician? Technician { get; init; }

    /// <summary>The piece of equipment, if the row is one.</summary>
    public Equipment? Piece { get; init; }

    /// <summary>The units that it has when nothing is down.</summary>
    public int Capacity { get; init; } = 1;

    /// <summary>What follows the name of equipment that has several units.</summary>
    public string Units => Capacity == 1 ? "" : $" ({Phrases.Count(Capacity, "unit")})";

    /// <summary>The share of what was available in a window that is worked or held; null if nothing was available. History can take more than all.</summary>
    public double? Load(PeriodSpan window)
    {
        var available = ((long)Capacity * (window.End - window.Start)) - Downtime.Sum(down => (long)down.Units * window.Overlap(down.Start, down.End));
        var offShift = Downtime.Where(down => !down.IsOutage && window.Overlap(down.Start, down.End) > 0).ToList();
        return available <= 0 ? null : Math.Min(1, Lanes.SelectMany(lane => lane).Sum(block => (long)block.Units * Counted(block)) / (double)available);

        // Equipment may stay loaded outside its shift, which takes nothing from the hours that it has.
        int Counted(Block block) => window.Overlap(block.Start, block.End)
            - (block.Kind != BlockKind.Holding ? 0 : offShift.Where(off => off.Start < block.End && block.Start < off.End).Sum(off => window.Overlap(Math.Max(off.Start, block.Start), Math.Min(off.End, block.End))));
    }
}

/// <summary>What an activity does with a row for a while.</summary>
internal sealed record Block(BlockKind Kind, int Start, int End, PlannedActivity Work)
{
    public int Units { get; init; } = 1;

    public IReadOnlyList<Technician> Crew { get; init; } = [];

    /// <summary>For equipment that is held between two activities, the one that it waits for.</summary>
    public PlannedActivity? KeptFor { get; init; }

    /// <summary>Set where it stands for a whole batch. <see cref="Work"/> is then the job in it that ends last.</summary>
    public BatchRun? Run { get; init; }

    /// <summary>The ids of the activities that it stands for.</summary>
    public IEnumerable<string> Ids => Run?.Contents.Select(item => item.Activity.Id) ?? [Work.Activity.Id];
}

internal enum BlockKind
{
    Work,
    Unattended,
    Holding,
    Pause,
    Milestone,
}

/// <summary>A span in which a row lacks some of its units.</summary>
internal sealed record Downtime(int Start, int End, int Units = 1, bool IsOutage = false);
