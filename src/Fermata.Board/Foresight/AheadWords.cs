namespace Fermata.Board.Foresight;

/// <summary>Days and hours, as the look-ahead writes them.</summary>
internal static class AheadWords
{
    /// <summary>"Tue 12 Jan", with the year if that is not today's.</summary>
    public static string Day(DateOnly day, DateOnly today) => $"{day.ToString("ddd", CultureInfo.InvariantCulture)} {ShortDay(day, today)}";

    public static string ShortDay(DateOnly day, DateOnly today) =>
        day.ToString(day.Year == today.Year ? "d MMM" : "d MMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>To a tenth of an hour, which is close enough for weeks. A little is never shown as nothing.</summary>
    public static string Hours(long minutes) =>
        FormattableString.Invariant($"{Math.Max(minutes / 60.0, minutes > 0 ? 0.1 : 0):#,0.#}h");
}
