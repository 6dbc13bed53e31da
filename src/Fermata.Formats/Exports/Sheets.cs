using ClosedXML.Excel;

namespace Fermata.Formats.Exports;

/// <summary>The look that a schedule's sheets share.</summary>
internal static class Sheets
{
    public const int HeaderRow = 4;
    public const int FirstDataRow = HeaderRow + 1;

    private const int LongestCell = 32_000;

    /// <summary>Writes text that is never a formula. ClosedXML takes a leading apostrophe for a marker, and drops it.</summary>
    public static void SetText(this IXLCell cell, string text)
    {
        text = text.Length <= LongestCell ? text : Names.Plain(text[..LongestCell]) + "…";

        // The marker also keeps the cell text when someone edits it.
        cell.Value = text.Length == 0 ? Blank.Value : text.StartsWith('\'') ? "'" + text : CsvWriter.Guard(text);
    }

    public static void Begin(IXLWorksheet sheet, string title, string note, Timetable timetable)
    {
        sheet.Cell(1, 1).SetText(title);
        sheet.Cell(1, 1).Style.Font.SetBold().Font.SetFontSize(14);
        sheet.Cell(2, 1).SetText(timetable.Clock is { IsFloating: false } clock ? $"{note} Times are local to {clock.Zone}." : note);
        sheet.PageSetup.SetPageOrientation(XLPageOrientation.Landscape).SetPaperSize(XLPaperSize.A4Paper).FitToPages(1, 0);
        sheet.PageSetup.Margins.SetLeft(0.4).SetRight(0.4).SetTop(0.5).SetBottom(0.5);
    }

    /// <summary>Says what a column means, between the subtitle and the table.</summary>
    public static void Explain(IXLWorksheet sheet, string meaning)
    {
        var cell = sheet.Cell(HeaderRow - 1, 1);
        cell.SetText(meaning);
        cell.Style.Alignment.WrapText = false;
    }

    /// <summary>Repeats rows or columns, such as "$4:$4", on each printed page. LibreOffice ignores what ClosedXML's page setup writes for this.</summary>
    public static void RepeatInPrint(IXLWorksheet sheet, params string[] ranges) =>
        sheet.DefinedNames.Add("_xlnm.Print_Titles", string.Join(',', ranges.Select(range => $"'{sheet.Name}'!{range}")));

    public static void StyleAsHeader(IXLRange range) => range.Style.Font.SetBold().Font.SetFontColor(XLColor.White).Fill.SetBackgroundColor(XLColor.FromHtml("#1F3A5F"));
}
