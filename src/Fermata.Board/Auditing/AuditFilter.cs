using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Auditing;

/// <summary>Which entries of the audit trail someone wants to read. What is null lets all pass.</summary>
internal sealed record AuditFilter
{
    private const string DateFormat = "yyyy-MM-dd";

    private static readonly DateOnly FirstDay = new(1900, 1, 1);
    private static readonly DateOnly LastDay = new(2999, 12, 31);

    /// <summary>Its parts, as an address names them.</summary>
    public static string[] Options { get; } = ["plan", "site", "job", "person", "author", "from", "to", "before"];

    public int? Plan { get; init; }

    public int? Site { get; init; }

    /// <summary>An id, a name, or a part of a name.</summary>
    public string? Job { get; init; }

    /// <summary>An id, a name, or a part of a name.</summary>
    public string? Person { get; init; }

    public string? Author { get; init; }

    /// <summary>The first day, in the server's time zone.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last day, which is included.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Only entries with a lower id than this. Pages go by it, so that new entries do not shift them.</summary>
    public int? Before { get; init; }

    /// <param name="given">The text of each of <see cref="Options"/>. A blank one counts as not given.</param>
    /// <exception cref="InvalidFileException">One cannot be read.</exception>
    public static AuditFilter Read(Func<string, string?> given)
    {
        OptionText Option(string name) => new(name, given(name) is { } text && !string.IsNullOrWhiteSpace(text) ? text : null);
        var filter = new AuditFilter
        {
            Plan = (int?)Option("plan").Whole(1, int.MaxValue, "the id of a plan"),
            Site = (int?)Option("site").Whole(1, int.MaxValue, "the id of a site"),
            Job = Option("job").Text,
            Person = Option("person").Text,
            Author = Option("author").Text,
            From = Date(Option("from")),
            To = Date(Option("to")),
            Before = (int?)Option("before").Whole(1, int.MaxValue, "the id of an entry"),
        };
        return filter.From > filter.To ? throw Option("to").Refusal($"{Text(filter.From)} or a later day") : filter;
    }

    /// <summary>The text of each of <see cref="Options"/>.</summary>
    public Dictionary<string, string?> Texts() => new()
    {
        ["plan"] = Text(Plan),
        ["site"] = Text(Site),
        ["job"] = Job,
        ["person"] = Person,
        ["author"] = Author,
        ["from"] = Text(From),
        ["to"] = Text(To),
        ["before"] = Text(Before),
    };

    /// <summary>The address of the page that shows these entries, or of another path that takes the same options.</summary>
    public string Link(string path = "audit") => path + QueryString.Create(Texts().Where(option => option.Value is not null));

    private static string? Text(int? number) => number is { } known ? Names.Number(known) : null;

    private static string? Text(DateOnly? day) => day?.ToString(DateFormat, CultureInfo.InvariantCulture);

    private static DateOnly? Date(OptionText option)
    {
        if (option.Text is null)
        {
            return null;
        }

        var isDate = DateOnly.TryParseExact(option.Text, DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day);
        return isDate && day >= FirstDay && day <= LastDay ? day : throw option.Refusal("a date such as 2027-01-12");
    }
}
