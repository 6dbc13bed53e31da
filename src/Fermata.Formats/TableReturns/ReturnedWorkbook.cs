using ClosedXML.Excel;
using Fermata.Formats.Spreadsheets;
using Fermata.Formats.Tables;

namespace Fermata.Formats.TableReturns;

/// <summary>Writes a table back as a workbook of that one sheet. It holds values in their formats, and no formulas.</summary>
internal static partial class ReturnedWorkbook
{
    private const int LongestName = 31;
    private const int RowsToSizeBy = 200;

    public static List<SheetRow> Read(SheetFile file)
    {
        var diagnostics = new DiagnosticBag();
        var collector = new SheetCollector(diagnostics) { TakesOnly = file.Tab, TakesAnyName = true };
        WorkbookReader.Collect(file.Input, collector, diagnostics);
        return collector.Sheets[0].Rows;
    }

    public static void Write(Stream stream, string name, List<ReturnedRow> rows, int width)
    {
        using var book = new XLWorkbook();
        var allowed = Forbidden().Replace(Names.Plain(name), " ");
        var sheet = book.AddWorksheet(allowed[..Math.Min(allowed.Length, LongestName)].Trim('\'', ' ') is [_, ..] tab ? tab : "Sheet1");
        Cell CellAt(ReturnedRow row, int column) => row.Changes.TryGetValue(column, out var cell) ? cell : row.Own?[column] ?? default;
        foreach (var (index, row) in rows.Index())
        {
            for (var column = 0; column < Math.Max(width, row.Own?.Cells.Length ?? 0); column++)
            {
                if (CellAt(row, column) is { IsBlank: false } cell)
                {
                    Put(sheet.Cell(index + 1, column + 1), cell);
                }
            }
        }

        // A date in a narrow column shows as ####.
        for (var column = 0; column < width; column++)
        {
            var longest = rows.Take(RowsToSizeBy).Max(row => CellAt(row, column).Shown?.Length ?? 0);
            sheet.Column(column + 1).Width = Math.Clamp(longest + 3, 10, 50);
        }

        book.SaveAs(stream);
    }

    private static void Put(IXLCell target, Cell cell)
    {
        if (cell.Format is { } format)
        {
            // The new workbook counts its days from 1900.
            target.Value = cell.Value + (cell.Kind == CellKind.Date ? format.DayZero.ToOADate() : 0);
            if (format.Stated is { } code)
            {
                target.Style.NumberFormat.Format = code;
            }
            else if (format.Id > 0)
            {
                target.Style.NumberFormat.NumberFormatId = format.Id;
            }
        }
        else
        {
            // The library takes a first apostrophe for the mark of text. A value is never taken for a formula.
            var text = cell.Text ?? "";
            target.Value = cell.Kind == CellKind.Fault ? XLError.NoValueAvailable : (text[0] == '\'' ? "'" : "") + text;
        }

        if (cell.IsStruckOut)
        {
            target.Style.Font.Strikethrough = true;
        }
    }

    [GeneratedRegex(@"[\[\]:*?/\\]")]
    private static partial Regex Forbidden();
}
