namespace Fermata.Formats.Tables;

/// <summary>Reads the Roster table: a grid with days across and people or shifts down, or a list of people and dates.</summary>
internal sealed class RosterTable
{
    private readonly (RosterTop Top, RosterSide Side)? grid;
    private readonly List<(string Name, Place Place)> strangers = [];

    /// <param name="idsOf">The entries of another table, which tell whether people or shifts stand down the side.</param>
    public RosterTable(Sheet sheet, Func<TableLayout, IdIndex> idsOf, DiagnosticBag diagnostics)
    {
        if (RosterTop.Find(sheet) is not { } top)
        {
            Table = Table.Bind(sheet, diagnostics);
            return;
        }

        var codes = new RosterCodes(Table.Unbound(sheet, diagnostics), idsOf(TableLayout.Shifts), mayGuess: false);
        var side = new RosterSide(sheet, top, idsOf(TableLayout.Technicians), codes.IsShift);
        grid = (top, side);
        var filled = side.HasShifts ? sheet with { Rows = side.FilledDown(sheet, top) } : sheet;
        Table = Table.BindGrid(filled, diagnostics, top.Index, side.Column, top.IsHeading);
        Table.OtherColumns.RemoveAll(column => top.DayColumns.Contains(column) || side.IsAboutPeople(column)
            || sheet.Binding?.PassedOver.Contains(column) == true);
    }

    public Table Table { get; }

    /// <summary>The dates across a grid, as they are written.</summary>
    public IEnumerable<string> Times => grid?.Top.Times ?? [];

    /// <summary>Once it is read, the people who have a row or a day in a roster that gives anyone a shift.</summary>
    public HashSet<string> Listed { get; } = [];

    private List<int> DayColumns => grid?.Top.DayColumns.FindAll(column => column != grid.Value.Side.Column) ?? [];

    /// <summary>The days by technician, each one's in order of date.</summary>
    /// <param name="start">The plan's, if it has dates.</param>
    /// <param name="isEdit">Whether a list is the plan's own, in which no word is a site's code.</param>
    public ILookup<string?, RosterDay> Read(DateCells dates, DateTime? start, IdIndex shifts, IdIndex people, bool isEdit)
    {
        var codes = new RosterCodes(Table, shifts, mayGuess: grid is not null || !isEdit);
        var duties = grid switch
        {
            (var top, { HasShifts: true } side) => ByShift(side, DatesOf(top, dates, start), people),
            var (top, side) => ByPerson(side, () => DatesOf(top, dates, start), people),
            null => Table.Rows.Select(row => new Duty(people.OwnerOf(row, "technician"), row, dates.Read(row, "date"))),
        };
        var days = duties.Select(duty => (duty.Person, Day: codes.Day(duty.Row, duty.Date, duty.Person)))
            .Where(each => each.Day is not null).ToList();
        codes.Tell();
        TellStrangers(people);
        Listed.UnionWith(days.Select(each => each.Person).OfType<string>());
        Listed.RemoveWhere(_ => !codes.NamesShifts);
        return days.OrderBy(each => each.Day?.Date.Local).ToLookup(each => each.Person, each => each.Day.GetValueOrDefault());
    }

    private bool IsFilled(TableRow row, int column) => !Table.Seen(row.Cells, column).IsBlank;

    // A column with nothing in it says nothing, so it may be left over from another week or a longer month.
    private Dictionary<int, TimeValue?> DatesOf(RosterTop top, DateCells dates, DateTime? start)
    {
        var used = DayColumns.FindAll(column => Table.Rows.Exists(row => IsFilled(row, column)));
        if (top.DayNumbers.Count == 0 || used.Count == 0)
        {
            var read = used.ToDictionary(column => column, column => dates.Read(Table.RowAt(Table.HeadingRow, column, "date"), "date"));
            WarnOfWeekdays(top, read);
            return read;
        }

        if (start is not { } first)
        {
            Table.Diagnostics.Error(Table.HeadingAt(used[0]), "A roster needs a plan with dates. Give it a Start in Settings.");
            return [];
        }

        var found = new RosterMonths(Table, top.DayNumbers.FindAll(day => day.Column <= used[^1]), top.Titles).Read(first.Date);
        return found.ToDictionary(each => each.Key, each => TimeValue.Of(each.Value, TimeForm.Date));
    }

