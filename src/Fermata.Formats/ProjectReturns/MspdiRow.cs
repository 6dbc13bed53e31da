using System.Xml.Linq;
using Fermata.Formats.Mspdi;
using Fermata.Formats.ProjectExports;
using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectReturns;

/// <summary>
/// An element of MS Project XML, such as a task, whose fields are changed in place. Its times are those of <see cref="ProjectTime"/>.
/// </summary>
internal sealed class MspdiRow(XElement element)
{
    public XElement Element => element;

    public string? this[string field] => Field(field)?.Value.Trim() is { Length: > 0 } text ? text : null;

    public IEnumerable<MspdiRow> All(string child) => Named(child).Select(each => new MspdiRow(each));

    public IEnumerable<MspdiRow> All(string list, string child) => All(list).SelectMany(row => row.All(child));

    public int? Time(string field) => AsRead(field)?.Time(field);

    /// <summary>A duration or an amount of work.</summary>
    public double? Minutes(string field) => AsRead(field)?.Work(field);

    public double? Number(string field) => AsRead(field)?.Number(field, double.MinValue, double.MaxValue);

    public bool? Flag(string field) => AsRead(field)?.Flag(field);

    /// <summary>Gives a field a value. One that is missing is added where the schema has it.</summary>
    public void Set(string field, string text) => (Field(field) ?? Add(field).Element).Value = text;

    public void Set(string field, long number) => Set(field, number.ToString(CultureInfo.InvariantCulture));

    public void SetTime(string field, int time) => Set(field, ProjectTime.At(time).ToString("s", CultureInfo.InvariantCulture));

    public void SetMinutes(string field, double minutes) => Set(field, MspdiOutput.DurationText((decimal)Math.Max(0, minutes)));

    /// <summary>As <see cref="SetTime"/>, for a field that only repeats what others say and need not be there.</summary>
    public void RefreshTime(string field, int time)
    {
        if (this[field] is not null)
        {
            SetTime(field, time);
        }
    }

    /// <summary>Adds to an amount, if the row states it.</summary>
    public void AddMinutes(string field, double minutes)
    {
        if (minutes != 0 && Minutes(field) is { } before)
        {
            SetMinutes(field, before + minutes);
        }
    }

    /// <summary>Sets a number to 0, if the row states it.</summary>
    public void Clear(string field)
    {
        if (Number(field) is not (null or 0))
        {
            Set(field, 0);
        }
    }

    public void Remove(params string[] fields) =>
        element.Elements().Where(child => fields.Contains(child.Name.LocalName)).ToList().ForEach(child => new MspdiRow(child).Remove());

    /// <summary>Takes the row itself out of the file, with its line.</summary>
    public void Remove()
    {
        (element.PreviousNode as XText)?.Remove();
        element.Remove();
    }

    /// <summary>Adds an empty child after the last that the schema has before it or beside it.</summary>
    public MspdiRow Add(string name)
    {
        var child = new XElement(element.Name.Namespace + name);
        var last = LastBefore(name);
        if (last is null)
        {
            element.AddFirst(child);
        }
        else
        {
            var indent = last.PreviousNode is XText space ? new XText(space) : null;
            last.AddAfterSelf(indent, child);
        }

        return new MspdiRow(child);
    }

    /// <summary>
    /// Adds an empty row of the same kind after this one. Unlike <see cref="Add"/> it does not search, so it suits long lists.
    /// </summary>
    public MspdiRow AddNext()
    {
        var next = new XElement(element.Name);
        element.AddAfterSelf(element.PreviousNode is XText space ? new XText(space) : null, next);
        return new MspdiRow(next);
    }

    private XElement? LastBefore(string name)
    {
        var places = MspdiOrder.Of(element.Name.LocalName);
        var place = places.GetValueOrDefault(name, int.MaxValue);
        return element.Elements().LastOrDefault(other => places.GetValueOrDefault(other.Name.LocalName, int.MaxValue) <= place);
    }

    private XElement? Field(string field) => Named(field).FirstOrDefault();

    // As in reading, namespaces do not count: some programs give their elements none.
    private IEnumerable<XElement> Named(string name) => element.Elements().Where(child => child.Name.LocalName == name);

    // The reader has refused every bad value that decides a date. Any other reads as missing.
    private MspdiElement? AsRead(string field) =>
        this[field] is { } text ? new MspdiElement("", element.Name.LocalName, 0, new DiagnosticBag()) { Fields = { (field, text, 0) } } : null;
}
