namespace Fermata.Formats.Projects;

internal enum ResourceKind
{
    /// <summary>Labour, which may be one person or a whole trade.</summary>
    Labour,

    /// <summary>A role, a generic resource or a machine.</summary>
    Pool,

    Material,
}

internal sealed class ProjectResource(string id, int line, ResourceKind kind)
{
    public string Id => id;

    public int Line => line;

    public ResourceKind Kind => kind;

    /// <summary>Its Unique ID, in a file from MS Project.</summary>
    public string Key { get; init; } = "";

    public string? Name { get; init; }

    public WorkTime? Calendar { get; init; }

    /// <summary>Each time from which so many units are there, in order and from the beginning of time; 1 is 100%. Empty if the file sets no limit.</summary>
    public IReadOnlyList<(int From, double Units)> Availability { get; init; } = [];

    /// <summary>How much of a material there is, if the file says.</summary>
    public int? Stock { get; init; }

    /// <summary>Only an export of ours says these.</summary>
    public IReadOnlyList<string> Skills { get; init; } = [];

    public string Label => Phrases.Label(Id, Name);

    /// <summary>The stretches of <see cref="Availability"/> that reach past a time, cut off there.</summary>
    public IEnumerable<(int From, int To, double Units)> AvailableFrom(int time) => Availability
        .Select((step, index) => (From: Math.Max(time, step.From), To: index + 1 < Availability.Count ? Availability[index + 1].From : ProjectTime.Last, step.Units))
        .Where(stretch => stretch.To > stretch.From);
}

/// <param name="Units">1 is 100%. For a material it is the quantity.</param>
internal sealed record ProjectAssignment(ProjectResource Resource, double Units)
{
    /// <summary>When the file has its work start, if it says.</summary>
    public int? Start { get; init; }

    public int? Finish { get; init; }

    /// <summary>The working minutes that it takes at its units, if the file says.</summary>
    public int? Length { get; init; }

    /// <summary>Whether its own part of the task is over.</summary>
    public bool IsDone { get; init; }

    /// <summary>The spans in whose working time its work to come lies. Null if that is spread evenly from its start to its finish.</summary>
    public IReadOnlyList<PeriodSpan>? Runs { get; init; }

    /// <summary>Whether it is one person's turn in work that is handed over, which the task's needs stand for.</summary>
    public bool IsTurn { get; init; }
}
