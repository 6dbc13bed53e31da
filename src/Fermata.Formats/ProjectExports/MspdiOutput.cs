using System.Xml;

namespace Fermata.Formats.ProjectExports;

/// <summary>Writes elements in the forms that MS Project's XML gives its values. A null value writes nothing.</summary>
internal sealed class MspdiOutput(XmlWriter xml, WallClock clock)
{
    public const string Namespace = "http://schemas.microsoft.com/project";

    /// <summary>The DurationFormat and LagFormat that shows working hours.</summary>
    public const int Hours = 5;

    public const int ElapsedHours = 6;

    /// <summary>The custom fields Text1 of tasks and of resources, which hold our ids.</summary>
    public const int TaskIdField = 188743731, ResourceIdField = 205520904;

    private const int LongestText = 255;

    public static string Cut(string text, int length) => text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)];

    public static string DurationText(decimal minutes)
    {
        var seconds = (long)Math.Round(minutes * 60);
        return FormattableString.Invariant($"PT{seconds / 3600}H{seconds / 60 % 60}M{seconds % 60}S");
    }

    public void Element(string name, Action content)
    {
        xml.WriteStartElement(name, Namespace);
        content();
        xml.WriteEndElement();
    }

    /// <summary>A list and its items. The schema allows no empty list.</summary>
    public void List<T>(string name, string itemName, IReadOnlyCollection<T> items, Action<T> content)
    {
        if (items.Count > 0)
        {
            Element(name, () => Each(itemName, items, content));
        }
    }

    public void Each<T>(string name, IEnumerable<T> items, Action<T> content)
    {
        foreach (var item in items)
        {
            Element(name, () => content(item));
        }
    }

    public void Text(string name, string text) => Value(name, Cut(Names.Plain(text), LongestText));

    public void Notes(IEnumerable<string> lines) => Value("Notes", string.Join('\n', lines.Where(line => line.Length > 0).Select(Names.Plain)) is { Length: > 0 } text ? text : null);

    public void Number(string name, decimal? number) => Value(name, number is { } value ? Names.Number(Math.Round(value, 6)) : null);

    public void Flag(string name, bool flag) => Value(name, flag ? "1" : "0");

    public void Date(string name, int? minute) => Date(name, minute is { } value ? clock.At(value) : default(DateTime?));

    public void Date(string name, DateTime? time) => Value(name, time?.ToString("s", CultureInfo.InvariantCulture));

    /// <summary>A time of day. The midnight that ends a day is 00:00:00 too.</summary>
    public void Time(string name, int minute) => Value(name, FormattableString.Invariant($"{minute / 60 % 24:00}:{minute % 60:00}:00"));

    public void Duration(string name, decimal minutes) => Value(name, DurationText(minutes));

    /// <summary>A share in whole percent, which is 100 only if all is done.</summary>
    public void Percent(string name, decimal part, decimal whole, bool isDone) => Number(name, isDone ? 100 : whole == 0 ? 0 : Math.Min(99, Math.Round(100 * part / whole)));

    public void Id(int field, string id) => Element("ExtendedAttribute", () =>
    {
        Number("FieldID", field);
        Text("Value", id);
    });

    private void Value(string name, string? text)
    {
        if (text is not null)
        {
            xml.WriteElementString(name, Namespace, text);
        }
    }
}
