using Fermata.Formats.Projects;
using Fermata.Formats.Xer;

namespace Fermata.Formats.Primavera;

/// <summary>A row of a P6 export, with its fields as numbers and times.</summary>
internal sealed class XerRecord(XerRow row, DiagnosticBag diagnostics) : ProjectRow(diagnostics)
{
    private const int MostHours = ProjectTime.Longest / 60;
    private const double AnyHours = 1e18;

    public override int Line => row.Line;

    public override string? this[string field] => row[field];

    /// <summary>A number of hours, to the nearest minute.</summary>
    public int? Minutes(string field, bool mayBeNegative = false) => Number(field, mayBeNegative ? -MostHours : 0, MostHours) is { } hours ? (int)Math.Round(hours * 60) : null;

    /// <summary>
    /// As <see cref="Minutes"/>, for a length that decides no date, and so may be anything. Planners inflate some to spread costs.
    /// </summary>
    public int? AnyMinutes(string field) =>
        Number(field, -AnyHours, AnyHours) is { } hours ? (int)Math.Round(Math.Clamp(hours, 0, MostHours) * 60) : null;

    protected override Place PlaceOf(string field) => row.Place;
}

/// <summary>The tables of a P6 export.</summary>
internal sealed class XerTables(XerFile file, DiagnosticBag diagnostics)
{
    public IEnumerable<XerRecord> this[string table] => file.Rows(table).Select(row => new XerRecord(row, diagnostics));

    /// <summary>A table's rows by their key, which each must have to itself.</summary>
    public OrderedDictionary<string, XerRecord> ByKey(string table, string key)
    {
        var rows = new OrderedDictionary<string, XerRecord>();
        foreach (var row in this[table])
        {
            if (row.Required(key) is { } value && !rows.TryAdd(value, row))
            {
                row.Error(key, $"Line {Names.Number(rows[value].Line)} has the {key} {Phrases.Quote(value)} too.");
            }
        }

        return rows;
    }
}
