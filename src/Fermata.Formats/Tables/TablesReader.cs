namespace Fermata.Formats.Tables;

/// <summary>Makes a problem of the sheets of a workbook or CSV folder.</summary>
internal sealed class TablesReader
{
    /// <summary>In Availability's From or in Shifts' Days: no duty at all.</summary>
    public const string Never = "never";

    private readonly Dictionary<TableLayout, Table> tables = [];
    private readonly List<Table> absences;
    private readonly DiagnosticBag diagnostics;
    private readonly SettingsTable settings;
    private readonly RosterTable roster;
    private readonly TransitionTable changeovers;
    private readonly TransitionTable travel;
    private readonly TechnicianTables staff;
    private readonly DateCells dates;
    private readonly CommonHeadings common;

    private TablesReader(string path, List<Sheet> sheets, DiagnosticBag diagnostics)
    {
        this.diagnostics = diagnostics;
        Sheet SheetOf(TableLayout layout) => sheets.Find(sheet => sheet.Layout == layout) ?? new Sheet(path, layout, []);
        IdIndex IdsOf(TableLayout layout) => IdIndex.Of(Table.Bind(SheetOf(layout), new DiagnosticBag()));
        roster = new RosterTable(SheetOf(TableLayout.Roster), IdsOf, diagnostics);

        // The settings decide which columns are read, so they get a first look, whose messages come again below.
        var glance = new SettingsTable(Table.Bind(SheetOf(TableLayout.Settings), new DiagnosticBag()), path);
        sheets = glance.ReadsCosts ? sheets : ThirdVersion.WithOvertimeAsAvailability(sheets);
        sheets = glance.ReadsSite ? sheets : ThirdVersion.WithoutSiteRules(sheets, diagnostics);
        changeovers = new TransitionTable(SheetOf(TableLayout.Changeovers), diagnostics);
        travel = new TransitionTable(SheetOf(TableLayout.Travel), diagnostics);
        common = new CommonHeadings(SheetOf(TableLayout.Activities), glance);
        foreach (var layout in TableLayout.All.Except([TableLayout.Modes, TableLayout.Supplies]))
        {
            var asFirstVersion = layout == TableLayout.Activities && !common.AreRead;
            var sheet = layout == TableLayout.Qualifications ? TechnicianTables.AsListOrMatrix(SheetOf(layout)) : SheetOf(layout);
            tables[layout] = Array.Find([roster.Table, changeovers.Table, travel.Table], table => table.Layout == layout)
                ?? Table.Bind(sheet, diagnostics, asFirstVersion, glance.ReadsCosts, glance.ReadsSite);
        }

        settings = new SettingsTable(tables[TableLayout.Settings], path);
        var earlier = new EarlierTables(settings.Version);
        earlier.Screen(tables[TableLayout.Activities], hasSupplies: SheetOf(TableLayout.Supplies).Rows.Count > 0);
        earlier.Screen(tables[TableLayout.Technicians], hasSupplies: false);
        foreach (var layout in new[] { TableLayout.Modes, TableLayout.Supplies })
        {
            var sheet = earlier.Screen(SheetOf(layout), isConsumed: tables.Values.Any(table => table.Has("consumes")), diagnostics);
            tables[layout] = Table.Bind(sheet, diagnostics, readsCosts: glance.ReadsCosts, readsSite: glance.ReadsSite);
        }

        var further = sheets.Where(sheet => sheet.Layout == TableLayout.Absences).Skip(1);
        absences = [tables[TableLayout.Absences], .. further.Select(sheet => Table.Bind(sheet, diagnostics))];
        CheckListSizes();
        staff = new TechnicianTables(tables);
        var times = tables.Values.Union(absences).SelectMany(table => table.Layout.Readable.Where(column => column.IsTime)
            .SelectMany(column => table.Rows.Select(row => row[column.Name].Text ?? "")));
        dates = new DateCells(settings.IsDated, settings.DayFirst, times.Concat(settings.Times).Concat(roster.Times).Concat(staff.Times));
    }

    /// <param name="isEdit">
    /// Whether they are a plan's own tables with a few cells changed, which must not give the other cells a new meaning.
    /// </param>
    public static ProblemDocument Read(string path, List<Sheet> sheets, DiagnosticBag diagnostics, bool isEdit = false) =>
        Bind(path, sheets, diagnostics).Read(isEdit);

