using Fermata.Formats.Exports;

namespace Fermata.Tests.Exports;

public class TimetableTests
{
    [Fact]
    public void The_verdict_gives_the_end_and_the_bound_in_local_time()
    {
        Assert.Equal(
            "All work is done by Sun 31 Oct 09:00, 14h after the start. A shorter schedule may exist, but none can end before Sun 31 Oct 06:00, so at most 3h could be saved.",
            SmallPlan.Timetable().Verdict);
        Assert.EndsWith("It is proven that no schedule ends earlier.", SmallPlan.Timetable(lowerBound: 14).Verdict);
    }

    [Fact]
    public void Held_equipment_keeps_its_lane_through_the_pause_and_counts_as_load()
    {
        var cell = Assert.Single(Tracks.ByEquipment(SmallPlan.Timetable()));

        Assert.Equal([(BlockKind.Work, 0, 2), (BlockKind.Holding, 2, 12), (BlockKind.Work, 12, 14)], cell.Lanes[0].Select(block => (block.Kind, block.Start, block.End)));
        Assert.Equal(BlockKind.Unattended, Assert.Single(cell.Lanes[1]).Kind);

        // Of 2 × 14 unit-hours, the overlapping outages take 4.
        Assert.Equal((14 + 7) / 24.0, cell.Load(new(0, 14)));
    }

    [Fact]
    public void Equipment_that_is_not_held_is_free_in_the_pause()
    {
        var timetable = SmallPlan.Timetable(json: SmallPlan.Json.Replace("partial", "full").Replace("\"held\": [\"cell\"],", ""));

        Assert.Equal((4 + 7) / 24.0, Tracks.ByEquipment(timetable)[0].Load(new(0, 14)));
        Assert.Equal(BlockKind.Pause, Tracks.ByActivity(timetable)[0].Lanes[0][0].Kind);
    }

    [Fact]
    public void A_technicians_load_is_a_share_of_their_duty() =>
        Assert.Equal([3 / 4.0, 1 / 14.0, null], Tracks.ByTechnician(SmallPlan.Timetable()).Select(track => track.Load(new(0, 14))));
}
