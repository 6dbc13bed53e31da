namespace Fermata.Formats;

/// <summary>Makes a problem of the sheets of a workbook or CSV folder.</summary>
internal sealed class TablesReader
{
    /// <summary>In Availability's From or in Shifts' Days: no duty at all.</summary>
    public const string Never = "never";

    private readonly Dictionary<TableLayout, Table> tables = [];
    private readonly Findings findings;
    private readonly SettingsTable settings;
    private readonly DateCells dates;
    private readonly Spelling skills = new();
    private readonly Spelling shiftNames = new();

    private TablesReader(string path, List<Sheet> sheets, Findings findings)
    {
        this.findings = findings;
        foreach (var layout in TableLayout.All)
        {
            var table = tables[layout] = Table.Bind(sheets.Find(sheet => sheet.Layout == layout) ?? new Sheet(path, layout, []), findings);
            if (layout != TableLayout.Technicians)
            {
                table.OtherColumns.ForEach(column => table.Ignore(column));
            }
        }

        settings = new SettingsTable(tables[TableLayout.Settings], path);
        var times = tables.Values.SelectMany(table => table.Layout.Columns.Where(column => column.IsTime)
            .SelectMany(column => table.Rows.Select(row => row[column.Field].Text ?? "")));
        dates = new DateCells(settings.IsDated, settings.DayFirst, times.Concat(settings.Times));
    }

    public static ProblemDocument Read(string path, List<Sheet> sheets, Findings findings)
    {
        if (!sheets.Exists(sheet => sheet.Layout == TableLayout.Activities && sheet.Rows.Count > 0))
        {
            throw findings.Fatal(new Place(path), "There is no table called Activities, or it is blank. 'fermata new' writes a starter that shows the layout.");
        }

        return new TablesReader(path, sheets, findings).Read();
    }

    private static bool IsNever(TableRow row, string field) => Never.Equals(row[field].Text, StringComparison.OrdinalIgnoreCase);

    private static Roll RollOf(IEnumerable<Entry> entries) => new(entries.Select(entry => (entry.Id, entry.Name)));

    private static ShiftHours? ReadHours(TableRow row)
    {
        // A time that has lost its format shows as a fraction of a day.
        int? Clock(string field) => row.Parsed(
            field,
            text => row.Number(field) is > 0 and < 1 and var part ? (int)Math.Round(part * TimeOfDay.Day) : TimeOfDay.Parse(text),
            "a time of day, such as 06:00");

        if (IsNever(row, "days"))
        {
            return null;
        }

        var read = (row.Parsed("days", Weekdays.Parse, "days such as 'Mon-Fri' or 'Sat, Sun'"), Clock("from"), Clock("to"));
        return read is ({ } days, { } from, { } to) ? new ShiftHours(days, from, to, row.Origin) : null;
    }

    private ProblemDocument Read()
    {
        CheckListSizes();
        var document = settings.Read(dates);
        var shifts = tables[TableLayout.Shifts].Rows.GroupBy(row => row.Name("id") is { } name ? shiftNames.Of(name) : "")
            .Select(rows => new ShiftEntry(rows.Key, [.. rows.Select(ReadHours).OfType<ShiftHours>()]) { Origin = rows.First().Origin }).ToList();
        var technicians = ReadTechnicians(RollOf(shifts));
        var equipment = Entries(TableLayout.Equipment, (row, id) => new EquipmentEntry(id, row.Whole("capacity") ?? 1));
        var (people, machines) = (RollOf(technicians), RollOf(equipment));
        var absences = RowsFor(TableLayout.Absences, people, "technician");
        var duty = RowsFor(TableLayout.Availability, people, "technician");
        var outages = RowsFor(TableLayout.Outages, machines, "equipment");
        foreach (var entry in technicians.Where(entry => shifts.Count > 0 && entry.Shift is null && !duty.Contains(entry.Id)))
        {
            findings.Warn(entry.Origin, "shift", $"{entry.Subject}: has no shift, and so is always on duty, also at night.");
        }

        return document with
        {
            Shifts = shifts,
            Closures = Spans(tables[TableLayout.Closures].Rows),
            Technicians = technicians.ConvertAll(entry => entry with
            {
                Absences = Spans(absences[entry.Id]),
                Available = duty.Contains(entry.Id) ? Spans(duty[entry.Id].Where(row => !IsNever(row, "from"))) : null,
            }),
            Equipment = equipment.ConvertAll(entry => entry with
            {
                Outages = [.. outages[entry.Id].SelectMany(row => Spans([row]).Select(span => new OutageEntry(span, row.Whole("capacity") ?? 0)))],
            }),
            Activities = new ActivityTable(tables[TableLayout.Activities], document.Time, dates, skills, people, machines).Read(),
        };
    }

