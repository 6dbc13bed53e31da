using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Fills blank cells with what the profile says is usual.</summary>
internal static class Defaults
{
    public static void Apply(ImportedTable table)
    {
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

            table.Rewrite(field, row => row.IsBlank(field) ? new Cell(line.Value) : row[field]);
        }
    }

    // A layout's own defaults must not make the planner add a horizon or people that the plan would not otherwise need.
    private static bool Suits(ImportedTable table, string field) => field switch
    {
        "optional" => table.Context.HasHorizon,
        "headCount" => table.Context.People.Ids.Any(),
        _ => true,
    };
}
