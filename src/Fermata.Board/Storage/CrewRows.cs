namespace Fermata.Board.Storage;

/// <summary>What a link opens. The numbers are stored.</summary>
internal enum LinkScope
{
    /// <summary>One person's work, on which they may report.</summary>
    Day = 0,
    Wall = 1,
    Calendar = 2,
}

/// <summary>A link that works without the board's token. Revoking it deletes the row.</summary>
internal sealed class LinkRow
{
    /// <summary>Kept as it is, so that a roster can be printed again. Whoever can read it here can read the plans too.</summary>
    public string Secret { get; set; } = "";

    /// <summary>The first of the plans that share the link.</summary>
    public int PlanId { get; set; }

    public LinkScope Scope { get; set; }

    /// <summary>Empty for a link to everyone's work.</summary>
    public string Technician { get; set; } = "";
}

/// <summary>The last publication of a plan whose changes a person has acknowledged.</summary>
internal sealed class SeenRow
{
    public int PlanId { get; set; }

    public string Technician { get; set; } = "";

    /// <summary>The id of its entry in the record, since one version can be published twice.</summary>
    public int Publication { get; set; }
}

/// <summary>How the columns of an imported table were matched to fields.</summary>
internal sealed class MappingRow
{
    public string Headings { get; set; } = "";

    public string Mapping { get; set; } = "";
}
