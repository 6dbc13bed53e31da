using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>Reads an import profile. Each line stands alone, so that one which an error shows can be pasted anywhere into the file.</summary>
internal sealed class ProfileReader
{
    private const int MostLines = 10_000;
    private const string Example = "column ESTDUR = Duration";

    private readonly DiagnosticBag diagnostics = new();
    private readonly bool isBuiltIn;
    private Place place;

    private ProfileReader(bool isBuiltIn) => this.isBuiltIn = isBuiltIn;

    /// <exception cref="InvalidFileException">The file cannot be read, or a line is wrong.</exception>
    public static ImportProfile Read(Input input, DiagnosticBag diagnostics) => Parse(TextDecoder.ReadText(input, diagnostics), input.Name);

    /// <param name="source">What messages call the text.</param>
    /// <exception cref="InvalidFileException">A line is wrong.</exception>
    public static ImportProfile Parse(string text, string source, bool isBuiltIn = false)
    {
        var reader = new ProfileReader(isBuiltIn);
        var lines = new List<ProfileLine>();
        foreach (var (index, written) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            reader.place = new Place(source, index + 1);
            if (lines.Count > MostLines)
            {
                throw reader.diagnostics.Fatal(reader.place, SizeLimits.TooMany(MostLines, "lines"));
            }

            if (Cell.Trim(written) is [not '#', ..] line)
            {
                var parts = line.Split(ProfileLine.Divider, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
                lines.AddRange(parts.SelectMany(reader.Read).Select(each => each with { Place = reader.place, IsBuiltIn = isBuiltIn }));
            }
        }

        reader.diagnostics.ThrowIfErrors();
        return new ImportProfile(lines);
    }

    /// <summary>Splits at a mark, except inside a name in double quotes.</summary>
    private static List<string> Split(string text, char mark, int most = int.MaxValue)
    {
        var (parts, first) = (new List<string>(), 0);
        for (var at = 0; at < text.Length && parts.Count < most - 1; at++)
        {
            if (text[at] == '"')
            {
                at = Math.Max(at, CellName.ClosingQuote(text, at));
            }
            else if (text[at] == mark)
            {
                parts.Add(text[first..at].Trim());
                first = at + 1;
            }
        }

        return [.. parts, text[first..].Trim()];
    }

    private static string Name(string written) => CellName.Parse(written).Text;

    /// <summary>"A + B, C" is A together with B, or else C.</summary>
    private static IEnumerable<List<string>> Alternatives(string text) => Split(text, ',').Select(each => Split(each, '+').ConvertAll(Name));

    private static bool Begins(string text, string keyword) => text.StartsWith(keyword, StringComparison.OrdinalIgnoreCase)
        && (text.Length == keyword.Length || char.IsWhiteSpace(text[keyword.Length]));

    private List<ProfileLine> Read(string text)
    {
        var table = TableLayout.Activities;
        if (text[0] == '[' && text.IndexOf(']', StringComparison.Ordinal) is > 0 and var end)
        {
            if (TableLayout.Named(text[1..end]) is not { } named)
            {
                return Refuse(
                    $"There is no table called {Phrases.Quote(text[1..end])}.{Phrases.DidYouMean(text[1..end], TableLayout.All.Select(each => each.Name))}");
            }

            (table, text) = (named, text[(end + 1)..].Trim());
        }

        if (Split(text, '=', most: 2) is not [var left, [_, ..] value])
        {
            return Refuse($"A line needs an equals sign and a value after it, as in: {Example}");
        }

        var kinds = Enum.GetValues<LineKind>().Where(kind => isBuiltIn || kind != LineKind.KnownBy).ToList();
        if (kinds.FindAll(kind => Begins(left, ProfileLine.KeywordOf(kind))) is not [var found])
        {
            return Refuse($"A line begins with one of {string.Join(", ", kinds.Select(ProfileLine.KeywordOf))}, as in: {Example}");
        }

        return Read(new ProfileLine(found, table, value), left[ProfileLine.KeywordOf(found).Length..].Trim());
    }

    private List<ProfileLine> Read(ProfileLine line, string subject) => line.Kind switch
    {
        LineKind.Column => Columns(line, subject),
        LineKind.Code => Codes(line, subject),
        LineKind.Unit => Unit(line, subject),
        LineKind.Default => FieldOf(line.Table, subject) is { } field ? [line with { Subject = field.Heading }] : [],
        LineKind.Setting => Setting(line, subject),
        LineKind.Write => Written(line, subject),
        _ when subject.Length > 0 => Refuse($"Nothing stands between '{ProfileLine.KeywordOf(line.Kind)}' and its equals sign."),
        LineKind.KnownBy => [.. Alternatives(line.Value).Select(names => line with { Names = names })],
        LineKind.Layout when isBuiltIn => [line],
        LineKind.Layout => Choice(line, [.. KnownLayouts.Names, ImportProfile.NoLayout]),
        LineKind.DateOrder => Choice(line, TableLayout.DateOrder.Choices),
        LineKind.Predecessors => Choice(line, ["ids", ImportProfile.RowNumbers]),
        _ when TableRow.Whole(TableRow.Number(line.Value)) is { } row => [line with { Value = Names.Number(row) }],
        _ => Refuse($"The heading row must be a row's number, or 0 for none, but is {Phrases.Quote(line.Value)}."),
    };

    private List<ProfileLine> Columns(ProfileLine line, string subject)
    {
        var isIgnored = line.Value.Equals(ProfileLine.Ignore, StringComparison.OrdinalIgnoreCase);
        if ((isIgnored ? ProfileLine.Ignore : FieldOf(line.Table, line.Value)?.Heading) is not { } field)
        {
            return [];
        }

        var lines = Alternatives(subject).Select(names => line with { Names = names, Value = field }).ToList();
        return lines.Exists(each => each.Names.Contains(""))
            ? Refuse($"A column's heading is missing. Write it like this: {Example}")
            : lines;
    }

    private List<ProfileLine> Codes(ProfileLine line, string subject) => Split(subject, ':', most: 2) is [[_, ..] column, var codes]
        ? Split(codes, ',').ConvertAll(code => line with { Subject = Name(column), Names = [Name(code)] })
        : Refuse("A code follows its column and a colon, as in: code Status: WMATL = on hold");

    private List<ProfileLine> Unit(ProfileLine line, string subject) => FieldOf(line.Table, subject) switch
    {
        null => [],
        { Kind: not (FieldKind.Length or FieldKind.Links) } field => Refuse($"{field.Heading} is no length of time, so it has no unit."),
        var field when TimeUnit.In(line.Value) is { Kind: not UnitKind.Unusable } => [line with { Subject = field.Heading }],
        _ => Refuse($"A unit must be seconds, minutes, hours, days or elapsed days, but is {Phrases.Quote(line.Value)}."),
    };

    private List<ProfileLine> Setting(ProfileLine line, string subject)
    {
        Field[] settings = [.. TableLayout.SettingRows, TableLayout.Priorities];
        return Array.Find(settings, setting => setting.IsHeadedBy(subject)) is { } known
            ? [line with { Subject = known.Heading }]
            : Refuse($"There is no setting {Phrases.Quote(subject)}.{Phrases.DidYouMean(subject, settings.Select(setting => setting.Heading))}");
    }

    private List<ProfileLine> Written(ProfileLine line, string subject)
    {
        const string Usual = "write Start = SCHEDSTART";
        var scope = isBuiltIn && subject.EndsWith(ProfileLine.OfAStep, StringComparison.Ordinal) ? ProfileLine.OfAStep : "";
        var known = Array.Find(Enum.GetNames<ReturnPart>(), part => subject.Equals(part + scope, StringComparison.OrdinalIgnoreCase));
        if (known is null)
        {
            return Refuse($"What is handed back is a job's Start, Finish, People or Lead, as in: {Usual}");
        }

        var lines = Alternatives(line.Value).Select(names => line with { Subject = known + scope, Names = names }).ToList();
        if (line.Table != TableLayout.Activities || lines.Exists(each => each.Names.Contains("")))
        {
            return Refuse($"Name a column of the work's own table, as in: {Usual}");
        }

        return lines.Exists(each => each.Names.Count > (known is nameof(ReturnPart.Start) or nameof(ReturnPart.Finish) ? 2 : 1))
            ? Refuse("People go into one column, and a time into one, or into two as in: write Start = Start date + Start time")
            : lines;
    }

    private List<ProfileLine> Choice(ProfileLine line, IReadOnlyList<string> words) =>
        words.FirstOrDefault(word => NameMatcher.Key(word) == NameMatcher.Key(line.Value)) is { } known
            ? [line with { Value = known }]
            : Refuse($"'{ProfileLine.KeywordOf(line.Kind)}' must be one of {string.Join(", ", words)}, but is {Phrases.Quote(line.Value)}.");

    private Field? FieldOf(TableLayout table, string heading)
    {
        if (SourceFields.Find(table, heading) is { } field)
        {
            return field;
        }

        var headings = SourceFields.Extend(table).Readable.Select(each => each.Heading).ToList();
        var hint = Phrases.DidYouMean(heading, headings) is [_, ..] near ? near : $" It has {string.Join(", ", headings)}.";
        Refuse($"{table.Name} has no field {Phrases.Quote(heading)}.{hint}");
        return null;
    }

    private List<ProfileLine> Refuse(string fault)
    {
        diagnostics.Error(place, fault);
        return [];
    }
}
