namespace Fermata.Formats.Tables;

/// <summary>What stands down the side of a roster's grid: people, by their ids or names or both, or else shifts.</summary>
internal sealed class RosterSide
{
    private readonly List<int> named;
    private readonly (int First, int Last) nameParts;

    /// <param name="isShift">Whether a text names a shift.</param>
    public RosterSide(Sheet sheet, RosterTop top, IdIndex people, Func<string, bool> isShift)
    {
        var body = top.Body.ToList();
        var free = Enumerable.Range(0, Math.Max(1, top.Row.Cells.Length)).Except(top.DayColumns).ToList();
        var leading = free.FindAll(column => column < top.FirstDay);
        int Headed(Field field) => free.FirstOrDefault(column => field.IsHeadedBy(top.HeadingOf(column).Text), -1);
        int Known(int column) => body.Count(row => PersonColumns.Find(people, row[column].Shown ?? "") is not null);
        int Filled(int column) => body.Count(row => !row[column].IsBlank);

        nameParts = (Headed(PersonColumns.First), Headed(PersonColumns.Last));
        named = sheet.Binding?.Columns.TryGetValue("id", out var stated) == true
            ? [stated]
            : [.. free.Where(column => RosterTop.IsPersonHeading(top.HeadingOf(column)))
                .OrderBy(column => column != Headed(PersonColumns.Number))];
        var shiftsAt = leading.FirstOrDefault(column => body.Exists(row => isShift(row[column].Shown ?? "")), leading.FirstOrDefault());
        bool NamesAnyone(Cell cell) => NamesIn(cell, people).Exists(name => PersonColumns.Find(people, name) is not null);
        bool IsOfAShift(SheetRow row) =>
            (named.Count == 0 && isShift(row[shiftsAt].Shown ?? "")) || top.DayColumns.Exists(column => NamesAnyone(row[column]));
        HasShifts = leading.Count > 0 && leading.Concat(named).All(column => Known(column) == 0) && body.Exists(IsOfAShift);
        if (HasShifts)
        {
            (named, Column) = ([], shiftsAt);
            return;
        }

        // Without a heading of their own, the people are in the column before the dates that names the most of them.
        if (named.Count == 0)
        {
            named.Add(leading.OrderByDescending(column => (Known(column), Filled(column) > 0)).FirstOrDefault());
        }

        Column = named.MaxBy(Filled);
    }

    /// <summary>Whether it lists shifts, with the people in the cells.</summary>
    public bool HasShifts { get; }

    /// <summary>The column that says what each row is about.</summary>
    public int Column { get; }

    /// <summary>The people in a cell, as they are written.</summary>
    public static List<string> NamesIn(Cell cell, IdIndex people)
    {
        IEnumerable<string> Divided(string text, string[] marks) => PersonColumns.Find(people, text) is not null
            ? [text]
            : text.Split(marks, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

        // A comma divides last, because it also stands in "Surname, First".
        var names = Divided(cell.Shown ?? "", [";", "\n", "/", "&", " + ", " and "]).SelectMany(part => Divided(part, [","]));
        return CellName.IsPlaceholder(cell.Text ?? "") ? [] : [.. names.Where(name => !CellName.IsPlaceholder(name))];
    }

    public bool IsAboutPeople(int column) => named.Contains(column);

    /// <summary>How a row names its person, with the surest first.</summary>
    public List<string> Names(SheetRow row) =>
    [
        .. named.Where(column => column != nameParts.First && column != nameParts.Last).Select(column => row[column].Shown ?? "")
            .Append(PersonColumns.Whole(row[nameParts.First], row[nameParts.Last])).Where(text => text.Length > 0),
    ];

    /// <summary>The rows with each shift's name beside all of its lines, where it stands only beside the first.</summary>
    public List<SheetRow> FilledDown(Sheet sheet, RosterTop top)
    {
        var rows = sheet.Rows.ToList();
        for (var index = rows.Count - top.Body.Count() + 1; index < rows.Count; index++)
        {
            if (rows[index][Column].IsBlank && rows[index].Cells.Length > Column)
            {
                rows[index] = rows[index] with { Cells = [.. rows[index].Cells] };
                rows[index].Cells[Column] = rows[index - 1][Column];
            }
        }

        return rows;
    }
}
