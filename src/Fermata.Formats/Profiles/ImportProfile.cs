using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>Says how another system's tables are read. Where two lines are about the same thing, the earlier counts.</summary>
internal sealed record ImportProfile(IReadOnlyList<ProfileLine> Lines)
{
    /// <summary>In place of a layout's name: none is to be recognised.</summary>
    public const string NoLayout = "none";

    public const string RowNumbers = "row numbers";

    public static ImportProfile Empty { get; } = new([]);

    /// <summary>The known layout that it adds to, or that it is.</summary>
    public string? Layout => ValueOf(LineKind.Layout);

    public bool? DayFirst => ValueOf(LineKind.DateOrder) is { } order ? order == TableLayout.DateOrder.Choices[0] : null;

    public bool? LinksAreRowNumbers => ValueOf(LineKind.Predecessors) is { } named ? named == RowNumbers : null;

    /// <summary>The number of the row of headings, or 0 for a table that has none.</summary>
    public int? HeadingRow => ValueOf(LineKind.HeadingRow) is { } row ? int.Parse(row, CultureInfo.InvariantCulture) : null;

    public IEnumerable<ProfileLine> Of(LineKind kind) => Lines.Where(line => line.Kind == kind);

    /// <summary>The lines about one table.</summary>
    public ImportProfile For(TableLayout table) =>
        new([.. Lines.Where(line => line.Table == table && line.Kind is not (LineKind.Setting or LineKind.Layout))]);

    /// <summary>These lines, and under them those of a known layout.</summary>
    public ImportProfile Over(ImportProfile? layout) => layout is null ? this : new([.. Lines, .. layout.Lines]);

    /// <summary>The profile as a file.</summary>
    public string ToText() => string.Concat(Lines.Select(line => $"{line}\n"));

    private string? ValueOf(LineKind kind) => Of(kind).FirstOrDefault()?.Value;
}
