using NodaTime;
using NodaTime.TimeZones;

namespace Fermata.Formats.Time;

/// <summary>Finds a time zone by its IANA name, and says what was probably meant where a name is unknown or misleading.</summary>
internal static partial class Zones
{
    private const string Example = " Write it like Europe/Paris or America/Chicago.";

    private static readonly (string Names, string Places)[] Abbreviations =
    [
        ("PST PDT PT PACIFIC", "America/Los_Angeles"),
        ("MST MDT MT MOUNTAIN", "America/Denver America/Phoenix"),
        ("CST CDT CT CENTRAL", "America/Chicago Asia/Shanghai"),
        ("EST EDT ET EASTERN", "America/New_York"),
        ("AST ADT ATLANTIC", "America/Halifax Asia/Riyadh"),
        ("AKST AKDT", "America/Anchorage"),
        ("NST NDT", "America/St_Johns"),
        ("BRT", "America/Sao_Paulo"),
        ("GMT BST UK", "Europe/London"),
        ("WEST", "Europe/Lisbon"),
        ("CEST MEZ MESZ HEC", "Europe/Paris Europe/Berlin"),
        ("EEST", "Europe/Helsinki Europe/Athens"),
        ("MSK", "Europe/Moscow"),
        ("IST", "Asia/Kolkata Europe/Dublin Asia/Jerusalem"),
        ("GST", "Asia/Dubai"),
        ("SGT", "Asia/Singapore"),
        ("HKT", "Asia/Hong_Kong"),
        ("JST", "Asia/Tokyo"),
        ("KST", "Asia/Seoul"),
        ("SAST", "Africa/Johannesburg"),
        ("AWST", "Australia/Perth"),
        ("ACST ACDT", "Australia/Adelaide Australia/Darwin"),
        ("AEST AEDT", "Australia/Sydney Australia/Brisbane"),
        ("NZST NZDT", "Pacific/Auckland"),
    ];

    // The source alone, because the provider's index of every zone takes time to build.
    private static TzdbDateTimeZoneSource Source => TzdbDateTimeZoneSource.Default;

    /// <summary>The zone of a time block, or null after an error.</summary>
    public static DateTimeZone? Find(TimeBlock block, DiagnosticBag diagnostics)
    {
        if (block.Zone?.Trim() is not { } name)
        {
            if (!block.CannotStateZone)
            {
                var reading = block.IsFloating ? "times stand as they are written" : "times are UTC";
                diagnostics.Warn(block.Origin, "zone", $"No time zone is given, so {reading} and the clocks never change.");
            }

            return DateTimeZone.Utc;
        }

        var id = IdOf(name);
        if (id is null)
        {
            diagnostics.Error(block.Origin, "zone", $"Unknown time zone {Phrases.Quote(name)}.{Hint(name)}");
            return null;
        }

        if (id is "EST" or "MST" or "GMT")
        {
            diagnostics.Warn(block.Origin, "zone", $"{Phrases.Quote(name)} is read as a zone without summer time, whose clocks never change.{Suggest(PlacesFor(id).Take(1))}");
        }
        else if (id is ['E', 't', 'c', '/', 'G', 'M', 'T', '+' or '-', not '0', ..])
        {
            diagnostics.Warn(block.Origin, "zone", $"{Phrases.Quote(name)} is {id[8..]} h {(id[7] == '+' ? "west" : "east")} of Greenwich, against its sign, and has no summer time.{Example}");
        }

        return Source.ForId(id);
    }

    /// <summary>The zone that an option names; null if it was not given.</summary>
    /// <exception cref="InvalidFileException">There is no such zone.</exception>
    public static string? Named(OptionText option)
    {
        if (option.Text?.Trim() is not { } name)
        {
            return null;
        }

        return IdOf(name) ?? throw option.Refusal("a time zone", Hint(name));
    }

    /// <summary>Whether a word is one by which people name a zone.</summary>
    public static bool IsAbbreviation(string word) => word.ToUpperInvariant() is "UTC" or "CET" or "EET" or "ZULU" || (word.Length > 2 && PlacesFor(word).Length > 0);

    private static string? IdOf(string name) => Source.CanonicalIdMap.ContainsKey(name)
        ? name
        : Source.GetIds().FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string Hint(string name)
    {
        var places = Source.GetIds().Where(id => id.Contains('/', StringComparison.Ordinal) && !id.StartsWith("Etc/", StringComparison.Ordinal)).ToList();
        string? City(string city) => places.Find(known => known.EndsWith("/" + city.Trim().Replace(' ', '_'), StringComparison.OrdinalIgnoreCase));
        var abbreviation = name.EndsWith(" time", StringComparison.OrdinalIgnoreCase) ? name[..^5] : name;

        // Windows shows zones as "(UTC+01:00) Amsterdam, Berlin, Bern".
        var named = Source.WindowsToTzdbIds.GetValueOrDefault(name) ?? name.Split(')', ',').Take(12).Select(City).FirstOrDefault(city => city is not null);
        var hint = PlacesFor(abbreviation) is [_, ..] usual ? Suggest(usual)
            : named is not null && places.Contains(named) ? Suggest([named])
            : Offset().Match(name) is { Success: true } offset ? $" An offset does not say when the clocks change, so name a city.{Suggest(PlacesAt(offset))}"
            : Phrases.DidYouMean(name, places);
        return hint.Length > 0 ? hint : Example;
    }

    private static string[] PlacesFor(string abbreviation) =>
        Array.Find(Abbreviations, known => known.Names.Split(' ').Contains(abbreviation.ToUpperInvariant())).Places?.Split(' ') ?? [];

    private static IEnumerable<string> PlacesAt(Match offset)
    {
        int Part(string name) => offset.Groups[name].Success ? int.Parse(offset.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var seconds = (offset.Groups["sign"].Value == "+" ? 60 : -60) * ((60 * Part("h")) + Part("m"));
        var now = SystemClock.Instance.GetCurrentInstant();
        return Abbreviations.SelectMany(known => known.Places.Split(' ')).Where(id => Source.ForId(id).GetZoneInterval(now).StandardOffset.Seconds == seconds).Take(2);
    }

    private static string Suggest(IEnumerable<string> ids) => string.Join(" or ", ids.Select(Phrases.Quote)) is { Length: > 0 } list ? $" Did you mean {list}?" : "";

    [GeneratedRegex(@"^\(?(?:GMT|UTC)?\s*(?<sign>[-+−])\s*(?<h>[0-9]{1,2})(?::?(?<m>[0-9]{2}))?\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Offset();
}
