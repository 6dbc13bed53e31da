using Fermata.Board.Editing;
using Fermata.Board.Plans;

namespace Fermata.Tests.Board;

public class BarEditTests
{
    private static readonly Snapshot Week = Workshop.Solved();

    [Fact]
    public void Nothing_is_dropped_before_the_now_line()
    {
        Assert.Equal(3, Dropped(Week, new("anneal") { Start = 1 }, now: 3).Activity("anneal").Pin?.Start);
        Assert.Equal(5, Dropped(Depot.Solved(), new("paint") { Start = 1, IsFromBacklog = true }, now: 5).Activity("paint").Pin?.Start);
        Assert.Contains("has begun", Assert.Throws<RefusedException>(() => Dropped(Week.At(1), new("cut") { Start = 4 }, now: 1)).Message);
    }

    [Fact]
    public void Someone_without_the_skill_is_refused_with_the_reason()
    {
        var refusal = Assert.Throws<RefusedException>(() => Dropped(Week, new("scan") { Left = "I", Entered = "F1" }));
        Assert.Equal("'First fitter' cannot take 'Scan', which needs 'ndt'.", refusal.Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Of_a_crew_of_two_the_one_who_was_dragged_leaves(int place)
    {
        var plan = Solved("""
            {"version": 1, "technicians": [{"id": "a", "skills": ["s"]}, {"id": "b", "skills": ["s"]}, {"id": "c", "skills": ["s"]}],
             "activities": [{"id": "lift", "duration": 2, "skills": {"s": 2}}]}
            """);
        var crew = plan.Work("lift").Segments[0].Technicians;
        var free = Assert.Single(((string[])["a", "b", "c"]).Except(crew));
        var next = Dropped(plan, new("lift") { Left = crew[place], Entered = free });
        var job = next.Repaired();
        Assert.Equal(((string[])[crew[1 - place], free]).Order(), job.Balanced?.View.Work["lift"].Crew.Select(member => member.Id).Order());
    }

    [Fact]
    public void A_swap_in_the_panel_is_the_same_edit_as_a_drag()
    {
        // With 'new' on the job, either 'b' or 'c' could go in place of 'a', although 'new' can stand in for neither alone.
        var plan = Solved("""
            {"version": 2, "horizon": 9, "technicians": [{"id": "a", "skills": ["x"]}, {"id": "b", "skills": ["y", "z"]}, {"id": "c", "skills": ["y", "z"]},
              {"id": "new", "skills": ["x", "y"], "available": [[4, 9]]}],
             "activities": [{"id": "lift", "duration": 2, "optional": true, "skills": {"x": 1, "y": 2, "z": 1}}]}
            """);
        var edit = new Edits(plan).Hand(Assert.IsType<ScheduleView>(plan.View), "lift", "new", "a");
        var next = plan.With(edit.Document);
        Assert.Equal("Put 'new' on 'lift' instead of 'a', keeping 'b' and 'c', so that it must be done", edit.Description);
        Assert.Equal(Dropped(plan, new("lift") { Left = "a", Entered = "new" }).Activity("lift").Pin?.Technicians, next.Activity("lift").Pin?.Technicians);

        var job = next.Repaired();
        Assert.Equal(["b", "c", "new"], job.Balanced?.View.Work["lift"].Crew.Select(member => member.Id).Order());
    }

    [Fact]
    public void Pinning_a_person_or_a_mode_keeps_optional_work_out_of_the_backlog()
    {
        var plan = Solved("""
            {"version": 2, "horizon": 9, "technicians": [{"id": "a", "skills": ["x"]}],
             "activities": [{"id": "lift", "duration": 2, "optional": true, "skills": {"x": 1}, "modes": [{"id": "slow", "duration": 4}, {"id": "fast"}]}]}
            """);
        var edits = new Edits(plan);
        Assert.False(edits.Hand(Assert.IsType<ScheduleView>(plan.View), "lift", "a").Document.Activities[0].Optional);
        Assert.False(edits.PinMode("lift", "slow").Document.Activities[0].Optional);
        Assert.True(edits.PinMode("lift", null).Document.Activities[0].Optional);
    }

    [Fact]
    public void A_new_length_goes_to_the_activity_its_mode_or_its_remaining_work()
    {
        Assert.Equal(3, Dropped(Week, new("cut") { Length = 3 }).Activity("cut").Duration);
        Assert.Equal(7, Dropped(Week.At(4), new("anneal") { Length = 9 }, now: 4).Activity("anneal").Progress?.Remaining);

        var plan = Solved("""{"version": 2, "activities": [{"id": "a", "duration": 9, "modes": [{"id": "slow"}, {"id": "fast", "duration": 2}]}]}""");
        var resized = Dropped(plan, new("a") { Length = 4 }).Activity("a");
        Assert.Equal((9, 4), (resized.Duration, resized.Modes[1].Duration));
    }

    private static Snapshot Solved(string json)
    {
        var bare = Snapshot.Read(json, null);
        return bare.With(Solver.Solve(bare.Problem, Workshop.Limits));
    }

    private static Snapshot Dropped(Snapshot plan, BarMove move, int now = 0) => plan.Edited(new Edits(plan).Drop(move, Assert.IsType<ScheduleView>(plan.View), ChartRows.Technician, now).Document);
}
