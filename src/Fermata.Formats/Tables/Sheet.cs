using System.Buffers;

namespace Fermata.Formats.Tables;

internal enum CellKind : byte
{
    Text,

    /// <summary>A spreadsheet's own number, so its point is known to be a decimal point.</summary>
    Number,

    /// <summary>A date, or a date and time, in ISO 8601.</summary>
    Date,

    /// <summary>Hours and minutes.</summary>
    Time,

    /// <summary>A day or more in a cell that shows a time of day, as a plain number does that was typed over one.</summary>
    HiddenDays,

    /// <summary>A cell without a usable value. The text says why.</summary>
    Fault,
}

/// <summary>A cell of a workbook or CSV file. Every value is carried as text, so that both are understood by the same code.</summary>
internal readonly record struct Cell(string? Text, CellKind Kind = CellKind.Text)
{
    public const int LongestText = 32_767;
    public const int SpacesInLevel = 3;

    private static readonly char[] Invisible = [' ', '\u200B', '\uFEFF'];

    /// <summary>How a workbook shows its number, if it holds one.</summary>
    public CellFormat? Format { get; init; }

    /// <summary>That number. Dates and times count days.</summary>
    public double Value { get; init; }

    public bool IsStruckOut { get; init; }

    /// <summary>How far its text is set in, in spaces.</summary>
    public byte Indent { get; private init; }

    /// <summary>What the planner sees: 007 for a 7 with three digits. That, and not the number, is an id or a name.</summary>
    public string? Shown => Format?.Show(Value) ?? Text;

    public bool IsBlank => string.IsNullOrEmpty(Text);

    public static Cell Of(int number) => new(number.ToString(CultureInfo.InvariantCulture), CellKind.Number);

    /// <summary>Text as it was typed, without stray spaces around it or no-break spaces in it.</summary>
    public static Cell Typed(string text)
    {
        var trimmed = Trim(text);
        var margin = trimmed.Length == 0 ? [] : text.AsSpan(0, text.Length - text.AsSpan().TrimStart().Length);
        var spaces = margin.Length + (margin.Count('\t') * (SpacesInLevel - 1));
        return IsErrorCode(trimmed) ? Error(trimmed) : new Cell(trimmed) { Indent = byte.CreateSaturating(spaces) };
    }

    public static Cell Error(string code) => new($"The cell's formula gives the error {Phrases.Quote(code)}.", CellKind.Fault);

    public static bool IsErrorCode(string text) => text is "#N/A" or "#REF!" or "#VALUE!" or "#DIV/0!" or "#NAME?" or "#NUM!" or "#NULL!" or "#SPILL!";

    public static string Trim(string text) => text.Replace('\u00A0', ' ').Trim().Trim(Invisible).Trim();

    /// <summary>"C4", for column 2 (from 0) and row 4 (from 1).</summary>
    public static string Address(int column, int row) => FormattableString.Invariant($"{Letters(column)}{row}");

    public static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    /// <summary>The cell with the indent that a workbook's style gives it.</summary>
    public Cell IndentedBy(int levels) =>
        IsBlank ? this : this with { Indent = byte.CreateSaturating(Indent + ((long)levels * SpacesInLevel)) };
}

/// <summary>A row that is not blank.</summary>
/// <param name="Number">As a spreadsheet shows it, from 1.</param>
/// <param name="Cells">Up to the last that is filled.</param>
/// <param name="Written">In a CSV file, how many cells the line has, blank ones too; otherwise 0.</param>
internal sealed record SheetRow(int Number, Cell[] Cells, int Written = 0)
{
    private static readonly SearchValues<char> RuleMarks = SearchValues.Create("-=_+| ");

    public bool IsHidden { get; init; }

    /// <summary>How many of a workbook's row groups it is in.</summary>
    public int GroupLevel { get; init; }

    /// <summary>Whether it is a line of dashes, as a list in plain text has above and below its headings.</summary>
    public bool IsRule => Array.TrueForAll(Cells, cell => !cell.Text.AsSpan().ContainsAnyExcept(RuleMarks))
        && Array.Exists(Cells, cell => cell.Text?.Length > 2);

    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : default;
}

/// <summary>The rows of a worksheet or CSV file, before anything is made of them.</summary>
internal sealed record Sheet(string Source, TableLayout Layout, List<SheetRow> Rows)
{
    /// <summary>The letters of the name that it was found under.</summary>
    public string Name { get; init; } = "";

    public bool IsHidden { get; set; }

    /// <summary>Whether the workbook says that a group of rows belongs to the row below it, and not to the one above.</summary>
    public bool HasSummariesBelow { get; set; }

    /// <summary>Null for rows that came from no file.</summary>
    public SheetFile? File { get; set; }

    /// <summary>Whether it was typed where no row has a number, as in a form, so that messages must not give one.</summary>
    public bool HidesRowNumbers { get; init; }

    /// <summary>Whether it is the only sheet of a workbook, under a name that is no table's.</summary>
    public bool IsUnnamed { get; init; }

    /// <summary>Null where its headings say which column is which.</summary>
    public Binding? Binding { get; init; }

    /// <summary>By their numbers, where rows stand that were added from elsewhere.</summary>
    public IReadOnlyDictionary<int, Place>? AddedRows { get; init; }

    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>The merged cells. Each of their rows has the value in their first column, and nothing in the others.</summary>
    public List<CellRange> Merges { get; } = [];
}

/// <summary>A block of cells, with its last row and column. Rows count from 1, and columns from 0.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right);
