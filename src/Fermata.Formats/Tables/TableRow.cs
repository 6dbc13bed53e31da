namespace Fermata.Formats.Tables;

/// <summary>An entry of a table. Asked for a value that is wrong, it notes an error at the cell and gives nothing, so that reading goes on.</summary>
internal sealed partial record TableRow(Table Table, SheetRow Cells)
{
    private const int MostPartsOfName = 3;

    public Origin Origin => new(Table, Cells.Number);

    /// <summary>What messages call the value, where that is not its column's heading.</summary>
    public string? Label { get; init; }

    /// <summary>A number with a decimal point or comma. Null for "1,500" and "1.500", which may be either.</summary>
    public static double? Number(string text, bool pointIsDecimal = false)
    {
        if (pointIsDecimal)
        {
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact) ? exact : null;
        }

        return Decimal().IsMatch(text) && !Grouped().IsMatch(text) ? double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture) : null;
    }

    public static int? Whole(double? number) =>
        number is >= 0 and <= int.MaxValue && Math.Abs(number.Value - Math.Round(number.Value)) < 1e-9 ? (int)Math.Round(number.Value) : null;

    /// <summary>Whether a cell says yes or no; null if it says something else.</summary>
    public static bool? Tick(string text) => NameMatcher.Fold(text) switch
    {
        "x" or "yes" or "y" or "1" or "1.0" or "1,0" or "true" or "oui" or "vrai" or "ja" or "wahr" or "si" or "×" or "✓" or "√" or "✅" or "✔️" or "✔" or "☑" or "☒" or "●" => true,
        "" or "no" or "n" or "0" or "0.0" or "0,0" or "false" or "non" or "faux" or "nein" or "falsch" or "☐" => false,
        _ => CellName.IsPlaceholder(text) ? false : null,
    };

    /// <summary>As <see cref="Tick(string)"/>, for a cell whose format may show a 1 as a tick.</summary>
    public static bool? Tick(Cell cell) => Tick(cell.Shown ?? "") ?? Tick(cell.Text ?? "");

    public bool IsBlank(string field) => this[field] is var cell && (cell.IsBlank || CellName.IsPlaceholder(cell.Text ?? ""));

    public Cell this[string field] => Cells[Table.ColumnOf(field)];

    /// <summary>The cell as the file has it, where an import has given the field another.</summary>
    public Cell Written(string field)
    {
        var column = Table.ColumnOf(field);
        return Cells[Table.Sheet.Binding?.Sources.GetValueOrDefault(column, column) ?? column];
    }

    /// <summary>The cell's text, or null if it has none. A blank is an error in a required column.</summary>
    public string? Text(string field)
    {
        if (this[field] is { Kind: CellKind.Fault, Text: { } fault })
        {
            Error(field, fault);
            return null;
        }

        if (!IsBlank(field))
        {
            return this[field].Format is not null && ColumnOf(field).IsText ? this[field].Shown : this[field].Text;
        }

        if (Label is null && ColumnOf(field).Required)
        {
            var where = Table.Sheet.HidesRowNumbers ? "" : $" in row {Cells.Number}";
            Error(field, $"{ColumnOf(field).Heading} is missing{where}.");
        }

        return null;
    }

    public CellName? Name(string field) => Text(field) is { } text ? CellName.Parse(text) : null;

    /// <summary>The items of a list. A name with a comma in it, such as "Surname, First", stays whole if <paramref name="isKnown"/> knows it.</summary>
    public List<string> Items(string field, Func<string, bool> isKnown, bool namesHaveCommas)
    {
        var items = new List<string>();
        foreach (var column in Table.ColumnsUnder(field))
        {
            switch (Cells[column])
            {
                case { Kind: CellKind.Fault, Text: { } fault }:
                    Table.Diagnostics.Error(Table.At(column, Cells.Number), fault);
                    break;
                case { Format: not null, Shown: { } shown }:
                    items.Add(shown);
                    break;
                case { Text: { Length: > 0 } text } when !CellName.IsPlaceholder(text):
                    var parts = CellName.Split(text);
                    items.AddRange(parts.Count > 1 && (namesHaveCommas || !parts.TrueForAll(part => isKnown(part))) ? Rejoin(field, text, parts, isKnown) : parts);
                    break;
            }
        }

        return items;
    }

    public double? Number(string field) => Number(this[field].Text ?? "", this[field].Kind == CellKind.Number);

    public int? Whole(string field) => Parsed(field, _ => Whole(Number(field)), "a whole number, 0 or more");

    /// <summary>One of some words, as its position among them; the first if the cell is blank.</summary>
    public int Choice(string field, string[] words) => Parsed<int>(
        field,
        text => Array.FindIndex(words, word => NameMatcher.Key(word) == NameMatcher.Key(text)) is >= 0 and var index ? index : null,
        $"{string.Join(", ", words[..^1].Where(word => word.Length > 0))} or {words[^1]}") ?? 0;

    public T? Parsed<T>(string field, Func<string, T?> parse, string expected)
        where T : struct
    {
        if (Text(field) is not { } text)
        {
            return null;
        }

        var value = parse(text);
        if (value is null)
        {
            Refuse(field, text, expected);
        }

        return value;
    }

    public void Refuse(string field, string text, string expected) => Error(field, Grouped().IsMatch(text) && this[field].Kind != CellKind.Number
        ? $"{Phrases.Quote(text)} is ambiguous: its '{text[^4]}' may mark thousands or decimals. Write it without one, or with fewer decimals."
        : $"{Label ?? ColumnOf(field).Heading} must be {expected}, but is {Phrases.Quote(text)}.");

    public void Error(string field, string text) => Table.Diagnostics.Error(Origin, field, text);

    private IEnumerable<string> Rejoin(string field, string text, List<string> parts, Func<string, bool> isKnown)
    {
        // Only a comma joins: what semicolons or line breaks divide is not in the text in this form.
        var packed = text.Replace(" ", "", StringComparison.Ordinal);
        for (var at = 0; at < parts.Count;)
        {
            string Joined(int count) => string.Join(", ", parts.GetRange(at, count));
            var count = Math.Min(MostPartsOfName, parts.Count - at);
            while (count > 1 && !(isKnown(Joined(count)) && packed.Contains(Joined(count).Replace(" ", "", StringComparison.Ordinal), StringComparison.Ordinal)))
            {
                count--;
            }

            if (count > 1 && parts.GetRange(at, count).TrueForAll(part => isKnown(part)))
            {
                Table.Diagnostics.Warn(Origin, field, $"{Phrases.Quote(Joined(count))} is read as {count} names, but is also the name of one entry. For that one, put it in double quotes.");
                count = 1;
            }

            yield return Joined(count);
            at += count;
        }
    }

    private Field ColumnOf(string field) => Table.Layout.Readable.First(column => column.Name == field);

    [GeneratedRegex("^[0-9]{1,15}(?:[.,][0-9]{1,20})?(?:[Ee][+-][0-9]{1,2})?$")]
    private static partial Regex Decimal();

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Grouped();
}
