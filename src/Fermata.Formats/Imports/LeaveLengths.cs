using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Reads how long a request is: "0.5", "4 hours" or "4:00", with the unit in the cell, beside it or in the heading.</summary>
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
        var text = row["length"].Text ?? "";
        if (IsClock(row))
        {
            return TimeOfDay.Parse(text) / 60.0 / HoursPerDay;
        }

        var digits = string.Concat(text.TakeWhile(letter => char.IsAsciiDigit(letter) || letter is '.' or ','));
        var amount = row.Number("length") ?? TableRow.Number(digits.Replace(',', '.'), pointIsDecimal: true);
        return UnitOf(row)?.Kind switch
        {
            UnitKind.Hours => amount / HoursPerDay,
            UnitKind.Minutes => amount / 60 / HoursPerDay,
            _ => amount,
        };
    }

    /// <summary>Whether the days are as the file counts them, and not worked out from hours.</summary>
    public bool IsInDays(TableRow row) => !IsClock(row) && UnitOf(row)?.Kind is null or UnitKind.Days;

    private static bool IsClock(TableRow row) => row["length"].Text is [_, ':', _, _, ..] or [_, _, ':', _, _, ..];

    private static TimeUnit? UnitIn(string text) => NameMatcher.Words(text).Select(TimeUnit.Parse)
        .LastOrDefault(unit => unit is { Kind: UnitKind.Minutes or UnitKind.Hours or UnitKind.Days });

    private TimeUnit? UnitOf(TableRow row) => UnitIn(row["length"].Text ?? "") ?? UnitIn(row["lengthUnit"].Text ?? "") ?? usual;
}
