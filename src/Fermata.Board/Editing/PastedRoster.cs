using Fermata.Board.Plans;
using Fermata.Formats.Spreadsheets;

namespace Fermata.Board.Editing;

/// <summary>A roster copied from a spreadsheet, as a grid or a list. It changes the days that it fills in, and leaves the others.</summary>
internal static class PastedRoster
{
    /// <summary>The edit, or null after adding to the errors.</summary>
    /// <exception cref="InvalidFileException">The text is cut short or too large.</exception>
    public static Edit? Read(Snapshot plan, string text, List<string> errors, List<string> warnings)
    {
        var (diagnostics, bytes, sheet) = (new DiagnosticBag(), Encoding.UTF8.GetBytes(text), new Sheet("The pasted rows", TableLayout.Roster, []));
        var separator = bytes.Contains((byte)'\t') ? (byte)'\t' : CsvFolder.FindSeparator(bytes, TableLayout.Roster);
        CsvFolder.ReadRecords(bytes, separator, sheet, new SheetCollector(diagnostics), diagnostics);
        var reading = PlanTables.Of(plan).WithSheet(TableLayout.Roster, sheet.Rows.ConvertAll(row => row with { Written = 0 }));
        static string Placed(TableMessage remark) => remark.Row < 0 ? remark.Text : $"Row {remark.Row + 2}: {remark.Text}";
        errors.AddRange(reading.Errors.Select(Placed));
        warnings.AddRange(reading.Warnings.Where(warning => warning.Row >= 0).Select(Placed));
        var pasted = reading.Document?.Technicians.SelectMany(entry => entry.Members.Prepend(entry)).Where(entry => entry.Roster.Count > 0).ToList() ?? [];
        var count = pasted.Sum(entry => entry.Roster.Count);
        if (errors.Count == 0 && count == 0)
        {
            errors.Add("There are no days here. Copy the roster with its dates across the top, and paste it into the box.");
        }

        static ProblemDocument Rostered(ProblemDocument document, TechnicianEntry fresh) => document.ChangeTechnician(fresh.Id, entry =>
            entry with { Roster = [.. fresh.Roster.UnionBy(entry.Roster, day => day.Date.Local).OrderBy(day => day.Date.Local)] });
        return errors.Count > 0 ? null : new Edit($"Paste into Roster: {Phrases.Count(count, "day")} set", pasted.Aggregate(plan.Document, Rostered));
    }
}
