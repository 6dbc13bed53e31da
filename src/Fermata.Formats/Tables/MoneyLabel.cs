namespace Fermata.Formats.Tables;

/// <summary>What the words around an amount of money, or over its column, say of it.</summary>
/// <param name="Currency">Its sign or code, in one spelling; null if they name none.</param>
/// <param name="Per">What follows "/" or "per"; empty if nothing does.</param>
/// <param name="Rest">Whatever else they say.</param>
internal readonly partial record struct MoneyLabel(string? Currency, string Per, string Rest)
{
    /// <summary>Whether it counts in thousands or millions, as "k€" and "$000" do.</summary>
    public bool IsScaled => Scale().IsMatch(Rest);

    public static MoneyLabel Of(string words)
    {
        words = Adverb().Replace(words, adverb => "/" + adverb.Groups[1].Value.ToLowerInvariant().Replace("dai", "day", StringComparison.Ordinal));
        var per = PerWord().Match(words);
        var rest = words.Remove(per.Index, per.Length);
        var currency = CurrencyWord().Match(rest);
        rest = rest.Remove(currency.Index, currency.Length).Insert(currency.Index, " ").Trim();
        return new(currency.Success ? Spelling(currency.Value) : null, per.Groups[1].Value, rest);
    }

    /// <summary>Whether two currencies may be the same one. A sign such as $ stands for several.</summary>
    public static bool Agree(string one, string other) => one == other || SignOf(one) == other || SignOf(other) == one;

    private static string? SignOf(string code) => code switch
    {
        "USD" or "CAD" or "AUD" or "NZD" or "SGD" or "HKD" or "MXN" => "$",
        "SEK" or "NOK" or "DKK" => "kr",
        "JPY" or "CNY" => "¥",
        _ => null,
    };

    private static string Spelling(string currency) => currency.ToUpperInvariant().TrimEnd('.') switch
    {
        "EUR" or "EURO" or "EUROS" => "€",
        "GBP" => "£",
        "INR" => "₹",
        "KRW" => "₩",
        "US$" => "USD",
        "C$" or "CA$" => "CAD",
        "A$" or "AU$" => "AUD",
        "NZ$" => "NZD",
        "HK$" => "HKD",
        "R$" => "BRL",
        "FR" => "CHF",
        "ZŁ" => "PLN",
        "KČ" => "CZK",
        "KR" => "kr",
        var other => other,
    };

    [GeneratedRegex("""
        (?<!\p{L}) (?:US|CA?|AU?|NZ|HK|R)\$ | \p{Sc}
        | (?<=^|\P{L}|\b[kmt])
          (?: euros? | EUR|USD|GBP|CHF|CAD|AUD|NZD|SGD|HKD|MXN|BRL|SEK|NOK|DKK|PLN|CZK|HUF|RON|JPY|CNY|INR|KRW|ZAR|AED|SAR | kr\.? | fr\.? | zł | kč )
          (?!\p{L})
        """, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CurrencyWord();

    [GeneratedRegex(@"(?:/|\bper\s|\ban?\s(?=hour|day|week))\s*([\p{L}\p{N}]+)\.?", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PerWord();

    [GeneratedRegex(@"\b(hour|dai|week|month|year)ly\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Adverb();

    [GeneratedRegex(@"000|\b(?:k|m|t|mio|tsd|thousands?|millions?|cents?)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Scale();
}
