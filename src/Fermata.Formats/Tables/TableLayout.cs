namespace Fermata.Formats.Tables;

/// <summary>The tables of a workbook or CSV folder, and their columns.</summary>
internal sealed class TableLayout(string name, string[] aliases, params Field[] fields)
{
    public string Name => name;

    public string[] Aliases => aliases;

    public Field[] Columns { get; } = Array.FindAll(fields, column => column.Heading.Length > 0);

    public static TableLayout Activities { get; } = new("Activities", ["activity", "tasks", "tasktable"], Fields.Activity)
    {
        Extras =
        [
            new("outlineLevel", FieldKind.Other, "Outline level", "", "wbslevel", "indentlevel", "gliederungsebene", "niveauhierarchique"),
            new("wbs", FieldKind.Text, "WBS", "", "outlinenumber", "wbsnumber", "wbscode", "wbsno", "wbsid"),
            new("summary", FieldKind.Other, "Summary", "", "issummary", "summarytask", "summaryrow", "sammelvorgang", "recapitulative"),
            new("durationUnit", FieldKind.Other, "Duration unit", "", "durationunits", "unit", "units", "uom", "un"),
        ],
    };

    public static TableLayout Technicians { get; } = new("Technicians", ["technician", "staff", "people"], BeginningWith(["id", "name", "shift"], Fields.Technician));

    public static TableLayout Equipment { get; } = new("Equipment", ["equipments", "machines"], Fields.Equipment);

    public static TableLayout Shifts { get; } = new(
        "Shifts",
        ["shift"],
        new("id", FieldKind.Text, "Shift", "Its name. Several rows may share one.", "name") { Required = true },
        new("days", FieldKind.Days, "Days", "The days on which it begins: Mon-Fri, or Sat, Sun.", "day", "weekdays")
        { Required = true, Choices = ["Mon-Fri", "Mon-Thu", "Mon-Sat", "Mon-Sun", "Sat-Sun", "Fri"] },
        new("from", FieldKind.Other, "From", "Local time: 06:00.", "start", "starttime") { Required = true },
        new("to", FieldKind.Other, "To", "If not later than From, it is on the next day.", "end", "until", "endtime", "finish") { Required = true });

    public static TableLayout Absences { get; } = new("Absences", ["absence", "leave"], [Technician("Who is away: an id from Technicians."), .. Span()]);

    public static TableLayout Availability { get; } = new(
        "Availability", ["available"], [Technician("Who is on duty besides any shift: an id from Technicians."), .. Span()]);

    public static TableLayout Overtime { get; } =
        new("Overtime", [], [Technician("Who may work overtime then, at their Overtime cost: an id from Technicians."), .. Span()]) { Since = 3 };

    public static TableLayout Closures { get; } = new("Closures", ["closure", "holidays", "publicholidays", "bankholidays"], Span("Everyone is off duty from then. "));

    public static TableLayout Outages { get; } = new(
        "Outages",
        ["outage"],
        [
            new("id", FieldKind.Reference, "Equipment", "What is out of order: an id from Equipment.", "equipmentid", "machine", "name") { Required = true, Refers = Referent.Equipment },
            .. Span(),
            new("capacity", FieldKind.Whole, "Capacity", "Units that are left meanwhile. 0 if blank.", "capacityleft", "unitsleft"),
        ]);

    public static TableLayout Links { get; } = new(
        "Links",
        ["link", "dependencies", "relationships"],
        [
            new("id", FieldKind.Reference, "Activity", "The one that follows: an id from Activities. Simple links fit into its After cell.", "activityid", "task", "successor", "successorid")
            { Required = true, Refers = Referent.Activity, FormHelp = "The one that follows." },
            new("after", FieldKind.Reference, "After", "Its predecessor: one id from Activities.", "predecessor", "predecessorid", "dependson")
            { Required = true, Refers = Referent.Activity, FormHelp = "Its predecessor." },
            .. Fields.Link,
        ])
    { Since = 2 };

    public static TableLayout Modes { get; } = new(
        "Modes",
        [],
        [
            new("id", FieldKind.Reference, "Activity", "An id from Activities, with a row for each way of doing it. One is chosen.", "activityid", "task")
            { Required = true, Refers = Referent.Activity, FormHelp = "" },
            Fields.Mode[0] with { Name = "mode", Kind = FieldKind.Text },
            .. Fields.Mode[1..],
        ])
    { Since = 2, Extras = Array.FindAll(Activities.Extras, extra => extra.Name == "durationUnit") };

