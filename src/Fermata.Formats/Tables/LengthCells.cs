namespace Fermata.Formats.Tables;

/// <summary>Reads durations and lags. A number's unit may stand in its cell, its format, a column of units or the heading, and the nearest counts.</summary>
internal sealed class LengthCells
{
    private readonly Table table;
    private readonly TimeBlock? time;
    private readonly bool isOwn;
    private readonly Dictionary<string, TimeUnit?> headingUnits;
    private readonly HashSet<string> warned = [];
    private readonly Dictionary<int, MinuteClocks> clocks = [];

    /// <param name="time">The plan's dates, if it has any.</param>
    /// <param name="isOwn">Whether Fermata wrote the table, in which case a bare number is known to count periods.</param>
    public LengthCells(Table table, TimeBlock? time, bool isOwn)
    {
        this.table = table;
        this.time = time;
        this.isOwn = isOwn;
        headingUnits = table.Layout.Columns
            .Where(column => column.Kind is FieldKind.Length or FieldKind.Range or FieldKind.Links || column.Name == "used")
            .ToDictionary(column => column.Name, column => table.Sheet.Binding?.Units.GetValueOrDefault(column.Name)
                ?? TimeUnit.In(NameMatcher.Remark(HeadingOf(column.Name))) ?? column.UnitAfter(NameMatcher.Key(HeadingOf(column.Name))));

        // A column called Unit may as well name a part of the plant.
        if (!NameMatcher.Key(HeadingOf("durationUnit")).StartsWith("duration", StringComparison.Ordinal)
            && table.Rows.Exists(row => !row.IsBlank("durationUnit") && TimeUnit.Parse(row["durationUnit"].Text ?? "") is null))
        {
            table.Ignore("durationUnit");
        }
    }

    /// <summary>The rows whose durations only repeat those of other rows, and are not read.</summary>
    public HashSet<int> SummaryRows { get; } = [];

    /// <summary>The unit of a whole grid, which has no heading to say it.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>How to give a unit to all the cells of a grid at once.</summary>
    public string? UnitAdvice { get; init; }

    public int PeriodMinutes => time?.PeriodMinutes ?? 1;

    public Length Read(TableRow row, Field field)
    {
        var cell = row[field.Name];
        if (SummaryRows.Contains(row.Cells.Number) || row.Text(field.Name) is not { } text)
        {
            return 0;
        }

        if (cell.Kind == CellKind.HiddenDays)
        {
            row.Error(field.Name, $"The cell holds {text} hours, but its format hides the whole days. Type the duration with its unit, as in 2h.");
            return 0;
        }

        var inFormat = cell is { Kind: CellKind.Number, Shown: { } shown } ? string.Concat(shown.Where(letter => !char.IsDigit(letter))) : "";
        var unit = TimeUnit.In(inFormat) ?? UnitOf(row, field.Name);
        if (unit is not null && MinuteClocks.Suits(unit) && text.Contains(':', StringComparison.Ordinal))
        {
            if (ClocksOf(row, field.Name).Read(cell, unit) is var (length, guess))
            {
                if (guess is not null)
                {
                    WarnOnce(row, field.Name,
                        $"{Phrases.Quote(text)} and others like it are read as {guess}. Write them like 90m or 1h30.");
                }

                return length;
            }
        }
        else if (unit is { Kind: UnitKind.Unusable } && text.Contains(':', StringComparison.Ordinal))
        {
            WarnOnce(row, field.Name, $"{Phrases.Quote(text)} and others like it are read as hours and minutes, although the unit is given as {Phrases.Quote(unit.Word)}.");
        }

        if (field.IsElapsed && time is not null && unit is null && row.Number(field.Name) > 0)
        {
            row.Error(field.Name, $"{Phrases.Quote(text)} is ambiguous: it may be days or hours. Add the unit, as in 7d or 12h.");
            return 0;
        }

        var (isNegative, size) = field.IsSigned ? Length.SplitSign(text) : (false, text);
        var shownUnit = inFormat.Any(char.IsLetter) ? cell.Shown : null;
        return Read(row, field.Name, size, TableRow.Number(size, cell.Kind == CellKind.Number), unit, shownUnit)?.Signed(isNegative) ?? 0;
    }

    /// <summary>One of the lengths in a range; null after an error. Without a unit of its own, a Range column has the duration's.</summary>
    /// <param name="unit">The unit of the others in the cell.</param>
    public Length? ReadPart(TableRow row, Field field, string text, TimeUnit? unit) =>
        Read(row, field.Name, text, TableRow.Number(text), unit ?? UnitOf(row, field.Name) ?? UnitOf(row, "duration"), null);

