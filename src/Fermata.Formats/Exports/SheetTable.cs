using ClosedXML.Excel;

namespace Fermata.Formats.Exports;

/// <summary>A sheet with a title and one table that can be filtered. Times are real date cells if the problem has dates.</summary>
internal sealed class SheetTable<TRow>(Timetable timetable, IReadOnlyList<TRow> rows)
{
    private const int WidestColumn = 44;
    private const int LettersInALine = WidestColumn - 2;
    private const int LineHeight = 15;
    private const int MostLines = 20;

    private readonly List<(string Header, int Width, string? Format, Action<IXLCell, TRow> Fill)> columns = [];
    private readonly List<Func<TRow, string>> texts = [];

    public IReadOnlyList<TRow> Rows => rows;

    public int ColumnCount => columns.Count;

    // Widths come from counting letters, because measuring them needs fonts that a server may not have.
    public void AddText(string header, Func<TRow, string> value)
    {
        texts.Add(value);
        columns.Add((header, rows.Select(row => value(row).Length).DefaultIfEmpty().Max(), null, (cell, row) => cell.SetText(value(row))));
    }

    /// <summary>As <see cref="AddText"/>, but only if some row has a text.</summary>
    public void AddTextIfAny(string header, Func<TRow, string?> value)
    {
        if (rows.Any(row => value(row) is { Length: > 0 }))
        {
            AddText(header, row => Names.Plain(value(row) ?? ""));
        }
    }

    public void AddNumber(string header, Func<TRow, double?> value, string? format = null) => columns.Add((header, 0, format, (cell, row) => cell.Value = value(row)));

    public void AddDay(string header, Func<TRow, DateTime> day) =>
        columns.Add((header, 15, "ddd dd mmm yyyy", (cell, row) => cell.Value = day(row)));

    public void AddTime(string header, Func<TRow, int?> period)
    {
        if (timetable.Clock is { } clock)
        {
            columns.Add((header, 20, "ddd dd mmm yyyy hh:mm", (cell, row) => cell.Value = period(row) is { } time ? clock.At(time).DateTime : default(DateTime?)));
        }
        else
        {
            AddNumber(header, row => period(row));
        }
    }

    /// <summary>Start, end and length. The length is elapsed time, which a change of the clocks makes differ from end minus start.</summary>
    public void AddSpan(Func<TRow, PeriodSpan?> span)
    {
        AddTime("Start", row => span(row)?.Start);
        AddTime("End", row => span(row)?.End);
        AddLength(row => span(row)?.End - span(row)?.Start);
    }

    /// <summary>A length in hours, or in periods without dates.</summary>
    /// <param name="name">What the length is of, where that needs saying.</param>
    public void AddLength(Func<TRow, int?> periods, string? name = null)
    {
        var (header, minutes, format) = timetable.Clock is { } clock ? ("Hours", clock.PeriodMinutes, "0.00") : ("Periods", 60, null);
        AddNumber(name is null ? header : $"{name} ({header.ToLowerInvariant()})", row => periods(row) * minutes / 60.0, format);
    }

    public void Write(IXLWorksheet sheet, string title, string note)
    {
        foreach (var (index, (header, width, format, fill)) in columns.Index())
        {
            var column = sheet.Column(index + 1);
            column.Width = Math.Min(Math.Max(width + 2, header.Length + 5), WidestColumn);
            column.Style.Alignment.SetHorizontal(XLAlignmentHorizontalValues.Left).Alignment.SetVertical(XLAlignmentVerticalValues.Top).Alignment.SetWrapText(width > LettersInALine);
            if (format is not null)
            {
                column.Style.NumberFormat.Format = format;
            }

            sheet.Cell(Sheets.HeaderRow, index + 1).Value = header;
            for (var row = 0; row < rows.Count; row++)
            {
                fill(sheet.Cell(Sheets.FirstDataRow + row, index + 1), rows[row]);
            }
        }

        // LibreOffice does not always make room for wrapped text by itself.
        foreach (var (row, length) in rows.Select(row => texts.Max(text => text(row).Length)).Index().Where(entry => entry.Item > LettersInALine))
        {
            sheet.Row(Sheets.FirstDataRow + row).Height = LineHeight * Math.Min(MostLines, Math.Ceiling((double)length / LettersInALine));
        }

        Sheets.Begin(sheet, title, note, timetable);
        sheet.Range(1, 1, 2, 1).Style.Alignment.WrapText = false;
        Sheets.StyleAsHeader(sheet.Range(Sheets.HeaderRow, 1, Sheets.HeaderRow, columns.Count));
        sheet.Range(Sheets.HeaderRow, 1, Sheets.HeaderRow + rows.Count, columns.Count).SetAutoFilter();
        sheet.SheetView.FreezeRows(Sheets.HeaderRow);
        Sheets.RepeatInPrint(sheet, $"${Sheets.HeaderRow}:${Sheets.HeaderRow}");
    }
}
