namespace Fermata.Formats.Tables;

/// <summary>What a cell of a skills matrix says: a tick, a level, the date when the skill runs out, or a level and a date.</summary>
/// <param name="Level">0 if the cell denies the skill, and null if it names no level.</param>
/// <param name="Until">The date as a cell of its own; blank if there is none.</param>
internal readonly partial record struct SkillMark(int? Level, Cell Until = default)
{
    /// <summary>Null if the cell says something else. A blank names neither a level nor a date.</summary>
    public static SkillMark? Parse(Cell cell)
    {
        var text = cell.Text ?? "";
        if (cell.IsBlank || CellName.IsPlaceholder(text))
        {
            return default(SkillMark);
        }

        if (TableRow.Tick(cell) is { } tick)
        {
            return new SkillMark(tick ? 1 : 0);
        }

        if (cell.Kind == CellKind.Fault || text.Length > 60)
        {
            return null;
        }

        var match = LevelAndRest().Match(text);
        var level = match.Groups["level"].Success ? int.Parse(match.Groups["level"].Value, CultureInfo.InvariantCulture) : default(int?);
        var rest = new Cell(match.Groups["rest"].Value);
        if (match.Success && rest.IsBlank && level is not null)
        {
            return new SkillMark(level);
        }

        if (DateCells.LooksLikeDate(cell))
        {
            return new SkillMark(null, cell);
        }

        return DateCells.LooksLikeDate(rest) ? new SkillMark(level, rest) : null;
    }

    [GeneratedRegex("""
        ^(?: (?: (?:level|lvl|l) \.? \s* )? (?<level>[0-9]{1,3}) (?:[.,]0)? (?=$|[\s,;(]) | x (?=[\s,;(]) )?
        [\s,;(]* (?: (?: valid \s+ )? (?:until|to|expires|exp\.?) :? \s+ )? (?<rest>[^()]*?) \)? $
        """, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex LevelAndRest();
}
