using Fermata.Board.Plans;
using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>No time is cut at the limit on periods in silence, and no proof rests on it. With periods of a minute, the limit is on 21 March.</summary>
public class PeriodLimitTests
{
    private const string Backlog = "'horizon': '2027-12-31', 'activities': [{'id': 'a', 'duration': '1000h'}, {'id': 'b', 'duration': '1000h', 'after': ['a'], 'optional': true}]";
    private const string Chain = "'activities': [{'id': 'a', 'duration': '1000h'}, {'id': 'b', 'duration': '1000h', 'after': ['a']";
    private const string Days = "'shifts': {'day': [{'days': 'Mon-Fri', 'from': '08:00', 'to': '16:00'}]}, 'technicians': [{'id': 'T', 'shift': 'day'}], ";
    private const string Job = "'activities': [{'id': 'a', 'duration': '2h', 'minTechnicians': 1}]";

    private static readonly SolveOptions Limited = new() { Iterations = 200, Threads = 1, TimeLimit = TimeSpan.FromMinutes(1) };

    [Theory]
    [InlineData(Backlog)]
    [InlineData("'activities': [{'id': 'a', 'duration': 1, 'progress': {'start': '2027-06-01T08:00'}}]")]
    [InlineData("'activities': [{'id': 'a', 'duration': 1, 'progress': {'start': 0, 'end': '2027-06-01T08:00'}}]")]
    [InlineData("'now': 10, 'activities': [{'id': 'a', 'duration': 20, 'progress': {'start': 0, 'remaining': 99995}}]")]
    public void A_time_that_matters_past_the_limit_is_refused(string fields) =>
        Assert.Contains("100,000 periods", Assert.Throws<InvalidFileException>(() => Read(fields)).Message);

    [Theory]
    [InlineData("'horizon': '2099-12-31', 'activities': [{'id': 'a', 'duration': 5}]", 1)]
    [InlineData("'activities': [{'id': 'a', 'duration': 5, 'deadline': '2099-12-31', 'due': '2099-12-31'}]", 2)]
    [InlineData("'technicians': [{'id': 'T', 'absences': [['2027-02-01', '2099-12-31']]}], " + Job, 0)]
    public void One_that_does_not_is_never_given_another_date(string fields, int warnings)
    {
        var file = Read(fields);
        Assert.Equal(warnings, file.Warnings.Count(warning => warning.Contains("past the limit of 100,000 periods")));
        Assert.Equal((null, null, null), (file.Problem.Settings.Horizon, file.Problem.Activities[0].Deadline, file.Problem.Activities[0].Due));
        Assert.Equal(SolveStatus.Optimal, Solver.Solve(file.Problem, Limited).Status);
    }

    [Theory]
    [InlineData(Chain + "}]")]
    [InlineData(Chain + "}], 'horizon': '2027-12-31'")]
    [InlineData(Chain + ", 'deadline': '2027-12-31'}]")]
    [InlineData(Days + "'activities': [{'id': 'a', 'duration': '500h', 'minTechnicians': 1, 'preemption': 'full'}]")]
    [InlineData("'technicians': [{'id': 'T', 'available': [['2027-06-01', '2027-06-05']]}], " + Job)]
    [InlineData("'technicians': [{'id': 'T', 'absences': [['2027-01-11', '2027-06-05']]}], " + Job)]
    [InlineData("'equipment': [{'id': 'm', 'outages': [{'from': 0, 'to': '2027-06-05'}]}], 'activities': [{'id': 'a', 'duration': 5, 'equipment': {'m': 1}}]")]
    public void Work_that_fits_only_after_the_limit_is_not_called_infeasible(string fields)
    {
        var result = Solver.Solve(Read(fields).Problem, Limited);
        Assert.Equal(SolveStatus.Unknown, result.Status);
        Assert.Contains("limit of 100,000 periods", result.Message);
    }

    [Theory]
    [InlineData(Chain + "}], 'horizon': '2027-03-01'")]
    [InlineData(Chain + ", 'deadline': '2027-03-01'}]")]
    [InlineData(Days + "'activities': [{'id': 'a', 'duration': '9h', 'minTechnicians': 1}]")]
    [InlineData("'technicians': [{'id': 'T', 'available': [[0, 60]]}], " + Job)]
    public void A_conflict_that_no_more_time_would_end_stays_infeasible(string fields) =>
        Assert.Equal(SolveStatus.Infeasible, Solver.Solve(Read(fields).Problem, Limited).Status);

    // Waiting for the urgent job would cost nothing, but would end past the limit.
    [Fact]
    public void A_penalty_that_the_limit_forces_is_not_called_the_least()
    {
        var result = Solver.Solve(Read("""
            'equipment': [{'id': 'm'}], 'activities': [{'id': 'long', 'duration': 99000, 'equipment': {'m': 1}},
            {'id': 'urgent', 'duration': 10, 'release': 2000, 'due': 2010, 'equipment': {'m': 1}}]
            """).Problem, Limited);
        Assert.Equal((SolveStatus.Feasible, 0), (result.Status, result.PenaltyBound));
    }

    [Fact]
    public void A_stored_plan_opens_with_the_horizon_that_it_was_planned_to() =>
        Assert.Equal(100_000, Snapshot.Stored(Json(Backlog), null).Problem.Settings.Horizon);

    private static string Json(string fields) =>
        ("{'time': {'start': '2027-01-11T06:00', 'zone': 'UTC', 'periodMinutes': 1}, " + fields + "}").Replace('\'', '"');

    private static ProblemFile Read(string fields) => Snapshot.Read(Json(fields), null).File;
}
