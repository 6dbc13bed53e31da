using System.Text.Json;

namespace Fermata.Formats.Json;

/// <summary>Reads the value of each kind of <see cref="Field"/> from JSON.</summary>
/// <param name="hoursPerDay">What a day means in a duration or lag.</param>
/// <param name="doses">Null where no doses are read.</param>
internal sealed class JsonFieldReader(double? hoursPerDay, DoseReader? doses = null)
{
    private static readonly string[] LinkNames = ["id", .. NamesOf(Fields.Link)];

    /// <summary>The names that an object with these fields may have.</summary>
    public static string[] NamesOf(Field[] fields) => [.. fields.Select(field => field.JsonMember).Distinct()];

    public static List<SpanEntry> Spans(JsonValue list)
    {
        var spans = new List<SpanEntry>(list.Value.ValueKind == JsonValueKind.Array ? list.Value.GetArrayLength() : 0);
        list.Each(pair =>
        {
            if (pair.Value.ValueKind == JsonValueKind.Array && pair.Value.GetArrayLength() == 2
                && (pair.Value[0], pair.Value[1]) is ({ ValueKind: not JsonValueKind.Null } from, { ValueKind: not JsonValueKind.Null } to))
            {
                if (Span(pair, pair with { Value = from }, pair with { Value = to }) is { } span)
                {
                    spans.Add(span);
                }
            }
            else if (!pair.IsAbsent)
            {
                pair.Error($"each entry of '{pair.Name}' must be a pair of times, as in [[6, 14], [30, 38]].");
            }
        });
        return spans;
    }

    /// <summary>The owner with every field that the object gives. One that it leaves out keeps its default.</summary>
    public T Read<T>(JsonValue json, T owner, Field[] fields)
    {
        foreach (var field in fields)
        {
            var value = field.JsonPath is var (parent, name) ? json[parent][name] : json[field.JsonMember];
            if (field.JsonPath is var (group, _) && !json[group].IsAbsent && Array.FindAll(fields, other => other.JsonPath?.Parent == group) is var members && members[0] == field)
            {
                json[group].IsObject(Array.ConvertAll(members, member => member.JsonPath?.Name ?? ""));
            }

            owner = value.IsAbsent ? owner : Read(value, owner, field);
        }

        // Whether a field is needed may depend on those after it.
        foreach (var field in fields)
        {
            if (field is { Required: true, Value: Accessor<T> value } && !value.IsExcused(owner) && json[field.Name].IsAbsent && json.Value.ValueKind == JsonValueKind.Object)
            {
                json.Error($"'{field.Name}' is missing.{(owner is ActivityEntry { Modes.Count: > 0 } ? " Give it to the activity, or to every mode." : "")}");
            }
        }

        if (owner is ActivityEntry { IsRoutine: false } && Array.Exists(fields, field => field.Name == "every"))
        {
            json["every"].Required("max");
        }

        return owner;
    }

    /// <summary>A list of changeovers or journeys.</summary>
    public List<TransitionEntry> Transitions(JsonValue list, Field[] fields) => list.List(json => Rule<TransitionEntry>(json, new(), fields));

    public List<SeparationEntry> Separations(JsonValue list) => list.List(json =>
    {
        if (!json.IsObject(["tags", "samePlace"]))
        {
            return null;
        }

        var tags = json.Required("tags").Ids();
        if (tags.Count != 2 && json["tags"].Value.ValueKind == JsonValueKind.Array)
        {
            json["tags"].Refuse("a list of two tags, such as [\"hot work\", \"solvent\"]");
        }

        return tags is [var one, var other]
            ? Read(json, new SeparationEntry(one, other) { Origin = json.Origin }, Fields.Separation[2..])
            : null;
    });

    private static OutageEntry? Outage(JsonValue outage) => outage.IsObject(["from", "to", "capacity"]) && Span(outage, outage.Required("from"), outage.Required("to")) is { } span
        ? new OutageEntry(span, outage["capacity"].Whole() ?? 0)
        : null;

