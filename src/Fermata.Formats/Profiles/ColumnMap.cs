using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>Which of a sheet's columns is which field: by the profile, a known layout, Fermata's headings, and guesses.</summary>
/// <param name="Profile">The planner's lines about this table, and under them those of its known layout.</param>
/// <param name="Columns">By the name of the field. Several columns are read together.</param>
internal sealed record ColumnMap(Sheet Sheet, Headings Headings, ImportProfile Profile, IReadOnlyDictionary<string, int[]> Columns)
{
    /// <summary>The name of the known layout that it has.</summary>
    public string? Layout { get; init; }

    /// <inheritdoc cref="Binding.IsExport"/>
    public bool IsExport { get; init; }

    /// <summary>Whether the tables' own reader finds the same columns, and the profile says nothing of them.</summary>
    public bool IsPlain { get; init; }

    /// <summary>Whether it has no column of ids, so that its names serve as those.</summary>
    public bool NamesAreIds { get; init; }

    /// <summary>The columns that the profile knows and leaves unread.</summary>
    public IReadOnlySet<int> Ignored { get; init; } = new HashSet<int>();

    /// <summary>What was guessed, as the lines that would confirm it.</summary>
    public IReadOnlyList<ProfileLine> Guesses { get; init; } = [];

    /// <summary>Whether it has what its table cannot be read without.</summary>
    public bool IsComplete => Sheet.Layout.Columns.Where(column => column.Required).All(column => column.Name switch
    {
        "duration" => Has("duration") || Has("work") || (Has("start") && Has("finish")) || HasDefault(column) || Layout is not null,
        "to" => Has("to") || Has("from"),
        "id" when PersonColumns.All.Any(person => Has(person.Name)) => true,
        _ => Has(column.Name) || HasDefault(column),
    });

    public string Heading(int column) => Headings.Row[column].Shown ?? "";

    public bool Has(string field) => Columns.ContainsKey(field);

    /// <summary>What the tables' reader needs to know of it, where each field has the first of its columns.</summary>
    public Binding ToBinding() => new(Headings, Columns.ToDictionary(each => each.Key, each => each.Value[0]))
    {
        IsExport = IsExport,
        PassedOver = Ignored.Concat(Columns.Values.SelectMany(columns => columns)).ToHashSet(),
        Units = SourceFields.Extend(Sheet.Layout).Columns.Select(field => (field.Name, Unit: UnitOf(field)))
            .SelectMany(each => each.Unit is { } unit
                ? [KeyValuePair.Create(each.Name, unit)]
                : Array.Empty<KeyValuePair<string, TimeUnit>>())
            .ToDictionary(),
        DayFirst = Profile.DayFirst,
    };

    private bool HasDefault(Field field) => Profile.Of(LineKind.Default).Any(line => line.Subject == field.Heading);

    // What the planner says comes before the heading, and the heading before what is usual in a layout.
    private TimeUnit? UnitOf(Field field)
    {
        if (field.Kind is not (FieldKind.Length or FieldKind.Links) || !Columns.TryGetValue(field.Name, out var columns))
        {
            return null;
        }

        var line = Profile.Of(LineKind.Unit).FirstOrDefault(each => each.Subject == field.Heading);
        var stated = line is null ? null : TimeUnit.In(line.Value);
        var heading = Heading(columns[0]);
        if (line is { IsBuiltIn: false })
        {
            return stated;
        }

        // A word of a field's own name is no unit, as in "Min stretch".
        var inWords = field.IsHeadedBy(heading) && field.Name != "work" ? field.UnitAfter(NameMatcher.Key(heading)) : UnitInWords(heading);
        return TimeUnit.In(NameMatcher.Remark(heading)) ?? (field.Kind == FieldKind.Length ? inWords : null) ?? stated;
    }

    // In "WO hours", the first word is not the German for weeks.
    private static TimeUnit? UnitInWords(string heading) => NameMatcher.Words(heading).Select(TimeUnit.Parse)
        .LastOrDefault(unit => unit is { Kind: UnitKind.Seconds or UnitKind.Minutes or UnitKind.Hours or UnitKind.Days });
}
