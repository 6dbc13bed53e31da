using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Crew;

namespace Fermata.Tests.Board;

public sealed class SideBySideTests : IDisposable
{
    private readonly DirectoryInfo directory = Directory.CreateTempSubdirectory("fermata-");
    private readonly SolveQueue queue = new(mostRunning: 1);
    private readonly FixedClock clock = new();
    private readonly DataFolder folder;
    private Meeting meeting;

    public SideBySideTests()
    {
        folder = new DataFolder(directory.FullName);
        meeting = Open(Pumps.Solved());
    }

    private PlanState Plan => meeting.State.Plan;

    private Seat Planner => meeting.Planner();

    private IReadOnlyList<Alternative> Alternatives => Assert.IsType<SideBySide>(meeting.State.Run?.SideBySide).Alternatives;

    private Proposal Cheapest => Assert.IsType<Proposal>(Alternatives[2].Proposal);

    public void Dispose()
    {
        queue.Dispose();
        folder.Dispose();
        directory.Delete(recursive: true);
    }

    [Fact]
    public async Task Each_is_best_on_its_own_terms_and_nothing_is_saved()
    {
        var before = Plan.Revision;
        await SolveAll();
        Assert.Equal(
            [("Shortest", 4, 245m), ("Kindest to the crew", 4, 245m), ("Cheapest", 8, 85m)],
            Alternatives.Select(each => (each.Name, each.Proposal?.View.Schedule.Makespan ?? 0, each.Proposal?.Result.Cost ?? 0)));
        Assert.Equal([null, "Shortest", null], Alternatives.Select(each => each.SameAs));
        Assert.Equal((before, true), (Plan.Revision, meeting.State.IsDeciding));
        Planner.Discard(Plan);
        Assert.Equal((4, null, null), (Plan.Current.Schedule?.Makespan, meeting.State.Run, meeting.State.Remark));
    }

    [Fact]
    public void A_result_gives_way_to_another_that_is_better_on_its_own_terms()
    {
        static SolveResult Giving(string north, string south, int southStart) => new()
        {
            Status = SolveStatus.Feasible,
            Schedule = new([new("north", [new(0, 4, [north])]), new("south", [new(southStart, southStart + 4, [south])])]),
        };
        var (preferred, swapped, cheap) = (Giving("A", "B", 0), Giving("B", "A", 0), Giving("A", "A", 4));
        var all = new SideBySide(Snapshot.Read(Pumps.Json, null));
        Array.ForEach([cheap, swapped, preferred], all.Add);
        Assert.Equal([preferred.Schedule, preferred.Schedule, cheap.Schedule], all.Alternatives.Select(each => each.Proposal?.View.Schedule));
    }

    [Fact]
    public async Task A_plan_without_costs_or_a_schedule_gets_two()
    {
        meeting = Open(Snapshot.Of(Workshop.Document));
        await SolveAll();
        Assert.Equal(["Shortest", "Kindest to the crew"], Alternatives.Select(each => each.Name));
        Planner.Accept(Plan, Assert.IsType<Proposal>(Alternatives[1].Proposal));
        Assert.Equal((true, 10), (Plan.IsSettled, Plan.Current.Document.Allowance));
    }

    [Fact]
    public async Task One_is_taken_with_its_settings_as_one_step()
    {
        var before = Plan.Current;
        await SolveAll();
        Planner.Accept(Plan, Cheapest);
        Assert.Equal(("Take the schedule 'Cheapest'", Objective.Cost, 8), (Plan.Last.Description, Plan.Current.Document.Objective, Plan.Current.Schedule?.Makespan));
        Assert.Equal((before.Document.Preferences, null), (Plan.Current.Document.Preferences, meeting.State.Remark));
        Assert.Contains("\"cost\": 85", Plan.Current.ScheduleText);
        Planner.Undo(Plan);
        Assert.Equal((before.ProblemText, before.ScheduleText), (Plan.Current.ProblemText, Plan.Current.ScheduleText));
    }