    private static Dictionary<string, int> Amounts(JsonValue json, string example)
    {
        var amounts = new Dictionary<string, int>();
        json.EachNamed(example, (name, amount) => amounts[name] = (amount with { Name = $"{json.Name}.{name}" }).Whole() ?? 0);
        return amounts;
    }

    private static string Example(Referent referent) => referent switch
    {
        Referent.Skill => """{"welding": 1}""",
        Referent.Supply => """{"argon": 3}""",
        _ => """{"oven": 1}""",
    };

    private static decimal? Dose<T>(JsonValue json, T owner, Field field, DoseReader doses)
    {
        var place = new DosePlace(json.Origin, null, field) { Span = (owner as LimitEntry)?.Per ?? default };
        if (json.Value.ValueKind != JsonValueKind.String)
        {
            return json.Exact() is { } bare ? doses.Take(bare, DoseLabel.None, place) : null;
        }

        var (digits, words) = DoseReader.Split(json.Text()?.Trim() ?? "") ?? ("", "");
        var label = DoseLabel.AfterNumber(words);
        if (label.Unit is null || DoseReader.Parse(digits) is not { } amount)
        {
            json.Refuse("a number, or a text with a unit such as \"2 mSv\" or \"40 µSv/h\"");
            return null;
        }

        // In JSON a point always marks decimals.
        if (DoseReader.IsAmbiguous(digits) && digits.Contains(',', StringComparison.Ordinal))
        {
            json.Error(DoseReader.Ambiguity(digits));
            return null;
        }

        return doses.Take(amount, label, place);
    }

    private static bool MayBeNumber(Field field) =>
        field is { Refers: not Referent.None } or { Kind: FieldKind.Reference } or { Name: "workOrder" };

    private static bool IsElapsed(JsonValue lag) => lag.Value.ValueKind == JsonValueKind.String && Length.SaysElapsed(lag.Text() ?? "");

    private static List<RotationDay> Rotation(JsonValue list)
    {
        if (list.Value.ValueKind != JsonValueKind.Array || list.Value.GetArrayLength() is 0 or > SizeLimits.RotationDays)
        {
            list.Refuse(FormattableString.Invariant($"a list of 1 to {SizeLimits.RotationDays:N0} days, such as [\"early\", \"late\", null]"));
            return [default];
        }

        return [.. list.Value.EnumerateArray().Select(day => new RotationDay((list with { Value = day }).Id()))];
    }

    private static List<RosterDay> Roster(JsonValue json)
    {
        var days = new List<RosterDay>();
        json.EachNamed("""{"2027-01-12": "early", "2027-01-13": null}""", (name, duty) =>
        {
            if (TimeValue.Parse(name) is { } date)
            {
                days.Add(new RosterDay(date, duty.Id(), json.Source.OriginOf(duty.Value)));
            }
            else
            {
                duty.Error($"the roster's {Phrases.Quote(name)} must be a real date, such as 2027-01-12.");
            }
        });
        return [.. days.OrderBy(day => day.Date.Local)];
    }

    private static SpanEntry? Span(JsonValue entry, JsonValue from, JsonValue to) =>
        (Time(from), Time(to)) is ({ } start, { } end) ? new SpanEntry(start, end, entry.Origin) : null;

    private static TimeValue? Time(JsonValue field) => field.IsAbsent ? null
        : field.Value.ValueKind == JsonValueKind.Number ? field.Whole()
        : field.Parsed(TimeValue.Parse, "a period number, or a real date such as \"2027-01-12\" or \"2027-01-12T08:00\"");

    private static (JsonValue Low, JsonValue High)? Ends(JsonValue pair, string expected)
    {
        if (pair.Value.ValueKind == JsonValueKind.Array && pair.Value.GetArrayLength() == 2
            && (pair with { Value = pair.Value[0] }, pair with { Value = pair.Value[1] })
                is ({ IsAbsent: false }, { IsAbsent: false }) ends)
        {
            return ends;
        }

        pair.Refuse(expected);
        return null;
    }

