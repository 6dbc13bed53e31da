namespace Fermata.Formats.Documents;

/// <summary>What the words beside a dose, or over its column, say of it.</summary>
/// <param name="Unit">Null if they name none.</param>
/// <param name="Per">What follows "/" or "per"; empty if nothing does.</param>
internal readonly partial record struct DoseLabel(DoseUnit? Unit, string Per)
{
    public static DoseLabel None => new(null, "");

    /// <summary>Words that look like a unit and are none, such as a µSv that a wrong encoding has spoilt.</summary>
    public string? Unknown { get; init; }

    /// <summary>Reads what follows a number.</summary>
    public static DoseLabel AfterNumber(string text)
    {
        var label = InHeading(text);
        var isOnlyPer = PerWord().Match(text) is { Success: true, Index: 0 };
        return label.Unit is null && text.Length > 0 && !isOnlyPer ? label with { Unknown = text } : label;
    }

    public static DoseLabel InHeading(string text)
    {
        var per = PerWord().Match(text).Groups[1].Value;
        if (UnitWord().Match(text) is not { Success: true } found)
        {
            return new(null, per) { Unknown = SpoiltUnit().Match(text) is { Success: true } spoilt ? spoilt.Value : null };
        }

        var prefix = found.Groups["prefix"].Value.ToLowerInvariant() switch
        {
            "u" or "μ" or "micro" or "mikro" => "µ",
            "milli" => "m",
            "nano" => "n",
            var other => other,
        };
        var name = found.Groups["name"].Value.ToLowerInvariant() switch
        {
            "sv" or "sievert" => "Sv",
            "gy" or "gray" => "Gy",
            "r" => "R",
            var other => other,
        };
        return new(DoseUnit.Of(prefix + name), per.Length > 0 ? per : found.Groups["per"].Value);
    }

    /// <summary>This label, with what it leaves open taken from its column's.</summary>
    public DoseLabel Under(DoseLabel heading) => new(Unit ?? heading.Unit, Per.Length > 0 ? Per : heading.Per)
    {
        Unknown = Unit is null ? Unknown ?? heading.Unknown : null,
    };

    public override string ToString() => (Unit?.Symbol ?? Unknown) + (Per.Length > 0 ? "/" + Per : "");

    // In "Rad dose", the first word is short for radiation.
    [GeneratedRegex("""
        (?<= ^ | [\s\p{Ps}\p{Pd}_,:/] | dose | rate | limit )
        (?: (?<prefix> milli | mi[ck]ro | nano | [mµμunc] ) [\ \-]? )?
        (?<name> sv | sievert | rem | gy | gray | rad (?!\.?\s+(?:dose|limit)) | r ) s?
        (?: (?<=sv|rem|gy) (?:per)? (?<per> h | hr | hour ) )?
        (?! \p{L} )
        """, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"[^\s\p{Ps}]{0,20}(?:sv|sievert|rem)s?(?!\p{L})", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SpoiltUnit();

    [GeneratedRegex(@"(?:/|\bper\s)\s*([\p{L}\p{N}]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PerWord();
}
