using Fermata.Cli.Display;

namespace Fermata.Tests.Cli;

public class EarlyFinishTests
{
    private readonly EarlyFinish finish;
    private bool typed;
    private int stops;

    public EarlyFinishTests() => finish = new EarlyFinish(new Keyboard(() => !typed, TakeEnter), () => stops++);

    [Fact]
    public void Enter_is_offered_two_seconds_after_the_last_gain_and_stops_the_solver()
    {
        Assert.Equal([false, false, false, true], [Look(30, at: 0.5), Look(29, at: 2), Look(29, at: 3.9), Look(29, at: 4)]);
        Assert.True(Look(28, at: 5));
        Assert.Equal(0, stops);
        typed = true;
        Look(28, at: 5.1);
        Assert.Equal((1, false), (stops, typed));
    }

    [Fact]
    public void A_smaller_cost_is_a_gain() =>
        Assert.Equal([false, false, true], [Look(30, at: 0.5, cost: 90), Look(30, at: 3, cost: 80), Look(30, at: 5, cost: 80)]);

    [Fact]
    public void Nothing_is_offered_without_a_schedule() => Assert.Equal([false, false], [Look(null, at: 0.1), Look(null, at: 9)]);

    [Fact]
    public void What_was_typed_ahead_is_left_for_the_shell()
    {
        typed = true;
        Assert.Equal([false, false], [Look(30, at: 0.5), Look(30, at: 9)]);
        Assert.Equal((0, true), (stops, typed));
    }

    private bool TakeEnter() => Interlocked.Exchange(ref typed, false);

    private bool Look(int? makespan, double at, decimal cost = 0)
    {
        finish.Look(new SolveProgress(makespan, 0, TimeSpan.FromSeconds(at)) { PreviewCost = new(() => cost) }, TimeSpan.FromSeconds(at));
        return finish.IsOffered;
    }
}
