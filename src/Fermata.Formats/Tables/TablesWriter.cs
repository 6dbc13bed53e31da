namespace Fermata.Formats.Tables;

/// <summary>A table to be written: a row of cells for each entry, in the order of its columns.</summary>
internal sealed record FilledTable(TableLayout Layout, List<Cell[]> Rows)
{
    /// <summary>The layout's, unless it has been arranged for a file.</summary>
    public Field[] Columns { get; init; } = Layout.Columns;
}

/// <summary>Lays a problem out as tables from which <see cref="TablesReader"/> gets the same document back.</summary>
internal sealed class TablesWriter(ProblemDocument document)
{
    // The reader takes these for one word unless they are quoted.
    private readonly Dictionary<Referent, HashSet<string>> confusable = new()
    {
        [Referent.Skill] = Confusable(document.Technicians.SelectMany(technician => technician.AllSkills).Concat(document.NeededSkills)),
        [Referent.Family] = Confusable(document.Equipment.SelectMany(piece => Ends(piece.Changeovers).Append(piece.Family))
            .Concat(document.Activities.Select(activity => activity.Family)).OfType<string>()),
        [Referent.Place] = Confusable(Ends(document.Travel).Concat(document.Activities.Select(activity => activity.Place)).OfType<string>()),
        [Referent.Tag] = Confusable(document.Apart.SelectMany(rule => new[] { rule.Tag, rule.OtherTag })
            .Concat(document.Activities.SelectMany(activity => activity.Tags))),
    };

    // Rows in other tables may be about one of a number of people.
    private readonly List<TechnicianEntry> people = [.. document.Technicians.SelectMany(entry => entry.Members.Prepend(entry))];

    private readonly HashSet<string> confusableShifts = Confusable(document.Shifts.Select(shift => shift.Id));

    private readonly HashSet<string> confusableOrders = Confusable(document.Activities.Select(activity => activity.WorkOrder).OfType<string>());

    private readonly IdIndex shifts = new(document.Shifts.Select(shift => (shift.Id, default(string), default(string))));

    private IdIndex Activities => field ??= new(document.Activities.Select(activity => (activity.Id, activity.Name, default(string))));

    private IdIndex Pieces => field ??= new(document.Equipment.Select(piece => (piece.Id, piece.Name, default(string))));

    /// <exception cref="IOException">The problem is too large for tables.</exception>
    public static List<FilledTable> Fill(ProblemDocument document, string path)
    {
        var tables = new TablesWriter(document).Fill();
        var version = document.Version;
        var cells = tables.Sum(table => (table.Rows.Count + 2L) * table.Layout.Columns.Count(column => column.Since <= version));
        var longest = tables.SelectMany(table => table.Rows).SelectMany(row => row).Max(cell => cell.Text?.Length);
        var fault = cells > SheetCollector.MostCells ? $"more than {SheetCollector.MostCells:N0} cells"
            : longest > Cell.LongestText ? $"a cell of more than {Cell.LongestText:N0} characters"
            : null;
        return fault is null ? tables : throw new IOException($"{path}: The problem needs {fault}, which is the limit for tables. Keep it as JSON.");
    }

    private static HashSet<string> Confusable(IEnumerable<string> names) =>
        [.. names.Distinct().GroupBy(NameMatcher.Fold).Where(alike => alike.Count() > 1).SelectMany(alike => alike)];

    private static IEnumerable<string?> Ends(IEnumerable<TransitionEntry> rows) => rows.SelectMany(row => new[] { row.From, row.To });

    // An id that is a heading could make its row look like the headings.
    private static Cell Id(Entry entry) => new(CellName.Write(entry.Id, exact: entry.Id is "Id" or "Shift"));

    private static Cell Text(string? text) => new(text is null ? null : CellName.Write(text));

    // In a mode's row, a blank stands for the activity's list.
    private static Cell List<T>(T owner, IEnumerable<string> items) => string.Join(", ", items) is var text && owner is not ModeEntry ? new Cell(text)
        : text.Length == 0 ? new Cell(ModeRows.None)
        : new Cell(text.Equals(ModeRows.None, StringComparison.OrdinalIgnoreCase) ? CellName.Write(text, exact: true) : text);

