using Fermata.Formats.Results;
using static Fermata.Formats.Strings.JsonText;

namespace Fermata.Formats.Json;

/// <summary>Writes what <c>explain</c> found. It begins as a schedule file does.</summary>
internal static class ExplanationJsonWriter
{
    public static string ToText(ExplainResult diagnosis, IReadOnlyList<string>? warnings = null, IReadOnlyList<string>? notes = null)
    {
        var parts = new ResultJson(diagnosis.Problem);
        (string, string?)[] heading =
            [.. parts.Heading(diagnosis.Result, diagnosis.WasSolved), ResultJson.Warnings(warnings), ResultJson.ImportNotes(notes)];
        if (diagnosis is not { Explanation: { } explanation, Result.Schedule: { } schedule })
        {
            return Document(heading);
        }

        var work = Change.ById(schedule);
        return Document(
        [
            .. heading,
            ("criticalChain", Lines(explanation.CriticalChain.Select(Link))),
            ("staffLoad", Share(explanation.StaffLoad)),
            ("skills", Lines(explanation.Skills.Select(Load))),
            ("equipment", Lines(explanation.Equipment.Select(Load))),
            ("baseline", Number(explanation.Baseline)),
            ("whatIfs", Lines(explanation.WhatIfs.Select(WhatIf))),
        ]);

        string Link(ChainLink link) => Object(
            [("id", Text(link.Activity)), .. parts.Time("start", work[link.Activity].Start), .. parts.Time("end", work[link.Activity].End), ("reason", Text(link.Reason))]);

        string WhatIf(WhatIf whatIf) => Object(
        [
            .. parts.Adjustment(whatIf.Adjustment),
            ("gain", Number(whatIf.Gain)),
            ("schedule", whatIf.Gain > 0 ? parts.Proof(whatIf.Schedule) : null),
        ]);
    }

    private static string Load(Load load) => Object(("id", Text(load.Id)), ("load", Share(load.Share)));

    private static string Share(double share) => share.ToString("0.###", CultureInfo.InvariantCulture);
}
