namespace Fermata.Formats.Time;

/// <summary>A unit of time as someone wrote it.</summary>
internal sealed record TimeUnit(string Word, UnitKind Kind)
{
    private static readonly Dictionary<string, UnitKind> Known = new (UnitKind Kind, string Words)[]
    {
        (UnitKind.Periods, "period periods"),
        (UnitKind.Seconds, "sec secs second seconds sek sekunden secondes"),
        (UnitKind.Minutes, "m mn min mins minute minutes minuten minuto minutos minuti minuut minuter em emin emins мин минут"),
        (UnitKind.Hours, "h hr hrs hour hours heure heures std stunde stunden hora horas ora ore uur uren tim timmar timer godz eh ehr ehrs ehour ehours ч час часа часов"),
        (UnitKind.Days, "d dy dys day days wd workday workdays j jr jrs jour jours tag tage tagen dia dias gg giorno giorni dag dagen dagar dage dni д дн дни день дня дней"),
        (UnitKind.ElapsedDays, "ed eday edays"),
        (UnitKind.ElapsedWeeks, "ew ewk ewks eweek eweeks"),
        (UnitKind.Unusable, "s ss ms w wk wks week weeks sem semaine semaines semana semanas wo woche wochen settimana settimane weken нед"),
        (UnitKind.Unusable, "mo mon mons mth mths month months emo emon emons mois monat monate mes meses mesi y yr yrs year years shift shifts schicht schichten %"),
    }.SelectMany(group => group.Words.Split(' '), (group, word) => KeyValuePair.Create(word, group.Kind)).ToDictionary();

    public static TimeUnit? Parse(string word) => Known.TryGetValue(NameMatcher.Fold(word).TrimEnd('.'), out var kind) ? new TimeUnit(word, kind) : null;

    /// <summary>The unit that a phrase such as "in working days" names, or null if it names none.</summary>
    public static TimeUnit? In(string phrase)
    {
        var words = NameMatcher.Words(phrase.Replace("%", " % ", StringComparison.Ordinal).Replace("(s)", "s", StringComparison.Ordinal), also: '%');
        if (words is ["h" or "hh", "mm" or "m" or "min", ..])
        {
            return null;
        }

        if (words is ["mm", "ss"])
        {
            return new TimeUnit(phrase.Trim(), UnitKind.Unusable);
        }

        // Several units, or a unit with a number as in "8 h days", are more than can be understood safely.
        return words.Select(Parse).OfType<TimeUnit>().DistinctBy(unit => unit.Kind).ToList() switch
        {
            [] => null,
            [{ Kind: UnitKind.Days } days] when words.Any(word => word is "elapsed" or "calendar") => new TimeUnit($"elapsed {days.Word}", UnitKind.ElapsedDays),
            [var only] when !phrase.Any(char.IsDigit) && !words.Any(word => word is "half" or "quarter") => only,
            _ => new TimeUnit(phrase.Trim(), UnitKind.Unusable),
        };
    }

    /// <summary>So many of this unit; or null, with the reason.</summary>
    public Length? Times(double amount, double? hoursPerDay, out string? fault)
    {
        var length = Kind switch
        {
            UnitKind.Periods when double.IsInteger(amount) && amount <= int.MaxValue => (int)amount,
            UnitKind.Seconds => Length.OfMinutes(amount / 60),
            UnitKind.Minutes => Length.OfMinutes(amount),
            UnitKind.Hours => Length.OfMinutes(amount * 60),
            UnitKind.Days when hoursPerDay is not null || amount == 0 => Length.OfMinutes(amount * 60 * (hoursPerDay ?? 0)),
            UnitKind.ElapsedDays => Length.OfMinutes(amount * TimeOfDay.Day),
            UnitKind.ElapsedWeeks => Length.OfMinutes(amount * 7 * TimeOfDay.Day),
            _ => default(Length?),
        };
        fault = length is not null ? null : Kind switch
        {
            UnitKind.Periods => "is not a whole number of periods",
            UnitKind.Days => "is in days, which may be 8 hours or 24. Say which with Hours per day in Settings (hoursPerDay in a \"time\" block), or write elapsed days, as in 2ed",
            _ => $"is in {Phrases.Quote(Word)}, which is not a unit that can be used. Write it in minutes, hours or days",
        };
        return length;
    }
}

internal enum UnitKind
{
    Periods,
    Seconds,
    Minutes,
    Hours,

    /// <summary>Working days, of the length that the plan states.</summary>
    Days,

    ElapsedDays,
    ElapsedWeeks,

    /// <summary>Known to be a unit, such as weeks, so that it is refused by name and never dropped.</summary>
    Unusable,
}
