using System.Text.Json;

namespace Fermata.Formats.Json;

/// <summary>Counts what a file holds, token by token, and says when it passes a limit.</summary>
/// <param name="isLarge">Whether the file is too large to be read in full just to list a time past the limit with its other errors.</param>
internal sealed class JsonLimitCounter(bool isLarge)
{
    private const int MostValues = 10_000_000;
    private const int MostFields = 200;

    // Hashes, so that nothing is kept of the names. A collision only leaves the refusal to validation.
    private readonly HashSet<int> skills = [];
    private string section = "";
    private string current = "";
    private int values, sections, entries, fields, links, modes, needs;

    /// <summary>The limit that this token passes, in words, or null.</summary>
    public string? Count(ref Utf8JsonReader reader)
    {
        var (token, depth) = (reader.TokenType, reader.CurrentDepth);
        if (token is JsonTokenType.EndArray or JsonTokenType.EndObject)
        {
            return null;
        }

        var isSkill = current == "skills" && depth == 4 && token is JsonTokenType.PropertyName or JsonTokenType.String;
        if (isSkill && skills.Add(Hash(reader.ValueSpan)) && skills.Count > Limits.Skills)
        {
            return SizeLimits.TooMany(Limits.Skills, "skills");
        }

        switch (token, depth)
        {
            case (JsonTokenType.PropertyName, 1):
                (section, current, entries) = (reader.GetString() ?? "", "", 0);
                return ++sections > MostFields ? SizeLimits.TooMany(MostFields, "fields") : null;
            case (JsonTokenType.PropertyName, 3):
                current = reader.GetString() ?? "";
                return ++fields > MostFields ? SizeLimits.TooMany(MostFields, "fields in this entry") : null;
            case (JsonTokenType.PropertyName, _):
                return null;
            case (JsonTokenType.Number, 1) when section == "version" && reader.TryGetDouble(out var version) && version > SizeLimits.NewestVersion:
                return SizeLimits.NewerVersion(version);
            case (JsonTokenType.Number, _) when isLarge && reader.ValueSpan.Length > 5 && IsTime && reader.TryGetDouble(out var time) && time > Limits.Periods:
                return SizeLimits.TooMany(Limits.Periods, "periods in this time");
            case (_, 2):
                (current, fields) = ("", 0);
                var most = SizeLimits.Entries(section);
                return ++entries > most ? SizeLimits.TooMany(most, section == "equipment" ? "pieces of equipment" : section) : null;
            case (_, 4) when current == "after" && ++links > Limits.Links:
                return SizeLimits.TooMany(Limits.Links, "links");
            case (_, 4) when current == "modes" && ++modes > Limits.Modes:
                return SizeLimits.TooMany(Limits.Modes, "modes");
            case (_, >= 6) when current == "modes" && ++needs > SizeLimits.Needs:
            case (_, >= 4) when section == "activities"
                && current is "skills" or "tags" or "levels" or "equipment" or "held" or "pin" or "consumes" && ++needs > SizeLimits.Needs:
                return SizeLimits.TooManyNeeds;
            default:
                return ++values > MostValues ? SizeLimits.TooMany(MostValues, "values") : null;
        }
    }

    private bool IsTime => section == "horizon" || current is "duration" or "release" or "deadline" or "available" or "absences";

    private static int Hash(ReadOnlySpan<byte> name)
    {
        var hash = default(HashCode);
        hash.AddBytes(name);
        return hash.ToHashCode();
    }
}
