using System.Text.RegularExpressions;
using Fermata.Board.Editing;
using Fermata.Formats.Profiles;

namespace Fermata.Board.Importing;

/// <summary>Guesses the columns of rows without headings by what they hold, for the planner to check.</summary>
internal sealed partial class ValueGuess(RawTable table, ProblemDocument plan)
{
    private readonly TableLayout layout = table.Sheet.Layout;
    private readonly Field?[] fields = new Field?[table.Width];

    private List<int> Free => [.. Enumerable.Range(0, fields.Length).Where(column => fields[column] is null)];

    /// <summary>"Anna" or "Weld the flange", but not "cut" or "F1".</summary>
    public static bool AreNames(IEnumerable<Cell> cells) => cells.Any(cell => LikeAName().IsMatch(cell.Text ?? ""));

    public IEnumerable<ProfileLine> Lines()
    {
        var hasNames = PlanTables.HasIds(layout) && layout.Columns[1].Name == "name" && fields.Length > 0;
        var skipsId = hasNames && AreNames(Values(0));
        if (hasNames)
        {
            Give(0, skipsId ? "name" : "id");
            foreach (var field in layout.Columns.Where(field => !field.IsFolded))
            {
                Free.FindAll(column => Suits(field, column)).ForEach(column => Give(column, field.Name));
            }
        }

        // The rest follow the table's own order. After a name, the likeliest other words are skills.
        foreach (var column in Free.Where(column => column < layout.Columns.Length))
        {
            Give(column, skipsId ? "skills" : layout.Columns[column].Name);
        }

        return fields.Select((field, column) =>
            ProfileLine.Column(layout, HeadingIndex.ByPlace(column), field?.Heading ?? ProfileLine.Ignore));
    }

    [GeneratedRegex(@"\S\s+\S|^\p{Lu}\p{Ll}+$")]
    private static partial Regex LikeAName();

    private bool Suits(Field field, int column) => field.Kind switch
    {
        FieldKind.Length => All(column, text => TableRow.Number(text) is not null || Length.Parse(text, 1, out _) is not null
            || RangeCells.IsRange(text)),
        FieldKind.Whole => All(column, text => TableRow.Number(text) is not null),
        FieldKind.Choice => All(column, text => field.Choices.Contains(NameMatcher.Fold(text))),
        _ => field.Refers is Referent.Shift or Referent.Skill or Referent.Equipment && Known(field.Refers) is var known
            && All(column, text => CellName.Split(text).TrueForAll(item => known.Find(CellName.SplitAmount(item).Term) is not null)),
    };

    private IdIndex Known(Referent referent) =>
        new(FormControls.Entries(plan, referent).Select(entry => (entry.Value, (string?)entry.Label, default(string))));

    private IEnumerable<Cell> Values(int column) => RawTable.Values(table.Sheet.Rows, column);

    private bool All(int column, Func<string, bool> test) => Values(column).Any() && Values(column).All(cell => test(cell.Text ?? ""));

    private void Give(int column, string name)
    {
        if (fields[column] is null && !Array.Exists(fields, field => field?.Name == name))
        {
            fields[column] = Array.Find(layout.Readable, field => field.Name == name);
        }
    }
}
