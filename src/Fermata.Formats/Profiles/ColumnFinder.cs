using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>Makes the <see cref="ColumnMap"/> of a sheet.</summary>
internal sealed class ColumnFinder
{
    private const int RowsToJudgeBy = 200;

    private readonly Sheet sheet;
    private readonly TableLayout table;
    private readonly ImportProfile profile;
    private readonly Headings headings;
    private readonly bool isExport;
    private readonly Dictionary<string, int[]> stated = [];
    private readonly HashSet<int> ignored = [];
    private readonly List<string> guessed = [];
    private bool hasOwnIds;

    private ColumnFinder(Sheet sheet, ImportProfile profile, bool isExport)
    {
        (this.sheet, table, this.profile, this.isExport) = (sheet, sheet.Layout, profile, isExport);
        headings = isExport ? ForeignHeadings() : Headings.Find(sheet);
    }

    private IEnumerable<SheetRow> Body => sheet.Rows.Skip(headings.Last + 1);

    /// <param name="profile">The planner's, about any table.</param>
    /// <param name="version">What the file's own settings let its headings mean.</param>
    /// <param name="diagnostics">Is told of a heading that comes twice, and of a profile's line that finds no column.</param>
    public static ColumnMap Map(Sheet sheet, ImportProfile profile, FileVersion version, DiagnosticBag diagnostics)
    {
        var own = profile.For(sheet.Layout);
        var layout = LayoutOf(sheet, profile, version);
        var isStated = own.HeadingRow is not null || own.Of(LineKind.Column).Any(line => line.Value != ProfileLine.Ignore);
        if (layout is null && !isStated)
        {
            var trial = new DiagnosticBag();
            var usual = new ColumnFinder(sheet, own, isExport: false).Map(version, trial);
            var isPartOfOwn = version.IsUpdate && !usual.IsComplete && usual.Has("id")
                && usual.Headings.Row.Cells.Count(cell => !cell.IsBlank) == usual.Columns.Count;
            if (isPartOfOwn || (usual.IsComplete && (usual.Has("duration") || sheet.Layout != TableLayout.Activities)))
            {
                diagnostics.Add(trial);
                return usual;
            }
        }

        var map = new ColumnFinder(sheet, own.Over(layout?.For(sheet.Layout)), isExport: true).Map(version, diagnostics);
        return map with { Layout = layout?.Layout };
    }

    private static ImportProfile? LayoutOf(Sheet sheet, ImportProfile profile, FileVersion version)
    {
        var named = KnownLayouts.Named(profile.Layout);
        if (named is not null && KnownLayouts.TableOf(named) == sheet.Layout)
        {
            return named;
        }

        var isOwn = Headings.Find(sheet).Row.Cells.Select(cell => cell.Text).ToHashSet()
            .IsSupersetOf(sheet.Layout.Columns.Where(column => column.Since == 1).Select(column => column.Heading));
        var isBarred = profile.Layout == ImportProfile.NoLayout || version.IsFirst || (isOwn && sheet.Layout == TableLayout.Activities);
        var layout = isBarred ? null : KnownLayouts.Recognise(sheet, sheet.Layout);
        return layout is not null && sheet.Layout == TableLayout.Activities && IsPlannersOwn(sheet, layout) ? null : layout;
    }

    /// <summary>Whether a table that Fermata can read as it stands has a layout's headings only by chance.</summary>
    private static bool IsPlannersOwn(Sheet sheet, ImportProfile layout)
    {
        var finder = new ColumnFinder(sheet, ImportProfile.Empty, isExport: false);
        var usual = finder.Map(default, new DiagnosticBag());
        if (!usual.Has("id") || !usual.Has("duration"))
        {
            return false;
        }

        var (ids, index) = (usual.Columns["id"][0], new HeadingIndex(usual.Headings.Row.Cells));
        var isLayoutsId = layout.Of(LineKind.Column).Any(line => line.Value == "Id" && line.Names.SelectMany(index.Find).Contains(ids));
        var rows = finder.Body.Take(RowsToJudgeBy).ToList();
        var areIds = rows.TrueForAll(row => !row[ids].IsBlank) && rows.DistinctBy(row => row[ids].Text).Count() == rows.Count;
        var links = usual.Has("after") ? finder.Values(usual.Columns["after"][0]).ToList() : [];
        var hasNumberedLinks = links.Exists(cell => cell.Text is [>= '0' and <= '9', ..]);
        if (layout.LinksAreRowNumbers == true)
        {
            return !usual.NamesAreIds || !hasNumberedLinks;
        }

        // No system links its work by names.
        return areIds && (usual.NamesAreIds ? links.Count > 0 && !hasNumberedLinks : !isLayoutsId);
    }

