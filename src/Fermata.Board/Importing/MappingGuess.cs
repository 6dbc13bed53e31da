using System.Text.RegularExpressions;
using Fermata.Board.Editing;

namespace Fermata.Board.Importing;

/// <summary>A first mapping for the planner to check: by the headings, or without any by what the columns hold.</summary>
internal sealed partial class MappingGuess(RawTable table, TableLayout layout, ProblemDocument plan)
{
    private readonly ColumnMapping mapping = new(layout.Name, [.. Enumerable.Repeat("", table.Width)]);

    private IEnumerable<int> Free => Enumerable.Range(0, table.Width).Where(column => mapping.Fields[column] == "");

    /// <summary>The table that a file's name says, or else the one with most of its headings.</summary>
    public static TableLayout TableFor(RawTable table) => table.IsPasted ? table.Sheet.Layout : TableLayout.Named(table.Sheet.Name)
        ?? new[] { TableLayout.Activities, TableLayout.Technicians, TableLayout.Equipment }
            .OrderByDescending(each => table.HeadingRow.Cells.Count(cell => HeadingWords.FieldOf(each, cell.Text ?? "") is not null)).First();

    public ColumnMapping Make()
    {
        if (table.HeadingIndex >= 0)
        {
            ByHeadings();
        }
        else
        {
            ByValues();
        }

        var heading = table.Heading(mapping.ColumnOf("duration"));
        mapping.Unit = TimeUnit.In(heading) is { Kind: UnitKind.Hours or UnitKind.Minutes or UnitKind.Days } unit ? unit.Kind.ToString().ToLowerInvariant() : "";
        mapping.Shift = NewRows.UsualShift(plan) ?? "";
        mapping.AreOptional = !table.IsPasted && plan.Activities.Any(entry => entry.Optional);
        return mapping;
    }

    // "Anna" or "Weld the flange", but not "cut" or "F1".
    [GeneratedRegex(@"\S\s+\S|^\p{Lu}\p{Ll}+$")]
    private static partial Regex LikeAName();

    private void ByHeadings()
    {
        foreach (var (column, match) in Free.SelectMany(column => HeadingWords.FieldsOf(layout, table.Heading(column)), (column, match) => (column, match)).OrderBy(each => each.match.Doubt))
        {
            // "Task" or "Technician" may head ids or names.
            var mayBeNames = match.Field == "id" && HeadingWords.FieldsOf(layout, table.Heading(column)).Any(other => other.Field == "name") && HoldsNames(column);
            Give(column, mayBeNames && mapping.ColumnOf("name") < 0 ? "name" : match.Field);
        }

        // Where each work order is one row, its number is what the next export will know it by.
        if (mapping.ColumnOf("id") < 0 && mapping.ColumnOf("workOrder") is >= 0 and var orders && table.Values(orders).CountBy(cell => cell.Text ?? "").All(count => count.Value == 1))
        {
            mapping.Fields[orders] = "id";
        }

        var skills = FormControls.Skills(plan).Select(NameMatcher.Fold).ToHashSet();
        foreach (var column in Free.Where(column => layout == TableLayout.Technicians && table.Heading(column).Length > 0).ToList())
        {
            mapping.Fields[column] = skills.Contains(NameMatcher.Fold(table.Heading(column))) || All(column, text => TableRow.Tick(text) is not null) ? ColumnMapping.Ticks : "";
        }
    }

    private void ByValues()
    {
        var hasNames = PlanTables.HasIds(layout) && layout.Columns[1].Name == "name";
        var skipsId = hasNames && table.Width > 0 && HoldsNames(0);
        if (hasNames && table.Width > 0)
        {
            Give(0, skipsId ? "name" : "id");
            foreach (var field in layout.Columns.Where(field => !field.IsFolded))
            {
                Free.Where(column => Suits(field, column)).ToList().ForEach(column => Give(column, field.Name));
            }
        }

        // The rest follow the table's own order. After a name, the likeliest other words are skills.
        foreach (var column in Free.Where(column => column < layout.Columns.Length).ToList())
        {
            Give(column, skipsId ? "skills" : layout.Columns[column].Name);
        }
    }

    private bool Suits(Field field, int column) => field.Kind switch
    {
        FieldKind.Length => All(column, text => TableRow.Number(text) is not null || Length.Parse(text, 1, out _) is not null
            || RangeCells.IsRange(text)),
        FieldKind.Whole => All(column, text => TableRow.Number(text) is not null),
        FieldKind.Choice => All(column, text => field.Choices.Contains(NameMatcher.Fold(text))),
        _ => field.Refers is Referent.Shift or Referent.Skill or Referent.Equipment && Known(field.Refers) is var known
            && All(column, text => CellName.Split(text).TrueForAll(item => known.Find(CellName.SplitAmount(item).Term) is not null)),
    };

    private IdIndex Known(Referent referent) => new(FormControls.Entries(plan, referent).Select(entry => (entry.Value, (string?)entry.Label, default(string))));

    private bool HoldsNames(int column) => table.Values(column).Any(cell => LikeAName().IsMatch(cell.Text ?? ""));

    private bool All(int column, Func<string, bool> test) => table.Values(column).Any() && table.Values(column).All(cell => test(cell.Text ?? ""));

    private void Give(int column, string field)
    {
        if (mapping.Fields[column] == "" && mapping.ColumnOf(field) < 0 && layout.Readable.Any(known => known.Name == field))
        {
            mapping.Fields[column] = field;
        }
    }
}
