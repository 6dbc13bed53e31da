namespace Fermata.Formats.Tables;

/// <summary>
/// Reads 60:00 and 1:30 in a column of minutes. The first is minutes and seconds, the second may be either, and a column has one form.
/// </summary>
internal sealed partial class MinuteClocks
{
    // Few jobs are written as so many hours, and few take fewer minutes than the second.
    private const int TooManyHours = 24;
    private const int FewestMinutes = 5;

    private readonly bool areMinutes;

    public MinuteClocks(IEnumerable<Cell> column)
    {
        var clocks = column.Select(Split).OfType<(int Left, int Right)>().ToList();
        areMinutes = clocks.Exists(clock => clock.Left >= TooManyHours) || clocks.TrueForAll(clock => clock is ( >= FewestMinutes, 0));
    }

    /// <summary>Whether a unit is minutes, or minutes and seconds.</summary>
    public static bool Suits(TimeUnit unit) => unit.Kind == UnitKind.Minutes || SaysSeconds(unit);

    /// <summary>The length, and how it was read if that is a guess. Null for a cell that has another form.</summary>
    public (Length Length, string? Guess)? Read(Cell cell, TimeUnit unit)
    {
        if (Split(cell) is not var (left, right))
        {
            return null;
        }

        if (!areMinutes && !SaysSeconds(unit))
        {
            var reading = $"hours and minutes, although the unit is given as {Phrases.Quote(unit.Word)}";
            return (Length.OfMinutes((left * 60.0) + right), reading);
        }

        // A spreadsheet takes a typed 60:00 for hours, but a time cell may also really hold them.
        var isSure = SaysSeconds(unit) || (cell.Kind == CellKind.Text && (left >= TooManyHours || (left >= FewestMinutes && right == 0)));
        var guess = isSure ? null : $"minutes and seconds, because the unit is given as {Phrases.Quote(unit.Word)}";
        return (Length.OfMinutes(left + (right / 60.0)), guess);
    }

    private static bool SaysSeconds(TimeUnit unit) => NameMatcher.Words(unit.Word) is ["m" or "mm" or "min", "s" or "ss" or "sec"];

    // A time cell that shows minutes and seconds holds what it shows, though its text is in hours.
    private static (int Left, int Right)? Split(Cell cell) => cell.Format?.ShowsOnlyMinutes != true
        && Clock().Match(cell.Text ?? "") is { Success: true, Groups: [_, var left, var right] }
            ? (int.Parse(left.ValueSpan, CultureInfo.InvariantCulture), int.Parse(right.ValueSpan, CultureInfo.InvariantCulture))
            : null;

    [GeneratedRegex("^([0-9]{1,6}):([0-5][0-9])$")]
    private static partial Regex Clock();
}
