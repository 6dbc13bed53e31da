using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Problems;

namespace Fermata.Tests.Formats;

/// <summary>What "count", "per" and "every" expand to. Unless it says otherwise, a plan starts on Monday 11 January 2027 at midnight.</summary>
public class ShortFormTests : FileTest
{
    private const string Start = "'time': {'start': '2027-01-11', 'zone': 'Europe/Paris'}";
    private const string Days = "'shifts': {'day': [{'days': 'Mon-Fri', 'from': '08:00', 'to': '16:00'}]}";
    private const string Weekly = "'every': {'max': '7ed', 'lastDone': '2027-01-07T10:00'}";

    private static readonly string Sample = Bundled("Formats/Samples/version-3/site.json");

    [Theory]
    [InlineData("2027-03-27T06:00", "2027-03-29", "day", "0-18 18-41 41-65")]
    [InlineData("2027-10-30T06:00", "2027-11-01", "day", "0-18 18-43 43-67")]
    [InlineData("2027-01-17T12:00", "2027-01-19", "week", "0-12 12-180")]
    [InlineData("2027-01-31T00:00", "2027-03-01", "month", "0-24 24-696 696-1439")]
    [InlineData("2027-12-31T00:00", "2028-01-01", "year", "0-24 24-8808")]
    public void A_limit_follows_the_local_calendar(string start, string horizon, string per, string spans)
    {
        var limits = ReadJson($$"""
            { 'time': {'start': '{{start}}', 'zone': 'Europe/Paris'}, 'horizon': '{{horizon}}', 'activities': [],
              'technicians': [{'id': 't', 'limits': [{'work': '5h', 'per': '{{per}}', 'used': '2h'}]}] }
            """).Problem.Technicians[0].Limits;
        Assert.Equal(spans, Spans(limits));
        Assert.All(limits, (limit, at) => Assert.Equal((5, at == 0 ? 2 : 0), (limit.Work, limit.Used)));
    }

    [Fact]
    public void A_shift_is_one_through_midnight_and_its_break_and_overtime_and_an_absence()
    {
        var limits = ReadJson($$"""
            { {{Start}}, 'horizon': '2027-01-13', 'activities': [],
              'shifts': {'night': [{'days': 'Mon-Tue', 'from': '20:00', 'to': '01:00'}, {'days': 'Tue-Wed', 'from': '02:00', 'to': '06:00'}]},
              'technicians': [{'id': 't', 'shift': 'night', 'overtime': [[30, 32]], 'absences': [[45, 53]], 'limits': [{'dose': 1, 'per': 'shift'}]}] }
            """).Problem.Technicians[0].Limits;
        Assert.Equal("20-32 44-54", Spans(limits));
    }

    [Fact]
    public void Daily_limits_go_on_as_far_as_work_can()
    {
        string Plan(string horizon) =>
            $"{{{Start}, {horizon} 'activities': [], 'technicians': [{{'id': 't', 'limits': [{{'dose': 1, 'per': 'day'}}]}}]}}";
        Assert.Equal(Limits.Periods, ReadJson(Plan("")).Problem.Technicians[0].Limits[^1].To);
        Assert.Equal("0-24 24-48 48-72", Spans(ReadJson(Plan("'horizon': 24,")).Problem.WithHorizon(60).Technicians[0].Limits));
    }

    [Theory]
    [InlineData(82, 0)]
    [InlineData(83, 1)]
    [InlineData(250, 1)]
    [InlineData(251, 2)]
    [InlineData(504, 3)]
    public void A_routine_has_as_few_runs_as_leave_it_valid(int horizon, int runs) =>
        Assert.Equal(runs, ReadJson(Routine(Weekly, $"'horizon': {horizon}")).Problem.Activities.Count);

