using Fermata.Formats.Profiles;

namespace Fermata.Board.Importing;

/// <summary>Turns a choice in the preview into lines of the planner's profile.</summary>
/// <param name="map">How the table is read before the choice.</param>
internal sealed class ProfileEdits(ImportProfile profile, ColumnMap map)
{
    private readonly TableLayout layout = map.Sheet.Layout;
    private readonly HeadingIndex index = new(map.Headings.Row.Cells);

    /// <summary>What a line calls a column: its heading, or its place if that would not find it alone.</summary>
    public static string NameOf(SheetRow headings, int column) =>
        headings[column].Shown is { } heading && !heading.Any(char.IsControl) && HeadingIndex.Key(heading).Length > 0
            && new HeadingIndex(headings.Cells).Find(heading).SequenceEqual([column])
            ? heading
            : HeadingIndex.ByPlace(column);

    /// <summary>The fields that a column goes into.</summary>
    public IEnumerable<Field> FieldsOf(int column) =>
        SourceFields.Extend(layout).Readable.Where(field => ColumnsOf(field).Contains(column));

    public int[] ColumnsOf(Field field) => map.Columns.GetValueOrDefault(field.Name, []);

    /// <summary>The profile with what was guessed as lines of its own, once the planner has seen it.</summary>
    public ImportProfile Confirmed() =>
        Stating(SourceFields.Extend(layout).Readable.Where(field => map.Guesses.Any(line => line.Value == field.Heading))
            .ToDictionary(field => field, ColumnsOf), []);

    /// <summary>A column goes into one field, in place of any column that had it; or with null into none.</summary>
    public ImportProfile Column(int column, Field? field)
    {
        var changed = FieldsOf(column).ToDictionary(each => each, each => Array.FindAll(ColumnsOf(each), other => other != column));
        if (field is null)
        {
            return Stating(changed, [column]);
        }

        changed[field] = [column];
        return Stating(changed, [.. ColumnsOf(field).Where(other => other != column && FieldsOf(other).Count() == 1)]);
    }

    /// <summary>A column is read together with those that a field has, as an operation is with its order.</summary>
    public ImportProfile Together(int column, Field field) => Stating(new() { [field] = [.. ColumnsOf(field).Union([column])] }, []);

    /// <summary>Nothing is said of a column, which among people leaves it to be a skill.</summary>
    public ImportProfile Unsaid(int column) =>
        new([.. Column(column, null).Lines.Where(line => !(IsColumn(line) && line.Value == ProfileLine.Ignore && Names(line, column)))]);

    /// <summary>A unit, a default or the date order. An empty value takes the line out.</summary>
    public ImportProfile Set(LineKind kind, string subject, string value) => Replacing(
        line => line.Kind == kind && line.Subject == subject,
        value.Length == 0 ? [] : [ProfileLine.About(kind, layout, subject, value)]);

    public ImportProfile Code(Field field, string code, string meaning) =>
        Replacing(line => IsCode(line, field, code), meaning.Length == 0 ? [] : [ProfileLine.Code(layout, field.Heading, code, meaning)]);

    /// <summary>What the planner has said of it; empty if nothing.</summary>
    public string ValueOf(LineKind kind, string subject) =>
        profile.For(layout).Of(kind).FirstOrDefault(line => line.Subject == subject)?.Value ?? "";

    /// <inheritdoc cref="ValueOf"/>
    public string MeaningOf(Field field, string code) =>
        profile.For(layout).Lines.FirstOrDefault(line => IsCode(line, field, code))?.Value ?? "";

    private bool IsCode(ProfileLine line, Field field, string code) => line.Kind == LineKind.Code
        && Formats.Imports.Codes.Key(line.Names[0]) == Formats.Imports.Codes.Key(code)
        && (SourceFields.Find(layout, line.Subject) == field || index.Find(line.Subject).Intersect(ColumnsOf(field)).Any());

    private bool IsColumn(ProfileLine line) => line.Kind == LineKind.Column && line.Table == layout;

    private bool Names(ProfileLine line, int column) => line.Names.SelectMany(index.Find).Contains(column);

    private ImportProfile Replacing(Func<ProfileLine, bool> isOld, IEnumerable<ProfileLine> lines) =>
        new([.. profile.Lines.Where(line => line.Table != layout || !isOld(line)), .. lines]);

    private ImportProfile Stating(Dictionary<Field, int[]> changed, int[] ignored)
    {
        // Once a line names a column, nothing else gives it a field, so its other fields need lines too.
        for (var waiting = new Queue<int>(changed.Values.SelectMany(columns => columns)); waiting.TryDequeue(out var column);)
        {
            FieldsOf(column).Where(field => changed.TryAdd(field, ColumnsOf(field))).SelectMany(ColumnsOf).ToList()
                .ForEach(waiting.Enqueue);
        }

        ProfileLine Line(string field, int[] columns) =>
            new(LineKind.Column, layout, field) { Names = Array.ConvertAll(columns, column => NameOf(map.Headings.Row, column)) };
        var named = changed.Values.SelectMany(columns => columns).Concat(ignored).ToList();
        bool IsOld(ProfileLine line) => IsColumn(line) && (line.Value == ProfileLine.Ignore
            ? named.Exists(column => Names(line, column))
            : changed.Keys.Any(field => field.Heading == line.Value));
        var lines = changed.Where(each => each.Value.Length > 0).Select(each => Line(each.Key.Heading, each.Value));
        return Replacing(IsOld, lines.Concat(ignored.Select(column => Line(ProfileLine.Ignore, [column]))));
    }
}