    // A date that is written in full is surer than a row that may be left over from last month.
    private void WarnOfWeekdays(RosterTop top, Dictionary<int, TimeValue?> dates)
    {
        foreach (var (column, written) in dates)
        {
            if (written is { Form: TimeForm.Date } date && top.WeekdayOf.GetValueOrDefault(column)?.Has(date.Local.DayOfWeek) == false)
            {
                var doubt = $"{date} is a {date.Local.DayOfWeek}, but the roster gives it another weekday. The dates are followed.";
                Table.Diagnostics.Warn(Table.HeadingAt(column), doubt);
                return;
            }
        }
    }

    private IEnumerable<Duty> ByPerson(RosterSide side, Func<Dictionary<int, TimeValue?>> readDates, IdIndex people)
    {
        var owners = Table.Rows.ConvertAll(row => (Row: row, Id: OwnerOf(row, side, people)));
        Listed.UnionWith(owners.Select(owner => owner.Id).OfType<string>());
        return readDates().SelectMany(day => owners.Where(owner => owner.Id is not null && IsFilled(owner.Row, day.Key))
            .Select(owner => new Duty(owner.Id, Table.RowAt(owner.Row.Cells, day.Key, "date", "shift"), day.Value)));
    }

    private string? OwnerOf(TableRow row, RosterSide side, IdIndex people)
    {
        var names = side.Names(row.Cells);
        var found = names.Select(name => PersonColumns.Find(people, name)).OfType<string>().Distinct().ToList();
        var cells = DayColumns.Where(column => IsFilled(row, column)).Select(column => Table.Seen(row.Cells, column).Text ?? "").ToList();
        if (found.Count > 1 && cells.Count > 0)
        {
            Table.Diagnostics.Warn(row.Origin, "id", PersonColumns.Torn(found));
        }

        // A row with nothing in it says nothing, so it may be left over from other people.
        if (found.Count > 0 || cells.Count == 0)
        {
            return found.FirstOrDefault();
        }

        var isTally = NameMatcher.Words(names[^1]).Any(word => CellName.IsTotal(word) || word is "count" or "headcount");
        if (isTally && cells.TrueForAll(text => TableRow.Number(text) is not null))
        {
            Table.Diagnostics.Note(Table.Sheet.Source, $"Row {row.Cells.Number} counts people, and is not read.");
        }
        else if (row["id"] is { Kind: CellKind.Fault, Text: { } fault })
        {
            row.Error("id", fault);
        }
        else
        {
            strangers.Add((names[^1], row.Origin.Of("id")));
        }

        return null;
    }

    private IEnumerable<Duty> ByShift(RosterSide side, Dictionary<int, TimeValue?> dates, IdIndex people)
    {
        var given = new HashSet<(string Person, int Column, string? Shift)>();
        foreach (var (row, column) in Table.Rows.SelectMany(_ => dates.Keys, (row, column) => (row, column)))
        {
            // Messages about the day point to the cell with the name, in which the shift now stands.
            var shift = Table.RowAt(row.Cells with { Cells = [.. new Cell[column], row.Cells[side.Column]] }, column, "date", "shift");
            foreach (var name in RosterSide.NamesIn(Table.Seen(row.Cells, column), people))
            {
                if (PersonColumns.Find(people, name) is not { } id)
                {
                    strangers.Add((name, shift.Origin.Of("shift")));
                }
                else if (given.Add((id, column, shift["shift"].Text)))
                {
                    yield return new Duty(id, shift, dates[column]);
                }
            }
        }
    }

    // A site's roster also lists those of other teams. In a plan's own file an unknown name is a slip.
    private void TellStrangers(IdIndex people)
    {
        var unknown = strangers.DistinctBy(stranger => stranger.Name)
            .ToLookup(stranger => Table.IsExport && !people.MayMean(stranger.Name));
        foreach (var (name, place) in unknown[false])
        {
            Table.Diagnostics.Error(place, people.Unknown(CellName.Parse(name).Text, "technician", Table.Diagnostics));
        }

        if (unknown[true].ToList() is [var first, ..] others)
        {
            Table.Diagnostics.Warn(first.Place, PersonColumns.Strangers(others.ConvertAll(stranger => stranger.Name), people));
        }
    }

    /// <param name="Row">Its Shift says what they do.</param>
    private readonly record struct Duty(string? Person, TableRow Row, TimeValue? Date);
}
