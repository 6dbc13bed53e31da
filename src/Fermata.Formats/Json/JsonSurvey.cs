using System.Text.Json;

namespace Fermata.Formats;

/// <summary>One pass that builds nothing, to refuse a broken, newer or oversized file before it costs memory.</summary>
internal static class JsonSurvey
{
    private const int MostValues = 10_000_000;
    private const int LongestText = 30_000;

    public static void Check(string path, ReadOnlySpan<byte> text, Findings findings)
    {
        var reader = new Utf8JsonReader(text, JsonSource.Options);
        string? fault;
        try
        {
            fault = Scan(ref reader);
        }
        catch (JsonException error)
        {
            throw findings.Fatal(new Place(path, (int)(error.LineNumber ?? 0) + 1), Explain(text, error));
        }
        catch (InvalidOperationException)
        {
            fault = "A \\u escape in this text is half of a character.";
        }

        if (fault is not null)
        {
            throw findings.Fatal(new Place(path, InputFile.LineAt(text, (int)reader.TokenStartIndex)), fault);
        }
    }

    private static string? Scan(ref Utf8JsonReader reader)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            return "The file must hold one JSON object, in { and }.";
        }

        var (section, field, entries, links, values) = ("", "", 0, 0, 0);
        while (reader.Read())
        {
            if (reader.ValueSpan.Length > LongestText)
            {
                return $"This value is longer than the limit of {LongestText:N0} bytes.";
            }

            if (reader.ValueIsEscaped)
            {
                _ = reader.GetString();
            }

            switch (reader.TokenType, reader.CurrentDepth)
            {
                case (JsonTokenType.PropertyName, 1):
                    (section, entries) = (reader.GetString() ?? "", 0);
                    continue;
                case (JsonTokenType.PropertyName, 3):
                    field = reader.ValueTextEquals("after"u8) ? "after" : "";
                    continue;
                case (JsonTokenType.PropertyName or JsonTokenType.EndArray or JsonTokenType.EndObject, _):
                    continue;
                case (JsonTokenType.Number, 1) when section == "version" && reader.TryGetDouble(out var version) && version > ProblemDocument.Version:
                    return SizeLimits.NewerVersion(version);
                case (_, 2) when ++entries > SizeLimits.Entries(section):
                    return SizeLimits.TooMany(SizeLimits.Entries(section), section == "equipment" ? "pieces of equipment" : section);
                case (_, 4) when field == "after" && ++links > Limits.Links:
                    return SizeLimits.TooMany(Limits.Links, "links");
            }

            if (++values > MostValues)
            {
                return SizeLimits.TooMany(MostValues, "values");
            }
        }

        return null;
    }

    private static string Explain(ReadOnlySpan<byte> text, JsonException error)
    {
        if (text.Trim(" \t\r\n"u8).IsEmpty)
        {
            return "The file is empty.";
        }

        // If all is well as long as more may follow, the only fault is that nothing does.
        var partial = new Utf8JsonReader(text, isFinalBlock: false, new JsonReaderState(JsonSource.Options));
        try
        {
            while (partial.Read())
            {
            }

            return "The file stops before its JSON is complete. It may have been cut short, or lack a closing } or ].";
        }
        catch (JsonException)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            var hint = cause.Contains("after a value", StringComparison.Ordinal) ? " Is a comma missing before it?" : "";
            return $"This is not valid JSON, at column {error.BytePositionInLine + 1}: {cause}{hint}";
        }
    }
}
