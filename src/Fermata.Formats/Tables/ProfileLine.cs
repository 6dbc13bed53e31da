using System.Buffers;

namespace Fermata.Formats.Tables;

/// <summary>
/// One line of an import profile. It is here, under the profile itself, so that an error can show the line that would settle it.
/// </summary>
/// <param name="Table">The table that it is about.</param>
/// <param name="Value">What stands after the equals sign.</param>
internal sealed record ProfileLine(LineKind Kind, TableLayout Table, string Value)
{
    /// <summary>In place of a field: the column is known, and not read.</summary>
    public const string Ignore = "ignore";

    /// <summary>In place of a code's meaning: its rows are not imported.</summary>
    public const string LeaveOut = "leave out";

    /// <summary>In place of a heading: that part of the schedule is not handed back.</summary>
    public const string Nowhere = "nowhere";

    /// <summary>After the subject of a known layout's write line: it is for a table whose rows are the steps of work orders.</summary>
    public const string OfAStep = " of a step";

    /// <summary>Stands between the lines in a message. A profile may have it too, so that they can be pasted as they are.</summary>
    public const string Divider = "  |  ";

    private static readonly SearchValues<char> Marks = SearchValues.Create(",+=:\"");

    /// <summary>The heading of the field, column or setting that it is about.</summary>
    public string Subject { get; init; } = "";

    /// <summary>The headings of the columns that are read together, or the one code. Advice may list several codes.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>Where it was written, if that was in a file.</summary>
    public Place Place { get; init; } = new("The profile");

    /// <summary>Whether it comes with a known layout, and so was not the planner's own choice.</summary>
    public bool IsBuiltIn { get; init; }

    public static string KeywordOf(LineKind kind) => kind switch
    {
        LineKind.DateOrder => "date order",
        LineKind.HeadingRow => "heading row",
        LineKind.KnownBy => "known by",
        _ => kind.ToString().ToLowerInvariant(),
    };

    public static ProfileLine Column(TableLayout table, string heading, string field) =>
        new(LineKind.Column, table, field) { Names = [heading] };

    public static ProfileLine Code(TableLayout table, string field, string code, string meaning) =>
        new(LineKind.Code, table, meaning) { Subject = field, Names = [code] };

    /// <summary>A unit, a default or a setting.</summary>
    public static ProfileLine About(LineKind kind, TableLayout table, string subject, string value) =>
        new(kind, table, value) { Subject = subject };

    /// <summary>The last sentence of a message. The line comes last and without a full stop, so that it can be copied.</summary>
    public static string Advice(IEnumerable<ProfileLine> lines) => MessageList.BeforeAdvice + string.Join(Divider, lines);

    /// <summary>As <see cref="Advice(IEnumerable{ProfileLine})"/>, but nothing for a form, to which no profile applies.</summary>
    public string AdviceFor(Sheet sheet) => sheet.HidesRowNumbers ? "" : Advice([this]);

    public override string ToString()
    {
        var table = Table.Name == TableLayout.Activities.Name || Kind is LineKind.Setting or LineKind.Layout ? "" : $"[{Table.Name}] ";
        var names = string.Join(Kind == LineKind.Code ? ", " : " + ", Names.Select(Written));
        return table + KeywordOf(Kind) + Kind switch
        {
            LineKind.Column => $" {names} = {Value}",
            LineKind.Code => $" {Written(Subject)}: {names} = {Value}",
            LineKind.KnownBy => $" = {names}",
            LineKind.Write => $" {Subject} = {names}",
            _ when Subject.Length > 0 => $" {Subject} = {Value}",
            _ => $" = {Value}",
        };
    }

    private static string Written(string name) => CellName.Write(name, exact: name.AsSpan().ContainsAny(Marks));
}

internal enum LineKind
{
    /// <summary>The known layout that the other lines add to, or none.</summary>
    Layout,

    /// <summary>Headings that together mark a known layout.</summary>
    KnownBy,
    HeadingRow,
    Column,
    Code,
    Unit,
    DateOrder,

    /// <summary>Whether links name ids or row numbers.</summary>
    Predecessors,
    Default,
    Setting,

    /// <summary>The columns that take a job's start, finish or people when the schedule is handed back.</summary>
    Write,
}
