namespace Fermata.Formats.Documents;

/// <summary>
/// The table that a plan's work was read from, with all that handing it back needs, so that it is never interpreted a second time.
/// The board stores it as JSON, so its names must stay.
/// </summary>
internal sealed record SourceTable(SheetFile File)
{
    /// <summary>Whether another system wrote it, or a profile says how it is read.</summary>
    public bool IsForeign { get; init; }

    public IReadOnlyList<int> HeadingRows { get; init; } = [];

    /// <summary>By the number of each row of work, the id of its job; or for a parent, those of its parts.</summary>
    public IReadOnlyDictionary<int, string[]> Jobs { get; init; } = new Dictionary<int, string[]>();

    /// <summary>Where another table begins under the work, as GanttProject's resources do.</summary>
    public int? SecondTableRow { get; init; }

    /// <summary>The ids of the jobs that it says are done.</summary>
    public IReadOnlyList<string> Finished { get; init; } = [];

    /// <summary>Whether it knows jobs only by their names.</summary>
    public bool NamesAreIds { get; init; }

    /// <summary>Whether its links may count rows, so that no row may move.</summary>
    public bool CountsRows { get; init; }

    /// <summary>The order of its dates, if the import knew it.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>The columns that are read as dates and times.</summary>
    public IReadOnlyList<int> TimeColumns { get; init; } = [];

    public IReadOnlyList<ReturnColumn> Returns { get; init; } = [];

    /// <summary>The ids of the people whom the import made up, and whom no other system knows.</summary>
    public IReadOnlyList<string> StandIns { get; init; } = [];

    /// <summary>To be told when it is handed back.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A column that takes a part of the schedule.</summary>
/// <param name="Index">From 0; null if it has to be added.</param>
internal sealed record ReturnColumn(ReturnPart Part, TimePiece Piece, string Heading, int? Index)
{
    /// <summary>Whether the import reads it, as it does the names of those who should do the work.</summary>
    public bool IsRead { get; init; }
}

/// <summary>What a profile's write line is about.</summary>
internal enum ReturnPart
{
    Start,
    Finish,

    /// <summary>The whole crew.</summary>
    People,

    /// <summary>One of the crew, for a field that holds one person.</summary>
    Lead,
}

/// <summary>How much of a moment a column holds.</summary>
internal enum TimePiece
{
    Whole,
    Day,
    Clock,
}
