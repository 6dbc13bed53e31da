namespace Fermata.Formats.Tables;

/// <summary>Reads and writes the cells of doses and their limits. A unit may stand in the cell, its number format or its heading.</summary>
internal sealed partial class DoseCells(DoseReader reader)
{
    /// <summary>Whether a cell begins as a number does.</summary>
    public static bool MayBeDose(Cell cell) => cell.Kind == CellKind.Number || DoseReader.Split(cell.Text ?? "") is not null;

    /// <summary>Each cell names the plan's unit, so that it keeps its meaning when it is copied or the Dose unit is changed.</summary>
    public static Cell Write(decimal dose, Field field, ProblemDocument plan)
    {
        var number = DecimalCells.Write(dose);
        if (plan.DoseUnit is not { } unit)
        {
            return number;
        }

        var per = plan.Time is null ? "/period" : "/h";
        return new Cell(field.IsDoseRate ? $"{number.Text} {unit}{per}" : $"{number.Text} {unit}");
    }

    public decimal? Read(TableRow row, Field field, LimitSpan span = default)
    {
        if (row.Text(field.Name) is not { } text)
        {
            return null;
        }

        var cell = row[field.Name];
        var (digits, words) = cell.Kind == CellKind.Number ? (text, WordsOfFormat(cell)) : DoseReader.Split(text) ?? ("", "");
        if (cell.Kind == CellKind.Text && DoseReader.IsAmbiguous(digits))
        {
            row.Error(field.Name, DoseReader.Ambiguity(digits));
            return null;
        }

        var isClear = cell.Kind == CellKind.Number ? cell.Shown?.Contains('%', StringComparison.Ordinal) != true : cell.Kind == CellKind.Text;
        if (!isClear || DoseReader.Parse(digits) is not { } dose)
        {
            row.Refuse(field.Name, cell.Shown ?? text, DoseReader.Expected);
            return null;
        }

        var (own, place) = (DoseLabel.AfterNumber(words), new DosePlace(row.Origin, field.Name, field) { Span = span });
        if (own.Unknown is not null)
        {
            reader.RefuseUnit(place, words);
            return null;
        }

        var heading = DoseLabel.InHeading(row.Table.Heading(row.Table.ColumnOf(field.Name)));
        return reader.Take(dose, own.Under(heading), place);
    }

    private static string WordsOfFormat(Cell cell) => ShownNumber().Replace(cell.Shown ?? "", "").Trim();

    [GeneratedRegex(@"^[^\p{L}/]*(?:[Ee][+-]?[0-9]+)?")]
    private static partial Regex ShownNumber();
}
