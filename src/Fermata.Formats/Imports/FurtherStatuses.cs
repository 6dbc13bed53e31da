using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Lets a second status speak where it says more: Jira's status category and resolution, and SAP's user status.</summary>
internal static class FurtherStatuses
{
    private const string Field = "furtherStatus";

    public static void Apply(ImportedTable table)
    {
        if (!table.Has(Field))
        {
            return;
        }

        var texts = new StatusTexts(Codes.Of(table, "status"));
        var settled = table.Map.Profile.Of(LineKind.Code).Where(line => !line.IsBuiltIn).Select(line => Codes.Key(line.Names[0]))
            .ToHashSet();
        var codes = Codes.Of(table, Field);
        string Meant(string code) => codes.GetValueOrDefault(Codes.Key(code), code);
        WorkState? StateOf(string text) => texts.Read(text) is { IsGuess: false } meaning ? meaning.State : null;

        // Several codes stand side by side in capitals.
        IEnumerable<string> Parts(string item) => item.Any(char.IsLower) ? [item] : item.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var furthest = table.Rows.Select(row => row[Field].Shown ?? "").Distinct()
            .ToDictionary(text => text, text => CellName.Split(text).SelectMany(Parts).Select(Meant).MaxBy(StateOf));

        Cell Status(TableRow row)
        {
            var own = row["status"].Shown ?? "";
            if (furthest[row[Field].Shown ?? ""] is not { } further || StateOf(further) is not { } state
                || settled.Contains(Codes.Key(own)))
            {
                return row["status"];
            }

            // A category has no word for a hold, so a status that sounds like one stands.
            var meaning = texts.Read(own);
            var isInDoubt = meaning is null or { IsGuess: true, State: not (WorkState.OnHold or WorkState.Cancelled) };
            return isInDoubt || (state >= WorkState.OnHold && state > meaning?.State) ? new Cell(further) : row["status"];
        }

        table.Rewrite("status", Status, from: Field);
    }
}
