namespace Fermata.Board.Pages.Chart;

/// <summary>The figures by which schedules are compared side by side: the end, the backlog, and the scorecard.</summary>
internal static class SideBySideRows
{
    private static readonly (string, string) Counted = ("fewer", "more");

    public static List<ScoreRow> Of(Timetable timetable) => [.. Ending(timetable), .. timetable.Scores];

    private static IEnumerable<ScoreRow> Ending(Timetable timetable)
    {
        string Hours(decimal periods) => timetable.Standing.Hours((long)periods);
        yield return new("end", "Ends", timetable.Makespan, periods => timetable.Length((int)periods))
        {
            Text = timetable.Moment(timetable.Makespan),
            Directions = ("earlier", "later"),
        };
        if (timetable.MissedDeadlines.Count > 0)
        {
            yield return new("missed", "Deadlines missed", timetable.MissedDeadlines.Count, Phrases.Number) { Directions = Counted };
        }

        if (timetable.Backlog?.Total is { } total)
        {
            yield return new("late", "Jobs late", total.Late.Jobs, Phrases.Number) { Directions = Counted };
            yield return new("leftOut", "Left out", total.LeftOut.Periods, Hours) { Text = timetable.Standing.Words(total.LeftOut) };
            yield return new("penalty", "Penalty", timetable.Standing.Penalty, amount => Phrases.Number((long)amount))
            {
                Detail = "What is late or left out, weighed by its priority",
            };
        }
    }
}
