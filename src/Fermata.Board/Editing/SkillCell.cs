using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>What someone has of one skill, as a cell of the skills matrix shows and takes it.</summary>
internal sealed class SkillCell(TechnicianEntry person, string skill)
{
    private readonly List<QualificationEntry> rows =
    [
        .. person.Skills.Contains(skill) ? [new QualificationEntry(skill)] : Array.Empty<QualificationEntry>(),
        .. person.Qualifications.Where(each => each.Skill == skill),
    ];

    public bool IsHeld => rows.Count > 0;

    /// <summary>Whether a tick, or none, says all of it.</summary>
    public bool IsPlain => rows.TrueForAll(row => row.IsPlain);

    /// <summary>The text to edit. Null where it has several rows or a start, which only the Qualifications table can say.</summary>
    public string? Text => rows switch
    {
        [] => "",
        [{ IsPlain: true }] => "x",
        [{ From: null, Until: null } only] => Names.Number(only.Level),
        [{ From: null, Level: 1, Until: { Form: TimeForm.Date } until }] => until.ToString(),
        [{ From: null, Until: { Form: TimeForm.Date } until } only] => $"{Names.Number(only.Level)} until {until}",
        _ => null,
    };

    public string Summary => string.Join("; ", rows.Select(Words));

    /// <summary>"level 2, until 31 Mar 2027".</summary>
    public static string Words(QualificationEntry row)
    {
        static string? Dated(string lead, TimeValue? written) => written switch
        {
            null => null,
            { Form: TimeForm.Period } time => $"{lead} period {time}",
            { Form: TimeForm.Date } time => FormattableString.Invariant($"{lead} {time.Local:d MMM yyyy}"),
            { } time => FormattableString.Invariant($"{lead} {time.Local:d MMM yyyy HH:mm}"),
        };
        string?[] parts = [row.Level > 1 || row.IsPlain ? $"level {Names.Number(row.Level)}" : null, Dated("from", row.From), Dated("until", row.Until)];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>What was typed into a cell; null for a blank or a no.</summary>
    /// <exception cref="RefusedException">It is no tick, level or date.</exception>
    public static QualificationEntry? Read(string skill, string text)
    {
        var mark = SkillMark.Parse(Cell.Typed(text));
        var until = TimeValue.Parse(mark?.Until.Text ?? "");
        if (mark is not { } known || (!known.Until.IsBlank && until is null))
        {
            throw new RefusedException($"{Phrases.Quote(text)} was not saved. Type x, a level such as 2, the last day as 2027-03-31, or 2 until 2027-03-31.");
        }

        return known.Level == 0 || known == default ? null : new QualificationEntry(skill, known.Level ?? 1) { Until = until };
    }
}
