using ClosedXML.Excel;
using Fermata.Formats.Results;

namespace Fermata.Formats.Exports;

/// <summary>The sheets of a schedule's workbook about a site's rules. Each is there only if it has rows.</summary>
internal static class SiteSheets
{
    public static void Add(XLWorkbook workbook, Timetable timetable)
    {
        var site = timetable.Site;
        AddSheet("Changeovers", site.Changeovers, ChangeoverColumns, "Each is shown as early as it can be done, and must end by Needed by.");
        AddSheet("Batches", [.. site.Batches.SelectMany(run => run.Contents, (run, item) => (run, item))], BatchColumns, "What is in each run.");
        AddSheet(
            "Limits by date",
            [.. site.Limits.Where(use => use.Taken > 0)],
            table => LimitColumns(table, timetable),
            "Each limit for a span of time of which anything is used.");
        AddSheet("Running out", site.Expiries, ExpiryColumns, "The qualifications that run out in the plan, or soon after it.");
        AddSheet("Key people", site.KeyPeople, KeyPersonColumns, "Work in which nobody could take one person's place, when it is planned.");

        void AddSheet<TRow>(string name, IReadOnlyList<TRow> rows, Action<SheetTable<TRow>> addColumns, string note)
        {
            if (rows.Count > 0)
            {
                var table = new SheetTable<TRow>(timetable, rows);
                addColumns(table);
                table.Write(workbook.AddWorksheet(name), $"{timetable.Title}: {name.ToLowerInvariant()}", note);
            }
        }
    }

    private static void ChangeoverColumns(SheetTable<PlannedChangeover> table)
    {
        table.AddText("Equipment", row => Names.Name(row.Piece));
        table.AddText("From", row => Names.Plain(row.From));
        table.AddText("To", row => Names.Plain(row.To));
        table.AddTime("Start", row => row.Start);
        table.AddTime("End", row => row.End);
        table.AddLength(row => row.Periods);
        table.AddTime("Needed by", row => row.NeededBy);
        table.AddText("After", row => row.After is { } work ? Names.Name(work) : "");
        table.AddText("Before", row => Names.Name(row.Before));
    }

    private static void BatchColumns(SheetTable<(BatchRun Run, BatchItem Item)> table)
    {
        table.AddText("Equipment", row => Names.Name(row.Run.Piece));
        table.AddNumber("Run", row => row.Run.Number);
        table.AddText("Family", row => Names.Plain(row.Run.Family ?? ""));
        table.AddText("Filled", row => row.Run.Fill);
        table.AddSpan(row => new(row.Run.Start, row.Item.End));
        table.AddText("Id", row => Names.Plain(row.Item.Activity.Id));
        table.AddText("Activity", row => Names.Name(row.Item.Activity));
        table.AddNumber("Units", row => row.Item.Units);
    }

    private static void LimitColumns(SheetTable<LimitUse> table, Timetable timetable)
    {
        var dose = timetable.Problem.Settings.DoseUnit is { } symbol ? $"Dose ({symbol})" : "Dose";
        var (work, perPeriod) = timetable.Clock is { } clock ? ("Work (hours)", clock.PeriodMinutes / 60m) : ("Work (periods)", 1m);
        double InUnits(LimitUse use, decimal amount) => (double)decimal.Round(use.IsDose ? amount : amount * perPeriod, 9);
        table.AddText("Technician", use => Names.Name(use.Person));
        table.AddTime("From", use => use.Limit.From);
        table.AddTime("To", use => use.Limit.To);
        table.AddText("Of", use => use.IsDose ? dose : work);
        table.AddNumber("Limit", use => InUnits(use, use.Allowed));
        if (table.Rows.Any(use => use.Limit.Used > 0))
        {
            table.AddNumber("Used before", use => InUnits(use, use.Limit.Used));
        }

        table.AddNumber("Planned", use => InUnits(use, use.Planned));
        table.AddNumber("Left", use => InUnits(use, Math.Max(0, use.Allowed - use.Taken)));
    }

    private static void ExpiryColumns(SheetTable<Expiry> table)
    {
        table.AddText("Technician", row => Names.Name(row.Person));
        table.AddText("Qualification", row => row.Qualification);
        table.AddTime("No longer counts from", row => row.Until);
        table.AddText("In the plan", row => row.IsInPlan ? "yes" : "no");
        table.AddNumber("Others who have it", row => row.Others);
        if (table.Rows.Any(row => row.Renewed is not null))
        {
            table.AddTime("Renewed from", row => row.Renewed);
        }
    }

    private static void KeyPersonColumns(SheetTable<KeyPerson> table)
    {
        table.AddText("Technician", row => Names.Name(row.Person));
        table.AddText("Qualification", row => row.Qualification);
        table.AddNumber("Jobs", row => row.Work.Count);
        table.AddText("Work", row => string.Join(", ", row.Work.Select(Names.Name)));
    }
}