    [Fact]
    public void The_runs_keep_their_intervals()
    {
        var file = ReadJson(Routine(Weekly.Replace("7ed", "7d", StringComparison.Ordinal)));
        var runs = file.Problem.Activities;
        Assert.Equal([("test#1", 0), ("test#2", 168), ("test#3", 336)], runs.Select(run => (run.Id, run.Release)));
        Assert.Equal(82, runs[0].Routine?.LatestStart);
        Assert.Equal(new Link("test#2", 84) { Type = LinkType.StartToStart, MaxLag = 168 }, Assert.Single(runs[2].After));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_run_that_must_come_before_the_weekend_may_make_another_necessary()
    {
        // It is due on Sunday the 17th and so is done on Friday the 15th, which leaves it valid only until the 22nd.
        var file = ReadJson(Routine("'every': {'max': '7ed', 'lastDone': '2027-01-10T10:00'}", "'horizon': '2027-01-23T12:00'"));
        Assert.Equal(2, file.Problem.Activities.Count);
    }

    [Theory]
    [InlineData("'every': {'max': '7ed', 'lastDone': '2026-12-20'}", "it lapsed at Sun 27 Dec 2026 00:00")]
    [InlineData("'every': {'max': '7ed'}", "nothing says when it was last done")]
    public void A_lapsed_routine_is_due_at_once(string every, string cause)
    {
        var file = ReadJson(Routine(every));
        var first = file.Problem.Activities[0];
        Assert.Equal((3, 1, 0, null), (file.Problem.Activities.Count, first.Due, first.Release, first.Routine?.LatestStart));
        Assert.Contains($"{cause}, so 'test#1' is due at once", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Later_runs_count_from_what_was_really_done()
    {
        var early = ReadJson(Routine($"{Weekly}, 'runs': [{{'id': 'test#1', 'progress': {{'start': 8, 'end': 9}}}}]",
            "'now': 24, 'horizon': 240"));
        Assert.Equal(2, early.Problem.Activities.Count);

        const string Missed =
            "'runs': [{'id': 'test#1', 'progress': {'start': 8, 'end': 9}}, {'id': 'test#2', 'progress': {'status': 'notStarted'}}]";
        var missed = ReadJson(Routine($"{Weekly}, {Missed}", "'now': 200, 'horizon': 300"));
        Assert.Equal((201, null), (missed.Problem.Activities[1].Due, missed.Problem.Activities[1].After[0].MaxLag));
        Assert.Contains("it lapsed at Mon 18 Jan 08:00", Assert.Single(missed.Warnings));
    }

    [Theory]
    [InlineData(Weekly, "'name': 'p'", "needs the plan's horizon")]
    [InlineData("'every': {'min': 3}", "'horizon': 9", "'max' is missing")]
    [InlineData("'every': {'max': 0}", "'horizon': 9", "at least one period")]
    [InlineData("'every': {'max': 3, 'min': 4}", "'horizon': 9", "from 0 to the longest")]
    [InlineData("'every': {'max': 1, 'lastDone': 0}", "'horizon': 100000", "more than 30,000 runs")]
    [InlineData($"{Weekly}, 'optional': true", "'horizon': 504", "cannot be left out")]
    [InlineData($"{Weekly}, 'progress': {{'status': 'done'}}", "'horizon': 504", "Give it to one run, such as 'test#1'")]
    [InlineData($"{Weekly}, 'runs': [{{'id': 'test-1'}}]", "'horizon': 504", "is none of its runs")]
    [InlineData($"{Weekly}, 'equipment': {{'saw': 1}}", "'horizon': 504", "unknown equipment 'saw'")]
    [InlineData($"{Weekly}}}, {{'id': 'b', 'duration': 1, 'after': ['test']", "'horizon': 504", "Name the one that it follows, such as 'test#1'")]
    [InlineData($"{Weekly}}}, {{'id': 'test#2', 'duration': 1", "'horizon': 504", "test#2")]
    public void A_routine_without_a_clear_meaning_is_refused(string fields, string plan, string error) =>
        Assert.Contains(error, Assert.Single(JsonErrors(Routine(fields, plan))));

    [Theory]
    [InlineData("'count': 0", "'name': 'a'", "at least 1")]
    [InlineData("'count': 2000000000", "'name': 'a'", "more than 2,000 technicians")]
    [InlineData("'count': 2000, 'limits': [{'work': 1, 'per': 'day'}]", "'name': 'a'", "Set a horizon")]
    [InlineData("'count': 2}, {'id': 't-2'", "'name': 'a'", "t-2")]
    [InlineData("'count': 2, 'members': [{'id': 't-3'}]", "'name': 'a'", "is none of those whom its count makes")]
    [InlineData("'count': 2", "'minTechnicians': 1, 'pin': {'technicians': ['t']}", "Name one of them, such as 't-1'")]
    public void A_count_without_a_clear_meaning_is_refused(string technician, string activity, string error) =>
        Assert.Contains(error, Assert.Single(
        JsonErrors($"{{{Start}, 'technicians': [{{'id': 't', {technician}}}], 'activities': [{{'id': 'a', 'duration': 1, {activity}}}]}}")));

    [Fact]
    public void To_prefer_a_number_of_people_is_to_prefer_each()
    {
        var file = ReadJson(
            "{'technicians': [{'id': 't', 'count': 2}], 'activities': [{'id': 'a', 'duration': 1, 'minTechnicians': 1, 'prefer': ['t']}]}");
        Assert.Equal(["t-1", "t-2"], file.Problem.Activities[0].Prefer);
    }

    [Fact]
    public void A_change_to_a_run_stays_with_it_if_it_is_a_pin_or_progress()
    {
        var document = ProblemFile.Read(Sample).Document
            .ChangeActivity("test#1", run => run with { Status = ProgressStatus.Done, Place = "yard" })
            .ChangeActivity("test#2", run => run with { PinnedTechnicians = [] });
        var runs = ProblemFile.From(document).Problem.Activities.Where(activity => activity.Routine is not null).ToList();
        Assert.Equal([ProgressStatus.Done, null, null], runs.Select(run => run.Progress?.Status));
        Assert.All(runs, run => Assert.Equal(("yard", null), (run.Place, run.Pin)));
        Assert.Equal(("Test the alarms", 1), (document.WrittenActivity("test#3")?.Name, document.WrittenActivity("test#3")?.Runs.Count));
        Assert.Empty(document.WithoutProgress().Activities[^1].Runs);
    }

    [Fact]
    public void One_of_a_number_stays_so_until_they_lose_what_all_have()
    {
        var document = ProblemFile.Read(Sample).Document;
        var away = document.ChangeTechnician("fitter-3", person => person with { Absences = [.. person.Absences, new(0, 48)] });
        Assert.Equal(["fitter-2", "fitter-3"], away.Technicians[1].Members.Select(member => member.Id));
        Assert.Equal([4, 4, 4, 52], ProblemFile.From(away).Problem.Technicians.Select(person => person.Available?[0].Start));

        var unskilled = away.ChangeTechnician("fitter-1", person => person with { Skills = [] });
        Assert.Equal([("lead", 1, 0), ("fitter-1", 0, 0), ("fitter-2", 1, 1), ("fitter-3", 1, 1)],
            unskilled.Technicians.Select(entry => (entry.Id, entry.Skills.Count, entry.Absences.Count)));
    }

    private static string Spans(IEnumerable<PersonalLimit> limits) => string.Join(' ', limits.Select(limit => $"{limit.From}-{limit.To}"));

    private static string Routine(string fields, string plan = "'horizon': 504") => $$"""
        { {{Start}}, {{Days}}, {{plan}}, 'technicians': [{'id': 't', 'skills': ['fit'], 'shift': 'day'}],
          'activities': [{'id': 'test', 'duration': '1h', 'skills': {'fit': 1}, {{fields}} }] }
        """;
}
