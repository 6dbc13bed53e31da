namespace Fermata.Formats.Tables;

/// <summary>The columns of a skills matrix, which each stand for a skill and have a <see cref="SkillMark"/> for those who have it.</summary>
internal sealed partial class SkillColumns
{
    private static readonly HashSet<string> Statuses = [.. (
        "active inactive enabled disabled status available unavailable present absent away off onleave leave sick offsick ill holiday onholiday vacation onvacation "
        + "left retired terminated employed onduty offduty onsite oncall include included exclude excluded deleted archived contractor parttime fulltime "
        + "aktiv inaktiv krank urlaub abwesend anwesend verfugbar actif inactif disponible conge enconge malade activo baja attivo actief ziek verlof").Split(' ')];

    private static readonly HashSet<string> Particulars =
        [.. "hired hiredate started startdate joined born birthday birthdate dateofbirth dob age grade no nr number count team".Split(' ')];

    private readonly Table table;
    private readonly bool readsLevels;
    private readonly List<(int Column, string Skill)> columns = [];

    /// <summary>Sorts the table's other columns into skills and those that are ignored, with a warning for each guess.</summary>
    /// <param name="isNeeded">Whether some activity needs a skill of this name.</param>
    public SkillColumns(Table table, Func<string, bool> isNeeded)
    {
        (this.table, readsLevels) = (table, table.ReadsSite);
        var isWholeSheet = table.Layout != TableLayout.Technicians;
        var named = table.OtherColumns.ConvertAll(column => (Column: column, Skill: SkillOver(column, isNeeded)));
        var keepsMore = isWholeSheet || named.Exists(each => each.Skill.Length > 0 && isNeeded(each.Skill) && !HasOnlyTicks(each.Column));
        var guessed = new List<int>();
        foreach (var (column, skill) in named)
        {
            var isGrouped = isWholeSheet || NameMatcher.Key(table.GroupOf(column)) is "skills" or "skill";
            var strays = table.Rows.FindAll(row => MarkIn(row, column) is null);
            var mayBeSkill = HasOnlyTicks(column)
                || (strays.Count == 0 && (keepsMore || isGrouped) && !Particulars.Contains(NameMatcher.Key(skill)));
            if (skill.Length > 0 && isNeeded(skill))
            {
                columns.Add((column, skill));
                strays.ForEach(row => RefuseStray(row, column));
            }
            else if (Statuses.Contains(NameMatcher.Key(skill)) || Statuses.Contains(NameMatcher.Key(table.GroupOf(column))))
            {
                table.Ignore(column, ", because it is a status and not a skill: everyone listed here is given work. Put who is away into Absences");
            }
            else if (skill.Length > 0 && mayBeSkill && table.Rows.Exists(row => !table.Seen(row.Cells, column).IsBlank))
            {
                columns.Add((column, skill));
                guessed.AddRange(isGrouped ? [] : [column]);
            }
            else
            {
                table.Ignore(column, HasOnlyTicks(column) ? "" : ", because it holds more than ticks");
            }
        }

        if (guessed is [var first, ..])
        {
            table.Diagnostics.Warn(table.HeadingAt(first), $"{Phrases.List(guessed.Select(column => Phrases.Quote(table.Heading(column))), 20)}: "
                + $"a column of {(guessed.TrueForAll(HasOnlyTicks) ? "ticks" : "ticks, levels or dates")} is read as a skill, "
                + "and no activity needs this one, so it has no effect.");
        }
    }

    /// <summary>The dates in it, as they are written.</summary>
    public IEnumerable<string> Times =>
        columns.SelectMany(_ => table.Rows, (each, row) => MarkIn(row, each.Column)?.Until.Text).OfType<string>();

    /// <summary>What a row says of each skill, in one column or in several such as "crane" and "crane expires".</summary>
    public IEnumerable<QualificationEntry> Of(TableRow row, FieldCells cells)
    {
        var marks = columns.Select(each => (each.Column, each.Skill, Mark: MarkIn(row, each.Column) ?? default))
            .Where(each => each.Mark != default);
        foreach (var skill in marks.GroupBy(each => NameMatcher.Fold(each.Skill)))
        {
            var level = skill.Max(each => each.Mark.Level) ?? 1;
            var dated = skill.Where(each => !each.Mark.Until.IsBlank).Select(each => CellAt(row, each.Column, each.Mark.Until)).ToList();
            var ends = dated.Select(cell => cells.Dates.Read(cell, "until")).OfType<TimeValue>().OrderBy(time => time.SortKey(isEnd: true));
            if (level > 0)
            {
                yield return new QualificationEntry(cells.Skills.Of(CellName.Parse(skill.First().Skill)), level)
                {
                    Origin = (dated.FirstOrDefault() ?? CellAt(row, skill.First().Column, default)).Origin,
                    Until = ends.Select(time => (TimeValue?)time).FirstOrDefault(),
                };
            }
        }
    }

    private TableRow CellAt(TableRow row, int column, Cell cell) =>
        new(table.Slice(TableLayout.Qualifications, column, "until"), row.Cells with { Cells = [.. new Cell[column], cell] });

    private bool HasOnlyTicks(int column) => table.Rows.TrueForAll(row => TableRow.Tick(table.Seen(row.Cells, column)) is not null);

    private SkillMark? MarkIn(TableRow row, int column) =>
        SkillMark.Parse(table.Seen(row.Cells, column)) is var mark && (readsLevels || !(mark?.Level > 1)) ? mark : null;

    /// <summary>The skill that a column is about. Its heading may add what it holds, or stand under the skill's name.</summary>
    private string SkillOver(int column, Func<string, bool> isNeeded)
    {
        var heading = table.Heading(column);
        if (!readsLevels || heading.Length > 200 || isNeeded(heading))
        {
            return heading;
        }

        var match = SkillAndPart().Match(heading) is { Success: true } own ? own : SkillAndPart().Match($"{table.GroupOf(column)} {heading}");
        var skill = match.Groups["skill"].Value;
        var hasSibling =
            table.OtherColumns.Exists(other => other != column && (table.Heading(other) == skill || table.GroupOf(other) == skill));
        return match.Success && (isNeeded(skill) || hasSibling) ? skill : heading;
    }

    private void RefuseStray(TableRow row, int column)
    {
        var cell = table.Seen(row.Cells, column);
        var forms = readsLevels ? "have a level or the date when it runs out" : "have the date when it runs out";
        var advice = SkillMark.Parse(cell) is null ? "" : " To have numbers read as levels, set Version in Settings to 3.";
        table.Diagnostics.Error(table.At(column, row.Cells.Number), cell is { Kind: CellKind.Fault, Text: { } fault }
            ? fault
            : $"The skill {Phrases.Quote(table.Heading(column))} must be ticked with x, yes or 1, {forms}, or be left blank, "
                + $"but has {Phrases.Quote(cell.Text ?? "")}.{advice}");
    }

    [GeneratedRegex(
        @"^(?<skill>\S.*?)[\s:,(\[-]+(?:level|expiry(?: date)?|expires|expiration(?: date)?|(?:valid )?until|valid to)[)\]]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SkillAndPart();
}
