using System.Collections.Concurrent;

namespace Fermata.Formats.Documents;

/// <summary>One field of a problem, as every format and form knows it. They handle it by its <paramref name="Kind"/>, and never by its name.</summary>
/// <param name="Name">Its name in a problem file and in messages.</param>
/// <param name="Heading">What a table calls it; empty if it has a table of its own.</param>
/// <param name="Help">A line for the planner, over its column and under its control.</param>
/// <param name="Aliases">What else people head its column, in lower case and without spaces.</param>
internal sealed partial record Field(string Name, FieldKind Kind, string Heading, string Help, params string[] Aliases)
{
    // Not in each field, since a copy with another heading would take its key along.
    private static readonly ConcurrentDictionary<string, string> Keys = new();

    /// <summary>How it is read from and set on its owner. An id, and a column that its table's reader handles, have none.</summary>
    public Accessor? Value { get; init; }

    public bool Required { get; init; }

    /// <summary>The version of the files that brought it. A table of an earlier version has no column for it.</summary>
    public int Since { get; init; } = 1;

    /// <summary>Whether planners' own tables often had such a column before it meant anything, as with Priority and Status.</summary>
    public bool IsCommonHeading { get; init; }

    /// <summary>Whether a table of an earlier version may have it for notes, as with Cost, so that it is not read there.</summary>
    public bool NeedsItsVersion { get; init; }

    /// <summary>Whether it is a regulated site's rule or a range, for which a written table has a column only where it is used.</summary>
    public bool IsSiteRule { get; init; }

    /// <summary>Whether a day in it has 24 hours, whatever a working day has.</summary>
    public bool IsElapsed { get; init; }

    /// <summary>Whether it is an amount in one of a person's limits, and so a total for that limit's span.</summary>
    public bool IsInLimit { get; init; }

    /// <summary>Whether it is a dose for each hour or period of work.</summary>
    public bool IsDoseRate => Name == "dose" && !IsInLimit;

    /// <summary>Whether few plans need it, so that workbooks and forms fold it away until it is used.</summary>
    public bool IsFolded => Since > 1;

    /// <summary>Whether a length or a period number may be negative.</summary>
    public bool IsSigned { get; init; }

    /// <summary>What the names in it stand for.</summary>
    public Referent Refers { get; init; }

    /// <summary>The words of a choice, in the order of its values, of which the first may be blank; for any other kind, values to suggest.</summary>
    public string[] Choices { get; init; } = [];

    /// <summary>The JSON for each choice, where that is not its word in quotes.</summary>
    public string[]? JsonChoices { get; init; }

    /// <summary>Reads other words for a choice, which a cell may hold.</summary>
    public Func<string, int?>? OtherChoices { get; init; }

    /// <summary>Where it stands in JSON, if that is within an object of its own: "pin" and "start".</summary>
    public (string Parent, string Name)? JsonPath { get; init; }

    /// <summary>The field in whose list its items stand in JSON, if it has none of its own.</summary>
    public string? JsonList { get; init; }

    /// <summary>The member of its owner's JSON object that holds it.</summary>
    public string JsonMember => JsonPath?.Parent ?? JsonList ?? Name;

    /// <summary>What a form shows in place of the heading, the help and the choices' words.</summary>
    public string? FormLabel { get; init; }

    public string? FormHelp { get; init; }

    public string[]? FormChoices { get; init; }

    public bool IsList => Kind is FieldKind.Names or FieldKind.Amounts or FieldKind.Links;

    /// <summary>Whether it holds ids or names, which a spreadsheet must not turn into numbers or dates.</summary>
    public bool IsText => IsList
        || Kind is FieldKind.Id or FieldKind.Text or FieldKind.Reference or FieldKind.Days or FieldKind.Rotation or FieldKind.Range;

    public bool IsTime => Kind == FieldKind.Time;

    /// <summary>Whether its heading may go on with a unit, as in "Duration in hours".</summary>
    public bool MayEndInUnit => Kind is FieldKind.Length or FieldKind.Range or FieldKind.Dose;