    private static Cell Clock(int minutes) => new(TimeOfDay.Format(minutes), CellKind.Time);

    private static string Piece(string id, bool exact = false) => CellName.WriteItem(id, exact || Alternatives.HasOr(id));

    private static string Amount(string item, int amount) => amount == 1 ? item : FormattableString.Invariant($"{item}: {amount}");

    /// <summary>The tables, however large they are.</summary>
    public List<FilledTable> Fill() =>
    [
        Entries(TableLayout.Activities, document.Activities),
        Entries(TableLayout.Technicians, document.Technicians),
        Entries(TableLayout.Equipment, document.Equipment),
        new(TableLayout.Shifts, [.. document.Shifts.SelectMany(Shift)]),
        new(TableLayout.Absences, [.. people.SelectMany(entry => entry.Absences.Select(span => Span(entry, span)))]),
        new(TableLayout.Availability, [.. people.SelectMany(Windows)]),
        new(TableLayout.Closures, [.. document.Closures.Select(span => new[] { Time(span.From), Time(span.To) })]),
        new(TableLayout.Outages, [.. document.Equipment.SelectMany(entry =>
            entry.Outages.Select(Cell[] (outage) => [.. Span(entry, outage.Span), Cell.Of(outage.Capacity)]))]),
        new(TableLayout.Settings, [.. TableLayout.SettingRows.Select(setting => new[] { new Cell(setting.Heading), Setting(setting), new Cell(setting.Help) })]),
        new(TableLayout.Links, [.. document.Activities.SelectMany(entry => entry.After.Where(link => !link.FitsInCell)
            .Select(Cell[] (link) => [Id(entry), Text(link.Id), .. Fields.Link.Select(column => Value(link, column))]))]),
        new(TableLayout.Modes, [.. document.Activities.Where(entry => entry.Modes.Count > 0 && Shorthand(entry) is null)
            .SelectMany(entry => entry.Modes, Cell[] (entry, mode) => [Id(entry), Text(mode.Id), .. Fields.Mode[1..].Select(column => Value(mode, column))])]),
        Entries(TableLayout.Supplies, document.Supplies),
        new(TableLayout.Roster, [.. people.SelectMany(entry => entry.Roster.Select(day =>
            new[] { Id(entry), Time(day.Date), Text(day.Duty ?? RotationCells.DayOff(shifts)) }))]),
        Entries(TableLayout.Calendars, document.Calendars),
        new(TableLayout.CalendarWindows, [.. document.Calendars.SelectMany(entry =>
            Windows(entry).Select(Cell[] (row) => [.. row, new("open")]).Concat(entry.Absences.Select(Cell[] (span) => [.. Span(entry, span), new("closed")])))]),
        new(TableLayout.EquipmentWindows, [.. document.Equipment.SelectMany(Windows)]),
        new(TableLayout.Overtime, [.. people.SelectMany(entry => entry.Overtime.Select(span => Span(entry, span)))]),
        new(TableLayout.Changeovers,
            [.. document.Equipment.SelectMany(entry => entry.Changeovers, (entry, row) => Row(entry, row, Fields.Changeover))]),
        new(TableLayout.Travel, [.. document.Travel.Select(row => Array.ConvertAll(Fields.Journey, field => Value(row, field)))]),
        new(TableLayout.Apart, [.. document.Apart.Select(rule => Array.ConvertAll(Fields.Separation, field => Value(rule, field)))]),
        new(TableLayout.Qualifications, [.. document.Technicians.SelectMany(Qualifications)]),
        new(TableLayout.Limits,
            [.. people.SelectMany(entry => entry.Limits, (entry, row) => Row(entry, row, Fields.Limit(row.Work is not null)))]),
        new(TableLayout.Runs, [.. document.Activities.SelectMany(entry => entry.Runs).Select(run => Row(run, run, Fields.Run[1..]))]),
        new(TableLayout.EarlierWeeks, [.. document.Technicians.SelectMany(entry => entry.Members)
            .Where(member => member.HasEarlierWeeks).Select(member => Row(member, member, Fields.EarlierWeeks))]),
    ];

