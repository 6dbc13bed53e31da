namespace Fermata.Board.Foresight;

/// <summary>Days and hours, as the look-ahead writes them.</summary>
internal static class AheadWords
{
    /// <summary>"Tue 12 Jan", with the year if that is not today's.</summary>
    public static string Day(DateOnly day, DateOnly today) => $"{day.ToString("ddd", CultureInfo.InvariantCulture)} {ShortDay(day, today)}";

    public static string ShortDay(DateOnly day, DateOnly today) =>
        day.ToString(day.Year == today.Year ? "d MMM" : "d MMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>To a tenth, or in whole hours from 1,000 on. A little is never shown as nothing.</summary>
    public static string Hours(long minutes)
    {
        var hours = Math.Max(minutes / 60.0, minutes > 0 ? 0.1 : 0);
        return hours.ToString(hours < 1000 ? "0.#" : "#,0", CultureInfo.InvariantCulture) + "h";
    }
}
