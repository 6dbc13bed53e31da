using ClosedXML.Excel;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Spreadsheets;

/// <summary>Writes a problem as a workbook to be edited: a line of help over each column, drop-downs, and real date cells.</summary>
internal static class WorkbookWriter
{
    private const int HeadingRow = 2;

    // Drop-downs reach this far past the last entry.
    private const int SpareRows = 500;

    /// <param name="offersAll">Whether a plan that uses no later rules gets their tables and columns too, as the starter does.</param>
    public static void Write(Stream stream, List<FilledTable> tables, bool offersAll = false)
    {
        // Equipment has windows mostly in problems that a program wrote, so that sheet is not offered empty.
        tables = FileTables.Arrange(tables, offersAll).FindAll(table => table.Layout != TableLayout.EquipmentWindows || table.Rows.Count > 0);
        using var book = new XLWorkbook();
        foreach (var table in tables)
        {
            Fill(book.AddWorksheet(table.Layout.Name), table);
        }

        AddDropDowns(book, tables);
        book.SaveAs(stream);
    }

    private static void Fill(IXLWorksheet sheet, FilledTable table)
    {
        var columns = table.Columns;
        for (var index = 0; index < columns.Length; index++)
        {
            var column = sheet.Column(index + 1);
            var longest = table.Rows.Select(row => row.ElementAtOrDefault(index).Text?.Length ?? 0).Append(columns[index].Heading.Length).Max();
            column.Width = table.Layout == TableLayout.Settings ? longest + 6 : Math.Clamp(longest + 3, columns[index].IsTime || columns.Length < 6 ? 24 : 17, 44);
            column.Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Left;

            // Excel takes -1h for a formula, unless the cell is text.
            if (columns[index].IsText || columns[index] is { IsSigned: true, IsTime: false })
            {
                column.Style.NumberFormat.Format = "@";
            }

            sheet.Cell(1, index + 1).Value = columns[index].Help.Length > 0 ? columns[index].Help : Blank.Value;
            Put(sheet.Cell(HeadingRow, index + 1), columns[index].Heading, table.Layout == TableLayout.Roster ? CellKind.Date : CellKind.Text);
        }

        Fold(sheet, table);
        var help = sheet.Range(1, 1, 1, columns.Length).Style;
        help.Font.SetItalic().Font.SetFontSize(9).Font.SetFontColor(XLColor.FromArgb(0x55, 0x55, 0x55));
        help.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
        help.Border.SetRightBorder(XLBorderStyleValues.Thin).Border.SetRightBorderColor(XLColor.LightGray);
        sheet.Row(1).Height = table.Layout == TableLayout.Settings ? 8 : columns.Length < 6 ? 40 : 54;
        sheet.Range(HeadingRow, 1, HeadingRow, columns.Length).Style.Font.SetBold().Font.SetFontColor(XLColor.White)
            .Fill.SetBackgroundColor(XLColor.FromArgb(0x1F, 0x4E, 0x5F));
        sheet.SheetView.Freeze(HeadingRow, 1);
        sheet.PageSetup.SetPageOrientation(XLPageOrientation.Landscape).SetPaperSize(XLPaperSize.A4Paper).FitToPages(1, 0);
        for (var row = 0; row < table.Rows.Count; row++)
        {
            for (var column = 0; column < table.Rows[row].Length; column++)
            {
                if (table.Rows[row][column] is { Text: { Length: > 0 } text } cell)
                {
                    Put(sheet.Cell(HeadingRow + 1 + row, column + 1), text, cell.Kind);
                }
            }
        }
    }

    /// <summary>Folds away the rarer columns behind a plus sign, until one of them is used.</summary>
    private static void Fold(IXLWorksheet sheet, FilledTable table)
    {
        if (Array.FindIndex(table.Columns, column => column.IsFolded) is >= 0 and var first)
        {
            var folded = sheet.Columns(first + 1, table.Columns.Length);
            folded.Group();
            if (table.Rows.TrueForAll(row => row.Skip(first).All(cell => cell.IsBlank)))
            {
                folded.Collapse();
                AddFoldNote(sheet, table.Columns.Length + 1, table.Columns[first..]);
            }
        }

        if (table.Layout.Since > 1)
        {
            sheet.TabColor = XLColor.LightGray;
        }
    }

    private static void AddFoldNote(IXLWorksheet sheet, int column, Field[] folded)
    {
        sheet.Column(column).Width = folded.Length > 6 ? 50 : 17;
        sheet.Cell(1, column).SetValue($"The + above shows more: {string.Join(", ", folded.Select(field => field.Heading))}.")
            .Style.Font.SetItalic().Font.SetFontSize(9).Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
    }

    private static void Put(IXLCell cell, string text, CellKind kind)
    {
        if (kind == CellKind.Date && TimeValue.Parse(text) is { } time)
        {
            cell.Value = time.Local;
            cell.Style.NumberFormat.Format = time.Form == TimeForm.Date ? "ddd yyyy-mm-dd" : "ddd yyyy-mm-dd hh:mm";
        }
        else if (kind == CellKind.Time && TimeOfDay.Parse(text) is { } minutes)
        {
            cell.Value = TimeSpan.FromMinutes(minutes);
            cell.Style.NumberFormat.Format = "[hh]:mm";
        }
        else
        {
            // A value is never taken for a formula, whatever it begins with.
            cell.Value = kind == CellKind.Number ? double.Parse(text, CultureInfo.InvariantCulture) : text;
        }
    }

    private static void AddDropDowns(XLWorkbook book, List<FilledTable> tables)
    {
        IXLRange Cells(TableLayout layout, int column) =>
            book.Worksheet(layout.Name).Range(HeadingRow + 1, column + 1, HeadingRow + tables.First(table => table.Layout == layout).Rows.Count + SpareRows, column + 1);

        // Where other values are right too, such as a list of several ids, the drop-down only suggests.
        void Offer(IXLRange cells, Field field)
        {
            if (field.Choices.Length > 0)
            {
                Validate(cells, only: field is { Kind: FieldKind.Choice, IsCommonHeading: false })
                    .List($"\"{string.Join(',', field.Choices.Where(choice => choice.Length > 0))}\"", inCellDropdown: true);
            }
            else if (TableLayout.Of(field.Refers) is { } source)
            {
                Validate(cells, only: false).List(Cells(source, 0), inCellDropdown: true);
            }
        }

        tables.ForEach(table => table.Columns.Index().ToList().ForEach(column => Offer(Cells(table.Layout, column.Index), column.Item)));
        foreach (var (index, row) in tables.First(table => table.Layout == TableLayout.Settings).Rows.Index())
        {
            var field = TableLayout.SettingRows.First(setting => setting.Heading == row[0].Text);
            Offer(Cells(TableLayout.Settings, 1).Cell(index + 1, 1).AsRange(), field);
        }
    }

    private static IXLDataValidation Validate(IXLRange cells, bool only)
    {
        var validation = cells.CreateDataValidation();
        validation.ShowErrorMessage = only;
        return validation;
    }
}
