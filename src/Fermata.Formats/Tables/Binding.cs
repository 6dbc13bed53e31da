namespace Fermata.Formats.Tables;

/// <summary>Which column of a sheet is which field, where an import has settled that and the headings no longer say it.</summary>
/// <param name="Columns">By the name of the field. One column may serve several.</param>
internal sealed record Binding(Headings Headings, IReadOnlyDictionary<string, int> Columns)
{
    /// <summary>Whether every row under the headings is known to be an entry, and those above them have had their warnings.</summary>
    public bool IsScreened { get; init; }

    /// <summary>Whether another system wrote it, so that no earlier version of Fermata gave it a meaning.</summary>
    public bool IsExport { get; init; }

    /// <summary>The columns that are not read and need no warning.</summary>
    public IReadOnlySet<int> PassedOver { get; init; } = new HashSet<int>();

    /// <summary>For each column that the import added, the file's column that messages point to.</summary>
    public IReadOnlyDictionary<int, int> Sources { get; init; } = new Dictionary<int, int>();

    /// <summary>The unit of a field's bare numbers, in place of its heading's.</summary>
    public IReadOnlyDictionary<string, TimeUnit> Units { get; init; } = new Dictionary<string, TimeUnit>();

    /// <summary>For a grid, whose cells no import rewrites: what each code means, by its folded text.</summary>
    public IReadOnlyDictionary<string, string>? Codes { get; init; }

    /// <summary>The order of this sheet's dates, in place of the plan's setting.</summary>
    public bool? DayFirst { get; init; }
}
