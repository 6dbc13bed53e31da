using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Tests.Api;
using Fermata.Tests.Board;

namespace Fermata.Tests.Crew;

public class OvertimeTests(LockedServer server) : PhoneTest(server)
{
    [Fact]
    public async Task The_crew_sees_its_overtime_and_no_costs()
    {
        var week = new Garage(Board.Host, Pumps.WithOvertime.Replace("\"cost\": 10", "\"cost\": 987.65"));
        Board.Clock.Now = Garage.Monday(8);
        Assert.Contains("Overtime 16:00–18:00", await Words(week.Day("A")));
        Assert.DoesNotContain("Overtime", await Words(week.Day("B")));
        foreach (var path in (string[])[week.Day("A"), week.Wall(), week.Calendar(), week.Calendar("A")])
        {
            var text = (await Get(path)).Text;
            Assert.Contains("North pump", text);
            Assert.DoesNotMatch(@"(?i)\bcosts?\b|987\.65|9,?876\.5", text);
        }
    }

    [Fact]
    public void A_started_job_goes_on_into_overtime_without_a_pause()
    {
        var week = new Garage(Board.Host, Pumps.WithOvertime);
        Board.Clock.Now = Garage.Monday(9);
        week.Meeting.Planner().Say(week.Plan, "north", EntryKind.Started);
        Board.Clock.Now = Garage.Monday(17);
        var job = week.Plan.Week.Job("north");
        Assert.Equal((Basis.Recorded, 1, null, true), (job.Basis, job.Left, job.Note, week.Plan.IsSettled));
    }
}