    /// <summary>Reads a whole file, whose Version speaks for all that is in it.</summary>
    public static ProblemDocument ReadFile(string path, List<Sheet> sheets, DiagnosticBag diagnostics)
    {
        var reader = Bind(path, sheets, diagnostics);
        if (reader.settings.Version >= 3)
        {
            ThirdVersion.RefuseUnread(reader.tables.Values, diagnostics);
        }

        return reader.Read(isEdit: false);
    }

    public static bool IsNever(TableRow row, string field) => Never.Equals(row[field].Text, StringComparison.OrdinalIgnoreCase);

    private static TablesReader Bind(string path, List<Sheet> sheets, DiagnosticBag diagnostics)
    {
        foreach (var sheet in sheets.Where(sheet => sheet.Rows.Count == 0))
        {
            diagnostics.Warn(new Place(sheet.Source), $"This is empty, without even headings, so the plan gets nothing from its {sheet.Layout.Name} table.");
        }

        if (!sheets.Exists(sheet => sheet.Layout == TableLayout.Activities && sheet.Rows.Count > 0))
        {
            throw diagnostics.Fatal(new Place(path), "There is no table called Activities, or it is blank. 'fermata new' writes a starter that shows the layout.");
        }

        return new TablesReader(path, sheets, diagnostics);
    }

    private ProblemDocument Read(bool isEdit)
    {
        var (people, machines) = (IdIndex.Of(tables[TableLayout.Technicians]), IdIndex.Of(tables[TableLayout.Equipment]));
        var cells = new FieldCells(dates, new FirstSpellings(), new() { [Referent.Technician] = people, [Referent.Equipment] = machines });
        var document = settings.Read(cells);
        var doses = new DoseReader(document, diagnostics) { MayGuess = !isEdit };
        cells = cells with { Doses = new DoseCells(doses) };
        WarnOfDoubts(people);
        var shifts = new ShiftTable(tables[TableLayout.Shifts]).Read();
        cells.Ids[Referent.Shift] = new IdIndex(shifts.Select(shift => (shift.Id, default(string), default(string))));
        cells.Ids[Referent.Calendar] = IdIndex.Of(tables[TableLayout.Calendars]);
        cells.Ids[Referent.Supply] = IdIndex.Of(tables[TableLayout.Supplies]);
        var spans = new SpanRows(dates, settings.IsDated);
        var technicians = staff.Read(
            cells,
            known => roster.Read(dates, document.Time?.Start?.Local, cells.Ids[Referent.Shift], known, isEdit),
            new AbsenceRows(absences, spans, shifts),
            spans,
            table => new(table, document.Time, settings.StatesVersion && table.HasOwnHeadings));
        technicians = staff.WithoutIdleDuty(technicians, roster.Listed);
        WarnOfDuty(technicians, hasShifts: shifts.Count > 0);
        var equipment = ReadEquipment(cells, spans);
        var lags = new WorkingLags(shifts, technicians, ReadCalendars(cells, spans));
        var activities = new ActivityTables(tables, document.Time, settings.StatesVersion, lags)
            .Read(cells with { Priorities = new PriorityCells(tables[TableLayout.Activities], settings.Priorities) }, technicians);
        var changing = activities.Where(entry => entry.Family is not null).SelectMany(entry => entry.Pieces).Distinct().ToList();
        var changes = changeovers.ReadChangeovers(cells, document.Time, settings.StatesVersion, changing);
        return document with
        {
            DoseUnit = doses.Finish(),
            Shifts = shifts,
            Closures = spans.Read(tables[TableLayout.Closures].Rows),
            Calendars = lags.Finish(),
            Technicians = technicians,
            Equipment = equipment.ConvertAll(entry => entry with { Changeovers = [.. changes[entry.Id]] }),
            Supplies = Entries(TableLayout.Supplies, (row, id) => cells.Read(row, new SupplyEntry(id))),
            Activities = activities,
            Travel = travel.ReadJourneys(cells, document.Time, settings.StatesVersion),
            Apart = [.. tables[TableLayout.Apart].Rows.Select(row => cells.Rule<SeparationEntry>(row, new())).OfType<SeparationEntry>()],
        };
    }