    /// <summary>Counts what the lists in cells hold, before anything is built from them.</summary>
    private void CheckListSizes()
    {
        var (links, needs, names) = (0, 0, new HashSet<string>());
        foreach (var row in tables[TableLayout.Activities].Rows.Concat(tables[TableLayout.Technicians].Rows))
        {
            List<string> Items(string field) => row[field].Text is { } text ? Term.Split(text) : [];
            var listed = Items("skills");
            names.UnionWith(listed.Select(item => Spelling.Fold(Term.SplitAmount(item).Term.Text)));
            links += Items("after").Count;
            needs += listed.Count + Items("equipment").Count + Items("held").Count + Items("pin").Count;
            var fault = links > Limits.Links ? SizeLimits.TooMany(Limits.Links, "links")
                : needs > SizeLimits.Needs ? SizeLimits.TooManyNeeds
                : names.Count > Limits.Skills ? SizeLimits.TooMany(Limits.Skills, "skills")
                : null;
            if (fault is not null)
            {
                throw findings.Fatal(row.Origin.Of("id"), fault);
            }
        }
    }

    private List<T> Entries<T>(TableLayout layout, Func<TableRow, string, T> read)
        where T : Entry
    {
        var entries = new List<T>();
        foreach (var row in tables[layout].Rows)
        {
            if (row.Name("id") is { } id)
            {
                entries.Add(read(row, id.Text) with { Origin = row.Origin, Name = row.Name("name")?.Text });
            }
        }

        return entries;
    }

    private List<TechnicianEntry> ReadTechnicians(Roll shifts)
    {
        var table = tables[TableLayout.Technicians];
        var matrix = table.OtherColumns.FindAll(column => IsSkillColumn(table, column));
        return Entries(TableLayout.Technicians, (row, id) =>
        {
            var listed = row.Items("skills").ConvertAll(item => skills.Of(Term.Parse(item)));
            var ticked = matrix.Where(column => TableRow.Tick(row.Cells[column].Text ?? "") == true).Select(column => skills.Of(Term.Parse(table.Heading(column))));
            return new TechnicianEntry(id) { Shift = row.Name("shift") is { } shift ? shifts.Resolve(shift) : null, Skills = [.. listed, .. ticked.Except(listed)] };
        });
    }

    /// <summary>A column of ticks is a skill. So is one that an activity needs, and then whatever is not a tick is an error.</summary>
    private bool IsSkillColumn(Table table, int column)
    {
        var heading = table.Heading(column);
        var strays = table.Rows.FindAll(row => TableRow.Tick(row.Cells[column].Text ?? "") is null);
        if (heading.Length > 0 && strays.Count == 0 && table.Rows.Exists(row => !row.Cells[column].IsBlank))
        {
            return true;
        }

        var folded = Spelling.Fold(heading);
        var needed = heading.Length > 0 && tables[TableLayout.Activities].Rows.Exists(row =>
            Term.Split(row["skills"].Text ?? "").Exists(item => Spelling.Fold(Term.SplitAmount(item).Term.Text) == folded));
        if (!needed)
        {
            table.Ignore(column, strays.Count > 0 ? ", because it holds more than ticks" : "");
        }

        foreach (var row in needed ? strays : [])
        {
            findings.Error(table.At(column, row.Cells.Number), row.Cells[column] is { Kind: CellKind.Fault, Text: { } fault }
                ? fault
                : $"The skill {Words.Quote(heading)} must be ticked with x, yes or 1, or left blank, but has {Words.Quote(row.Cells[column].Text ?? "")}.");
        }

        return needed;
    }

    /// <summary>A table's rows, by the id of the entry that each is about.</summary>
    private ILookup<string?, TableRow> RowsFor(TableLayout layout, Roll roll, string kind) => tables[layout].Rows.ToLookup(row =>
    {
        var name = row.Name("id");
        var id = name is null ? null : roll.Find(name.Value);
        if (name is { Text: var text } && id is null)
        {
            row.Error("id", $"Unknown {kind} {Words.Quote(text)}.{findings.DidYouMean(text, roll.Ids)}");
        }

        return id;
    });

    private List<SpanEntry> Spans(IEnumerable<TableRow> rows)
    {
        var spans = new List<SpanEntry>();
        foreach (var row in rows)
        {
            // A date with no end is that one day.
            var from = dates.Read(row, "from");
            if ((from, from is { Form: TimeForm.Date } && row.IsBlank("to") ? from : dates.Read(row, "to")) is ({ } start, { } end))
            {
                spans.Add(new SpanEntry(start, end, row.Origin));
            }
        }

        return spans;
    }
}
