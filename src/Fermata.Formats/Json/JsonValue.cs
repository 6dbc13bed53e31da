using System.Text.Json;

namespace Fermata.Formats.Json;

/// <summary>A value in a JSON file. Asked for the wrong kind, it notes an error and gives nothing, so that reading goes on.</summary>
/// <param name="Value">Undefined if the field is absent.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Subject">The entry that it belongs to, such as "Activity 'cut'".</param>
internal readonly record struct JsonValue(JsonSource Source, JsonElement Value, string Name, string? Subject)
{
    public bool IsAbsent => Value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    public Origin Origin => IsAbsent ? default : Source.OriginOf(Value);

    public JsonValue this[string field] =>
        this with { Name = field, Value = Value.ValueKind == JsonValueKind.Object && Value.TryGetProperty(field, out var found) ? found : default };

    public JsonValue Required(string field)
    {
        var found = this[field];
        if (found.IsAbsent && Value.ValueKind == JsonValueKind.Object)
        {
            Error($"'{field}' is missing.");
        }

        return found;
    }

    /// <summary>Whether this is an object. A repeated field is an error, and so is an unknown one unless <paramref name="lenient"/>.</summary>
    public bool IsObject(string[] fields, bool lenient = false)
    {
        if (!Is(JsonValueKind.Object, "an object in { and }"))
        {
            return false;
        }

        var seen = UInt128.Zero;
        foreach (var property in Value.EnumerateObject())
        {
            var index = 0;
            while (index < fields.Length && !property.NameEquals(fields[index]))
            {
                index++;
            }

            if (index == fields.Length)
            {
                var hint = Source.Diagnostics.DidYouMean(property.Name, fields);
                var text = Sentence($"unknown field {Phrases.Quote(property.Name)}{(lenient ? " is ignored" : "")}."
                    + (hint.Length > 0 || lenient ? hint : $" The fields are {string.Join(", ", fields)}."));
                Action<Origin, string?, string> tell = lenient ? Source.Diagnostics.Warn : Source.Diagnostics.Error;
                tell(Source.OriginOf(property.Value), null, text);
            }
            else if (seen == (seen |= UInt128.One << index))
            {
                Source.Diagnostics.Error(Source.OriginOf(property.Value), null, Sentence($"'{fields[index]}' is given twice."));
            }
        }

        return true;
    }

    /// <summary>An entry's id, or null after an error.</summary>
    /// <param name="named">The entry, which later messages name by that id.</param>
    public string? Identify(string kind, string[] fields, out JsonValue named, bool lenient = false)
    {
        var id = (this with { Subject = kind }).Required("id").Id();
        named = this with { Subject = id is null ? kind : $"{kind} {Phrases.Quote(id)}" };
        return named.IsObject(fields, lenient) ? id : null;
    }

    /// <summary>Reads each entry of a list, and keeps those for which <paramref name="read"/> gives something.</summary>
    public List<T> List<T>(Func<JsonValue, T?> read)
        where T : class
    {
        var items = new List<T>();
        Each(item =>
        {
            if (read(item) is { } value)
            {
                items.Add(value);
            }
        });
        return items;
    }

    public void Each(Action<JsonValue> read)
    {
        if (Is(JsonValueKind.Array, "a list in [ and ]"))
        {
            foreach (var item in Value.EnumerateArray())
            {
                if (item.ValueKind == JsonValueKind.Null)
                {
                    Source.Diagnostics.Error(Source.OriginOf(item), null, Sentence($"'{Name}' must not hold null."));
                }

                read(this with { Value = item });
            }
        }
    }

    /// <summary>Reads each field of an object whose keys are the user's own names.</summary>
    public void EachNamed(string example, Action<string, JsonValue> read)
    {
        if (Is(JsonValueKind.Object, $"an object such as {example}"))
        {
            var seen = new HashSet<string>();
            foreach (var property in Value.EnumerateObject())
            {
                if (seen.Add(property.Name))
                {
                    read(property.Name, this with { Value = property.Value });
                }
                else
                {
                    Source.Diagnostics.Error(Source.OriginOf(property.Value), null, Sentence($"'{Name}' gives {Phrases.Quote(property.Name)} twice."));
                }
            }
        }
    }

    public string? Text() => Is(JsonValueKind.String, "text in double quotes") ? Value.GetString() : null;

    /// <summary>Text, or a whole number taken as text: other programs often number their ids.</summary>
    public string? Id() => Value.ValueKind == JsonValueKind.Number && Value.TryGetInt64(out _) ? Value.GetRawText() : Text();

    public List<string> Ids() => List(item => item.Id());

    public double? Number() => Is(JsonValueKind.Number, "a number") && Value.TryGetDouble(out var number) ? number : null;

    /// <summary>A number with the very digits that are written, which a double would not keep.</summary>
    public decimal? Exact()
    {
        if (Number() is not { } rough)
        {
            return null;
        }

        if (Value.TryGetDecimal(out var exact) && (exact != 0 || rough == 0))
        {
            return exact;
        }

        Refuse("within the limits");
        return null;
    }

    public int? Whole()
    {
        if (!Is(JsonValueKind.Number, "a whole number"))
        {
            return null;
        }

        if (Value.TryGetInt32(out var whole))
        {
            return whole;
        }

        var isWhole = Value.TryGetDouble(out var number) && double.IsInteger(number);
        if (isWhole && Math.Abs(number) <= int.MaxValue)
        {
            return (int)number;
        }

        Refuse(isWhole ? "within the limits" : "a whole number");
        return null;
    }

    /// <summary>One of some words, in any letter case, as its position among them.</summary>
    public int Choice(params string[] words)
    {
        var text = Text();
        var index = text is null ? 0 : Array.FindIndex(words, word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            Refuse($"{string.Join(", ", words[..^1])} or {words[^1]}", Source.Diagnostics.DidYouMean(text ?? "", words));
        }

        return Math.Max(index, 0);
    }

    /// <summary>One of some values as JSON writes them, as its position among them. Text may have any letter case and spacing.</summary>
    public int Literal(string[] literals)
    {
        var written = Value.ValueKind == JsonValueKind.String ? $"\"{Value.GetString()?.Replace(" ", "", StringComparison.Ordinal)}\""
            : Value.ValueKind == JsonValueKind.Number && Value.TryGetDouble(out var number) ? number.ToString(CultureInfo.InvariantCulture)
            : Value.GetRawText();
        var index = Array.FindIndex(literals, literal => literal.Equals(written, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            Refuse($"{string.Join(", ", literals[..^1].Where(literal => literal != "null"))} or {literals[^1]}");
        }

        return Math.Max(index, 0);
    }

    /// <summary>A whole number that may be larger than any time.</summary>
    public long? Large()
    {
        if (Number() is not { } number)
        {
            return null;
        }

        if (Value.TryGetInt64(out var count) || (double.IsInteger(number) && (count = (long)number) == number))
        {
            return count;
        }

        Refuse("a whole number");
        return null;
    }

    public T? Parsed<T>(Func<string, T?> parse, string expected)
        where T : struct
    {
        var parsed = Value.ValueKind == JsonValueKind.String ? parse(Value.GetString() ?? "") : null;
        if (parsed is null && !IsAbsent)
        {
            Refuse(expected);
        }

        return parsed;
    }

    public void Refuse(string expected, string hint = "")
    {
        var found = Value.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => $"a list of {Value.GetArrayLength()}",
            JsonValueKind.String => $"the text {Phrases.Quote(Value.GetString() ?? "")}",
            _ => Phrases.Quote(Value.GetRawText())[1..^1],
        };
        Error($"'{Name}' must be {expected}, but is {found}.{hint}");
    }

    public void Error(string text) => Source.Diagnostics.Error(Source.OriginOf(Value), null, Sentence(text));

    private string Sentence(string text) => Subject is null ? char.ToUpperInvariant(text[0]) + text[1..] : $"{Subject}: {text}";

    private bool Is(JsonValueKind kind, string expected)
    {
        if (Value.ValueKind != kind && !IsAbsent)
        {
            Refuse(expected);
        }

        return Value.ValueKind == kind;
    }
}