    public static TableLayout Supplies { get; } = new("Supplies", [], Fields.Supply) { Since = 2 };

    public static TableLayout Calendars { get; } = new("Calendars", [], Fields.Calendar) { Since = 2 };

    public static TableLayout CalendarWindows { get; } = new(
        "Calendar windows",
        ["calendarwindow"],
        [
            new("id", FieldKind.Reference, "Calendar", "An id from Calendars.", "calendarid", "name") { Required = true, Refers = Referent.Calendar },
            .. Span(),
            new("state", FieldKind.Choice, "State", "open: besides any shift. closed: in spite of it.", "status")
            { Required = true, Choices = ["open", "closed"], FormChoices = ["Open, besides any shift", "Closed"], FormHelp = "" },
        ])
    { Since = 2 };

    public static TableLayout EquipmentWindows { get; } = new(
        "Equipment windows",
        ["equipmentwindow"],
        [
            new("id", FieldKind.Reference, "Equipment", "What can be worked with then, besides any shift. Without a shift, only then.", "equipmentid", "machine", "name")
            { Required = true, Refers = Referent.Equipment },
            .. Span(),
        ])
    { Since = 2 };

    /// <summary>The roster as a list, with a row for each person and date. Files mostly have it as a grid instead, with the dates across.</summary>
    public static TableLayout Roster { get; } = new(
        "Roster",
        ["rota"],
        Technician("An id from Technicians. A blank day follows their own shift or rotation."),
        new("date", FieldKind.Time, "Date", "The day on which the shift begins.", "day") { Required = true },
        new("shift", FieldKind.Text, "Shift", "A name from Shifts, or off, leave or sick.", "duty") { Required = true, Refers = Referent.Shift })
    { Since = 2 };

    public static TableLayout Changeovers { get; } = Site(
        "Changeovers",
        ["changeover", "setuptimes"],
        [
            new("id", FieldKind.Reference, "Equipment", "An id from Equipment, or several.", "equipmentid", "machine")
            { Required = true, Refers = Referent.Equipment, FormHelp = "" },
            .. Fields.Changeover,
        ]);

    public static TableLayout Travel { get; } = Site("Travel", ["traveltimes"], Fields.Journey);

    public static TableLayout Apart { get; } = Site("Apart", ["keepapart"], Fields.Separation);

    public static TableLayout Qualifications { get; } = Site(
        "Qualifications",
        ["skillsmatrix", "skillmatrix", "trainingmatrix"],
        [Technician("An id from Technicians."), Fields.Qualification[0] with { Name = "skill" }, .. Fields.Qualification[1..]]);

    /// <summary>What is known of <see cref="Qualifications"/> where it has a column for each skill. It is read but never written.</summary>
    public static TableLayout SkillsMatrix { get; } = Site("Qualifications", [], [Technician(""), new("name", FieldKind.Text, "Name", "")]);

    public static TableLayout Limits { get; } = Site(
        "Limits",
        ["doselimits"],
        [Technician("An id from Technicians, several, or * for everyone.") with { FormHelp = "" }, .. Fields.Limit(isOnWork: false)]);

    /// <summary>Only for single ones of a count of people, who have no row in <see cref="Technicians"/>.</summary>
    public static TableLayout EarlierWeeks { get; } = Site(
        "Earlier weeks",
        [],
        [
            Technician("One of a Count, such as fitter-2. Anyone else has these columns in Technicians."),
            .. Fields.EarlierWeeks.Select(column => column with { Since = 1, IsSiteRule = false }),
        ]);

    public static TableLayout Runs { get; } = Site(
        "Runs",
        [],
        [
            new("id", FieldKind.Text, "Run", "The id of a routine, # and the number of one run: test#2.", "activity") { Required = true },
            .. Fields.Run[1..].Select(column => column with { Since = 1, IsCommonHeading = false }),
        ]);

    public static TableLayout Settings { get; } = new(
        "Settings",
        ["setting"],
        new("setting", FieldKind.Other, "Setting", "", "key", "name", "parameter") { Required = true },
        new("value", FieldKind.Other, "Value", "") { Required = true },
        new("help", FieldKind.Other, "Help", ""));

    public static Field DateOrder { get; } =
        new("dateOrder", FieldKind.Choice, "Date order", "day first or month first. Only needed for dates written as text, such as 03/04/2027.") { Choices = ["day first", "month first"] };

