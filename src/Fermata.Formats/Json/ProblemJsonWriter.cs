using static Fermata.Formats.Strings.JsonText;

namespace Fermata.Formats.Json;

/// <summary>Writes a problem file, leaving out what has its default value.</summary>
internal static class ProblemJsonWriter
{
    public static void Write(Stream stream, ProblemDocument document) => Save(stream, ToText(document));

    public static string ToText(ProblemDocument document) => Document(
    [
        ("version", Number(document.Version)),
        .. Values(document, Fields.Plan[..1]),
        ("time", document.Time is { } time ? Object(Values(time, Fields.Dates)) : null),
        .. Values(document, Fields.Plan[1..]),
        ("shifts", document.Shifts.Count == 0 ? null : Lines(document.Shifts.Select(shift => $"{Text(shift.Id)}: {List(shift.Hours.Select(Hours))}"), "{}")),
        ("closures", Some(document.Closures, Span)),
        ("calendars", document.Calendars.Count == 0 ? null : Entries(document.Calendars, Fields.Calendar)),
        ("technicians", document.Technicians.Count == 0 ? null : Entries(document.Technicians, Fields.Technician)),
        ("equipment", document.Equipment.Count == 0 ? null : Entries(document.Equipment, Fields.Equipment)),
        ("supplies", document.Supplies.Count == 0 ? null : Entries(document.Supplies, Fields.Supply)),
        ("travel", document.Travel.Count == 0 ? null : Entries(document.Travel, Fields.Journey)),
        ("apart", document.Apart.Count == 0 ? null : Lines(document.Apart.Select(Separation))),
        ("activities", Entries(document.Activities, Fields.Activity)),
    ]);

    /// <summary>A field's value as JSON, or null if it is left out.</summary>
    public static string? Value<T>(T owner, Field field) => (field.Value is Accessor<T> value && value.IsAlwaysWritten(owner), field.Value) switch
    {
        _ when field.Kind == FieldKind.Id => Text((owner as Entry)?.Id),
        (_, Accessor<T, string?> text) => Text(text.Get(owner)),
        (var always, Accessor<T, int> number) when number.Get(owner) is var whole && (always || whole != 0) =>
            field.Kind == FieldKind.Choice ? field.JsonChoices?[whole] ?? Text(field.Choices[whole]) : Number(whole),
        (_, Accessor<T, int?> number) when number.Get(owner) is { } whole => Number(whole),
        (_, Accessor<T, decimal> dose) when dose.Get(owner) != 0 => Names.Number(dose.Get(owner)),
        (_, Accessor<T, decimal?> number) when number.Get(owner) is { } exact => Names.Number(exact),
        (_, Accessor<T, Length> length) when (field.Required && !length.IsExcused(owner)) || length.Get(owner).Amount != 0 => Duration(length.Get(owner)),
        (_, Accessor<T, Length?> limit) when limit.Get(owner) is { } length =>
            field.IsElapsed && length.InMinutes ? Text(length.InElapsedDays()) : Duration(length),
        (_, Accessor<T, LengthRange?> range) when range.Get(owner) is var (low, high) => List([Duration(low), Duration(high)]),
        (_, Accessor<T, DurationSpread?> spread) when spread.Get(owner) is var (low, high) => List([Names.Number(low), Names.Number(high)]),
        (_, Accessor<T, TimeValue?> time) => Time(time.Get(owner)),
        (var always, Accessor<T, IReadOnlyList<string>?> names) => Some(names.Get(owner) ?? [], Text, always),
        (var always, Accessor<T, IReadOnlyDictionary<string, int>?> amounts) => Amounts(amounts.Get(owner) ?? Frozen.NoAmounts, always),
        (_, Accessor<T, IReadOnlyList<ModeEntry>> modes) => Some(modes.Get(owner), mode => Object(Values(mode, Fields.Mode))),
        (_, Accessor<T, IReadOnlyList<QualificationEntry>> rows) => Some(rows.Get(owner), row => Object(Values(row, Fields.Qualification))),
        (_, Accessor<T, IReadOnlyList<LimitEntry>> rows) =>
            Some(rows.Get(owner), row => Object(Values(row, Fields.Limit(row.Work is not null)))),
        (_, Accessor<T, IReadOnlyList<TransitionEntry>> rows) => Some(rows.Get(owner), row => Object(Values(row, Fields.Changeover))),
        (_, Accessor<T, IReadOnlyList<ActivityEntry>> runs) => Some(runs.Get(owner), run => Object(Values(run, Fields.Run))),
        (_, Accessor<T, IReadOnlyList<TechnicianEntry>> members) => Some(members.Get(owner), Member),
        (_, Accessor<T, IReadOnlyList<LinkEntry>> links) => Some(links.Get(owner), Link),
        (var always, Accessor<T, IReadOnlyList<SpanEntry>?> spans) => Some(spans.Get(owner) ?? [], Span, always),
        (_, Accessor<T, IReadOnlyList<OutageEntry>> outages) => Some(outages.Get(owner), Outage),
        (_, Accessor<T, IReadOnlyList<RotationDay>> days) => Some(days.Get(owner), day => Text(day.Shift) ?? "null"),
        (_, Accessor<T, IReadOnlyList<RosterDay>> roster) when roster.Get(owner) is [_, ..] days => Object(days.Select(day => (day.Date.ToString(), (string?)(Text(day.Duty) ?? "null")))),
        (_, Accessor<T, double?> hours) => hours.Get(owner)?.ToString(System.Globalization.CultureInfo.InvariantCulture),
        _ => null,
    };

