namespace Fermata.Formats.Tables;

/// <summary>Reads the technicians from their own table, and from those that have rows about them.</summary>
internal sealed class TechnicianTables
{
    private const string Kind = "technician";

    private readonly Dictionary<TableLayout, Table> tables;
    private readonly Table table;
    private readonly SkillColumns matrix;

    // The Qualifications table, where that is a matrix and not a list.
    private readonly SkillColumns? ownMatrix;

    public TechnicianTables(Dictionary<TableLayout, Table> tables)
    {
        (this.tables, table) = (tables, tables[TableLayout.Technicians]);
        var qualifications = tables[TableLayout.Qualifications];
        var needed = table.OtherColumns.Count + qualifications.OtherColumns.Count > 0 ? NeededSkills() : new FirstSpellings();
        bool IsNeeded(string heading) => needed.Knows(CellName.Parse(heading));

        matrix = new SkillColumns(table, IsNeeded);
        ownMatrix = qualifications.Layout == TableLayout.SkillsMatrix ? new SkillColumns(qualifications, IsNeeded) : null;
    }

    /// <summary>The dates in the matrices, as they are written.</summary>
    public IEnumerable<string> Times => matrix.Times.Concat(ownMatrix?.Times ?? []);

    /// <summary>The Qualifications sheet is a matrix unless it has a column for the skill.</summary>
    public static Sheet AsListOrMatrix(Sheet sheet)
    {
        var skill = TableLayout.Qualifications.Columns[1];
        var isList = sheet.Rows.Count == 0 || Array.Exists(Headings.Find(sheet).Row.Cells, cell => skill.IsHeadedBy(cell.Text));
        return isList ? sheet : sheet with { Layout = TableLayout.SkillsMatrix };
    }

    /// <summary>Also makes the ids that counts expand to known to <paramref name="cells"/>.</summary>
    /// <param name="readRoster">Given the people, their days.</param>
    public List<TechnicianEntry> Read(
        FieldCells cells,
        Func<IdIndex, ILookup<string?, RosterDay>> readRoster,
        AbsenceRows leave,
        SpanRows spans,
        Func<Table, LengthCells> lengthsIn)
    {
        var ownCells = cells with { Lengths = lengthsIn(table) };
        var entries = table.Rows.Select(row => ReadRow(row, ownCells)).OfType<TechnicianEntry>().ToList();
        var counted = entries.Where(entry => entry.Count is not null).SelectMany(entry => entry.People()).Take(Limits.Technicians);
        var people = cells.Ids[Referent.Technician] = IdIndex.Of(table, counted);
        var rostered = readRoster(people);
        var absences = leave.Tables.SelectMany(each => each.Rows).ToLookup(row => people.OwnerOf(row, Kind));
        var duty = people.RowsOf(tables[TableLayout.Availability], Kind);
        var overtime = people.RowsOf(tables[TableLayout.Overtime], Kind);
        var qualifications = people.RowsOf(tables[TableLayout.Qualifications], Kind);
        var limits = ReadLimits(cells with { Lengths = lengthsIn(tables[TableLayout.Limits]) }, entries);
        var earlier = ReadEarlierWeeks(cells with { Lengths = lengthsIn(tables[TableLayout.EarlierWeeks]) }, entries);

        TechnicianEntry WithRows(TechnicianEntry entry, DutyEntry group) => WithQualifications(entry, qualifications[entry.Id], cells) with
        {
            Roster = [.. rostered[entry.Id]],
            Absences = leave.Read(absences[entry.Id], group with { Roster = [.. rostered[entry.Id], .. rostered[group.Id]] }),
            Available = spans.Windows(duty[entry.Id]),
            Overtime = spans.Read(overtime[entry.Id]),
            Limits = [.. limits[entry.Id]],
        };

        List<TechnicianEntry> Members(TechnicianEntry entry) => entry.Count is null ? [] :
            [.. entry.Ids().TakeWhile(people.Has)
                .Select(id => WithRows(earlier.GetValueOrDefault(id) ?? new TechnicianEntry(id) { Origin = entry.Origin }, entry))
                .Where(Headcounts.IsTelling)];

        return entries.ConvertAll(entry => WithRows(entry, entry) with { Members = Members(entry) });
    }