    private ColumnMap Map(FileVersion version, DiagnosticBag diagnostics)
    {
        new ColumnLines(sheet, headings, stated, ignored).Follow(profile, diagnostics);

        // Leave that was refused is none, whatever version the plan's work needs.
        var readsMore = version.IsImport || isExport || (table == TableLayout.Absences && !version.IsFirst);
        var reads = version.Columns with { ReadsBacklog = version.Columns.ReadsBacklog || readsMore };
        var taken = stated.Values.SelectMany(columns => columns).Concat(ignored).ToHashSet();
        var found = stated.ToDictionary(each => each.Key, each => each.Value[0]);
        var matcher = new HeadingMatcher(sheet, headings, found);

        // Exports repeat headings such as Description, and the first is about the row itself.
        matcher.MatchHeadings(reads, taken, isExport ? new DiagnosticBag() : diagnostics);
        FindMore(found, taken, reads);
        matcher.FallBack();
        var columns = found.ToDictionary(each => each.Key, each => ColumnsOf(each.Key, each.Value, found));
        var native = HeadingMatcher.Match(sheet, headings, version.Columns, new DiagnosticBag());
        return new ColumnMap(sheet, headings, profile, columns)
        {
            IsExport = isExport,
            IsPlain = !isExport && profile.Lines.Count == 0 && native.Count == columns.Count
                && native.All(each => columns.TryGetValue(each.Key, out var mine) && mine is [var only] && only == each.Value),
            NamesAreIds = !hasOwnIds && found.ContainsKey("id") && !found.ContainsKey("name"),
            Ignored = ignored,
            Guesses = [.. guessed.Where(columns.ContainsKey).Select(field => LineFor(field, columns[field]))],
        };
    }

    private ProfileLine LineFor(string field, int[] columns) =>
        new(LineKind.Column, table, FieldNamed(field).Heading) { Names = Array.ConvertAll(columns, Heading) };

    private Field FieldNamed(string name) => SourceFields.Extend(table).Readable.First(field => field.Name == name);

    private string Heading(int column) => headings.Row[column].Shown ?? "";

    private IEnumerable<Cell> Values(int column) => Body.Take(RowsToJudgeBy).Select(row => row[column])
        .Where(cell => !cell.IsBlank && !CellName.IsPlaceholder(cell.Text ?? "") && cell.Text != headings.Row[column].Text);

    private Headings ForeignHeadings()
    {
        if (profile.HeadingRow is not { } number)
        {
            var found = Headings.Find(sheet, cells =>
                Math.Max(LooseHeadings.Count(table, cells), new HeadingIndex(cells).CountNamedBy(profile)));
            return found.Last > found.First && sheet.Rows[found.Last].IsRule
                ? new Headings(sheet.Rows[found.First], found.First, found.First)
                : found;
        }

        var index = sheet.Rows.FindLastIndex(row => row.Number <= number);

        // A file that was handed back has lost the title over its headings.
        bool IsHeadings(int row) => new HeadingIndex(sheet.Rows[row].Cells).CountNamedBy(profile) > 0;
        index = index > 0 && !IsHeadings(index) && IsHeadings(0) ? 0 : index;
        return new Headings(index < 0 ? new SheetRow(0, []) : sheet.Rows[index], index, index).WithUnits(sheet);
    }

    private void FindMore(Dictionary<string, int> columns, HashSet<int> taken, TableVersion reads)
    {
        IEnumerable<int> Free() => Enumerable.Range(0, headings.Row.Cells.Length)
            .Where(column => !taken.Contains(column) && !columns.ContainsValue(column));

        // "Summary" is the name of a Jira issue, and a flag in a table from MS Project.
        if (isExport && columns.TryGetValue("summary", out var flags) && Values(flags).Any(cell => TableRow.Tick(cell) is null))
        {
            columns.Remove("summary");
        }

        foreach (var column in reads.ReadsBacklog ? Free() : [])
        {
            if (SourceFields.HeadedBy(table, Heading(column)).FirstOrDefault(field => IsWanted(field, column, columns)) is { } field)
            {
                columns[field] = column;
            }
        }

        if (isExport && !profile.Lines.Any(line => line.IsBuiltIn))
        {
            Guess(columns, Free());
        }
        else if (isExport && table == TableLayout.Activities && !columns.ContainsKey("work"))
        {
            // A site adds columns of its own to a known layout, and the estimate may be one.
            Guess(columns, Free().Where(column => LooseHeadings.FieldOf(table, Heading(column)) == "duration"));
        }

        hasOwnIds = columns.ContainsKey("id");
    }

