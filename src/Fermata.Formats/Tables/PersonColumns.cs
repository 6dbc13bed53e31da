namespace Fermata.Formats.Tables;

/// <summary>The columns in which a personnel system says whom a row is about, and the forms in which it names them.</summary>
internal static class PersonColumns
{
    public static Field Number { get; } = new("employeeId", FieldKind.Text, "Employee id", "Their number in the personnel system.",
        "employeeno", "employeenumber", "employeenum", "employeecode", "empid", "empno", "empnum", "empcode", "staffid", "staffno",
        "staffnumber", "personnelno", "personnelnumber", "persno", "personid", "workerid", "laborcode", "labourcode", "badge", "badgeno",
        "badgenumber", "payrollno", "payrollnumber", "clockno");

    public static Field Either { get; } = new("employee", FieldKind.Text, "Employee", "Their number or their name.",
        "staff", "staffmember", "worker", "labor", "labour", "teammember");

    public static Field Name { get; } = new("employeeName", FieldKind.Text, "Employee name", "Their whole name.",
        "empname", "staffname", "workername", "technicianname", "displayname", "fullname", "name");

    public static Field First { get; } = new("firstName", FieldKind.Text, "First name", "With Last name.", "givenname", "forename");

    public static Field Last { get; } = new("lastName", FieldKind.Text, "Last name", "With First name.", "surname", "familyname");

    public static Field[] All { get; } = [Number, Either, Name, First, Last];

    public static string Whole(Cell first, Cell last) => $"{first.Shown} {last.Shown}".Trim();

    /// <summary>The id of whom a text names, also as "00501", "Jo Reed (501)" or "501 - Jo Reed".</summary>
    public static string? Find(IdIndex people, string text)
    {
        if (text.Length == 0)
        {
            return null;
        }

        if (people.Find(CellName.Parse(text)) is { } id)
        {
            return id;
        }

        if (text.All(char.IsAsciiDigit))
        {
            return people.FindNumber(text);
        }

        // Only an id settles it, since a name beside an unknown number may be a namesake's.
        var parts = text.Split([" - ", ": ", "(", ")", "[", "]"], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return parts.Length == 2 && Array.FindAll(parts, people.Has) is [var only] ? only : null;
    }

    /// <summary>The warning for a row whose number is one person's and whose name is another's.</summary>
    public static string Torn(List<string> ids) =>
        $"This row names both {Phrases.Quote(ids[0])} and {Phrases.Quote(ids[1])}, and is read as the first.";

    /// <summary>The warning that some rows are left out, with a hint for the first name that may be a slip.</summary>
    public static string Strangers(List<string> names, IdIndex people)
    {
        const int MostCompared = 50;
        var slip = names.Take(MostCompared).Where(name => !name.All(char.IsAsciiDigit))
            .Select(name => (Name: name, Meant: Phrases.Nearest(name, people.Spellings))).FirstOrDefault(each => each.Meant is not null);
        var hint = slip.Meant is { } meant ? $" Is {Phrases.Quote(slip.Name)} meant to be {Phrases.Quote(meant)}?" : "";
        return $"The rows of {Phrases.Count(names.Count, "person who is", "people who are")} not among the technicians are left out: "
            + $"{Phrases.List(names.Select(Phrases.Quote))}.{hint}";
    }
}