    /// <param name="text">The lag, with a minus if it is negative.</param>
    /// <param name="isWarnedOf">Whether the planner is already told how a bare number is read here.</param>
    public Length Lag(TableRow row, string text, bool isWarnedOf)
    {
        var (isNegative, size) = Length.SplitSign(text);
        var labelled = row with { Label = isNegative ? "The overlap after -" : "The wait after +" };
        return Read(labelled, "after", size, TableRow.Number(size), headingUnits["after"], null, isWarnedOf)?.Signed(isNegative) ?? 0;
    }

    private TimeUnit? UnitOf(TableRow row, string field) => row.Table.Has($"{field}Unit") && row.Text($"{field}Unit") is { } word
        ? TimeUnit.In(word) ?? new TimeUnit(word, UnitKind.Unusable)
        : Unit ?? headingUnits[field];

    /// <summary>Whether a lag is written in working days, by its own unit or else by its heading's.</summary>
    public bool IsInDays(string field, string lag) => NameMatcher.Words(lag) is [_, ..] words
        ? words.Any(word => TimeUnit.Parse(word)?.Kind == UnitKind.Days)
        : headingUnits[field]?.Kind == UnitKind.Days && !lag.Contains(':', StringComparison.Ordinal);

    private MinuteClocks ClocksOf(TableRow row, string field)
    {
        var column = row.Table.ColumnOf(field);
        if (!clocks.TryGetValue(column, out var known))
        {
            clocks[column] = known = new MinuteClocks(table.Sheet.Rows.Select(each => each[column]));
        }

        return known;
    }

    private string UnitLine(string field) =>
        UnitAdvice is null && Array.Find(table.Layout.Columns, column => column.Name == field) is { } known
        ? ProfileLine.About(LineKind.Unit, table.Layout, known.Heading, "hours").AdviceFor(table.Sheet)
        : "";

    private string HeadingOf(string field) => table.Heading(table.ColumnOf(field));

    private Length? Read(TableRow row, string field, string text, double? number, TimeUnit? unit, string? shown, bool isWarnedOf = false)
    {
        string? fault = null;
        var day = Array.Exists(table.Layout.Columns, column => column.IsElapsed && column.Name == field) ? 24 : time?.HoursPerDay;
        var advice = UnitAdvice ?? (field == "duration" ? "head the column 'Duration (hours)'" : null);
        var length = number is not { } amount ? Length.Parse(text, day, out fault)
            : amount < 0 ? null
            : unit is not null && amount > 0 ? unit.Times(amount, day, out fault)
            : Bare(amount);
        if (length is null && fault is not null)
        {
            row.Error(field, $"{Phrases.Quote(text)} {fault}.");
        }
        else if (length is null && number >= 0 && time is not null)
        {
            row.Error(field, $"{Phrases.Quote(text)} is ambiguous: it may be hours, minutes or periods of {time.PeriodMinutes} minutes. "
                + $"Add the unit, as in 2h or 45m{(advice is null ? "" : $", or {advice}")}.{UnitLine(field)}");
        }
        else if (length is null)
        {
            row.Refuse(field, text, time is null ? "a whole number of periods, 0 or more" : "hours or minutes, such as 45m, 2h or 1h30");
        }
        else if (number > 0 && unit is null && !isWarnedOf)
        {
            WarnOfBareNumber(row, field, shown ?? (field != "after" && NameMatcher.Remark(HeadingOf(field)).Length > 0 ? HeadingOf(field) : null));
        }

        return length;
    }

    // Where a period is an hour, a bare number means the same either way.
    private Length? Bare(double number) => time is not null && time.PeriodMinutes != 60 && number > 0 ? default(Length?)
        : TableRow.Whole(number) is { } periods ? periods
        : time is null ? default(Length?)
        : Length.OfMinutes(number * 60);

    private void WarnOfBareNumber(TableRow row, string field, string? notUnderstood)
    {
        if (table.Layout.IsSiteRule && time is not null && !isOwn)
        {
            var advice = UnitAdvice ?? "put (hours) or (minutes) into the heading";
            WarnOnce(row, field, $"Times without a unit are read as hours. Write them like 2h or 15m, or {advice}.");
        }
        else if (notUnderstood is not null || (time is not null && !isOwn))
        {
            var what = field switch
            {
                "duration" => "Durations",
                "range" => "Ranges",
                "minStretch" => "Stretches",
                "maxWork" => "Limits on work",
                "earlierWork" or "earlierDuty" => "Times of earlier work and duty",
                _ => "Waits",
            };
            WarnOnce(row, field, $"{what} without a unit are read as {(time is null ? "periods" : "hours")}"
                + (notUnderstood is null ? ", but other programs export days in this way." : $", because {Phrases.Quote(notUnderstood)} names no unit that is known.")
                + (field == "duration" ? " Head the column 'Duration (hours)' or 'Duration (days)' to say which." : " Write them like 2h or 2d."));
        }
    }

    private void WarnOnce(TableRow row, string field, string text)
    {
        if (warned.Add(field))
        {
            table.Diagnostics.Warn(row.Origin, field, text);
        }
    }
}
