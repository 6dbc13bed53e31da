namespace Fermata.Formats.Tables;

/// <summary>Reads someone's absences. A date with AM or PM after it is the first or the second half of their shift on that day.</summary>
/// <param name="tables">Several add up, such as a site's own and a personnel system's.</param>
internal sealed partial class AbsenceRows(List<Table> tables, SpanRows spans, IReadOnlyList<ShiftEntry> shifts)
{
    public const string FirstHalf = "AM";
    public const string SecondHalf = "PM";

    public List<Table> Tables => tables;

    /// <param name="person">With their shift, rotation and roster.</param>
    public List<SpanEntry> Read(IEnumerable<TableRow> rows, DutyEntry person) => [.. rows.SelectMany(row => Read(row, person))];

    private static (TableRow Row, string? Half) WithoutHalf(TableRow row, string field)
    {
        var match = row[field].Text is { Length: < 60 } text ? DateAndHalf().Match(text) : Match.Empty;
        if (!match.Success || WrittenDate.Split(match.Groups["date"].Value) is not { Minutes: null })
        {
            return (row, null);
        }

        Cell[] cells = [.. row.Cells.Cells];
        cells[row.Table.ColumnOf(field)] = new Cell(match.Groups["date"].Value);
        return (row with { Cells = row.Cells with { Cells = cells } }, match.Groups["half"].Value.ToUpperInvariant());
    }

    private static string? ShiftOn(DutyEntry person, DateTime date)
    {
        if (person.Roster.Where(day => day.Date.Local == date).ToList() is [var rostered, ..])
        {
            return rostered.Duty;
        }

        if (person is not { Rotation.Count: > 0 and var length, RotationStart: { } start })
        {
            return person.Shift;
        }

        return person.Rotation[(((date - start.Local).Days % length) + length) % length].Shift;
    }

    private static TimeValue At(TimeValue day, int minutes) => TimeValue.Of(day.Local.AddMinutes(minutes), TimeForm.Local) ?? day;

    private IEnumerable<SpanEntry> Read(TableRow written, DutyEntry person)
    {
        var (begun, first) = WithoutHalf(written, "from");
        var (row, last) = WithoutHalf(begun, "to");
        last = row.IsBlank("to") ? first : last;
        var isExported = row.Table.Sheet.Binding is not null;
        return spans.Read([row]).Select(span => span with { IsExported = isExported }).Select(span =>
        {
            var from = first == SecondHalf ? At(span.From, Hours(person, span.From.Local).Middle) : span.From;
            if (last == FirstHalf)
            {
                return span with { From = from, To = At(span.To, Hours(person, span.To.Local).Middle) };
            }

            // The second half of a night shift lies on the next date.
            var isOneHalf = first == SecondHalf && span.To == span.From;
            return span with { From = from, To = isOneHalf ? At(span.To, Hours(person, span.To.Local).End) : span.To };
        });
    }

    /// <summary>In minutes from a date's start, the middle of its shift's work and its end. Without a shift, noon and midnight.</summary>
    private (int Middle, int End) Hours(DutyEntry person, DateTime date)
    {
        var id = ShiftOn(person, date);
        var all = shifts.FirstOrDefault(shift => shift.Id == id)?.Hours ?? [];

        // A roster may put a shift on a day that is not its own, and then it has its usual hours.
        var day = Enum.GetValues<DayOfWeek>().Prepend(date.DayOfWeek).FirstOrDefault(each => all.Any(hours => hours.Days.Has(each)));
        var stretches = all.Where(hours => hours.Days.Has(day)).DistinctBy(hours => hours.From).OrderBy(hours => hours.From).ToList();
        var left = stretches.Sum(hours => hours.Minutes) / 2;
        foreach (var hours in stretches)
        {
            if (left <= hours.Minutes)
            {
                return (hours.From + left, stretches[^1].From + stretches[^1].Minutes);
            }

            left -= hours.Minutes;
        }

        return (TimeOfDay.Day / 2, TimeOfDay.Day);
    }

    [GeneratedRegex(@"^(?<date>.+?)[ ,(]+(?<half>[AP]M)\)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateAndHalf();
}
