namespace Fermata.Formats.Documents;

/// <summary>Where a dose is written.</summary>
/// <param name="Column">Its name at <paramref name="Origin"/>, if that is a row.</param>
internal readonly record struct DosePlace(Origin Origin, string? Column, Field Field)
{
    public bool IsRate => Field.IsDoseRate;

    /// <summary>What the limit that it belongs to is for, if it belongs to one.</summary>
    public LimitSpan Span { get; init; }
}

/// <summary>
/// Reads the doses and limits of one file, in any format, as exact decimals in the plan's unit.
/// That is the one that the plan states, or else the first that a dose names.
/// </summary>
internal sealed partial class DoseReader(ProblemDocument plan, DiagnosticBag diagnostics)
{
    public const string Expected = "a number such as 0.25, with or without a unit such as mSv";

    // A rate with more places than this has been rounded.
    private const int MostExactPlaces = 18;

    private readonly DoseUnit? stated = DoseLabel.InHeading(plan.DoseUnit ?? "").Unit;
    private readonly List<(DosePlace Place, DoseLabel Label)> seen = [];
    private DoseUnit? named;
    private DoseUnit? ofLastLimit;

    /// <summary>Whether a bare number may be taken to be in the one unit that other doses name.</summary>
    public bool MayGuess { get; init; } = true;

    private DoseUnit? Unit => stated ?? named;

    private bool IsDated => plan.Time is not null;

    /// <summary>A dose's text as its number and the words after it; null if it is not of that form.</summary>
    public static (string Digits, string Words)? Split(string text) =>
        Amount().Match(text) is { Success: true } match ? (match.Groups["number"].Value, match.Groups["words"].Value) : null;

    /// <summary>Whether a number such as 1.125 might be taken for 1125.</summary>
    public static bool IsAmbiguous(string digits) => Grouped().IsMatch(digits);

    public static string Ambiguity(string digits) =>
        $"{Phrases.Quote(digits)} is ambiguous: its '{digits[^4]}' may mark thousands or decimals. "
        + $"Write {digits.Remove(digits.Length - 4, 1)} or {digits}0.";

    /// <summary>Null if it is no number, or too small for a decimal.</summary>
    public static decimal? Parse(string digits)
    {
        var isNumber = decimal.TryParse(digits.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var amount);
        return isNumber && (amount != 0 || !Significant().IsMatch(digits)) ? amount : null;
    }

    /// <summary>An amount in the plan's unit.</summary>
    public decimal Take(decimal amount, DoseLabel label, DosePlace place)
    {
        CheckUsed(amount, label, place);
        if (amount == 0)
        {
            return 0;
        }

        seen.Add((place, label));
        named ??= label.Unit;
        if (label.Unit is { } own && Unit is { } unit && own.ConvertsTo(unit))
        {
            amount = own.Convert(amount, unit);
        }

        return place.IsRate && IsPeriod(label.Per) && plan.Time is { PeriodMinutes: > 0 and var minutes }
            ? Hourly(amount, minutes, place)
            : amount;
    }

    /// <summary>Once all doses are read, tells of the doubtful ones and gives the plan's unit.</summary>
    public string? Finish()
    {
        var kinds = seen
            .DistinctBy(dose => (dose.Place.Origin.Source, dose.Place.IsRate, dose.Place.Field.IsInLimit, dose.Place.Span, dose.Label))
            .ToList();
        var isMixed = kinds.Exists(dose => dose.Label.Unit is { } own && own != named);
        var first = kinds.Find(dose => dose.Label.Unit is not null).Place;
        foreach (var (place, label) in kinds)
        {
            if (label.Unknown is { } unknown && Unit is not null)
            {
                RefuseUnit(place, unknown);
            }
            else if (label.Unit is { } own && Unit is { } unit && !own.ConvertsTo(unit))
            {
                var other = stated is null
                    ? $"{first.Field.Heading} is in {unit} in {first.Origin.Of(first.Column)}"
                    : $"the plan's doses are in {unit}";
                Error(place, $"{place.Field.Heading} is in {own} here, but {other}. "
                    + "These measure different things, so one cannot be converted into the other.");
            }
            else if (label.Unit is null && stated is null && named is not null)
            {
                TellOfBareNumber(place, first, isMixed);
            }

            if (place.IsRate)
            {
                CheckRate(place, label);
            }
            else if (place.Field.IsInLimit)
            {
                CheckSpan(place, label.Per);
            }
            else
            {
                CheckLimit(place, label.Per);
            }
        }

        // A stated unit that is not known stays, for validation to refuse.
        return stated?.Symbol ?? plan.DoseUnit ?? named?.Symbol;
    }

