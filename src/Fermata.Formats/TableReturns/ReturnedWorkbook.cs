using ClosedXML.Excel;
using Fermata.Formats.Spreadsheets;
using Fermata.Formats.Tables;

namespace Fermata.Formats.TableReturns;

/// <summary>Writes a table back as a workbook of that one sheet. It holds values in their formats, and no formulas.</summary>
internal static partial class ReturnedWorkbook
{
    private const int LongestName = 31;
    private const int DeepestGroup = 7;
    private const int RowsToSizeBy = 200;

    public static Sheet Read(SheetFile file)
    {
        var diagnostics = new DiagnosticBag();
        var collector = new SheetCollector(diagnostics) { TakesOnly = file.Tab, TakesAnyName = true };
        WorkbookReader.Collect(file.Input, collector, diagnostics);
        return collector.Sheets[0];
    }

    public static void Write(Stream stream, Sheet original, List<ReturnedRow> rows, int width)
    {
        using var book = new XLWorkbook();
        var allowed = Forbidden().Replace(Names.Plain(original.File?.Tab ?? ""), " ");
        var sheet = book.AddWorksheet(allowed[..Math.Min(allowed.Length, LongestName)].Trim('\'', ' ') is [_, ..] tab ? tab : "Sheet1");
        Cell CellAt(ReturnedRow row, int column) => row.Changes.TryGetValue(column, out var cell) ? cell : row.Own?[column] ?? default;
        sheet.Outline.SummaryVLocation = original.HasSummariesBelow ? XLOutlineSummaryVLocation.Bottom : XLOutlineSummaryVLocation.Top;
        foreach (var (index, row) in rows.Index())
        {
            if (row.Own?.GroupLevel is > 0 and var level)
            {
                sheet.Row(index + 1).OutlineLevel = Math.Min(level, DeepestGroup);
            }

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
            var text = new string(' ', cell.Indent % Cell.SpacesInLevel) + cell.Text;
            target.Value = cell.Kind == CellKind.Fault ? XLError.NoValueAvailable : (text[0] == '\'' ? "'" : "") + text;
        }

        if (cell.Indent >= Cell.SpacesInLevel)
        {
            target.Style.Alignment.SetHorizontal(XLAlignmentHorizontalValues.Left).Alignment.SetIndent(cell.Indent / Cell.SpacesInLevel);
        }

        if (cell.IsStruckOut)
        {
            target.Style.Font.Strikethrough = true;
        }
    }

    [GeneratedRegex(@"[\[\]:*?/\\]")]
    private static partial Regex Forbidden();
}
