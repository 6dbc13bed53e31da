using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Pages.Outlook;
using Fermata.Board.Pages.Timeline;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Tests.Board;

public sealed class OutlookTests : IDisposable
{
    private readonly DirectoryInfo directory = Directory.CreateTempSubdirectory("fermata-");
    private readonly SolveQueue queue = new(mostRunning: 1);
    private readonly DataFolder folder;
    private Meeting meeting;

    public OutlookTests()
    {
        folder = new DataFolder(directory.FullName);
        meeting = Open(Valves.Solved());
    }

    private PlanState Plan => meeting.State.Plan;

    private Seat Planner => meeting.Planner();

    private ScheduleView View => Assert.IsType<ScheduleView>(Plan.Current.View);

    private Proposal Offer => Assert.IsType<Proposal>(meeting.State.Run?.Balanced);

    public void Dispose()
    {
        queue.Dispose();
        folder.Dispose();
        directory.Delete(recursive: true);
    }

    [Fact]
    public async Task A_forecast_is_worked_out_once_for_each_state_of_the_plan()
    {
        var exact = View;
        Assert.Equal((null, 0), ((await Forecast()).Risk, (await Forecast()).Floats["a"]));
        SetSpread();
        Assert.Null(meeting.Forecast(exact, StartPolicy.Planned));
        var forecast = await Forecast();
        Assert.Same(forecast, await Forecast());
        Assert.NotSame(forecast, await Forecast(StartPolicy.Early));

        // Four hours with up to 50% more round to five or six in 9 of 16 draws.
        Assert.InRange(forecast.Chances?["a"].ChanceLate ?? 0, 0.52, 0.61);
        Planner.Undo(Plan);
        Assert.Null((await Forecast()).Risk);
    }

    [Fact]
    public async Task Work_that_is_over_no_longer_varies()
    {
        SetSpread();
        Planner.SetNow(4);
        await meeting.Idle();
        var forecast = await Forecast();
        Assert.Equal(["b", "c", "d"], forecast.Floats.Keys.Order(StringComparer.Ordinal));
        Assert.Empty(Assert.IsType<RiskResult>(forecast.Risk).TimeLimits);
    }

