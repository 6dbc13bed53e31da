namespace Fermata.Formats.Tables;

/// <summary>A row under the headings that gives each column's unit or format, and is no entry.</summary>
internal static partial class UnitsRow
{
    private const int RowsToJudgeBy = 50;

    private static readonly string[] Kinds =
    [
        "text", "string", "number", "numeric", "integer", "int", "decimal", "date", "time", "datetime", "id", "ids", "code", "list",
        "no", "nr", "yesno", "yn", "unit", "units", "count", "qty", "pcs", "people", "persons", "pers", "none",
    ];

    private enum Label
    {
        /// <summary>It may be an entry's value, so the row is an entry.</summary>
        Value,

        /// <summary>It says nothing either way, like a dash.</summary>
        Filler,

        /// <summary>A kind of value, such as "text".</summary>
        Kind,
        Unit,
    }

    /// <summary>The headings with the row under them, each with its unit in brackets; null if that row is no row of units.</summary>
    public static Headings? Join(Sheet sheet, Headings headings)
    {
        var index = headings.Last + 1;
        if (headings.Last < 0 || index >= sheet.Rows.Count || sheet.Layout == TableLayout.Settings)
        {
            return null;
        }

        var row = sheet.Rows[index];
        var below = sheet.Rows.GetRange(index + 1, Math.Min(RowsToJudgeBy, sheet.Rows.Count - index - 1));
        var labels = row.Cells
            .Select((cell, column) => LabelOf(cell, headings.Row[column], sheet.Layout, below.Select(each => each[column])))
            .TakeWhile(label => label != Label.Value).ToList();
        if (labels.Count < row.Cells.Length || !(labels.Contains(Label.Unit) || labels.Count(label => label == Label.Kind) > 1))
        {
            return null;
        }

        var cells = headings.Row.Cells.Select((heading, column) =>
            labels.ElementAtOrDefault(column) == Label.Unit ? WithUnit(heading, Bare(row[column])) : heading);
        return headings with { Row = headings.Row with { Cells = [.. cells] }, Last = index };
    }

    private static string Bare(Cell cell) => cell.Text is ['(' or '[', .. var inner, ')' or ']'] ? inner.Trim() : cell.Text ?? "";

    // A heading that names another unit keeps both, so that its numbers are refused and not read in either.
    private static Cell WithUnit(Cell heading, string unit)
    {
        var remark = NameMatcher.Remark(heading.Text ?? "");
        var isSaid = remark == unit || (TimeUnit.Parse(remark) is { } stated && stated.Kind == TimeUnit.Parse(unit)?.Kind);
        if (isSaid)
        {
            return heading;
        }

        return new Cell(remark.Length == 0 ? $"{heading.Shown} ({unit})" : $"{heading.Shown?[..^1]} or {unit})");
    }

    private static Label LabelOf(Cell cell, Cell heading, TableLayout layout, IEnumerable<Cell> below)
    {
        var text = Bare(cell);
        if (text.All(letter => letter is '-' or '–' or '—') || CellName.IsPlaceholder(text) || cell.Text == heading.Text)
        {
            return Label.Filler;
        }

        if (cell.Kind != CellKind.Text || heading.IsBlank || NameMatcher.Key(heading.Text ?? "") == "skills")
        {
            return Label.Value;
        }

        if (DateFormat().IsMatch(text))
        {
            return Label.Unit;
        }

        var isBracketed = text != cell.Text;
        var holdsNames = layout.Columns.Any(field => field.Name is "id" or "name" && field.IsHeadedBy(heading.Text));
        if (IsUnit(text) && !holdsNames)
        {
            // "day" is also a shift, but not in a column of numbers.
            var values = below.Where(each => !each.IsBlank && !CellName.IsPlaceholder(each.Text ?? "")).ToList();
            if (isBracketed || values.Exists(IsAmount))
            {
                return Label.Unit;
            }

            return values.Count == 0 ? Label.Filler : Label.Value;
        }

        if (Kinds.Contains(NameMatcher.Key(text)) && TableRow.Tick(text) is null)
        {
            return Label.Kind;
        }

        var isRemark = isBracketed && !text.Any(char.IsDigit);
        return isRemark || text is "#" or "1-5" or "1–5" or "1..5" ? Label.Filler : Label.Value;
    }

    private static bool IsAmount(Cell cell) => cell.Text is [(>= '0' and <= '9') or '.' or '-', ..];

    private static bool IsUnit(string text)
    {
        var words = NameMatcher.Words(text).Where(word => word is not ("in" or "working" or "work" or "elapsed" or "calendar")).ToList();
        return (words is [var only] && TimeUnit.Parse(only) is not null && !text.Any(char.IsDigit)) || OtherUnit().IsMatch(text);
    }

    // Such as yyyy-mm-dd, TT.MM.JJJJ and hh:mm.
    [GeneratedRegex(
        @"^(?=.{4})(?:[dtjmya]{1,4}(?:[-./ ][dtjmya]{1,4}){2}(?<=[dtjmya]{2})|yyyymmdd)?[ T]?(?:\[?h{1,2}\]?:mm(?::ss)?|mm:ss)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateFormat();

    // Shares, money and doses.
    [GeneratedRegex(@"^(?:%|(?:k?\p{Sc}|EUR|USD|GBP|CHF|[mµμun]?(?:Sv|Gy|rem|rad))(?: ?/ ?\p{L}+)?)$")]
    private static partial Regex OtherUnit();
}
