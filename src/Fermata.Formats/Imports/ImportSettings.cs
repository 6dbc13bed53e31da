using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Gives a plan the settings that its profile states, and those that a lone export has no place for.</summary>
internal static class ImportSettings
{
    private const string PeriodMinutes = "15";
    private const string HoursPerDay = "8";

    /// <summary>The sheets with those settings, and whether any had to be assumed.</summary>
    public static (List<Sheet> Sheets, bool AreAssumed) Complete(
        string path, List<Sheet> sheets, ImportProfile profile, DateTime today, DiagnosticBag diagnostics)
    {
        var rows = profile.Of(LineKind.Setting).Select(line => new SettingRow(line.Subject, new Cell(line.Value), line.Place)).ToList();
        var own = sheets.Find(sheet => sheet.Layout == TableLayout.Settings && sheet.Rows.Count > 0);
        var hasStart = rows.Exists(row => row.Heading == "Start");
        var assumes = own is null && (hasStart || sheets.Exists(sheet => NeedsDates(sheet, profile)));
        if (assumes)
        {
            var monday = Starter.MondayAfter(today);
            SettingRow Usual(string heading, string value) => new(heading, new Cell(value), new Place(path));
            rows.AddRange(Usual("Period minutes", PeriodMinutes), Usual("Hours per day", HoursPerDay), Usual("Version", "2"));
            rows.Add(Usual("Start", monday.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)));
            if (!hasStart)
            {
                var line = ProfileLine.About(LineKind.Setting, TableLayout.Settings, "Start",
                    FormattableString.Invariant($"{monday:yyyy-MM-dd} 07:00"));
                var start = monday.ToString("dddd d MMMM yyyy", CultureInfo.InvariantCulture);
                diagnostics.Warn(new Place(path), $"There is no Settings table, so the plan is taken to start on {start}, "
                    + $"with {HoursPerDay} hours in a working day. --with takes the settings from another file.{ProfileLine.Advice([line])}");
            }
        }

        return (rows.Count == 0 ? sheets : [.. sheets.Where(sheet => sheet.Layout != TableLayout.Settings), With(own, rows, path)], assumes);
    }

    /// <summary>A site's settings, with those of the work's own file that they lack. The later of their versions counts.</summary>
    public static Sheet Merge(Sheet site, Sheet work)
    {
        var (ours, theirs) = (RowsOf(site), RowsOf(work));
        double? Version(List<SettingRow> rows) =>
            TableRow.Number(rows.Find(row => row.Heading == TableLayout.Version.Heading)?.Value.Text ?? "");
        var isLater = Version(theirs) > (Version(ours) ?? 0);
        var added = theirs.Where(row =>
            row.Heading == TableLayout.Version.Heading ? isLater : !ours.Exists(own => own.Heading == row.Heading));
        return With(site, added, site.Source);
    }

    private static string? HeadingOf(TableRow row) =>
        TableLayout.SettingRows.Append(TableLayout.Priorities).FirstOrDefault(setting => setting.IsHeadedBy(row["setting"].Text))?.Heading;

    private static List<SettingRow> RowsOf(Sheet sheet) => [.. Table.Bind(sheet, new DiagnosticBag()).Rows.Where(row => !row.IsBlank("value"))
        .Select(row => HeadingOf(row) is { } heading ? new SettingRow(heading, row["value"], row.Origin.Of("value")) : null)
        .OfType<SettingRow>()];

    private static Sheet With(Sheet? sheet, IEnumerable<SettingRow> settings, string path)
    {
        sheet ??= new Sheet(path, TableLayout.Settings, [new SheetRow(1, [new Cell("Setting"), new Cell("Value")])]);
        var table = Table.Bind(sheet, new DiagnosticBag());
        var (names, values) = (table.ColumnOf("setting"), table.ColumnOf("value"));
        if (names < 0 || values < 0)
        {
            return sheet;
        }

        var added = settings.DistinctBy(row => row.Heading).ToList();
        var replaced = table.Rows.Where(row => added.Exists(other => other.Heading == HeadingOf(row)))
            .Select(row => row.Cells.Number).ToHashSet();
        var (rows, places) = (sheet.Rows.FindAll(row => !replaced.Contains(row.Number)), sheet.AddedRows?.ToDictionary() ?? []);
        foreach (var (index, setting) in added.Index())
        {
            var row = new SheetRow(sheet.Rows[^1].Number + index + 1, new Cell[Math.Max(names, values) + 1]);
            (row.Cells[names], row.Cells[values], places[row.Number]) = (new Cell(setting.Heading), setting.Value, setting.Place);
            rows.Add(row);
        }

        return sheet with { Rows = rows, AddedRows = places };
    }

    // Such a table was refused by every release that needed a Start for it, so assuming one changes no file's meaning.
    private static bool NeedsDates(Sheet sheet, ImportProfile profile)
    {
        if (sheet.Layout != TableLayout.Activities || sheet.Rows.Count == 0)
        {
            return false;
        }

        var map = ColumnFinder.Map(sheet, profile, default, new DiagnosticBag());
        if (map.IsExport)
        {
            return map.IsComplete;
        }

        var table = Table.BindSoFar(sheet, map.ToBinding(), new DiagnosticBag());
        var lengths = new LengthCells(table, new TimeBlock(null, null) { HoursPerDay = 1 }, isOwn: true);
        var duration = TableLayout.Activities.Columns.First(field => field.Name == "duration");
        var times = Array.FindAll(TableLayout.Activities.Columns, field => field.IsTime && table.Has(field.Name));
        bool HasHours(TableRow row) =>
            lengths.Read(row, duration) is { InMinutes: true, Amount: > 0 } && (row.Number("duration") is null || HasUnit(row));
        bool HasUnit(TableRow row) => map.ToBinding().Units.ContainsKey("duration") || !row.IsBlank("durationUnit")
            || row["duration"].Shown != row["duration"].Text;
        return table.Rows.Exists(row =>
            HasHours(row) || times.Any(field => row.Number(field.Name) is null && DateCells.LooksLikeDate(row[field.Name])));
    }

    private sealed record SettingRow(string Heading, Cell Value, Place Place);
}
