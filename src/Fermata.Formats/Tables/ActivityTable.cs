namespace Fermata.Formats;

/// <summary>Reads the Activities table, whose cells hold lists and refer to the other tables.</summary>
internal sealed class ActivityTable(Table table, TimeBlock? time, DateCells dates, Spelling skills, Roll technicians, Roll equipment)
{
    // What a bare duration counts, if its heading says: minutes in a unit, or 0 for periods.
    private readonly int? headingUnit = UnitOf(table.Heading(table.ColumnOf("duration")));

    public List<ActivityEntry> Read()
    {
        var rows = table.Rows.ConvertAll(row => (Row: row, Id: row.Name("id")?.Text, Name: row.Name("name")?.Text));
        var activities = new Roll(rows.Select(row => (row.Id ?? "", row.Name)));

        // A row without an id is read all the same, for its other errors.
        return [.. rows.Select(row => Read(row.Row, row.Id ?? "", activities) with { Name = row.Name }).Where((_, index) => rows[index].Id is not null)];
    }

    /// <summary>The minutes in what a heading says its numbers count: 0 for periods, negative for a unit that is not read.</summary>
    public static int? UnitOf(string heading) => heading.Split('(', '[') is [_, var remark, ..] ? Spelling.Key(remark) switch
    {
        "h" or "hr" or "hrs" or "hour" or "hours" or "inhours" => 60,
        "m" or "min" or "mins" or "minutes" or "inminutes" => 1,
        "periods" or "inperiods" => 0,
        "d" or "day" or "days" or "indays" or "weeks" or "s" or "seconds" => -1,
        _ => null,
    } : null;

    private static Dictionary<string, int> Amounts(TableRow row, string field, Func<Term, string> resolve, Func<Term, bool> isKnown)
    {
        var amounts = new Dictionary<string, int>();
        foreach (var item in row.Items(field))
        {
            // "Cell (2)" may be a name as it stands.
            var hasColon = item.Contains(':', StringComparison.Ordinal);
            var (term, written) = !hasColon && isKnown(Term.Parse(item)) ? (Term.Parse(item), null) : Term.SplitAmount(item);
            var count = written is not null ? TableRow.Whole(TableRow.Number(written)) : !hasColon || term.IsExact || isKnown(term) ? 1 : null;
            if (count is not { } amount)
            {
                row.Error(field, $"{Words.Quote(item)} must be a name, or a name and a whole number such as 'welding: 2'.");
            }
            else if (!amounts.TryAdd(resolve(term), amount))
            {
                row.Error(field, $"{Words.Quote(term.Text)} is listed twice. For two of it, write '{Words.Quote(term.Text)[1..^1]}: 2'.");
            }
        }

        return amounts;
    }

    private ActivityEntry Read(TableRow row, string id, Roll activities)
    {
        var uses = Amounts(row, "equipment", equipment.Resolve, term => equipment.Find(term) is not null);
        return new ActivityEntry(id, row.Text("duration") is { } duration ? ReadLength(row, "duration", duration, row.Number("duration"), headingUnit) : 0)
        {
            Origin = row.Origin,
            Preemption = TableRow.Tick(row["preemption"].Text ?? "") == false ? Preemption.None : (Preemption)row.Choice("preemption", Keywords.Preemptions),
            Skills = Amounts(row, "skills", skills.Of, skills.Knows),
            MinTechnicians = row.Whole("minTechnicians") ?? 0,
            Equipment = uses,
            Held = ReadHeld(row, uses),
            After = row.Items("after").ConvertAll(item => ReadLink(row, item, activities)),
            Release = dates.Read(row, "release"),
            Deadline = dates.Read(row, "deadline"),
            PinnedStart = dates.Read(row, "pinnedStart"),
            PinnedTechnicians = row.Items("pin").ConvertAll(item => technicians.Resolve(Term.Parse(item))),
        };
    }

    private List<string> ReadHeld(TableRow row, Dictionary<string, int> uses)
    {
        var held = row.Items("held").ConvertAll(Term.Parse);
        var tick = held is [{ IsExact: false } only] && equipment.Find(only) is null ? TableRow.Tick(only.Text) : null;
        return tick switch
        {
            true => [.. uses.Keys],
            false => [],
            null => held.ConvertAll(equipment.Resolve),
        };
    }

    private LinkEntry ReadLink(TableRow row, string item, Roll activities)
    {
        var plus = item.LastIndexOf('+');
        var whole = Term.Parse(item);

        // "a+b" may be an id as it stands. Fermata itself writes a lag with spaces, and quotes such ids.
        if (plus <= 0 || whole.IsExact || (activities.Find(whole) is not null && !(item[plus - 1] == ' ' && activities.Find(Term.Parse(item[..plus])) is not null)))
        {
            return new LinkEntry(activities.Resolve(whole));
        }

        var lag = item[(plus + 1)..].Trim();
        var length = ReadLength(row with { Label = "The wait after +" }, "after", lag, TableRow.Number(lag), unit: null);
        return new LinkEntry(activities.Resolve(Term.Parse(item[..plus])), length);
    }

    private Length ReadLength(TableRow row, string field, string text, double? number, int? unit)
    {
        if (text.Split(' ') is [var count, var word] && word.ToLowerInvariant() is "period" or "periods")
        {
            (number, unit) = (TableRow.Number(count), 0);
        }

        if (row[field].Kind == CellKind.HiddenDays)
        {
            row.Error(field, $"The cell holds {text} hours, but its format hides the whole days. Type the duration with its unit, as in 2h.");
            return 0;
        }

        // Where a period is an hour, a bare number means the same either way.
        unit ??= time is null || number == 0 ? 0 : time.PeriodMinutes != 60 ? null : TableRow.Whole(number) is null ? 60 : 0;
        if (number is null && Length.Parse(text) is { } length)
        {
            return length;
        }
        else if (number >= 0 && unit > 0)
        {
            return Length.OfMinutes(number.Value * unit.Value);
        }
        else if (unit == 0 && TableRow.Whole(number) is { } periods)
        {
            return periods;
        }
        else if (number >= 0 && unit is null)
        {
            row.Error(field, $"{Words.Quote(text)} is ambiguous: it may be hours, minutes or periods of {time?.PeriodMinutes} minutes. "
                + $"Add the unit, as in 2h or 45m{(field == "duration" ? ", or head the column 'Duration (hours)'" : "")}.");
        }
        else
        {
            row.Refuse(field, text, time is null ? "a whole number of periods, 0 or more" : "hours or minutes, such as 45m, 2h or 1h30");
        }

        return 0;
    }
}
