using System.Text.Json;
using System.Text.Json.Nodes;

namespace Fermata.Board.Plans;

/// <summary>Makes the change between two problem files on a third, field by field.</summary>
/// <param name="overrules">Whether the change holds where the third has changed too. Otherwise that is a clash.</param>
internal sealed class ThreeWayMerge(bool overrules)
{
    // A roster writes a day off as null, which is not the same as no entry for that day.
    private const string Nothing = "\0";

    // Lists in which each item stands for itself, so that two planners can each add one.
    private static readonly string[] Sets =
    [
        "absences", "available", "overtime", "closures", "outages", "skills", "after", "held", "prefer",
        "tags", "limits", "changeovers", "travel", "apart",
    ];

    // Tables within a row: the runs of a routine, and those of a number of people who have something of their own.
    private static readonly string[] InnerTables = ["runs", "members"];

    /// <summary>The lists whose rows have ids.</summary>
    public static IReadOnlyList<string> Tables { get; } = ["activities", "technicians", "equipment", "calendars", "supplies"];

    public static string IdOf(JsonNode? row) => (string?)row?["id"] ?? "";

    public static OrderedDictionary<string, JsonNode?> Rows(JsonNode? table) =>
        new((table as JsonArray ?? []).Select(row => KeyValuePair.Create(IdOf(row), row)));

    /// <exception cref="ClashException">Both sides have changed one field, and neither overrules.</exception>
    public JsonObject Plan(JsonObject before, JsonObject after, JsonObject present)
    {
        var merged = new JsonObject { ["version"] = SizeLimits.NewestVersion };
        foreach (var name in Keys(before, after, present))
        {
            var value = Tables.Contains(name)
                ? MergeTable(before[name], after[name], present[name])
                : Merge(before[name], after[name], present[name], name, $"the plan's {name}");
            Set(merged, name, value);
        }

        return merged;
    }

    private static List<string> Keys(params JsonNode?[] objects) =>
        [.. objects.OfType<JsonObject>().Reverse().SelectMany(each => each.Select(pair => pair.Key)).Distinct()];

    private static void Set(JsonObject owner, string name, JsonNode? value)
    {
        if (value is not null)
        {
            owner[name] = value.GetValueKind() == JsonValueKind.String && (string?)value == Nothing ? null : value.DeepClone();
        }
    }

    private static JsonNode? Member(JsonNode? owner, string name) =>
        owner is JsonObject members && members.TryGetPropertyValue(name, out var value) ? value ?? (JsonNode)Nothing : null;

    private JsonArray MergeTable(JsonNode? before, JsonNode? after, JsonNode? present, bool isInner = false)
    {
        var (old, fresh, rows) = (Rows(before), Rows(after), Rows(present));
        foreach (var id in old.Keys.Union(fresh.Keys))
        {
            var (was, wanted, row) = (old.GetValueOrDefault(id), fresh.GetValueOrDefault(id), rows.GetValueOrDefault(id));
            var subject = Phrases.Quote(Names.Name(id, (string?)(was ?? wanted)?["name"]));

            // An inner row is there only while it says something, so one that is missing counts as empty.
            if (isInner)
            {
                (was, wanted, row) = (was ?? Bare(id), wanted ?? Bare(id), row ?? Bare(id));
            }

            var isWhole = was is null || wanted is null || row is null;
            rows[id] = isWhole ? MergeValue(was, wanted, row, subject) : MergeMembers(was, wanted, row, name => $"the {name} of {subject}");
        }

        return [.. rows.Values.OfType<JsonObject>().Where(row => !isInner || row.Count > 1).Select(row => row.DeepClone())];
    }

    private static JsonObject Bare(string id) => new() { ["id"] = id };

    private JsonNode? Merge(JsonNode? before, JsonNode? after, JsonNode? present, string name, string subject)
    {
        JsonNode?[] sides = [before, after, present];
        var changedOnce = JsonNode.DeepEquals(before, after) || JsonNode.DeepEquals(before, present) || JsonNode.DeepEquals(after, present);
        if (!changedOnce && sides.All(side => side is null or JsonObject))
        {
            return MergeMembers(before, after, present, _ => subject) is { Count: > 0 } members ? members : null;
        }

        if (!changedOnce && InnerTables.Contains(name))
        {
            return MergeTable(before, after, present, isInner: true);
        }

        if (!changedOnce && Sets.Contains(name) && sides.All(side => side is null or JsonArray))
        {
            return MergeSet(before as JsonArray ?? [], after as JsonArray ?? [], present as JsonArray ?? [], subject);
        }

        return MergeValue(before, after, present, subject);
    }

    private JsonObject MergeMembers(JsonNode? before, JsonNode? after, JsonNode? present, Func<string, string> subject)
    {
        var merged = new JsonObject();
        foreach (var name in Keys(before, after, present))
        {
            Set(merged, name, Merge(Member(before, name), Member(after, name), Member(present, name), name, subject(name)));
        }

        return merged;
    }

    private JsonArray MergeSet(JsonArray before, JsonArray after, JsonArray present, string subject)
    {
        static List<JsonNode?> Less(IEnumerable<JsonNode?> items, IEnumerable<JsonNode?> others) =>
            [.. items.Where(item => !others.Any(other => JsonNode.DeepEquals(item, other)))];
        var (removed, added) = (Less(before, after), Less(after, before.Concat(present)));

        // The edit replaces an item that is gone, as when both change the end of one absence.
        if (!overrules && added.Count > 0 && Less(removed, present).Count > 0)
        {
            throw new ClashException(subject);
        }

        return [.. Less(present, removed).Concat(added).Select(item => item?.DeepClone())];
    }

    private JsonNode? MergeValue(JsonNode? before, JsonNode? after, JsonNode? present, string subject)
    {
        if (JsonNode.DeepEquals(before, present))
        {
            return after;
        }

        if (JsonNode.DeepEquals(before, after) || JsonNode.DeepEquals(after, present))
        {
            return present;
        }

        return overrules ? after : throw new ClashException(subject);
    }
}
