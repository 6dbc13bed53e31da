using Fermata.Board.Foresight;
using Fermata.Board.Plans;
using Fermata.Formats.Json;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Board;

/// <summary>
/// A site for look-aheads that are worked out by hand. Ann and Bob are fitters with 40 hours a week. Ann can weld until Wednesday 20 January,
/// and Bob is away in the third week. Periods are hours from midnight, so 8 is Monday 08:00 and 32 is Tuesday 08:00.
/// </summary>
internal static class SiteAhead
{
    public const string AnnAndBob = """
        {'id': 'ann', 'name': 'Ann', 'shift': 'day', 'skills': ['fit', {'id': 'weld', 'until': '2027-01-20'}]},
        {'id': 'bob', 'name': 'Bob', 'shift': 'day', 'skills': ['fit'], 'absences': [['2027-01-25', '2027-01-29']]}
        """;

    public static readonly DateOnly Monday = new(2027, 1, 11);

    /// <param name="today">In days after the first Monday.</param>
    public static LookAheadInput Site(string jobs, int today = 0, string people = AnnAndBob, string settings = "") =>
        new(Snapshot.Read(Json(Monday, 42, jobs, people, settings), null).Document, Monday.AddDays(today));

    /// <param name="week">From 0.</param>
    /// <param name="schedule">As in "pump 8-12 ann", in hours from the start of that week.</param>
    public static PlanAhead Plan(int week, string jobs, string? schedule, int now = 0)
    {
        var start = Monday.AddDays(7 * week);
        var text = Json(start, 7, jobs, AnnAndBob, now > 0 ? $"'now': {now}," : "");
        var result = schedule is null ? null : new SolveResult { Status = SolveStatus.Feasible, Schedule = Parse(schedule) };
        var plan = Snapshot.Read(text, result is null ? null : ScheduleJsonWriter.ToText(Snapshot.Read(text, null).Problem, result));
        var midnight = start.ToDateTime(TimeOnly.MinValue);
        return new(week + 1, $"Week {week + 1}", midnight, midnight.AddDays(7), plan);
    }

    public static string Fitting(string id, int hours, string more = "") =>
        $"{{'id': '{id}', 'duration': '{hours}h', 'skills': {{'fit': 1}}{(more.Length > 0 ? ", " : "")}{more}}}";

    public static DateOnly January(int day) => new(2027, 1, day);

    private static string Json(DateOnly start, int days, string jobs, string people, string settings) => $$"""
        {'version': 3, 'time': {'start': '{{start:yyyy-MM-dd}}T00:00', 'zone': 'UTC', 'periodMinutes': 60}, 'horizon': {{24 * days}}, {{settings}}
         'shifts': {'day': [{'days': 'Mon-Fri', 'from': '08:00', 'to': '16:00'}]}, 'technicians': [{{people}}], 'activities': [{{jobs}}]}
        """.Replace('\'', '"');
}
