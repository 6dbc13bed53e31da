namespace Fermata.Board.Editing;

/// <summary>One field of a <see cref="Form"/>. Whatever its control, its value is the text of a cell.</summary>
public sealed class FormField
{
    private Cell original;

    internal FormField(Field column, Cell cell)
    {
        (Definition, original, Label, Help, IsRequired) = (column, cell, column.Heading, column.Help, column.Required);
        (Text, IsFolded) = (Shown(cell), column.IsFolded);
    }

    internal Field Definition { get; }

    internal string Label { get; set; }

    internal string Help { get; set; }

    internal ControlKind Kind { get; set; }

    internal bool IsRequired { get; set; }

    /// <summary>Whether it is out of sight until the planner asks for more: few plans need it, and this row does not use it.</summary>
    internal bool IsFolded { get => field && original.IsBlank; set; }

    /// <summary>Whether it is folded once more, as one of a regulated site's rules that no row of its table uses.</summary>
    internal bool IsUnusedRule { get; set; }

    internal string Text { get; set; }

    internal string? Error { get; set; }

    /// <summary>What can be picked, or added to a list.</summary>
    internal IReadOnlyList<(string Value, string Label)> Choices { get; set; } = [];

    internal Cell Cell => Text == Shown(original) ? original : IsName && Text.Trim() is { Length: > 0 } name ? new Cell(CellName.Write(name)) : Cell.Typed(Text);

    /// <summary>The choices for a list that are not in it yet, and that match the word being typed.</summary>
    internal IEnumerable<(string Value, string Label)> Suggestions
    {
        get
        {
            var (listed, typing) = Split();
            var taken = listed.Select(NameIn).ToHashSet();
            return Choices.Where(choice => !taken.Contains(NameIn(choice.Value))
                && (choice.Value.Contains(typing, StringComparison.OrdinalIgnoreCase) || choice.Label.Contains(typing, StringComparison.OrdinalIgnoreCase)));
        }
    }

    private bool IsName => Definition.Kind is FieldKind.Id or FieldKind.Reference or FieldKind.Text;

    /// <summary>Puts a choice at the end of the list, in place of the word being typed.</summary>
    internal void Add(string choice) => Text = string.Join(", ", Split().Listed.Append(choice));

    /// <summary>Takes on someone else's value, unless the planner has typed over it.</summary>
    internal void CatchUp(Cell cell) => (Text, original) = (Text == Shown(original) ? Shown(cell) : Text, cell);

    private static string NameIn(string item) => CellName.SplitAmount(item.Split(" + ")[0]).Term.Text;

    private (List<string> Listed, string Typing) Split()
    {
        var items = CellName.Split(Text);
        var isWhole = items is not [.., var last] || Text.TrimEnd().EndsWith(',') || Choices.Any(choice => NameIn(choice.Value) == NameIn(last));
        return isWhole ? (items, "") : (items[..^1], items[^1]);
    }

    private string Shown(Cell cell) => IsName ? CellName.Parse(cell.Text ?? "").Text : cell.Text ?? "";
}

internal enum ControlKind
{
    Text,
    Fixed,
    Choice,
    List,

    /// <summary>A date, with or without a time of day.</summary>
    Time,
    Hidden,
}