    /// <summary>A setting that is read but never written, since written priorities are plain numbers.</summary>
    public static Field Priorities { get; } = new("priorities", FieldKind.Other, "Priorities", "", "priorityscale", "priorityorder");

    public static Field Version { get; } =
        new("version", FieldKind.Whole, "Version", "Set it to 3 before you add a column or a table by its name.");

    /// <summary>The rows of <see cref="Settings"/>.</summary>
    public static Field[] SettingRows { get; } = BeginningWith(
        ["name", "start", "zone", "periodMinutes", "horizon", "now", "skillUse", "dateOrder", "doseUnit", "hoursPerDay"],
        [.. Fields.Plan, .. Fields.Dates, DateOrder, Version]);

    public static IReadOnlyList<TableLayout> All { get; } =
    [
        Activities, Technicians, Equipment, Shifts, Absences, Availability, Closures, Outages, Settings,
        Links, Modes, Supplies, Roster, Calendars, CalendarWindows, EquipmentWindows, Overtime,
        Changeovers, Travel, Apart, Qualifications, Limits, Runs, EarlierWeeks,
    ];

    /// <summary>The version of the files that brought it.</summary>
    public int Since { get; private init; } = 1;

    /// <summary>Whether it holds a regulated site's rules, so that only version 3 reads it and it is written only if it has rows.</summary>
    public bool IsSiteRule { get; private init; }

    /// <summary>Columns that other programs' exports or later versions have, which are read but never written.</summary>
    public Field[] Extras { get; private init; } = fields.Any(column => column is { Name: "from", IsTime: true }) ? [new("date", FieldKind.Time, "Date", "", "day", "dates", "holidaydate")] : [];

    public Field[] Readable => field ??= [.. Columns, .. Extras];

    // Every cell near the top of an export is tried as a heading, several times.
    private HashSet<string> HeadingKeys => field ??=
        [.. Readable.SelectMany(column => column.Aliases.Append(NameMatcher.Key(column.Heading)).Append(NameMatcher.Key(column.Name)))];

    private Field[] WithUnits => field ??= Array.FindAll(Readable, column => column.MayEndInUnit);

    /// <summary>The table that lists what a field refers to; null for skills, which have none.</summary>
    public static TableLayout? Of(Referent referent) => referent switch
    {
        Referent.Activity => Activities,
        Referent.Technician => Technicians,
        Referent.Equipment => Equipment,
        Referent.Shift => Shifts,
        Referent.Calendar => Calendars,
        Referent.Supply => Supplies,
        _ => null,
    };

    public static TableLayout? Named(string name) =>
        NameMatcher.Key(name) is var key ? All.FirstOrDefault(layout => key == NameMatcher.Key(layout.Name) || layout.Aliases.Contains(key)) : null;

    /// <summary>This table with further columns, which an import turns into its own.</summary>
    public TableLayout With(Field[] more) =>
        new(name, aliases, [.. Columns, .. more]) { Since = Since, IsSiteRule = IsSiteRule, Extras = Extras };

    /// <summary>How many of this table's columns a row names, which tells the headings from a title.</summary>
    public int CountHeadings(IEnumerable<Cell> cells) => cells.Where(cell => cell.Text is { Length: > 0 and < 60 }).Select(cell => NameMatcher.Key(cell.Text ?? ""))
        .Distinct().Count(key => HeadingKeys.Contains(key) || Array.Exists(WithUnits, column => column.IsAlsoCalled(key)));

    private static TableLayout Site(string name, string[] aliases, Field[] columns) => new(name, aliases, columns)
    {
        Since = 3,
        IsSiteRule = true,
        Extras = Array.Exists(columns, column => column.Name == "duration") ? Modes.Extras : [],
    };

    private static Field[] BeginningWith(string[] names, Field[] all) => [.. names.Select(name => all.First(field => field.Name == name)).Union(all)];

    private static Field Technician(string help) => new("id", FieldKind.Reference, "Technician", help, "technicianid", "person", "name", "who") { Required = true, Refers = Referent.Technician };

    private static Field[] Span(string lead = "") =>
    [
        new("from", FieldKind.Time, "From", lead + Fields.When, "start", "startdate", "fromdate", "firstday", "starttime") { Required = true, FormHelp = "Without a time: from the start of that day." },
        new("to", FieldKind.Time, "To", "A date alone includes that whole day.", "end", "until", "enddate", "todate", "lastday", "endtime")
        {
            Required = true,
            FormHelp = "Without a time: through that day. Without a date: on the day of From. Leave both empty for the rest of that day.",
        },
    ];
}
