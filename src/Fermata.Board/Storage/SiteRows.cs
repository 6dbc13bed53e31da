namespace Fermata.Board.Storage;

/// <summary>A site's standing data. Its id is that of the plan row that shows its tables and has its name.</summary>
internal sealed class SiteRow
{
    public int PlanId { get; set; }

    /// <summary>JSON, in gzip.</summary>
    public byte[] Standing { get; set; } = [];
}

/// <summary>A site's plan that a later one has taken over from. The site no longer changes it.</summary>
internal sealed class ClosedPlanRow
{
    public int PlanId { get; set; }

    /// <summary>The plan's revision when the summary was made.</summary>
    public long Revision { get; set; }

    /// <summary>The id of its record's last entry then.</summary>
    public int RecordSeen { get; set; }

    /// <summary>JSON, in gzip.</summary>
    public byte[] Summary { get; set; } = [];
}
