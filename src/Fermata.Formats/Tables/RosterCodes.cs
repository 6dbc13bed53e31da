namespace Fermata.Formats.Tables;

/// <summary>Reads what a roster's cells say. A site's own codes are taken for absences, unless they look like shifts.</summary>
/// <param name="mayGuess">Whether a word that is no shift may be a site's code, and not a shift that an edit has removed.</param>
internal sealed class RosterCodes(Table table, IdIndex shifts, bool mayGuess)
{
    private const string Leave = "leave";
    private const int MostListed = 30;

    private static readonly string[] ShiftWords = (
        "d n e am pm ot day days night nights early earlies late lates evening evenings morning mornings afternoon afternoons "
        + "swing mid mids graveyard shift duty work working overtime fruh spat nacht tag jour nuit matin soir dia noche tarde").Split(' ');

    private readonly Dictionary<string, (string Code, TableRow Row, string Person, TimeValue Date)> unknown = [];
    private readonly IReadOnlyDictionary<string, string> meanings = table.Sheet.Binding?.Codes ?? new Dictionary<string, string>();

    /// <summary>Whether any day that was read has a shift.</summary>
    public bool NamesShifts { get; private set; }

    /// <summary>Whether a text names a shift, itself or by the profile.</summary>
    public bool IsShift(string text) => shifts.Find(CellName.Parse(meanings.GetValueOrDefault(NameMatcher.Fold(text), text))) is not null;

    /// <summary>Null where the row's Shift says nothing.</summary>
    public RosterDay? Day(TableRow row, TimeValue? date, string? person)
    {
        var meaning = meanings.GetValueOrDefault(NameMatcher.Fold(row["shift"].Shown ?? ""));

        // Elsewhere a dash says nothing, but in a roster it is a day off.
        if (meaning is null && CellName.IsPlaceholder(row["shift"].Text ?? ""))
        {
            return date is { } off ? new RosterDay(off, null, row.Origin) : null;
        }

        var written = meaning is null ? row.Name("shift") : CellName.Parse(meaning);
        if (written is not { } name || date is not { } day || ProfileLine.LeaveOut.Equals(meaning, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        if (shifts.Find(name) is { } shift)
        {
            NamesShifts = true;
            return new RosterDay(day, shift, row.Origin);
        }

        if (name.IsExact || AbsenceMarks.Has(name.Text) || meaning is not null || !mayGuess || person is null)
        {
            return new RosterDay(day, !name.IsExact && NameMatcher.Key(name.Text) == AbsenceMarks.Off ? null : name.Text, row.Origin);
        }

        unknown.TryAdd(NameMatcher.Fold(name.Text), (name.Text, row, person, day));
        return new RosterDay(day, shifts.Has(Leave) ? null : Leave, row.Origin);
    }

    /// <summary>Gives one warning for all the codes that were taken for absences, and an error for each that may be a shift.</summary>
    public void Tell()
    {
        var doubtful = unknown.Values.ToLookup(each => LooksLikeShift(each.Code));
        foreach (var (code, row, person, date) in doubtful[true])
        {
            var meant = Meant(code);
            var hint = meant is null ? " If it is a shift, add it to Shifts." : $" Did you mean {Phrases.Quote(meant)}?";
            var example = shifts.Ids.OrderBy(id => !code.StartsWith(id, StringComparison.OrdinalIgnoreCase)).FirstOrDefault();
            var advice = (meant ?? example) is { } shift ? Line([code], shift).AdviceFor(table.Sheet) : "";
            row.Error("shift", $"Technician {Phrases.Quote(person)}: the roster's {Phrases.Quote(code)} on {date} is neither a shift "
                + $"nor a mark of absence, such as off, leave or sick.{hint}{advice}");
        }

        if (doubtful[false].ToList() is [var first, ..] absences)
        {
            var codes = absences.ConvertAll(each => each.Code);
            var listed = Phrases.List(codes.Select(Phrases.Quote), MostListed);
            var told = codes.Count == 1 ? "is no shift, and is taken as an absence" : "are no shifts, and are taken as absences";
            table.Diagnostics.Warn(first.Row.Origin, "shift", $"The roster's {listed} {told} for the whole day. "
                + $"If one is a shift, add it to Shifts.{Line([.. codes.Take(MostListed)], Leave).AdviceFor(table.Sheet)}");
        }
    }

    private static ProfileLine Line(List<string> codes, string meaning) =>
        new(LineKind.Code, TableLayout.Roster, meaning) { Subject = "Shift", Names = codes };

    /// <summary>The shift that a code is a slip for, or the beginning of, or that it adds a number or a sign to.</summary>
    private string? Meant(string code)
    {
        var (key, words) = (NameMatcher.Key(code), NameMatcher.Words(code));
        bool Resembles(string shift) => NameMatcher.Key(shift) is [_, ..] name && key.Length > 0
            && (name.StartsWith(key, StringComparison.Ordinal) || (words is [var only] && only == name)
                || (name.Length > 2 && words.Contains(name)));
        var isDayOff = words.Length > 1 && words.Any(AbsenceMarks.Has);
        return isDayOff ? null : shifts.Ids.FirstOrDefault(Resembles) ?? Phrases.Nearest(code, shifts.Ids);
    }

    private bool LooksLikeShift(string code)
    {
        var words = NameMatcher.Words(code);
        var isHours = code.Any(char.IsAsciiDigit) && words.All(word => word is "h" or "to" or "a" or "p" or "am" or "pm");
        var isOfShifts = words.Length > 0 && words.All(word => ShiftWords.Contains(word) || IsShift(word));

        // Where no cell names a shift, a tick marks those who work.
        return isHours || isOfShifts || Meant(code) is not null || (!NamesShifts && TableRow.Tick(code) == true);
    }
}