    public bool IsCalled(string key) => key == Keys.GetOrAdd(Heading, NameMatcher.Key) || key == Keys.GetOrAdd(Name, NameMatcher.Key);

    public bool IsAlsoCalled(string key) => Aliases.Contains(key)
        || (Kind is FieldKind.Length or FieldKind.Range && UnitAfter(key) is not null)
        || (Kind == FieldKind.Dose && DoseUnitAtEnd().Replace(key, "") is var bare && (IsCalled(bare) || Aliases.Contains(bare)));

    public bool IsHeadedBy(string? text) =>
        text is { Length: < 60 } && NameMatcher.Key(text) is var key && (IsCalled(key) || IsAlsoCalled(key));

    /// <summary>The unit in a heading such as "Duration in hours", where it is not in brackets.</summary>
    public TimeUnit? UnitAfter(string key) => Aliases.Append(Name).Where(name => key.StartsWith(name, StringComparison.Ordinal)).Select(name => key[name.Length..])
        .Select(rest => TimeUnit.Parse(rest) ?? (rest is ['i', 'n', .. var unit] ? TimeUnit.Parse(unit) : null)).FirstOrDefault(unit => unit is not null);

    [GeneratedRegex("(?:in)?[mµμun]?(?:sv|rem|gy)(?:per)?(?:h|hr|hour)?$")]
    private static partial Regex DoseUnitAtEnd();
}

internal enum FieldKind
{
    /// <summary>A column that only its own table's reader understands.</summary>
    Other,
    Id,
    Text,

    /// <summary>The id of one entry of another list.</summary>
    Reference,
    Whole,
    Minutes,
    Hours,

    /// <summary>A dose or a limit on it: an exact decimal.</summary>
    Dose,

    /// <summary>An amount that is paid once.</summary>
    Money,

    /// <summary>An amount for each hour, or for each period in a plan without dates.</summary>
    Rate,
    Percent,

    /// <summary>How much a preference counts.</summary>
    Weight,
    Choice,
    Length,

    /// <summary>The least and the greatest of a length.</summary>
    Range,

    /// <summary>The same in percent.</summary>
    Spread,
    Time,
    Days,
    Names,
    Amounts,
    Links,
    Spans,
    Outages,
    Rotation,
    Roster,
    Modes,

    /// <summary>Rows of a site's rules, which have a table of their own.</summary>
    Rules,
}

internal enum Referent
{
    None,
    Activity,
    Technician,
    Equipment,
    Skill,
    Shift,
    Calendar,
    Supply,
    Family,
    Place,
    Tag,
}

internal abstract record Accessor;

internal abstract record Accessor<TOwner> : Accessor
{
    /// <summary>Whether an owner's value is written even where it is empty or the default.</summary>
    public Func<TOwner, bool> IsAlwaysWritten { get; init; } = _ => false;

    /// <summary>Whether an owner does without a field that is required of others.</summary>
    public Func<TOwner, bool> IsExcused { get; init; } = _ => false;

    /// <summary>The names that a tick in a list's cell stands for, if a tick is allowed there.</summary>
    public Func<TOwner, IEnumerable<string>>? Ticked { get; init; }

    public abstract object? ValueOf(TOwner owner);

    public abstract TOwner Copy(TOwner from, TOwner to);

    /// <summary>Whether a change has left the value alone. A list counts as changed if it is another list.</summary>
    public abstract bool IsSame(TOwner one, TOwner other);
}

internal sealed record Accessor<TOwner, TValue>(Func<TOwner, TValue> Get, Func<TOwner, TValue, TOwner> Set) : Accessor<TOwner>
{
    public override object? ValueOf(TOwner owner) => Get(owner);

    public override TOwner Copy(TOwner from, TOwner to) => Set(to, Get(from));

    public override bool IsSame(TOwner one, TOwner other) => EqualityComparer<TValue>.Default.Equals(Get(one), Get(other));
}