    private Cell[] Row<T>(Entry owner, T row, Field[] fields) => [Id(owner), .. fields.Select(field => Value(row, field))];

    // One of a number has no Skills cell.
    private IEnumerable<Cell[]> Qualifications(TechnicianEntry entry) =>
    [
        .. entry.Qualifications.Select(row => Row(entry, row, Fields.Qualification)),
        .. entry.Members.SelectMany(
            member => member.Skills.Select(skill => new QualificationEntry(skill)).Concat(member.Qualifications),
            (member, row) => Row(member, row, Fields.Qualification)),
    ];

    private IEnumerable<Cell[]> Windows(DutyEntry entry) => entry.Available?.Select(span => Span(entry, span)).DefaultIfEmpty([Id(entry), new Cell(TablesReader.Never), default]) ?? [];

    private string Link(LinkEntry link)
    {
        var lag = link.Lag.Amount == 0 ? "" : $" {(link.Lag.Amount < 0 ? '-' : '+')} {Duration(link.Lag.Signed(link.Lag.Amount < 0)).Text}";
        if (link.IsPlain)
        {
            return CellName.WriteItem(link.Id) + lag;
        }

        // In quotes, the id cannot run together with its type into something else.
        var type = " " + Keywords.Of(link.Type).ToUpperInvariant();
        var isSafe = link.Id.Length < 100 && char.IsLetterOrDigit(link.Id[^1]) && (Activities.Find(new CellName(link.Id + type)) ?? Activities.Find(new CellName(link.Id + type + lag))) is null;
        return CellName.WriteItem(link.Id, exact: !isSafe) + type + lag;
    }

    /// <summary>An Equipment cell that says all of an activity's modes, if there is one that cannot be read in another way.</summary>
    private string? Shorthand(ActivityEntry entry)
    {
        if (Alternatives.Of(entry) is not { } groups || groups.Where(group => group.Count > 1).SelectMany(group => group).Any(use => Piece(use.Key) != use.Key))
        {
            return null;
        }

        var items = groups.Select((group, at) => group is [var only]
            ? Amount(Piece(only.Key, exact: groups.ElementAtOrDefault(at + 1) is [var next, _, ..] && Alternatives.AreAlike(only.Key, next.Key)), only.Value)
            : string.Join(" or ", group.Select(use => group.TrueForAll(each => each.Value == 1) ? use.Key : FormattableString.Invariant($"{use.Key}: {use.Value}")))).ToList();
        var isClear = groups.Zip(items).All(pair => pair.First.Count == 1 || (pair.First.TrueForAll(use => !Alternatives.HasOr($"a {use.Key} b"))
            && (Pieces.Find(CellName.Parse(pair.Second)) ?? Pieces.Find(CellName.SplitAmount(pair.Second).Term)) is null));
        return isClear ? string.Join(", ", items) : null;
    }

    private FilledTable Entries<T>(TableLayout layout, IEnumerable<T> entries)
        where T : Entry => new(layout, [.. entries.Select(entry => Array.ConvertAll(layout.Columns, field => field.Kind == FieldKind.Id ? Id(entry) : Value(entry, field)))]);

