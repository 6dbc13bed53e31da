using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Fills blank cells with what the profile says is usual.</summary>
internal static class Defaults
{
    public static void Apply(ImportedTable table)
    {
        var isBacklog = table.Map.Profile.Of(LineKind.Default).Any(line => line is { IsBuiltIn: true, Subject: "Optional" });
        foreach (var line in table.Map.Profile.Of(LineKind.Default).DistinctBy(line => line.Subject))
        {
            if (SourceFields.Find(line.Table, line.Subject) is not { Name: var field } || (line.IsBuiltIn && !Suits(table, field)))
            {
                continue;
            }

            if (!table.Has(field))
            {
                table.Defaulted.Add(field);
            }

            var idle = line.IsBuiltIn && field == "headCount" ? NeedingNobody(table, isBacklog) : [];
            table.Rewrite(field, row => Lacks(row, field, isBacklog) && !idle.Contains(row.Cells.Number)
                ? new Cell(line.Value)
                : row[field]);
        }
    }

    // A maintenance system writes 0 where nobody gave a number.
    private static bool Lacks(TableRow row, string field, bool isBacklog) =>
        row.IsBlank(field) || (isBacklog && field is "duration" or "headCount" && Estimates.IsZero(row, field));

    /// <summary>The numbers of the summary rows, and of a project's milestones.</summary>
    private static HashSet<int> NeedingNobody(ImportedTable table, bool isBacklog) =>
    [
        .. table.Rows.Where(row => !isBacklog && Estimates.IsZero(row, "duration"))
            .Concat(new Outline(table.Table, table.Context.Time).Summaries)
            .Select(row => row.Cells.Number),
    ];

    // A layout's own defaults must not make the planner add a horizon or people that the plan would not otherwise need.
    private static bool Suits(ImportedTable table, string field) => field switch
    {
        "optional" => table.Context.HasHorizon,
        "headCount" => table.Context.People.Ids.Any() && !table.Context.ListsItsPeople,
        _ => true,
    };
}