    private static string Entries<T>(IEnumerable<T> entries, Field[] fields) => Lines(entries.Select(entry => Object(Values(entry, fields))));

    // What is said of a routine's times means nothing without its longest interval.
    private static IEnumerable<(string Name, string? Value)> Values<T>(T owner, Field[] fields) => fields.GroupBy(field => field.JsonMember)
        .Where(group => !(group.Key == "every" && owner is ActivityEntry { IsRoutine: false }))
        .Select(group => (group.Key, Shared(owner, [.. group])));

    /// <summary>The value of one field, or of several that share an object or a list.</summary>
    private static string? Shared<T>(T owner, Field[] fields)
    {
        if (fields[0].JsonPath is not null)
        {
            return Object(fields.Select(field => (field.JsonPath?.Name ?? "", Value(owner, field)))) is not "{}" and var members
                ? members
                : null;
        }

        return fields is [var only]
            ? Value(owner, only)
            : List(fields.Select(field => Value(owner, field)?[1..^1]).Where(items => items is { Length: > 0 }));
    }

    private static string Member(TechnicianEntry member) => Object(Values(member, Fields.Member).Where(each => each is not ("skills", "[]")));

    private static string Separation(SeparationEntry rule) =>
        Object([("tags", List([Text(rule.Tag), Text(rule.OtherTag)])), .. Values(rule, Fields.Separation[2..])]);

    private static string Hours(ShiftHours hours) =>
        Object(("days", Text(hours.Days.ToString())), ("from", Text(TimeOfDay.Format(hours.From))), ("to", Text(TimeOfDay.Format(hours.To))));

    private static string? Link(LinkEntry link) => link is { IsPlain: true, Lag.Amount: 0 } ? Text(link.Id) : Object([("id", Text(link.Id)), .. Values(link, Fields.Link)]);

    private static string Outage(OutageEntry outage) => Object(("from", Time(outage.Span.From)), ("to", Time(outage.Span.To)), ("capacity", Number(outage.Capacity)));

    private static string? Some<T>(IReadOnlyList<T> items, Func<T, string?> write, bool always = false) => items.Count == 0 && !always ? null : List(items.Select(write));

    private static string? Amounts(IReadOnlyDictionary<string, int> amounts, bool always) =>
        amounts.Count == 0 && !always ? null : Object(amounts.Select(pair => (pair.Key, (string?)Number(pair.Value))));

    private static string Span(SpanEntry span) => $"[{Time(span.From)}, {Time(span.To)}]";

    private static string? Time(TimeValue? time) => time is { Form: TimeForm.Period } ? time.ToString() : Text(time?.ToString());

    private static string? Duration(Length length) => length.InMinutes ? Text(length.ToString()) : length.ToString();
}