    [Fact]
    public async Task What_was_taken_outlasts_a_repair_and_a_solve()
    {
        await SolveAll();
        Planner.Accept(Plan, Cheapest);
        Planner.Try(Plan, new Edit("Add", Plan.Current.Document with { Activities = [.. Plan.Current.Document.Activities, new("cool", 1)] }));
        await meeting.Idle();
        var repair = Assert.IsType<Proposal>(meeting.State.Run?.Balanced);
        Assert.Equal("cool", Assert.Single(repair.Changes).Activity);
        Planner.Accept(Plan, repair);
        var taken = Assert.IsType<Schedule>(Plan.Current.Schedule);
        Planner.Solve(TimeSpan.Zero);
        await meeting.Idle();
        Assert.Empty(Change.Between(taken, Assert.IsType<Schedule>(Plan.Current.Schedule)));
    }

    [Fact]
    public async Task An_edit_meanwhile_drops_them_and_says_so()
    {
        await SolveAll();
        var (seen, cheapest) = (Plan, Cheapest);
        Planner.Edit(Plan, new Edits(Plan.Current).RemoveActivity("north"));
        Assert.StartsWith("The plan has changed, so the schedules side by side", meeting.State.Remark);
        Assert.Throws<StaleEditException>(() => Planner.Accept(seen, cheapest));
    }

    [Fact]
    public async Task While_they_wait_an_edit_starts_them_again_and_stopping_leaves_the_plan_as_it_is()
    {
        using var gate = new ManualResetEventSlim();
        var other = queue.RunAsync(() => gate.Wait(Timeout.Infinite), CancellationToken.None);
        Planner.SolveSideBySide(TimeSpan.Zero);
        Planner.Edit(Plan, new Edits(Plan.Current).RemoveActivity("north"));
        Assert.Equal((true, 1), (meeting.State.Run?.Request.IsSideBySide, meeting.State.Run?.Plan.Problem.Activities.Count));
        meeting.Stop();
        await meeting.Idle();
        Assert.Equal(("Stopped before a schedule was found.", false), (meeting.State.Run?.Failure, meeting.State.IsDeciding));
        gate.Set();
        await other;
    }

    [Fact]
    public async Task In_a_running_week_they_keep_what_has_begun_and_are_not_taken_once_it_has_moved_on()
    {
        meeting = Open(Pumps.Solved(Pumps.Json.Replace("\"activities\": [", """
            "activities": [{"id": "test", "duration": "2h", "skills": {"fitting": 1}, "after": ["north"], "prefer": ["B"]},
            {"id": "tidy", "duration": "2h", "skills": {"fitting": 1}, "after": ["north"]},
            """)));
        Planner.Keep(Plan, "Agreed", publish: true);
        clock.Now = Garage.Monday(9);
        Planner.Say(Plan, "south", EntryKind.Started);
        var begun = Plan.Current.Work("south").Segments[0].Technicians;
        await SolveAll();
        var work = Change.ById(Cheapest.View.Schedule);
        Assert.Equal((0, begun[0]), (work["south"].Start, work["south"].Segments[^1].Technicians[0]));
        Assert.Equal(["A", "A"], [.. work["test"].Segments[0].Technicians, .. work["tidy"].Segments[0].Technicians]);

        var late = Cheapest;
        clock.Now = Garage.Monday(13);
        Planner.Accept(Plan, late);
        await meeting.Idle();
        Assert.StartsWith("The week has moved on", meeting.State.Remark);
        Assert.Equal((Objective.Makespan, 5), (Plan.Current.Document.Objective, Cheapest.View.Schedule.Now));
    }

    [Fact]
    public async Task What_matters_is_an_edit_of_its_own_that_the_next_solve_goes_by()
    {
        Planner.Edit(Plan, new Edits(Plan.Current).Set(WhatMatters.Of(Plan.Current.Problem).Cheapest));
        Assert.Equal(("Change what matters", Author.Planner, 4), (Plan.Last.Description, Plan.Last.Author, Plan.Current.Schedule?.Makespan));
        Assert.DoesNotContain("optimal", Plan.Current.ScheduleText);
        Planner.Solve(TimeSpan.Zero);
        await meeting.Idle();
        Assert.Equal(8, Plan.Current.Schedule?.Makespan);
    }

    private Meeting Open(Snapshot plan) =>
        Assert.IsType<Meeting>(new OpenMeetings(folder.Store(), queue, Workshop.Limits, clock).Open(folder.Store().Create(plan)));

    private Task SolveAll()
    {
        Planner.SolveSideBySide(TimeSpan.Zero);
        return meeting.Idle();
    }
}
