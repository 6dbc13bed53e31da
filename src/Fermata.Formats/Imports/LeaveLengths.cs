using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Reads how much leave a request is for: "0.5", "4 hours" or "4:00", with the unit in the cell, beside it or in the heading.</summary>
internal sealed class LeaveLengths
{
    private const double UsualHoursPerDay = 8;

    private readonly TimeUnit? usual;

    public LeaveLengths(ImportedTable table)
    {
        HoursPerDay = table.Context.Time?.HoursPerDay ?? UsualHoursPerDay;
        var heading = table.Table.Heading(table.Table.ColumnOf("length"));
        usual = table.Map.ToBinding().Units.TryGetValue("length", out var stated) ? stated : UnitIn(heading);
    }

    public double HoursPerDay { get; }

    /// <summary>Null where it does not say. A number without any unit is days.</summary>
    public double? DaysOf(TableRow row)
    {
        var (text, isClock) = (row["length"].Text ?? "", row["length"].Text is [_, ':', _, _, ..] or [_, _, ':', _, _, ..]);
        if (isClock)
        {
            return TimeOfDay.Parse(text) / 60.0 / HoursPerDay;
        }

        var digits = string.Concat(text.TakeWhile(letter => char.IsAsciiDigit(letter) || letter is '.' or ','));
        var amount = TableRow.Number(digits.Replace(',', '.'), pointIsDecimal: true);
        return UnitOf(row)?.Kind switch
        {
            UnitKind.Hours => amount / HoursPerDay,
            UnitKind.Minutes => amount / 60 / HoursPerDay,
            _ => amount,
        };
    }

    /// <summary>Whether the days are as the file counts them, and not worked out from hours with a day's length that may not be theirs.</summary>
    public bool IsInDays(TableRow row) => UnitOf(row)?.Kind is null or UnitKind.Days && row["length"].Text?.Contains(':', StringComparison.Ordinal) != true;

    private static TimeUnit? UnitIn(string text) => NameMatcher.Words(text).Select(TimeUnit.Parse)
        .LastOrDefault(unit => unit is { Kind: UnitKind.Minutes or UnitKind.Hours or UnitKind.Days });

    private TimeUnit? UnitOf(TableRow row) => UnitIn(row["length"].Text ?? "") ?? UnitIn(row["lengthUnit"].Text ?? "") ?? usual;
}
