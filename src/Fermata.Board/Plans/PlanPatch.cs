using System.Text.Json;
using System.Text.Json.Nodes;
using Fermata.Formats.Json;

namespace Fermata.Board.Plans;

/// <summary>
/// What one edit changed in a plan, field by field, so that it can be made again on a plan that has changed elsewhere: a three-way merge.
/// The two texts are problem files, less the rows that the edit left alone.
/// </summary>
internal sealed record PlanPatch(string Before, string After)
{
    private const string Unit = "doseUnit";

    public static PlanPatch Between(string before, string after)
    {
        var (old, fresh) = (Parse(before), Parse(after));

        // A new unit converts every dose, so it can be set only on the very plan that it was set on.
        foreach (var table in JsonNode.DeepEquals(old[Unit], fresh[Unit]) ? ThreeWayMerge.Tables : [])
        {
            var rows = ThreeWayMerge.Rows(fresh[table]);
            var same = ThreeWayMerge.Rows(old[table]).Where(row => JsonNode.DeepEquals(row.Value, rows.GetValueOrDefault(row.Key)))
                .Select(row => row.Key).ToHashSet();
            (old[table] as JsonArray)?.RemoveAll(row => same.Contains(ThreeWayMerge.IdOf(row)));
            (fresh[table] as JsonArray)?.RemoveAll(row => same.Contains(ThreeWayMerge.IdOf(row)));
        }

        return new PlanPatch(old.ToJsonString(), fresh.ToJsonString());
    }

    public static PlanPatch Between(ProblemDocument before, ProblemDocument after) =>
        Between(ProblemJsonWriter.ToText(before), ProblemJsonWriter.ToText(after));

    /// <exception cref="ClashException">
    /// The plan has changed in a field that the edit changes too, or the two changes do not go together.
    /// </exception>
    public ProblemDocument ApplyTo(string plan)
    {
        var (old, fresh, present) = (Parse(Before), Parse(After), Parse(plan));
        var setsUnit = !JsonNode.DeepEquals(old[Unit], fresh[Unit]);
        if (!JsonNode.DeepEquals(old[Unit], present[Unit]) || (setsUnit && !JsonNode.DeepEquals(old, present)))
        {
            throw new ClashException("the dose unit");
        }

        var merged = new ThreeWayMerge(overrules: false).Plan(old, fresh, present);
        try
        {
            return ProblemFile.Read(new Input("plan.json", JsonSerializer.SerializeToUtf8Bytes(merged))).Document;
        }
        catch (InvalidFileException)
        {
            throw new ClashException("something that it depends on");
        }
    }

    /// <summary>Makes the edit on a document whatever that has in the same fields. The result may not be a valid problem.</summary>
    public ProblemDocument Overrule(ProblemDocument document)
    {
        var merged = new ThreeWayMerge(overrules: true).Plan(Parse(Before), Parse(After), Parse(ProblemJsonWriter.ToText(document)));
        return Read(merged.ToJsonString());
    }

    /// <summary>The document in a text that Fermata wrote, without the work of making it a problem.</summary>
    public static ProblemDocument Read(string text) =>
        ProblemJsonReader.Read(new Input("plan.json", Encoding.UTF8.GetBytes(text)), new DiagnosticBag());

    private static JsonObject Parse(string text)
    {
        var plan = JsonNode.Parse(text) as JsonObject ?? [];
        plan.Remove("version");
        return plan;
    }
}