    /// <summary>Takes those off duty whom a roster of shifts lists without any. Tables that Fermata wrote keep their meaning.</summary>
    public List<TechnicianEntry> WithoutIdleDuty(List<TechnicianEntry> entries, IReadOnlySet<string> listed)
    {
        bool IsIdle(TechnicianEntry entry) => entry is { HasPattern: false, Available: null, Count: null } && listed.Contains(entry.Id);
        var isWritten = table.HeadingRow.Cells.Select(cell => cell.Text).ToHashSet()
            .IsSupersetOf(table.Layout.Columns.Where(column => column.Since <= TableLayout.Roster.Since).Select(column => column.Heading));
        if (isWritten || entries.FindAll(IsIdle) is not [_, ..] idle)
        {
            return entries;
        }

        // Nothing is in doubt about someone who is away on each of the roster's days.
        var days = entries.SelectMany(entry => entry.Roster).DistinctBy(day => day.Date).Count();
        var told = "Those who have no shift, either here or in their row of the roster, are not on duty: "
            + $"{Phrases.List(idle.Select(entry => Phrases.Quote(entry.Id)))}.";
        if (idle.Find(entry => entry.Roster.Count < days) is { } doubtful)
        {
            table.Diagnostics.Warn(doubtful.Origin, "shift", $"{told} Give them one for the days on which they work.");
        }
        else
        {
            table.Diagnostics.Note(table.Sheet.Source, told);
        }

        return entries.ConvertAll(entry => IsIdle(entry) ? entry with { Available = [] } : entry);
    }

    // What a matrix says of a skill is more exact than its name in a list.
    private static TechnicianEntry WithMarks(TechnicianEntry entry, List<QualificationEntry> marks)
    {
        var exact = marks.Where(mark => !mark.IsPlain).Select(mark => mark.Skill).ToHashSet();
        return (entry with { Skills = [.. entry.Skills.Where(skill => !exact.Contains(skill))] })
            .Qualified([.. entry.Qualifications, .. marks]);
    }

    private static LimitEntry ReadLimit(TableRow row, FieldCells cells) =>
        Fields.Limit(isOnWork: !row.IsBlank("work")).OrderBy(field => field.Name != "per")
            .Aggregate(new LimitEntry { Origin = row.Origin }, (limit, field) => cells.Read(row, field.Name, limit, field));

    private FirstSpellings NeededSkills()
    {
        var needed = new FirstSpellings();
        var lists = tables[TableLayout.Activities].Rows.Concat(tables[TableLayout.Modes].Rows)
            .SelectMany(row => row.Table.ColumnsUnder("skills").Select(column => CellName.Split(row.Cells[column].Shown ?? "")));

        // A skill's name may have a comma in it, so two items together may be one skill.
        foreach (var item in lists.SelectMany(items => items.Concat(items.Zip(items.Skip(1), (one, next) => $"{one}, {next}"))))
        {
            needed.Of(CellName.Parse(item));
            needed.Of(CellName.SplitAmount(item).Term);
        }

        return needed;
    }

    private TechnicianEntry? ReadRow(TableRow row, FieldCells cells) =>
        row.Name("id") is { } id ? WithMarks(cells.Read(row, new TechnicianEntry(id.Text)), [.. matrix.Of(row, cells)]) : null;

    private TechnicianEntry WithQualifications(TechnicianEntry entry, IEnumerable<TableRow> rows, FieldCells cells) => ownMatrix is { } marks
        ? WithMarks(entry, [.. rows.SelectMany(row => marks.Of(row, cells))])
        : entry.Qualified([.. entry.Qualifications, .. rows.Select(row => cells.Rule<QualificationEntry>(row, new()))
            .OfType<QualificationEntry>()]);

    private Dictionary<string, TechnicianEntry> ReadEarlierWeeks(FieldCells cells, List<TechnicianEntry> entries)
    {
        var members = new Dictionary<string, TechnicianEntry>();
        foreach (var row in tables[TableLayout.EarlierWeeks].Rows)
        {
            if (cells.Ids[Referent.Technician].OwnerOf(row, Kind) is not { } id)
            {
                continue;
            }

            if (entries.Exists(entry => entry.Id == id))
            {
                row.Error("id", $"{Phrases.Quote(id)} has a row in Technicians, so give the Earlier work and Earlier duty there.");
            }
            else if (!members.TryAdd(id, cells.Read(row, new TechnicianEntry(id))))
            {
                row.Error("id", $"{Phrases.Quote(id)} has another row in this table. Add their times up in one.");
            }
        }

        return members;
    }

    private ILookup<string, LimitEntry> ReadLimits(FieldCells cells, List<TechnicianEntry> entries)
    {
        var (people, limits) = (cells.Ids[Referent.Technician], new List<(string Id, LimitEntry Limit)>());
        foreach (var row in tables[TableLayout.Limits].Rows)
        {
            var isForAll = row["id"].Text == Transitions.Any && !people.Has(Transitions.Any);
            var limit = ReadLimit(row, cells);
            limits.AddRange((isForAll ? entries.Select(entry => entry.Id) : people.OwnersOf(row, Kind)).Select(id => (id, limit)));
            if (limits.Count > Limits.Rows)
            {
                throw table.Diagnostics.Fatal(row.Origin.Of("id"), SizeLimits.TooMany(Limits.Rows, "personal limits"));
            }
        }

        return limits.ToLookup(each => each.Id, each => each.Limit);
    }
}
