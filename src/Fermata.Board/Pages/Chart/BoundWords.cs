namespace Fermata.Board.Pages.Chart;

/// <summary>How much better a schedule could be, where that is worth saying.</summary>
internal static class BoundWords
{
    // A bound far below the result says more about the proof than about the schedule.
    private const decimal LeastTellingShare = 0.75m;

    public static string Of(Timetable timetable)
    {
        if (timetable.MissedDeadlines.Count > 0)
        {
            return $"It misses {timetable.Wording.Tally(timetable.MissedDeadlines)}.";
        }

        if (timetable.Penalty > 0)
        {
            return timetable.PenaltyBound >= timetable.Penalty ? "No other choice of work serves the priorities better." : Allowance(timetable);
        }

        return timetable.Problem.Settings.Objective == Objective.Cost ? OfCost(timetable, timetable.CostBound ?? 0) : OfEnd(timetable);
    }

    private static string OfCost(Timetable timetable, decimal least) => timetable.Scorecard.Cost?.Total switch
    {
        { } cost when least >= cost => "No schedule can cost less.",
        { } cost when least >= LeastTellingShare * cost => $"No schedule can cost less than {ScoreRows.Bound(least)}.",
        _ => $"The cost comes first. {Allowance(timetable)}",
    };

    private static string OfEnd(Timetable timetable) => timetable.LowerBound switch
    {
        var least when least >= timetable.Makespan => "No schedule can end earlier.",
        var least when least >= LeastTellingShare * timetable.Makespan => $"No schedule can end before {timetable.Moment(least)}.",
        _ => Allowance(timetable),
    };

    private static string Allowance(Timetable timetable) => timetable.Problem.Settings.Allowance is > 0 and var percent
        ? $"Up to {Phrases.Number(percent)}% may be given up for what matters."
        : "";
}