    // A table that Fermata could read already gets only what it does not say in another way.
    private bool IsWanted(string field, int column, Dictionary<string, int> columns) => !columns.ContainsKey(field) && field switch
    {
        "trade" => !columns.ContainsKey("skills"),
        "headCount" => !columns.ContainsKey("minTechnicians") && Values(column).All(cell => TableRow.Number(cell.Text ?? "") is not null),
        "work" or "start" or "finish" => !columns.ContainsKey("duration"),
        "percentComplete" => Values(column)
            .All(cell => TableRow.Number((cell.Text ?? "").TrimEnd('%', ' '), cell.Kind == CellKind.Number) <= 100),
        "successors" => !columns.ContainsKey("after"),
        "step" => isExport && columns.ContainsKey("workOrder") && Values(column).All(cell => (cell.Text ?? "").All(char.IsAsciiDigit)),
        "asset" or "workUnit" => isExport,

        // These take rows out of the plan, so a heading alone is too little to go by.
        "parent" or "filedUnder" or "internalId" or "furtherStatus" => false,
        _ => true,
    };

    private void Guess(Dictionary<string, int> columns, IEnumerable<int> free)
    {
        // Steps are judged by whether there are work orders.
        var suggested = free.Select(column => (Column: column, Field: LooseHeadings.FieldOf(table, Heading(column)))).ToList();
        foreach (var (column, field) in suggested.OrderBy(each => each.Field == "step"))
        {
            if (field is not null && IsWanted(field, column, columns))
            {
                columns[field] = column;
                guessed.Add(field);
            }
        }

        // A work order's number is what the next export will know it by, together with the step where it has several.
        if (!columns.ContainsKey("id") && columns.TryGetValue("workOrder", out var orders))
        {
            var isUnique = Body.Select(row => row[orders].Text).OfType<string>().CountBy(text => text).All(count => count.Value == 1);
            var hasSteps = columns.TryGetValue("step", out var steps);
            if (hasSteps || isUnique)
            {
                stated["id"] = hasSteps ? [orders, steps] : [orders];
                columns["id"] = orders;
                guessed.Add("id");
            }
        }
    }

    private int[] ColumnsOf(string field, int column, Dictionary<string, int> found)
    {
        // Names that are joined from several columns stay so where they serve as ids.
        var named = stated.GetValueOrDefault(field) ?? (field == "id" ? stated.GetValueOrDefault("name") : null);
        if (named is [var first, _, ..] && first == column)
        {
            return named;
        }

        return FieldNamed(field).IsTime && TimesBeside(column, found) is >= 0 and var times ? [column, times] : [column];
    }

    /// <summary>The column with the times of day for a column of dates: "Due time" for "Due date" or "Due".</summary>
    private int TimesBeside(int dates, Dictionary<string, int> found)
    {
        var key = NameMatcher.Key(Heading(dates));
        string[] keys = [key.Replace("date", "time", StringComparison.Ordinal), $"{key}time"];
        bool IsCalledSo(int column) =>
            NameMatcher.Key(Heading(column)) is var own && (keys.Contains(own) || (own == "time" && column == dates + 1));
        return Enumerable.Range(0, headings.Row.Cells.Length).FirstOrDefault(
            column => IsCalledSo(column) && !found.ContainsValue(column) && !ignored.Contains(column)
                && Values(column).All(cell => TimeOfDay.Parse(cell.Text ?? "") is not null),
            -1);
    }
}

/// <summary>What a file's settings let its headings mean.</summary>
/// <param name="IsFirst">Whether it says that it is version 1, whose tables keep their meaning whatever they look like.</param>
/// <param name="IsImport">Whether it is read in a way that no earlier release had, such as with a profile.</param>
internal readonly record struct FileVersion(TableVersion Columns, bool IsFirst, bool IsImport)
{
    /// <summary>Whether it changes the rows of a plan, and so may lack a column that new rows would need.</summary>
    public bool IsUpdate { get; init; }
}