    private void WarnOfDuty(List<TechnicianEntry> technicians, bool hasShifts)
    {
        foreach (var entry in technicians.Where(entry => !entry.HasPattern))
        {
            if (hasShifts && entry.Available is null)
            {
                diagnostics.Warn(entry.Origin, "shift", $"{entry.Subject}: has no shift, and so is always on duty, also at night.");
            }
            else if (entry.Available is not null && tables[TableLayout.Availability].Sheet.Name == "overtime")
            {
                diagnostics.Warn(entry.Origin, "shift", $"{entry.Subject}: has no shift, and so is on duty only during their overtime.");
            }
        }
    }

    private List<EquipmentEntry> ReadEquipment(FieldCells cells, SpanRows spans)
    {
        var outages = cells.Ids[Referent.Equipment].RowsOf(tables[TableLayout.Outages], "equipment");
        var windows = cells.Ids[Referent.Equipment].RowsOf(tables[TableLayout.EquipmentWindows], "equipment");
        return Entries(TableLayout.Equipment, (row, id) => cells.Read(row, new EquipmentEntry(id)) with
        {
            Available = spans.Windows(windows[id]),
            Outages = [.. outages[id].SelectMany(each => spans.Read([each])
                .Select(span => new OutageEntry(span, each.Whole("capacity") ?? 0)))],
        });
    }

    private List<CalendarEntry> ReadCalendars(FieldCells cells, SpanRows spans)
    {
        var windows = cells.Ids[Referent.Calendar].RowsOf(tables[TableLayout.CalendarWindows], "calendar");
        return Entries(TableLayout.Calendars, (row, id) =>
        {
            var closed = windows[id].ToLookup(window => window.Choice("state", TableLayout.CalendarWindows.Columns[^1].Choices) > 0);
            return cells.Read(row, new CalendarEntry(id)) with { Available = spans.Windows(closed[false]), Absences = spans.Read(closed[true]) };
        });
    }

    private void WarnOfDoubts(IdIndex people)
    {
        common.WarnIfGuessed(tables[TableLayout.Activities]);
        foreach (var table in tables.Values.Union(absences))
        {
            TableWarnings.Check(table, settings.IsDated);
            var mayHaveSkills = table.Layout == TableLayout.Technicians || table.Layout == TableLayout.SkillsMatrix;
            foreach (var column in mayHaveSkills ? [] : table.OtherColumns)
            {
                // A sheet called Holidays may be the site's, or a list of people's leave.
                var namesPeople = table.Layout == TableLayout.Closures && table.Rows.Exists(row => row.Cells[column].Shown is { } name && people.Find(CellName.Parse(name)) is not null);
                table.Ignore(column, namesPeople ? ", so everyone is off duty on these dates and not only those named. For one person's leave, call the table Absences"
                    : table.Layout == TableLayout.Calendars && TableLayout.CalendarWindows.CountHeadings([table.HeadingRow[column]]) > 0
                        ? ", because a calendar's weekly hours go into Shifts and its dates into Calendar windows"
                    : table.Layout == TableLayout.Activities ? common.WhyIgnored(table.Heading(column)) ?? ""
                    : "");
            }
        }
    }

    /// <summary>Counts what the lists in cells hold, before anything is built from them.</summary>
    private void CheckListSizes()
    {
        var (links, needs, names) = (0, 0, new HashSet<string>());
        foreach (var row in tables[TableLayout.Activities].Rows.Concat(tables[TableLayout.Technicians].Rows).Concat(tables[TableLayout.Modes].Rows))
        {
            List<string> Items(string field) => [.. row.Table.ColumnsUnder(field).SelectMany(column => CellName.Split(row.Cells[column].Text ?? ""))];
            names.UnionWith(Items("skills").Select(item => NameMatcher.Fold(CellName.SplitAmount(item).Term.Text)));
            links += Items("after").Count;
            needs += row.Table.Layout.Columns.Where(column => column.Kind is FieldKind.Names or FieldKind.Amounts).Sum(column => Items(column.Name).Count);
            var fault = links > Limits.Links ? SizeLimits.TooMany(Limits.Links, "links")
                : needs > SizeLimits.Needs ? SizeLimits.TooManyNeeds
                : names.Count > Limits.Skills ? SizeLimits.TooMany(Limits.Skills, "skills")
                : null;
            if (fault is not null)
            {
                throw diagnostics.Fatal(row.Origin.Of("id"), fault);
            }
        }
    }

    private List<T> Entries<T>(TableLayout layout, Func<TableRow, string, T> read)
        where T : Entry => [.. tables[layout].Rows.Select(row => row.Name("id") is { } id ? read(row, id.Text) : null).OfType<T>()];
}
