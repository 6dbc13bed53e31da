using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Replanning;
using Fermata.Tests.Solving;

namespace Fermata.Tests.Board;

/// <summary>Remedies reach the short forms that a plan is written in: a number of people, a limit for each day, and a routine.</summary>
public class SiteRemedyTests
{
    private readonly Snapshot plan = Snapshot.Read("""
        {"version": 3, "time": {"start": "2027-01-11T00:00", "zone": "Europe/Paris"}, "horizon": "2027-01-25T00:00",
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [
          {"id": "rigger", "count": 2, "shift": "day", "maxWork": "60h", "skills": [{"id": "crane", "until": "2027-01-12"}],
           "limits": [{"dose": 2, "per": "day", "used": 1}]},
          {"id": "fitter", "shift": "day", "skills": ["fit"]}],
         "activities": [
          {"id": "test", "duration": "2h", "every": {"max": "7ed", "lastDone": "2027-01-07T10:00"}, "skills": {"fit": 1},
           "runs": [{"id": "test#2", "pin": {"start": "2027-01-19T08:00"}}]},
          {"id": "lift", "duration": "3h", "skills": {"crane": 1}, "release": "2027-01-13T08:00"}]}
        """, null);

    [Fact]
    public void Each_remedy_for_a_ticket_that_has_run_out_gives_a_schedule()
    {
        var options = Runs.Options(Method.Auto, 2_000);
        var remedies = Assert.IsType<Conflict>(Solver.Solve(plan.Problem, options).Conflict).Remedies.Where(remedy => remedy.Suffices).ToList();
        Assert.All(remedies, remedy => Assert.NotNull(Solver.Solve(With(remedy.Adjustment).Problem, options).Schedule));

        var renewed = With(Assert.Single(remedies, remedy => remedy.Adjustment.Kind == AdjustmentKind.Renew).Adjustment).Document.Technicians[0];
        var member = Assert.Single(renewed.Members);
        Assert.Equal((2, "rigger-1", "2027-01-13T11:00"), (renewed.Count, member.Id, $"{Assert.Single(member.Qualifications).Until}"));
    }

    [Fact]
    public void A_newcomer_is_one_person_with_the_shift_and_fresh_limits()
    {
        var added = With(Adjustment.AddPerson(plan.Problem.Technicians[1], plan.Problem)).Document.Technicians[1];
        Assert.Equal(("extra-1", null, "day", 0m), (added.Id, added.Count, added.Shift, Assert.Single(added.Limits).UsedDose));
    }

    [Fact]
    public void A_change_to_one_of_a_number_leaves_the_others_as_they_were()
    {
        var (rigger, labels) = (plan.Problem.Technicians[1], plan.Problem.Settings.Labels);
        Assert.Equal([60, 70, null], With(Adjustment.RaiseMaxWork(rigger, 70, labels)).Problem.Technicians.Select(person => person.MaxWork));
        Assert.Equal([false, true, true], With(Adjustment.Train(rigger, "fit")).Problem.Technicians.Select(person => person.Skills.Contains("fit")));
    }

    [Fact]
    public void A_change_to_a_run_goes_to_its_routine_unless_it_is_to_a_pin()
    {
        var run = plan.Activity("test#2");
        Assert.Equal(Preemption.Partial, With(Adjustment.AllowPause(run)).Document.Activities[0].Preemption);
        Assert.Empty(With(Adjustment.Unpin(run)).Document.Activities[0].Runs);
        var moved = With(Adjustment.MovePin(run, 203, plan.Problem.Settings.Labels));
        Assert.Equal((null, 203), (moved.Activity("test#1").Pin?.Start, moved.Activity("test#2").Pin?.Start));
    }

    [Fact]
    public void A_later_horizon_in_a_repair_keeps_the_daily_limits()
    {
        var history = new History(plan.Problem, Runs.Parse("test#1 8-10 fitter"), 12);
        var staff = Adjustment.AddPerson(plan.Problem.Technicians[0], plan.Problem).ApplyTo(history.Rest);
        var later = Adjustment.MoveHorizon(21 * 24, plan.Problem.Settings.Labels).ApplyTo(staff);
        Assert.Equal([21, 21, 21, 0], later.Technicians.Select(person => person.Limits.Count));
    }

    private Snapshot With(Adjustment adjustment) => plan.With(new Edits(plan).Apply(adjustment).Document);
}