    [Fact]
    public async Task A_schedule_that_no_longer_fits_is_not_played()
    {
        SetSpread();
        Planner.Edit(Plan, new Edits(Plan.Current).SetSkill("F1", "fitter", has: false));
        Assert.StartsWith("The schedule breaks a rule", (await Forecast()).Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void A_spread_outside_its_limits_is_refused() =>
        Assert.Throws<RefusedException>(() => SpreadEdit.Of(Plan.Current.Document, new DurationSpread(-101, 0)));

    [Fact]
    public void Bars_are_shaded_by_their_chance_and_say_it()
    {
        var chances = new Dictionary<string, ActivityRisk> { ["a"] = new("a", 0.5, 0), ["b"] = new("b", 0, 1) };
        var (a, b) = (Plan.Current.Activity("a"), Plan.Current.Activity("b"));
        var (late, holding) = (new BarColours(Facet.ChanceLate, Plan.Current.Problem, chances), new ChanceColours(Facet.HoldsEnd, chances));
        Assert.Equal(("tinted heat-3", "Late in 50% of runs", null), (late.Style(a), late.Words(a), late.Words(b)));
        Assert.Equal(("tinted heat-0", "tinted heat-4", 5), (holding.Style(a), holding.Style(b), holding.Key.Count()));
        Assert.False(Facet.HoldsEnd.IsOffered(Plan.Current.Problem));
    }

    [Fact]
    public async Task A_solve_for_confidence_is_saved_and_says_what_came_of_it()
    {
        meeting = Open(Valves.Bare());
        SetSpread();
        Planner.Solve(TimeSpan.Zero, confidence: SureSchedule.Confidence);
        await meeting.Idle();
        Assert.Equal(("Solve for confidence", true), (Plan.Last.Description, Plan.Current.Fits));
        Assert.StartsWith("It is 80% sure that all is done by", meeting.State.Remark, StringComparison.Ordinal);
        Planner.Solve(TimeSpan.Zero, confidence: SureSchedule.Confidence);
        await meeting.Idle();
        Assert.Equal("No surer schedule was found in the time, so this one stays.", meeting.State.Remark);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_people_for_a_date_are_tried_with_their_schedule_and_accepted_as_one_step(bool hasSchedule)
    {
        meeting = hasSchedule ? meeting : Open(Valves.Bare());
        var (study, answer) = await Meet(by: 8);
        Assert.Equal("Add 1 × fitter (day)", new AnswerWords(answer, null).Headline);
        await Try(study, answer.Added, answer.Result);
        Assert.Same(answer.Result?.Schedule, Offer.View.Schedule);
        Planner.Accept(Plan, Offer);
        Assert.Equal(("Add 1 × fitter (day)", 8, true), (Plan.Last.Description, Plan.Current.Schedule?.Makespan, Plan.IsSettled));
        Assert.Equal(["day", "day"], Plan.Current.Document.Technicians.Select(person => person.Shift));
        Assert.False(meeting.IsCurrent(study));
        Planner.Undo(Plan);
        Assert.Single(Plan.Current.Problem.Technicians);
    }

    [Fact]
    public async Task One_point_of_the_curve_takes_the_place_of_another_and_can_be_discarded()
    {
        meeting.Study(by: null, priority: null);
        await meeting.Idle();
        var study = Assert.IsType<StaffingStudy>(meeting.CurveStudy);
        var points = Assert.IsType<StaffingCurve>(study.Curve).Points;
        await Try(study, points[3].Added, points[3].Result);
        Assert.Equal((4, 4), (Plan.Current.Problem.Technicians.Count, Offer.View.Schedule.Makespan));
        await Try(study, points[1].Added, points[1].Result);
        Assert.Equal((2, 8), (Plan.Current.Problem.Technicians.Count, Offer.View.Schedule.Makespan));
        Planner.Discard(Plan);
        Assert.Equal((1, 32, true), (Plan.Current.Problem.Technicians.Count, Plan.Current.Schedule?.Makespan, meeting.IsCurrent(study)));
    }

    [Fact]
    public async Task People_who_are_added_in_mid_week_leave_the_past_alone()
    {
        Planner.SetNow(4);
        await meeting.Idle();
        var (study, answer) = await Meet(by: 8);
        Assert.Equal(2, answer.Added.Count);
        await Try(study, answer.Added, answer.Result);
        Assert.True(meeting.State.Run?.OffersGiven);
        Planner.Accept(Plan, Offer);
        Assert.Equal([0, 4, 4, 4], Plan.Current.Schedule?.Activities.Select(work => work.Start).Order());
    }

    [Fact]
    public async Task An_answer_for_another_plan_cannot_be_tried()
    {
        var (study, answer) = await Meet(by: 8);
        Planner.Edit(Plan, new Edits(Plan.Current).RemoveActivity("d"));
        await Assert.ThrowsAsync<RefusedException>(() => Try(study, answer.Added, answer.Result));
    }

    [Fact]
    public async Task A_date_that_no_number_would_meet_comes_with_its_cause()
    {
        var words = new AnswerWords((await Meet(by: 3)).Answer, null);
        Assert.Equal("No number of people would do it by Mon 11 Jan 11:00", words.Headline);
        Assert.Contains("Valve", words.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_edit_stops_a_study_that_waits_for_its_turn()
    {
        using var release = new ManualResetEventSlim();
        var blocking = queue.RunAsync(() => release.Wait(Timeout.Infinite), CancellationToken.None);
        meeting.Study(by: 8, priority: null);
        SetSpread();
        await meeting.Idle();
        release.Set();
        await blocking;
        Assert.Equal((false, "Stopped before anything was found."), (meeting.DateStudy?.IsBusy, meeting.DateStudy?.Failure));
    }

    private Meeting Open(Snapshot plan) => Assert.IsType<Meeting>(
        new OpenMeetings(folder.Store(), queue, Workshop.Limits, new FixedClock()).Open(folder.Store().Create(plan)));

    private void SetSpread() => Planner.Edit(Plan, SpreadEdit.Of(Plan.Current.Document, new DurationSpread(0, 50)));

    private async Task<ScheduleForecast> Forecast(StartPolicy start = StartPolicy.Planned)
    {
        meeting.Forecast(View, start);
        await meeting.Idle();
        return Assert.IsType<ScheduleForecast>(meeting.Forecast(View, start));
    }

    private async Task<(StaffingStudy Study, StaffingAnswer Answer)> Meet(int by)
    {
        meeting.Study(by, priority: null);
        await meeting.Idle();
        var study = Assert.IsType<StaffingStudy>(meeting.DateStudy);
        return (study, Assert.IsType<StaffingAnswer>(study.Answer));
    }

    private Task Try(StaffingStudy study, IReadOnlyList<AddedPerson> added, SolveResult? result)
    {
        Planner.TryPeople(study, added, Assert.IsType<Schedule>(result?.Schedule));
        return meeting.Idle();
    }
}
