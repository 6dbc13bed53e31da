using System.Text.Json;
using Fermata.Formats.Profiles;

namespace Fermata.Board.Importing;

/// <summary>How a table was read, as it is stored for the next one with the same headings.</summary>
/// <param name="Shift">That of new people whose row names none.</param>
internal sealed record RememberedReading(TableLayout Table, ImportProfile Profile, string Shift)
{
    /// <summary>Null if it names a table or a field that this version does not have.</summary>
    /// <param name="headings">Those by which it was found.</param>
    public static RememberedReading? Parse(string json, SheetRow headings)
    {
        if (JsonSerializer.Deserialize<Stored>(json) is not { } stored || TableLayout.Named(stored.Table) is not { } table)
        {
            return null;
        }

        try
        {
            var profile = stored.Profile is { } text ? ProfileReader.Parse(text, "The profile") : FromColumns(stored, table, headings);
            return profile is null ? null : new RememberedReading(table, profile, stored.Shift);
        }
        catch (InvalidFileException)
        {
            return null;
        }
    }

    public string ToJson() => JsonSerializer.Serialize(new { Table = Table.Name, Profile = Profile.ToText(), Shift });

    // Earlier releases stored a field for each column. They knew no layouts, so none may add a meaning now.
    private static ImportProfile? FromColumns(Stored stored, TableLayout table, SheetRow headings)
    {
        const string Ticks = "ticks";
        var fields = table.Readable.DistinctBy(field => field.Name).ToDictionary(field => field.Name);
        if (!Array.TrueForAll(stored.Fields, name => name is "" or Ticks || fields.ContainsKey(name)))
        {
            return null;
        }

        List<ProfileLine> lines = [new(LineKind.Layout, TableLayout.Activities, ImportProfile.NoLayout)];
        foreach (var (column, name) in stored.Fields.Index().Where(each => each.Item != Ticks))
        {
            var field = fields.GetValueOrDefault(name);
            lines.Add(ProfileLine.Column(table, ProfileEdits.NameOf(headings, column), field?.Heading ?? ProfileLine.Ignore));
            var takesUnit = field?.Kind == FieldKind.Length
                && (name == "duration" || TimeUnit.In(NameMatcher.Remark(headings[column].Text ?? "")) is null);
            if (takesUnit && stored.Unit.Length > 0)
            {
                lines.Add(ProfileLine.About(LineKind.Unit, table, fields[name].Heading, stored.Unit));
            }
        }

        foreach (var (key, meaning) in stored.Codes.Where(code => code.Value.Length > 0))
        {
            if (key.Split('\t', 2) is [var name, var code] && stored.Fields.Contains(name) && fields.TryGetValue(name, out var field))
            {
                lines.Add(ProfileLine.Code(table, field.Heading, code, meaning.TrimStart('\t')));
            }
        }

        if (stored.DateOrder.Length > 0)
        {
            lines.Add(new ProfileLine(LineKind.DateOrder, table, TableLayout.DateOrder.Choices[stored.DateOrder == "dd/mm" ? 0 : 1]));
        }

        if (stored.AreOptional && table == TableLayout.Activities && !stored.Fields.Contains("optional"))
        {
            lines.Add(ProfileLine.About(LineKind.Default, table, "Optional", "yes"));
        }

        return new ImportProfile(lines);
    }

    /// <summary>What databases hold, so its names must stay. It has either a profile's text or the parts after that.</summary>
    private sealed record Stored(string Table, string? Profile, string Shift = "", string Unit = "", string DateOrder =
        "", bool AreOptional = false)
    {
        public string[] Fields { get; init; } = [];

        public Dictionary<string, string> Codes { get; init; } = [];
    }
}
