using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Reads how much of each job is complete. Systems write a half as 50, 50% or 0.5.</summary>
internal sealed class PercentCells
{
    private const string Field = "percentComplete";

    private readonly bool areFractions;

    public PercentCells(ImportedTable table)
    {
        var filled = table.Has(Field) ? table.Rows.FindAll(row => !row.IsBlank(Field)) : [];
        var bare = filled.FindAll(row => !SaysPercent(row[Field]) && Number(row[Field]) > 0);
        areFractions = bare.Count > 0 && bare.TrueForAll(row => Number(row[Field]) <= 1);
        if (areFractions)
        {
            table.Warn(bare[0], Field,
                "No number in this column is above 1, so 1 is read as complete and 0.5 as half. For 1 in 100, write 1%.");
        }

        foreach (var row in filled.Where(row => Of(row) is not (>= 0 and <= 1)))
        {
            table.Aloud(row).Refuse(Field, row[Field].Text ?? "", "a percentage from 0 to 100");
        }
    }

    /// <summary>From 0 to 1; null if the cell is blank.</summary>
    public double? Of(TableRow row)
    {
        var cell = row[Field];
        var isFraction = cell.Format?.IsPercentage == true || (areFractions && !SaysPercent(cell));
        return cell.IsBlank ? null : Number(cell) / (isFraction ? 1 : 100);
    }

    private static bool SaysPercent(Cell cell) => cell.Format?.IsPercentage == true || cell.Text is [.., '%'];

    private static double? Number(Cell cell) => TableRow.Number((cell.Text ?? "").TrimEnd('%', ' '), cell.Kind == CellKind.Number);
}
