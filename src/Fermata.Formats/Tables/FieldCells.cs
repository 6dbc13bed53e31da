namespace Fermata.Formats.Tables;

/// <summary>Reads the value of each kind of <see cref="Field"/> from a cell.</summary>
/// <param name="Skills">The skills that have been named so far.</param>
/// <param name="Ids">The entries that a cell may refer to.</param>
internal sealed record FieldCells(DateCells Dates, FirstSpellings Skills, Dictionary<Referent, IdIndex> Ids)
{
    /// <summary>Reads durations, in a table that has them.</summary>
    public LengthCells? Lengths { get; init; }

    public LinkCells? Links { get; init; }

    public DoseCells? Doses { get; init; }

    public PriorityCells? Priorities { get; init; }

    public StatusCells Statuses { get; } = new();

    public MoneyCells Money { get; } = new();

    private FirstSpellings WorkOrders { get; } = new();

    private Dictionary<Referent, FirstSpellings> Labels { get; } =
        new() { [Referent.Family] = new(), [Referent.Place] = new(), [Referent.Tag] = new() };

    /// <summary>An entry with every column of its row. A blank cell leaves the default.</summary>
    public T Read<T>(TableRow row, T entry)
        where T : Entry => Fill(row, entry with { Origin = row.Origin });

    /// <summary>A rule with every column of its row; null if one that it needs is blank, which is an error.</summary>
    public T? Rule<T>(TableRow row, T blank)
        where T : RuleEntry
    {
        var rule = Fill(row, blank with { Origin = row.Origin });
        return row.Table.Layout.Columns.Any(column => column.Required && row.IsBlank(column.Name)) ? null : rule;
    }

    public T Fill<T>(TableRow row, T blank) => row.Table.Layout.Columns.Aggregate(blank, (owner, field) => Read(row, field.Name, owner, field));

    public T Read<T>(TableRow row, string column, T owner, Field field) => field.Value switch
    {
        _ when row.IsBlank(column) && !field.Required && !field.IsList => owner,
        Accessor<T> value when row.IsBlank(column) && value.IsExcused(owner) => owner,
        _ when owner is ActivityEntry activity && field.Name == "equipment" && new AlternativeCells(this, row, field).Read(activity) is T chosen => chosen,
        _ when field.Name is "actualStart" or "actualEnd" && StatusCells.HasNoTime(row, column) => owner,
        Accessor<T, int> flag when field.JsonChoices is ["false", "true"] => flag.Set(owner, row.Parsed(column, _ => TableRow.Tick(row[column]), "yes or no") == true ? 1 : 0),
        Accessor<T, int> level when field.Name == "priority" && Priorities is not null => level.Set(owner, Priorities.Read(row)),
        Accessor<T, int> status when field.Name == "status" => status.Set(owner, (int?)Statuses.Read(row) + 1 ?? 0),
        Accessor<T, string?> text => text.Set(owner, row.Name(column) is { } name ? Resolve(field, name) : null),
        Accessor<T, int> number => number.Set(owner, Whole(row, column, field) ?? number.Get(owner)),
        Accessor<T, int?> number => number.Set(owner, row.Whole(column)),
        Accessor<T, decimal?> cost when field.Kind is FieldKind.Money or FieldKind.Rate => cost.Set(owner, Money.Read(row, column, field)),
        Accessor<T, decimal?> share when field.Kind == FieldKind.Percent => share.Set(owner, DecimalCells.Percent(row, column)),
        Accessor<T, decimal?> weight when field.Kind == FieldKind.Weight => weight.Set(owner, DecimalCells.Weight(row, column)),
        Accessor<T, decimal> dose when Doses is not null => dose.Set(owner, Doses.Read(row, field, SpanOf(owner)) ?? 0),
        Accessor<T, decimal?> dose when Doses is not null => dose.Set(owner, Doses.Read(row, field, SpanOf(owner))),
        _ when field.Name == "duration" && owner is ActivityEntry or ModeEntry && Lengths is not null =>
            new RangeCells(Lengths).WithDuration(row, owner, field),
        Accessor<T, LengthRange?> range when Lengths is not null =>
            range.Set(owner, new RangeCells(Lengths).Read(row, field) ?? range.Get(owner)),
        Accessor<T, DurationSpread?> spread => spread.Set(owner, Spread(row, column)),
        Accessor<T, Length> length when Lengths is not null => length.Set(owner, Lengths.Read(row, field)),
        Accessor<T, Length?> limit when Lengths is not null => limit.Set(owner, Lengths.Read(row, field)),
        Accessor<T, IReadOnlyList<RotationDay>> days => days.Set(owner, RotationCells.Read(row, column, Ids[Referent.Shift])),
        Accessor<T, TimeValue?> time => time.Set(owner, Dates.Read(row, column, field.IsSigned)),
        Accessor<T, IReadOnlyList<string>> names => names.Set(owner, Names(row, field, names.Ticked?.Invoke(owner))),
        Accessor<T, IReadOnlyDictionary<string, int>> amounts => amounts.Set(owner, Amounts(row, field, AmountItems(row, field))),
        Accessor<T, IReadOnlyList<LinkEntry>> links when Links is not null => links.Set(owner, Links.Read(row)),
        Accessor<T, double?> hours => hours.Set(
            owner, row.Parsed(column, text => row.Number(column) ?? (InMinutes(row, text, UnitKind.Hours)?.Amount / 60.0), "a number of hours, such as 8 or 7.5")),
        _ => owner,
    };

