using ClosedXML.Excel;

namespace Fermata.Formats.Exports;

/// <summary>The sheets of a schedule's workbook that set what is used against its limit. A plan without limits or supplies has neither.</summary>
internal static class UsageSheets
{
    public static void Add(XLWorkbook workbook, Timetable timetable)
    {
        if (timetable.Problem.Technicians.Any(person => person.MaxWork is not null || person.MaxDose is not null))
        {
            AddLimits(workbook.AddWorksheet("Limits"), timetable);
        }

        if (timetable.Problem.Settings.Supplies.Count > 0)
        {
            AddSupplies(workbook.AddWorksheet("Supplies"), timetable);
        }
    }

    private static void AddLimits(IXLWorksheet sheet, Timetable timetable)
    {
        var (table, usage) = (new SheetTable<Technician>(timetable, timetable.Problem.Technicians), timetable.Usage);
        var (unit, perPeriod, format) = timetable.Clock is { } clock ? ("Hours", clock.PeriodMinutes / 60.0, "0.00") : ("Periods", 1, null);
        table.AddText("Technician", Names.Name);
        table.AddNumber(unit, person => usage.Work(person.Id) * perPeriod, format);
        table.AddNumber("Max work", person => person.MaxWork * perPeriod, format);
        var doseUnit = timetable.Problem.Settings.DoseUnit is { } symbol ? $" ({symbol})" : "";
        table.AddNumber("Dose" + doseUnit, person => (double)usage.Dose(person.Id));
        table.AddNumber("Max dose" + doseUnit, person => (double?)person.MaxDose);
        table.Write(sheet, $"{timetable.Title}: limits", "Work and dose over the whole plan. A blank limit is none.");
    }

    private static void AddSupplies(IXLWorksheet sheet, Timetable timetable)
    {
        var table = new SheetTable<Supply>(timetable, timetable.Problem.Settings.Supplies);
        table.AddText("Supply", Names.Name);
        table.AddNumber("Used", supply => timetable.Usage.Consumed(supply.Id));
        table.AddNumber("Amount", supply => supply.Amount);
        table.AddNumber("Left", supply => supply.Amount - timetable.Usage.Consumed(supply.Id));
        table.Write(sheet, $"{timetable.Title}: supplies", "What the whole plan uses up.");
    }
}
