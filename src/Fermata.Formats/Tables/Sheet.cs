using System.Globalization;

namespace Fermata.Formats;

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

    private static readonly char[] Invisible = [' ', '\u200B', '\uFEFF'];

    public bool IsBlank => string.IsNullOrEmpty(Text);

    public static Cell Of(int number) => new(number.ToString(CultureInfo.InvariantCulture), CellKind.Number);

    /// <summary>Text as it was typed, without stray spaces around it or no-break spaces in it.</summary>
    public static Cell Typed(string text) => Trim(text) is var trimmed && IsErrorCode(trimmed) ? Error(trimmed) : new Cell(trimmed);

    public static Cell Error(string code) => new($"The cell's formula gives the error {Words.Quote(code)}.", CellKind.Fault);

    public static bool IsErrorCode(string text) => text is "#N/A" or "#REF!" or "#VALUE!" or "#DIV/0!" or "#NAME?" or "#NUM!" or "#NULL!" or "#SPILL!";

    public static string Trim(string text) => text.Replace('\u00A0', ' ').Trim().Trim(Invisible).Trim();

    /// <summary>"C4", for column 2 (from 0) and row 4 (from 1).</summary>
    public static string Address(int column, int row) => FormattableString.Invariant($"{Letters(column)}{row}");

    public static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));
}

/// <summary>A row that is not blank.</summary>
/// <param name="Number">As a spreadsheet shows it, from 1.</param>
/// <param name="Cells">Up to the last that is filled.</param>
/// <param name="Written">In a CSV file, how many cells the line has, blank ones too; otherwise 0.</param>
internal sealed record SheetRow(int Number, Cell[] Cells, int Written = 0)
{
    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : default;
}

/// <summary>The rows of a worksheet or CSV file, before anything is made of them.</summary>
internal sealed record Sheet(string Source, TableLayout Layout, List<SheetRow> Rows);

/// <summary>Gathers the rows of a problem's sheets, and stops as soon as they pass a limit.</summary>
internal sealed class SheetCollector(Findings findings)
{
    public const int MostCells = 2_000_000;
    public const int MostColumns = Limits.Skills + 100;

    // Titles and headings. The exact limit is kept once the entries are known.
    private const int SpareRows = 100;

    private int cells;

    public List<Sheet> Sheets { get; } = [];

    /// <summary>Begins the sheet of a name, or gives null with a warning if no table has that name.</summary>
    public Sheet? Begin(string name, string source)
    {
        if (TableLayout.Named(name) is not { } layout)
        {
            var names = TableLayout.All.Select(known => known.Name);
            var hint = Words.DidYouMean(name, names);
            findings.Warn(new Place(source), $"This table is ignored.{(hint.Length > 0 ? hint : $" Those that are read are {string.Join(", ", names)}.")}");
            return null;
        }

        if (Sheets.Find(sheet => sheet.Layout == layout) is { } other)
        {
            findings.Error(new Place(source), $"The {layout.Name} table is also in {other.Source}. Rename one of the two.");
            return null;
        }

        Sheets.Add(new Sheet(source, layout, []));
        return Sheets[^1];
    }

    public void Add(Sheet sheet, int number, List<Cell> row, int written = 0)
    {
        var length = row.FindLastIndex(cell => !cell.IsBlank) + 1;
        var most = SizeLimits.Entries(sheet.Layout.Name.ToLowerInvariant());
        var fault = length > MostColumns ? SizeLimits.TooMany(MostColumns, "columns")
            : (cells += length) > MostCells ? SizeLimits.TooMany(MostCells, "cells")
            : sheet.Rows.Count >= most + SpareRows ? SizeLimits.TooMany(most, "rows")
            : null;
        if (fault is not null)
        {
            throw findings.Fatal(new Place(sheet.Source, number, Cell.Address(0, number)), fault);
        }

        if (length > 0)
        {
            sheet.Rows.Add(new SheetRow(number, [.. row[..length]], written));
        }
    }
}