    private static DurationSpread? Spread(JsonValue json)
    {
        if (Ends(json, "a list of two percentages, such as [-10, 50]") is not var (first, last)
            || first.Exact() is not { } low || last.Exact() is not { } high)
        {
            return null;
        }

        var spread = new DurationSpread(low, high);
        if (Problems.UncertaintyRules.Fault(spread) is not { } fault)
        {
            return spread;
        }

        json.Error(fault);
        return null;
    }

    private LengthRange? Range(JsonValue json, Field field) =>
        Ends(json, "a list of the least and the greatest duration, such as [4, 10] or [\"4h\", \"10h\"]") is var (first, last)
        && Duration(first, field) is { } low && Duration(last, field) is { } high ? new LengthRange(low, high) : null;

    private T Read<T>(JsonValue json, T owner, Field field) => field.Value switch
    {
        Accessor<T, string?> text => text.Set(owner, MayBeNumber(field) ? json.Id() : json.Text()),
        Accessor<T, int> choice when field.JsonChoices is { } literals => choice.Set(owner, json.Literal(literals)),
        Accessor<T, int> number => number.Set(owner, field.Kind == FieldKind.Choice ? json.Choice(field.Choices) : json.Whole() ?? number.Get(owner)),
        Accessor<T, int?> number => number.Set(owner, json.Whole()),
        Accessor<T, decimal?> number when field.Kind != FieldKind.Dose => number.Set(owner, json.Exact()),
        Accessor<T, decimal> dose when doses is not null => dose.Set(owner, Dose(json, owner, field, doses) ?? 0),
        Accessor<T, decimal?> dose when doses is not null => dose.Set(owner, Dose(json, owner, field, doses)),
        Accessor<T, Length> length => length.Set(owner, Duration(json, field) ?? 0),
        Accessor<T, Length?> limit => limit.Set(owner, Duration(json, field) ?? 0),
        Accessor<T, LengthRange?> range => range.Set(owner, Range(json, field)),
        Accessor<T, DurationSpread?> spread => spread.Set(owner, Spread(json)),
        Accessor<T, TimeValue?> time => time.Set(owner, Time(json)),
        Accessor<T, IReadOnlyList<string>> skills when field.Refers == Referent.Skill =>
            skills.Set(owner, json.List(item => item.Value.ValueKind == JsonValueKind.Object ? null : item.Id())),
        Accessor<T, IReadOnlyList<QualificationEntry>> when owner is TechnicianEntry person
            && person.Qualified(Qualifications(json)) is T all => all,
        Accessor<T, IReadOnlyList<LimitEntry>> limits => limits.Set(owner, json.List(Limit)),
        Accessor<T, IReadOnlyList<TransitionEntry>> rows => rows.Set(owner, Transitions(json, Fields.Changeover)),
        Accessor<T, IReadOnlyList<ActivityEntry>> runs => runs.Set(owner, Parts(json, "run", Fields.Run, id => new ActivityEntry(id, 0))),
        Accessor<T, IReadOnlyList<TechnicianEntry>> members =>
            members.Set(owner, Parts(json, "member", Fields.Member, id => new TechnicianEntry(id))),
        Accessor<T, IReadOnlyList<string>> names => names.Set(owner, json.Ids()),
        Accessor<T, IReadOnlyDictionary<string, int>> amounts => amounts.Set(owner, Amounts(json, Example(field.Refers))),
        Accessor<T, IReadOnlyList<ModeEntry>> modes => modes.Set(owner, Parts(json, "mode", Fields.Mode, id => new ModeEntry(id))),
        Accessor<T, IReadOnlyList<LinkEntry>> links => links.Set(owner, Links(json)),
        Accessor<T, IReadOnlyList<SpanEntry>> spans => spans.Set(owner, Spans(json)),
        Accessor<T, IReadOnlyList<OutageEntry>> outages => outages.Set(owner, json.List(Outage)),
        Accessor<T, IReadOnlyList<RotationDay>> days => days.Set(owner, Rotation(json)),
        Accessor<T, IReadOnlyList<RosterDay>> roster => roster.Set(owner, Roster(json)),
        Accessor<T, double?> hours => hours.Set(owner, json.Number()),
        _ => owner,
    };

