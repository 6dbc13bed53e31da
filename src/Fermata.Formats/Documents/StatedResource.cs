namespace Fermata.Formats.Documents;

/// <summary>
/// What a Project or P6 file asks of a resource, with each task as early as links and calendars allow. Units count 1 for 100%.
/// It is kept whether or not the resource is levelled, and with assignments above its limit as they are.
/// </summary>
/// <param name="PoolId">Its id as equipment, which is free for it if it is none.</param>
internal sealed record StatedResource(string PoolId, string? Name, string Label)
{
    /// <summary>Its id as a technician, if it was read as one.</summary>
    public string? TechnicianId { get; init; }

    /// <summary>The highest limit that the file gives it; null if it has none.</summary>
    public double? FileLimit { get; init; }

    /// <summary>The limit at which it was read; null if it is not levelled.</summary>
    public double? Limit { get; init; }

    /// <summary>The percentage that one unit of it as a pool stands for, whatever its limit.</summary>
    public int Percent { get; init; }

    public required IReadOnlyList<StatedDemand> Demands { get; init; }

    /// <summary>The most units that are asked for at one time.</summary>
    public double Peak { get; init; }

    /// <summary>The working minutes from the start of its first task to the plan's end.</summary>
    public long MinutesToEnd { get; init; }

    /// <summary>The working minutes from the start of its first task to the finish of its last, less the share in which it is away.</summary>
    public double MinutesAtHand { get; init; }

    /// <summary>Whether some of its work falls in a time when it has less than its highest limit.</summary>
    public bool IsEverShort { get; init; }

    public double Hours => Demands.Sum(demand => demand.Units * demand.Minutes) / 60;

    /// <summary>Its work as a share of what it can do at a limit while that work lasts; null if it is away for all of it.</summary>
    public double? Load(double limit) => MinutesAtHand > 0 ? Hours * 60 / (limit * MinutesAtHand) : null;

    /// <summary>The working minutes by which this resource alone takes the plan past its end at a limit, even if it is never idle.</summary>
    public double Overrun(double limit)
    {
        var (left, end) = (0.0, 0.0);
        foreach (var demand in Demands.OrderByDescending(demand => demand.Offset))
        {
            left += Math.Min(demand.Units, limit) * demand.Minutes / limit;
            end = Math.Max(end, demand.Offset + left);
        }

        return end - MinutesToEnd;
    }
}

/// <summary>What one activity asks of a resource.</summary>
/// <param name="Offset">The working minutes from the start of the resource's first task to that of this one.</param>
internal readonly record struct StatedDemand(string Activity, double Units, int Minutes, long Offset);
