namespace Fermata.Board.Storage;

internal sealed class PlanRow
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    /// <summary>A line for the list of plans, so that listing them reads no problem.</summary>
    public string Summary { get; set; } = "";

    /// <summary>Rises with every change but the arrival of a report.</summary>
    public long Revision { get; set; }

    /// <summary>The step that is the plan now. Those after it can be redone.</summary>
    public int Position { get; set; }

    public int? PublishedId { get; set; }

    /// <summary>The version that release 0.1.0 published before its last. It is read once, to begin the record.</summary>
    public int? EarlierPublishedId { get; set; }

    /// <summary>In UTC.</summary>
    public DateTime? PublishedAt { get; set; }

    /// <summary>The first of the weeks whose links this plan shares; null if it has its own.</summary>
    public int? LinksOf { get; set; }

    /// <summary>The site that the plan is a window on. A row with its own id here is no plan, but that site's tables.</summary>
    public int? SiteId { get; set; }

    /// <summary>A digest of the problem, if the plan was started by naming its file to the command.</summary>
    public string? Source { get; set; }

    public bool IsArchived { get; set; }

    /// <summary>False for a plan of release 0.1.0 that has not been opened since, whose progress is still in its steps.</summary>
    public bool HasRecord { get; set; }

    /// <summary>In UTC.</summary>
    public DateTime ChangedAt { get; set; }

    public DateTimeOffset PublishedTime() => DateTime.SpecifyKind(PublishedAt ?? ChangedAt, DateTimeKind.Utc);
}

/// <summary>The draft after one edit. Its problem and its schedule are keys of <see cref="StoredTexts"/>.</summary>
internal sealed class StepRow
{
    public int PlanId { get; set; }

    public int Position { get; set; }

    public string Description { get; set; } = "";

    public string? Author { get; set; }

    public string? Window { get; set; }

    public string Problem { get; set; } = "";

    public string? Schedule { get; set; }

    /// <summary>The id of the record's last entry when the schedule was made.</summary>
    public int RecordSeen { get; set; }

    /// <summary>
    /// In a site's plan, the keys of the standing data before and after the step. The site writes over
    /// <see cref="Problem"/>, so only these still tell what the step changed.
    /// </summary>
    public string? SiteBefore { get; set; }

    /// <inheritdoc cref="SiteBefore"/>
    public string? SiteAfter { get; set; }

    /// <summary>Release 0.1.0 kept the changes that were being tried as steps with this mark.</summary>
    public bool IsTentative { get; set; }
}

/// <summary>A change that is being tried, as the two texts of its patch.</summary>
internal sealed class TrialRow
{
    public int PlanId { get; set; }

    public int Number { get; set; }

    /// <summary>The step that was the draft when it was tried.</summary>
    public int Position { get; set; }

    public string Description { get; set; } = "";

    public string? Author { get; set; }

    public string? Window { get; set; }

    public string Before { get; set; } = "";

    public string After { get; set; } = "";
}

/// <summary>A plan as it was kept under a name. It never changes. Its texts are keys of <see cref="StoredTexts"/>.</summary>
internal sealed class VersionRow
{
    public int Id { get; set; }

    public int PlanId { get; set; }

    public string Name { get; set; } = "";

    public string? Author { get; set; }

    /// <summary>With the progress as it was then.</summary>
    public string Problem { get; set; } = "";

    public string Schedule { get; set; } = "";

    /// <summary>
    /// The problem of the draft that it was made from; null in a version of release 0.1.0, where that is <see cref="Problem"/>.
    /// </summary>
    public string? DraftProblem { get; set; }

    public string? DraftSchedule { get; set; }

    public int RecordSeen { get; set; }

    /// <summary>In UTC.</summary>
    public DateTime SavedAt { get; set; }
}

/// <summary>A problem or a schedule, which any number of a plan's steps and versions share.</summary>
internal sealed class TextRow
{
    public int PlanId { get; set; }

    public string Key { get; set; } = "";

    /// <summary>UTF-8, in Brotli.</summary>
    public byte[] Content { get; set; } = [];
}
