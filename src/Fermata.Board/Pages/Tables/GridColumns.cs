using Fermata.Board.Editing;

namespace Fermata.Board.Pages.Tables;

/// <summary>A column as the browser's grid knows it.</summary>
/// <param name="Index">Its place in the table's layout, whichever columns are shown.</param>
/// <param name="Kind">"id", "list", "choice" for a fixed set of words, "time" or "text".</param>
/// <param name="Choices">What is suggested: the text for the cell, and what it stands for.</param>
internal sealed record GridColumn(int Index, string Heading, string Help, string Kind, List<string[]> Choices);

/// <summary>Says which columns a table shows, and what each suggests.</summary>
internal static class GridColumns
{
    private static readonly string[] CommonOfActivities = ["id", "name", "duration", "skills", "equipment", "after"];

    public static bool IsCommon(TableLayout layout, Field column) => layout.Name switch
    {
        "Activities" => CommonOfActivities.Contains(column.Name),
        "Runs" => column.JsonPath?.Parent != "progress" && !column.IsFolded,
        _ => !column.IsFolded,
    };

    public static GridColumn Describe(TableLayout layout, int index, ProblemDocument document)
    {
        var column = layout.Columns[index];
        var kind = column.IsList ? "list" : column.Kind switch { FieldKind.Id => "id", FieldKind.Choice => "choice", FieldKind.Time => "time", _ => "text" };
        var help = column switch
        {
            { Kind: FieldKind.Id } => $"{column.Help} A new row gets one if this is left empty.",
            { Kind: FieldKind.Dose } => FormControls.DoseHelp(column, document),
            { Name: "preemption" or "type" } => "Press Alt+↓ to choose.",
            { Kind: FieldKind.Length or FieldKind.Time } when document.Time is null => "In periods, since the plan has no dates.",
            { Kind: FieldKind.Rate } when document.Time is null => "For each period, since the plan has no dates.",
            _ => column.Help,
        };
        return new GridColumn(index, FormControls.Heading(column), help, kind, [.. Choices(column, document).Where(choice => choice.Value.Length > 0).Select(choice => new[] { choice.Value, choice.Label })]);
    }

    private static IEnumerable<(string Value, string Label)> Choices(Field column, ProblemDocument document) => column switch
    {
        { Name: "group" } => document.Activities.Select(entry => entry.Group ?? "").Distinct().Select(group => (group, group)),
        { Name: "pinnedMode" or "actualMode" } => document.Activities.SelectMany(entry => entry.Modes).Select(mode => (mode.Id, mode.Id)).Distinct(),
        { Choices.Length: > 0 } => column.Choices.Select(word => CellWords.Typed(column, new Cell(word))).Zip(column.FormChoices ?? column.Choices),
        { IsList: true } => FormControls.Entries(document, column).Select(entry => (CellName.WriteItem(entry.Value), entry.Label)),
        _ => FormControls.Entries(document, column),
    };
}
