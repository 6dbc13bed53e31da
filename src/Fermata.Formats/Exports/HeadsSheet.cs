using ClosedXML.Excel;
using Fermata.Formats.Results;

namespace Fermata.Formats.Exports;

/// <summary>The sheet of a schedule's workbook with the people who are needed and on duty, in a row for each day and trade.</summary>
internal static class HeadsSheet
{
    public static void Add(XLWorkbook workbook, Timetable timetable)
    {
        if (timetable is not { Heads: { } heads, Clock: { } clock })
        {
            return;
        }

        var trades = heads.Trades.Append(heads.Everyone).OfType<TradeHeads>().ToList();
        var rows = heads.Days.SelectMany((day, index) => trades.Select(trade => (Day: day, Trade: trade.Name, Heads: trade.Days[index])));
        var table = new SheetTable<(DateTime Day, string Trade, DayHeads Heads)>(timetable, [.. rows.Where(row => !row.Heads.IsEmpty)]);
        var hours = clock.PeriodMinutes / 60.0;
        table.AddDay("Day", row => row.Day);
        table.AddText("Trade", row => row.Trade);
        table.AddNumber("Needed", row => row.Heads.Needed);
        table.AddNumber("On duty", row => row.Heads.OnDuty);
        table.AddNumber("On other work", row => row.Heads.Elsewhere);
        table.AddNumber("Idle", row => row.Heads.Idle);
        table.AddText("Short", row => row.Heads.Shortage ?? "");
        table.AddNumber("Hours needed", row => row.Heads.NeededTime * hours, "0.00");
        table.AddNumber("Hours on duty", row => row.Heads.DutyTime * hours, "0.00");
        table.AddNumber("Hours on other work", row => (row.Heads.WorkTime - row.Heads.NeededTime) * hours, "0.00");
        table.AddNumber("Hours of overtime", row => row.Heads.Overtime * hours, "0.00");

        var sheet = workbook.AddWorksheet("People by day");
        string?[] notes = [DailyHeads.ShortMeaning, heads.Unused, heads.IsCut ? "Later days are not counted." : null];
        Sheets.Explain(sheet, DailyHeads.Meaning);
        table.Write(sheet, $"{timetable.Title}: people by trade and day", string.Join(' ', notes.OfType<string>()));
        foreach (var (index, _) in table.Rows.Index().Where(row => row.Item.Heads.Shortage is not null))
        {
            var row = Sheets.FirstDataRow + index;
            sheet.Range(row, 1, row, table.ColumnCount).Style.Fill.BackgroundColor = XLColor.FromHtml("#FDEEC8");
        }
    }
}