    private Cell Value<T>(T owner, Field field) => field.Value switch
    {
        _ when owner is ActivityEntry activity && field.Name == "equipment" && Shorthand(activity) is { } choices => new Cell(choices),
        Accessor<T, string?> order when field.Name == "workOrder" && order.Get(owner) is { } name => new Cell(CellName.Write(name, exact: confusableOrders.Contains(name))),
        Accessor<T, string?> label when label.Get(owner) is { } name && IsConfusable(field, name) =>
            new Cell(CellName.Write(name, exact: true)),
        Accessor<T, string?> text => Text(text.Get(owner)),
        Accessor<T, int> level when field.Name == "priority" && level.Get(owner) > 0 => Cell.Of(level.Get(owner)),
        Accessor<T, int> choice when field.Kind == FieldKind.Choice => new Cell(field.Choices[choice.Get(owner)]),
        Accessor<T, int> number when number.Get(owner) != 0 || number.IsAlwaysWritten(owner) => Cell.Of(number.Get(owner)),
        Accessor<T, int?> number when number.Get(owner) is { } whole => Cell.Of(whole),
        Accessor<T, decimal?> share when field.Kind == FieldKind.Percent && share.Get(owner) is { } percent =>
            new Cell(DecimalCells.Write(percent).Text + "%"),
        Accessor<T, decimal?> number when field.Kind != FieldKind.Dose && number.Get(owner) is { } exact => DecimalCells.Write(exact),
        Accessor<T, decimal> dose when dose.Get(owner) != 0 => DoseCells.Write(dose.Get(owner), field, document),
        Accessor<T, decimal?> dose when dose.Get(owner) is { } exact => DoseCells.Write(exact, field, document),
        Accessor<T, Length> length when (field.Required && !length.IsExcused(owner)) || length.Get(owner).Amount != 0 => Duration(length.Get(owner)),
        Accessor<T, Length?> interval when field.IsElapsed && document.Time is not null && interval.Get(owner) is { } length =>
            new Cell(length.InMinutes ? length.InElapsedDays() : $"{length} periods"),
        Accessor<T, Length?> limit when limit.Get(owner) is { } length => Duration(length),
        Accessor<T, LengthRange?> range when range.Get(owner) is { } ends => RangeCells.Write(ends, isDated: document.Time is not null),
        Accessor<T, DurationSpread?> spread when spread.Get(owner) is { } shares => new Cell(SpreadText.Write(shares)),
        Accessor<T, IReadOnlyList<RotationDay>> days => new Cell(RotationCells.Write(days.Get(owner), shifts)),
        Accessor<T, TimeValue?> time => Time(time.Get(owner)),
        Accessor<T, IReadOnlyList<string>?> names when names.Get(owner) is { } all => List(owner, all.Select(name => Item(field, name))),
        Accessor<T, IReadOnlyDictionary<string, int>?> amounts when amounts.Get(owner) is { } all => List(owner, all.Select(need => Amount(Item(field, need.Key), need.Value))),
        Accessor<T, IReadOnlyList<LinkEntry>> links => List(owner, links.Get(owner).Where(link => link.FitsInCell).Select(Link)),
        Accessor<T, double?> number when number.Get(owner) is { } hours => new Cell(FormattableString.Invariant($"{hours}"), CellKind.Number),
        _ => default,
    };

    private IEnumerable<Cell[]> Shift(ShiftEntry shift)
    {
        var name = confusableShifts.Contains(shift.Id) ? new Cell(CellName.Write(shift.Id, exact: true)) : Id(shift);
        return shift.Hours.Select(hours => new[] { name, new Cell(hours.Days.ToString()), Clock(hours.From), Clock(hours.To) })
            .DefaultIfEmpty([name, new Cell(TablesReader.Never)]);
    }

    private Cell Setting(Field field) => field == TableLayout.Version ? Cell.Of(document.Version)
        : field.Value is Accessor<TimeBlock> && document.Time is { } time ? Value(time, field)
        : Value(document, field);

    private string Item(Field field, string name) =>
        field.Refers == Referent.Equipment ? Piece(name) : CellName.WriteItem(name, exact: IsConfusable(field, name));

    private bool IsConfusable(Field field, string name) => confusable.GetValueOrDefault(field.Refers)?.Contains(name) == true;

    private Cell[] Span(Entry entry, SpanEntry span) => [Id(entry), Time(span.From), Time(span.To)];

    private Cell Duration(Length length) => length.InMinutes ? new Cell(length.ToString())
        : document.Time is null or { PeriodMinutes: 60 } || length.Amount == 0 ? Cell.Of(length.Amount)
        : new Cell(length.Amount == 1 ? "1 period" : $"{length} periods");

    private Cell Time(TimeValue? written) => written switch
    {
        null => default,
        { Form: TimeForm.Period } time => document.Time is null ? Cell.Of(time.Period) : new Cell($"period {time}"),
        { } time => new Cell(time.ToString().Replace('T', ' '), time.Form == TimeForm.Offset ? CellKind.Text : CellKind.Date),
    };
}