    /// <summary>The entries that stand within another: its modes, runs or members.</summary>
    private List<T> Parts<T>(JsonValue list, string kind, Field[] fields, Func<string, T> create)
        where T : Entry
    {
        var names = NamesOf(fields);
        return list.List(json =>
        {
            var id = json.Identify($"{list.Subject}, {kind}", names, out var named);
            var part = Read(named, create(id ?? "") with { Origin = json.Origin }, fields);
            return id is null ? null : part;
        });
    }

    /// <summary>Null if it lacks something, so that this is not told twice.</summary>
    private T? Rule<T>(JsonValue json, T blank, Field[] fields)
        where T : RuleEntry
    {
        var rule = json.IsObject(NamesOf(fields)) ? Read(json, blank with { Origin = json.Origin }, fields) : null;
        return Array.Exists(fields, field => field.Required && json[field.Name].IsAbsent) ? null : rule;
    }

    private List<QualificationEntry> Qualifications(JsonValue skills) => skills.Value.ValueKind != JsonValueKind.Array ? [] :
    [
        .. skills.Value.EnumerateArray().Where(item => item.ValueKind == JsonValueKind.Object)
            .Select(item => Rule<QualificationEntry>(skills with { Value = item }, new(), Fields.Qualification)).OfType<QualificationEntry>(),
    ];

    // What it is per comes first, since a dose's unit may say so too.
    private LimitEntry? Limit(JsonValue json) =>
        Rule<LimitEntry>(json, new(), [.. Fields.Limit(isOnWork: !json["work"].IsAbsent).OrderBy(field => field.Name != "per")]);

    private List<LinkEntry> Links(JsonValue list)
    {
        var links = new List<LinkEntry>();
        list.Each(link =>
        {
            var isObject = link.Value.ValueKind == JsonValueKind.Object && link.IsObject(LinkNames);
            if ((isObject ? link.Required("id") : link).Id() is { } id)
            {
                links.Add(isObject ? Read(link, new LinkEntry(id) { Origin = link.Origin }, Fields.Link) : new LinkEntry(id));
                if (links[^1].During is not null && Array.Find([link["lag"], link["maxLag"]], IsElapsed) is { IsAbsent: false } lag)
                {
                    link.Source.Diagnostics.Warn(lag.Origin, null, $"{link.Subject}: {Phrases.Quote(lag.Text() ?? "")} {LinkEntry.ElapsedInCalendar}");
                }
            }
        });
        return links;
    }

    /// <summary>Null after an error.</summary>
    private Length? Duration(JsonValue field, Field definition)
    {
        string? fault = null;
        var day = definition.IsElapsed ? 24 : hoursPerDay;
        var text = field.Value.ValueKind == JsonValueKind.String ? field.Text() : null;
        if (field.IsAbsent || field.Value.ValueKind == JsonValueKind.Number)
        {
            return field.Whole();
        }
        else if (text is not null
            && (definition.IsSigned ? Length.ParseSigned(text, day, out fault) : Length.Parse(text, day, out fault)) is { } length)
        {
            return length;
        }
        else if (fault is not null)
        {
            field.Error($"the {field.Name} {Phrases.Quote(text ?? "")} {fault}.");
        }
        else
        {
            field.Refuse("a number of periods, or a time such as \"90m\", \"4h\" or \"1h30\"");
        }

        return null;
    }
}
