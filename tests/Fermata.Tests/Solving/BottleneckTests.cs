using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

/// <summary>
/// Two fitters and a painter are on duty for eight periods of ten. The required work leaves too
/// little of something for 'spare'.
/// </summary>
public class BottleneckTests
{
    private static readonly Activity Spare = Fitting("spare", 3) with { Optional = true };

    [Fact]
    public void A_trade_without_the_hours_is_named()
    {
        Assert.Equal("the trade 'fit' has only 2 periods free.", Reason(Spare, Fitting("a", 8), Fitting("b", 6)));
        Assert.Equal("the trade 'fit', for a crew of 2, is fully booked.", Reason(Spare with { Skills = new Dictionary<string, int> { ["fit"] = 2 } }, Fitting("a", 8)));
    }

    [Fact]
    public void Hours_that_are_in_pieces_or_at_the_wrong_time_are_told_as_such()
    {
        Activity[] work = [Fitting("a", 8), Fitting("b", 4) with { Pin = new() { Start = 2 } }];
        Assert.Equal("the trade 'fit' has no gap of 3 periods left.", Reason(Spare, work));
        Assert.Equal("the trade 'fit' is fully booked when the job could be done.", Reason(Spare with { Release = 2, Deadline = 6 }, work));
    }

    [Fact]
    public void A_machine_is_full_although_it_is_idle_while_the_crew_is_away()
    {
        Assert.Equal("'lathe' is fully booked when the job could be done.", Reason(Spare with { Equipment = Amounts("lathe") }, Fitting("a", 8) with { Equipment = Amounts("lathe") }));
    }

    [Fact]
    public void Each_alternative_is_accounted_for()
    {
        var either = Spare with { Modes = [new("turn") { Equipment = Amounts("lathe") }, new("coat") { Skills = Amounts("paint") }] };
        Assert.Equal(
            "'lathe' is fully booked when the job could be done and the trade 'paint' is fully booked.",
            Reason(either, new Activity("a", 8) { Equipment = Amounts("lathe"), Skills = Amounts("paint") }));
    }

    [Fact]
    public void A_supply_that_other_work_takes_is_named() =>
        Assert.Equal("too little of 'gas' is left.", Reason(Spare with { Consumes = Amounts("gas") }, Fitting("a", 1) with { Consumes = Amounts("gas") }));

    [Fact]
    public void A_work_order_names_the_step_that_has_no_room()
    {
        var coat = new Activity("coat", 1) { Skills = Amounts("paint"), Optional = true, WorkOrder = "W" };
        Assert.Equal(
            "it is done only with the rest of work order 'W', and for 'coat' the trade 'paint' is fully booked.",
            Reason(Spare with { WorkOrder = "W" }, coat, new Activity("a", 8) { Skills = Amounts("paint") }));
    }

    [Fact]
    public void Nothing_is_called_full_where_a_link_is_in_the_way()
    {
        var coat = new Activity("coat", 6) { Skills = Amounts("paint"), Deadline = 6 };
        var mask = new Activity("mask", 2) { Skills = Amounts("paint") };
        Assert.Equal("there is no room left for it.", Reason(Spare with { After = [new("mask")] }, coat, mask, Fitting("a", 1)));
    }

    private static Activity Fitting(string id, int periods) => new(id, periods) { Skills = Amounts("fit") };

    private static string Reason(Activity spare, params Activity[] work)
    {
        Technician[] people = [Person("A", "fit", 0, 8), Person("B", "fit", 0, 8), Person("P", "paint", 0, 8)];
        var problem = new Problem([spare, .. work], people, [new("lathe")], new() { Horizon = 10, Supplies = [new("gas", 1)] });
        var reason = Schedule(problem, Options(Method.Search, 300)).LeftOut.Single(job => job.Id == "spare").Reason;
        Assert.StartsWith("It lost to other work: ", reason);
        return reason["It lost to other work: ".Length..];
    }
}