    public void RefuseUnit(DosePlace place, string words) =>
        Error(place, $"{Phrases.Quote(words)} is no unit of dose that is known. Write the number alone, or with a unit such as mSv or µSv/h.");

    private static bool IsHour(string per) => TimeUnit.Parse(per) is { Kind: UnitKind.Hours };

    private static bool IsPeriod(string per) => TimeUnit.Parse(per) is { Kind: UnitKind.Periods };

    private decimal Hourly(decimal perPeriod, int minutes, DosePlace place)
    {
        var hourly = Math.Abs(perPeriod) > Limits.Stock ? perPeriod : perPeriod * 60 / minutes;
        if (Doses.Places(hourly) <= MostExactPlaces)
        {
            return hourly;
        }

        Error(place, $"Dose is per period here, and periods of {Length.Format(minutes)} make no exact dose per hour of it. Give it per hour.");
        return perPeriod;
    }

    private void TellOfBareNumber(DosePlace place, DosePlace first, bool isMixed)
    {
        const string Advice = "Set the plan's Dose unit (doseUnit in JSON)";
        if (!MayGuess)
        {
            Error(first, "The plan's other doses have no unit. First say which they are in: set Dose unit in Settings.");
        }
        else if (isMixed)
        {
            Error(place, $"{place.Field.Heading} has no unit here, and the other doses are in several. {Advice} to say which is meant.");
        }
        else
        {
            Warn(place, $"{place.Field.Heading} has no unit here, and is read in {named}, as in {first.Origin.Of(first.Column)}. "
                + $"{Advice} to say which is meant.");
        }
    }

    private void CheckLimit(DosePlace place, string per)
    {
        if (IsHour(per))
        {
            Error(place, $"Max dose is a total for the whole plan, but here it is per {Phrases.Quote(per)}.");
        }
        else if (per.Length > 0 && per != "plan")
        {
            Warn(place, $"Max dose is read as the limit for this whole plan, although it is given per {Phrases.Quote(per)}. "
                + "Enter what each person has left for the plan, or put the limit into Limits.");
        }
    }

    // A bare number is in the plan's unit, but beside a limit in another it may as well be meant in that.
    private void CheckUsed(decimal amount, DoseLabel label, DosePlace place)
    {
        if (place.Field is { IsInLimit: true, Name: "dose" })
        {
            ofLastLimit = label.Unit;
        }
        else if (place.Field.IsInLimit && amount != 0 && label.Unit is null && ofLastLimit is { } own && stated is { } unit && own != unit)
        {
            Error(place, $"Used has no unit here, and may be in {own} as its limit is, or in {unit} as the plan's doses are. Write its unit.");
        }
    }

    private void CheckSpan(DosePlace place, string per)
    {
        if (per.Length > 0 && Keywords.LimitSpanOf(per) != place.Span)
        {
            var span = place.Span == LimitSpan.Once ? "for one span of time" : $"per {Keywords.Of(place.Span)}";
            Error(place, $"{place.Field.Heading} is per {Phrases.Quote(per)} here, but the limit is {span}. Say in Per what it is for.");
        }
    }

    private void CheckRate(DosePlace place, DoseLabel label)
    {
        var (usual, symbol) = IsDated ? ("hour", "h") : ("period", "period");
        if (label.Per.Length > 0 && !IsHour(label.Per) && !IsPeriod(label.Per))
        {
            Error(place, $"Dose is what each of the crew takes in each {usual} of work, but here it is per {Phrases.Quote(label.Per)}. "
                + $"Give it per {usual}.");
        }
        else if (label is { Per: "", Unit: { } unit })
        {
            Warn(place, $"Dose is read as {unit} in each {usual} of work, and not for the whole activity. "
                + $"Write {unit}/{symbol} if that is meant.");
        }
        else if (!IsDated && IsHour(label.Per))
        {
            Warn(place, "Dose is read per period, because Start is not set. That is the same only if a period is an hour.");
        }
    }

    private void Error(DosePlace place, string text) => diagnostics.Error(place.Origin, place.Column, text);

    private void Warn(DosePlace place, string text) => diagnostics.Warn(place.Origin, place.Column, text);

    [GeneratedRegex(@"^(?<number>-?(?:[0-9]{1,15}(?:[.,][0-9]{1,30})?|[.,][0-9]{1,30})(?:[Ee][+-]?[0-9]{1,2})?)\s*(?<words>[\p{L}/].{0,40})?$")]
    private static partial Regex Amount();

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Grouped();

    [GeneratedRegex("^[-0.,]*[1-9]")]
    private static partial Regex Significant();
}
