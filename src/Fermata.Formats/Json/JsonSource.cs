using System.Runtime.InteropServices;
using System.Text.Json;

namespace Fermata.Formats.Json;

/// <summary>A JSON file that has passed <see cref="JsonPrecheck"/>, and the lines on which its values stand.</summary>
internal sealed class JsonSource : ISource
{
    private readonly string path;
    private readonly ReadOnlyMemory<byte> text;

    private JsonSource(string path, ReadOnlyMemory<byte> text, DiagnosticBag diagnostics) => (this.path, this.text, Diagnostics) = (path, text, diagnostics);

    public static JsonReaderOptions Options => new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public DiagnosticBag Diagnostics { get; }

    /// <summary>Parses a file and hands its top-level object to <paramref name="read"/>.</summary>
    public static T Read<T>(Input input, DiagnosticBag diagnostics, Func<JsonValue, T> read)
    {
        var (path, text) = (input.Name, TextDecoder.ReadUtf8(input, diagnostics));
        JsonPrecheck.Check(path, text.Span, diagnostics);
        using var document = JsonDocument.Parse(text, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        return read(new JsonValue(new JsonSource(path, text, diagnostics), document.RootElement, "the file", null));
    }

    /// <summary>The document reads from this very buffer, so a value's raw bytes give its position.</summary>
    public Origin OriginOf(JsonElement value) => new(this, text.Span.Overlaps(JsonMarshal.GetRawUtf8Value(value), out var offset) ? offset : 0);

    public Place Locate(int position, string? field)
    {
        var reader = new Utf8JsonReader(text.Span[position..], Options);
        if (field is not null && reader.Read() && reader.TokenType == JsonTokenType.StartObject)
        {
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                if (reader.ValueTextEquals(Array.Find(Fields.Activity, known => known.Name == field)?.JsonMember ?? field))
                {
                    position += (int)reader.TokenStartIndex;
                    break;
                }

                reader.Skip();
            }
        }

        return new Place(path, TextDecoder.LineAt(text.Span, position));
    }
}