    public bool IsKnown(Field field, CellName name) => field.Refers == Referent.Skill ? Skills.Knows(name) : Ids.GetValueOrDefault(field.Refers)?.Find(name) is not null;

    /// <summary>Whether an item is a known name, with or without an amount.</summary>
    public bool IsKnownAmount(Field field, string item) => IsKnown(field, CellName.Parse(item)) || IsKnown(field, CellName.SplitAmount(item).Term);

    public List<string> AmountItems(TableRow row, Field field) => row.Items(field.Name, item => IsKnownAmount(field, item), HaveCommas(field));

    public Dictionary<string, int> Amounts(TableRow row, Field field, IEnumerable<string> items)
    {
        var amounts = new Dictionary<string, int>();
        foreach (var item in items)
        {
            // "Cell (2)" may be a name as it stands.
            var hasColon = item.Contains(':', StringComparison.Ordinal);
            var (term, written) = !hasColon && IsKnown(field, CellName.Parse(item)) ? (CellName.Parse(item), null) : CellName.SplitAmount(item);
            var count = written is not null ? TableRow.Whole(TableRow.Number(written)) : !hasColon || term.IsExact || IsKnown(field, term) ? 1 : null;
            if (count is not { } amount)
            {
                row.Error(field.Name, $"{Phrases.Quote(item)} must be a name, or a name and a whole number such as 'welding: 2'.");
            }
            else if (!amounts.TryAdd(Resolve(field, term), amount))
            {
                row.Error(field.Name, $"{Phrases.Quote(term.Text)} is listed twice. For two of it, write '{Phrases.Quote(term.Text)[1..^1]}: 2'.");
            }
        }

        return amounts;
    }

    public string Resolve(Field field, CellName name) =>
        SpellingsOf(field)?.Of(name) ?? Ids.GetValueOrDefault(field.Refers)?.Resolve(name) ?? name.Text;

    private static LimitSpan SpanOf<T>(T owner) => (owner as LimitEntry)?.Per ?? default;

    private static DurationSpread? Spread(TableRow row, string column)
    {
        var text = row.Text(column);
        var spread = SpreadText.Parse(text ?? "");
        if (text is not null && spread is null)
        {
            row.Refuse(column, row[column].Shown ?? text, SpreadText.Expected);
        }

        return spread;
    }

    private static int? Whole(TableRow row, string column, Field field) => field.Kind switch
    {
        FieldKind.Choice => field.Choices[0] == "none" && TableRow.Tick(row[column].Text ?? "") == false ? 0
            : field.OtherChoices?.Invoke(row[column].Text ?? "") ?? row.Choice(column, field.Choices),
        FieldKind.Minutes => row.Parsed(column, text => InMinutes(row, text, UnitKind.Minutes)?.Amount, "a whole number of minutes, such as 15 or 60"),
        _ => row.Whole(column),
    };

    /// <summary>A length in minutes. A number's unit may stand in its format or after the setting's name, as in "Period (hours)".</summary>
    private static Length? InMinutes(TableRow row, string text, UnitKind usual)
    {
        var unit = TimeUnit.In(string.Concat((row["value"].Shown ?? "").Where(letter => !char.IsDigit(letter)))) ?? TimeUnit.In(NameMatcher.Remark(row["setting"].Text ?? ""));
        var length = row.Number("value") is >= 0 and var number ? (unit ?? new TimeUnit("", usual)).Times(number, null, out _) : Length.Parse(text, null, out _);
        return length is { InMinutes: true } && (unit is not null || usual != UnitKind.Minutes || row.Number("value") is null || TableRow.Whole(row.Number("value")) is not null) ? length : null;
    }

    private bool HaveCommas(Field field) => Ids.GetValueOrDefault(field.Refers)?.HasCommas == true;

    private FirstSpellings? SpellingsOf(Field field) => field switch
    {
        { Refers: Referent.Skill } => Skills,
        { Name: "workOrder" } => WorkOrders,
        _ => Labels.GetValueOrDefault(field.Refers),
    };

    private List<string> Names(TableRow row, Field field, IEnumerable<string>? ticked)
    {
        // A list of skills or tags is where they are first named, so each of its items is one.
        var names = row.Items(field.Name, item => field.Refers is Referent.Skill or Referent.Tag || IsKnown(field, CellName.Parse(item)),
            HaveCommas(field))
            .SelectMany(item => field.Refers == Referent.Equipment && !IsKnown(field, CellName.Parse(item)) ? Alternatives.Split(item) : [item]).Select(CellName.Parse).ToList();
        return ticked is not null && names is [{ IsExact: false } only] && !IsKnown(field, only) && TableRow.Tick(only.Text) is { } tick
            ? [.. tick ? ticked : []]
            : names.ConvertAll(name => Resolve(field, name));
    }
}
