namespace Fermata.Formats.Tables;

/// <summary>Reads the costs of one file. A currency, and what a rate is for, may stand in the cell, its number format or its heading.</summary>
internal sealed partial class MoneyCells
{
    private const string Expected = "an amount such as 45, 45.50 or €45";

    private readonly Dictionary<string, Place> currencies = [];
    private readonly HashSet<(Table, string)> told = [];

    /// <summary>Null for a plan without dates, whose rates are for a period.</summary>
    public int? PeriodMinutes { get; set; }

    public decimal? Read(TableRow row, string column, Field field)
    {
        if (row.Text(column) is not { } text)
        {
            return null;
        }

        var cell = row[column];
        if ((cell.Kind == CellKind.Number ? OfNumber(cell) : OfText(row, column, text)) is not var (amount, own))
        {
            return null;
        }

        if (amount is not >= 0)
        {
            row.Refuse(column, cell.Shown ?? text, amount is null ? Expected : "0 or more");
            return null;
        }

        var heading = row.Label is null ? row.Table.Heading(row.Table.ColumnOf(column)) : row["setting"].Text ?? "";
        var above = MoneyLabel.Of(heading);
        if (above.IsScaled)
        {
            Once(row, column, $"{Phrases.Quote(heading)} counts in a multiple or a part of its currency. Give every cost in whole units of it.");
            return null;
        }

        CheckCurrency(row, column, above.Currency);
        CheckCurrency(row, column, own.Currency);
        var per = own.Per.Length > 0 ? own.Per : above.Per;
        return per.Length == 0 ? amount : InPlansUnit(row, column, field, amount.Value, per);
    }

    // A format may round or scale what is shown, so only its words count.
    private static (decimal?, MoneyLabel)? OfNumber(Cell cell)
    {
        var shown = cell.Shown ?? "";
        var amount = shown.Contains('%', StringComparison.Ordinal) ? null : DoseReader.Parse(cell.Text ?? "");
        return (amount, MoneyLabel.Of(shown));
    }

    /// <summary>Null after an error, and no amount if the text is none.</summary>
    private static (decimal?, MoneyLabel)? OfText(TableRow row, string column, string text)
    {
        var number = Digits().Match(text);
        var (before, digits) = (text[..number.Index], number.Value);
        var label = MoneyLabel.Of($"{before.Replace('-', ' ')} {text[(number.Index + number.Length)..]}");
        if (!number.Success || label.Rest is not ("" or ",-" or ".-") || row[column].Kind != CellKind.Text)
        {
            return (null, label);
        }

        // Those who put these signs first never write a decimal comma.
        var marksThousands = before.Trim() is "$" or "£" && digits.Contains(',', StringComparison.Ordinal);
        if (DoseReader.IsAmbiguous(digits) && !marksThousands)
        {
            row.Error(column, DoseReader.Ambiguity(digits));
            return null;
        }

        var amount = DoseReader.Parse(WithoutGroups(digits));
        return (before.Contains('-', StringComparison.Ordinal) ? -amount : amount, label);
    }

    private static string WithoutGroups(string digits) => Grouped().Match(digits) is { Success: true } grouped
        ? digits.Replace(grouped.Groups["mark"].Value, "", StringComparison.Ordinal)
        : digits;

    private decimal? InPlansUnit(TableRow row, string column, Field field, decimal amount, string per)
    {
        var (unit, usual) = (TimeUnit.Parse(per)?.Kind, PeriodMinutes is null ? "period" : "hour");
        switch (field.Kind, unit)
        {
            case (FieldKind.Money, _) when NameMatcher.Key(per) is "job" or "activity" or "task" or "use":
                return amount;
            case (FieldKind.Money, _):
                Once(row, column, $"{field.Heading} is paid once for the whole activity, but here it is per {Phrases.Quote(per)}. "
                    + "Give the whole amount, or put the rate on the people or equipment.");
                return null;
            case (_, UnitKind.Periods):
                return PeriodMinutes is > 0 and var minutes && amount <= Limits.Stock ? amount * 60 / minutes : amount;
            case (_, UnitKind.Hours):
                if (PeriodMinutes is null && told.Add((row.Table, "undated")))
                {
                    row.Table.Diagnostics.Warn(
                        row.Origin, column, $"{field.Heading} is read per period, because Start is not set. That is the same only if a period is an hour.");
                }

                return amount;
            default:
                Once(row, column, $"{field.Heading} is for each {usual}, but here it is per {Phrases.Quote(per)}. Give it per {usual}.");
                return null;
        }
    }

    private void CheckCurrency(TableRow row, string column, string? currency)
    {
        if (currency is null || currencies.ContainsKey(currency))
        {
            return;
        }

        if (currencies.Keys.FirstOrDefault(other => !MoneyLabel.Agree(currency, other)) is { } earlier)
        {
            row.Error(column, $"This cost is in {currency}, but the one in {currencies[earlier]} is in {earlier}. Give all costs in one currency.");
        }

        currencies[currency] = row.Origin.Of(column);
    }

    // What a heading says is wrong in every row under it.
    private void Once(TableRow row, string column, string error)
    {
        if (told.Add((row.Table, error)))
        {
            row.Error(column, error);
        }
    }

    [GeneratedRegex(@"(?:(?<!\p{L})[.,])?[0-9]+(?:[.,'’ \u202F][0-9]+)*(?:[eE][+-]?[0-9]+)?")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(?<mark>[.,'’ \u202F])[0-9]{3}(?:\k<mark>[0-9]{3})*(?:(?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
