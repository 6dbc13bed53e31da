using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Replanning;

public class ReplannerTests
{
    private static readonly Activity Weld = new("weld", 4) { Skills = Amounts("weld") };
    private static readonly Activity Bake = new("bake", 2) { Equipment = Amounts("cell") };
    private static readonly Equipment Cell = new("cell");

    [Fact]
    public void AValidScheduleStaysEvenIfItIsWasteful()
    {
        var problem = new Problem([Weld], [Person("T", "weld"), Person("U", "")]);
        var result = Replan(problem, "weld 5-9 T+U");
        Assert.Equal(("weld 5-9 T+U", SolveStatus.Feasible, 4, 0), (Describe(result.Schedule), result.Status, result.LowerBound, result.Changes?.Count));
        Assert.Equal("weld 0-4 T", Describe(Replan(problem, "weld 5-9 T+U", prefer: Preference.Shortest).Schedule));
    }

    [Fact]
    public void APersonIsSwappedBeforeWorkIsMoved()
    {
        var result = Replan(new([Weld], [Person("T", "weld", 0, 5), Person("U", "weld")]), "weld 5-9 T");
        var change = Assert.Single(result.Changes ?? []);
        Assert.Equal(("weld 5-9 U", ChangeKind.NewCrew), (Describe(result.Schedule), change.Kind));
        Assert.Equal(["T", "U"], change.Technicians);
    }

    [Fact]
    public void OnlyTheHoursThatAreHitGetANewCrew()
    {
        var problem = new Problem([Weld with { Preemption = Preemption.Full, MinTechnicians = 2 }], [Person("T", "weld"), Person("U", "", 0, 2), Person("V", ""), Person("W", "weld", 0, 2)]);
        var result = Replan(problem, "weld 0-2 T+U, 6-8 T+U");
        Assert.Equal("weld 0-2 T+U, 6-8 T+V", Describe(result.Schedule));
        Assert.Equal(["U", "V"], result.Changes?[0].Technicians);
    }

    [Fact]
    public void FewerChangesComeBeforeTheMakespanUnlessShortIsPreferred()
    {
        var problem = new Problem([Bake with { Id = "a" }, Bake with { Id = "b" }, Bake with { Id = "new" }], null, [Cell]);
        var (stable, shortest) = (Replan(problem, "a 1-3; b 4-6; gone 0-1"), Replan(problem, "a 1-3; b 4-6; gone 0-1", prefer: Preference.Shortest));
        Assert.Equal("a 1-3; b 4-6; new 6-8", Describe(stable.Schedule));
        Assert.Equal([("new", ChangeKind.Added), ("gone", ChangeKind.Removed)], stable.Changes?.Select(change => (change.Activity, change.Kind)));
        Assert.Equal((SolveStatus.Optimal, 6), (shortest.Status, shortest.Schedule?.Makespan));
        Assert.Equal(["a", "new", "gone"], shortest.Changes?.Select(change => change.Activity));
    }

    [Fact]
    public void AnUrgentJobPushesOutAsLittleAsItCan()
    {
        var problem = new Problem(
            [Bake with { Id = "a" }, new("next", 1) { After = [new("a")] }, Bake with { Id = "b" }, Bake with { Id = "urgent", Deadline = 4 }], null, [Cell]);
        Assert.Equal("a 0-2; next 2-3; b 4-6; urgent 2-4", Describe(Replan(problem, "a 0-2; next 2-3; b 2-4").Schedule));
    }

    [Fact]
    public void HistoryStaysEvenIfTheProblemNowForbidsIt()
    {
        var problem = new Problem([Weld with { Duration = 3, Release = 20 }, Bake with { After = [new("weld", 3)] }], [Person("U", "weld")], [Cell]);
        var result = Replan(problem, "weld 0-4 Gone; bake 5-7", now: 5);
        Assert.Equal(("weld 0-4 Gone; bake 7-9", 5, SolveStatus.Optimal), (Describe(result.Schedule), result.Schedule?.Now, result.Status));
        Assert.NotEmpty(Checker.Check(problem, new Schedule(result.Schedule?.Activities ?? [])));
    }

    [Fact]
    public void WorkUnderWayGoesOnWithItsCrew() => Assert.Equal(
        "weld 0-6 U", Describe(Replan(new([Weld with { Duration = 6 }], [Person("T", "weld"), Person("U", "weld cut")]), "weld 0-4 U", now: 2, Preference.Shortest).Schedule));

    [Fact]
    public void PausedWorkKeepsItsEquipment()
    {
        var paused = Weld with { Preemption = Preemption.Partial, Equipment = Amounts("cell"), Held = ["cell"] };
        var people = new[] { Person("T", "weld", 0, 2, 8, 20) };
        Assert.Equal("weld 0-2 T, 8-10 T; bake 10-12", Describe(Replan(new([paused, Bake], people, [Cell]), "weld 0-2 T, 8-10 T", now: 3, Preference.Shortest).Schedule));
        var blocked = Replan(new([paused], people, [Cell with { Outages = [new(4, 5)] }]), "weld 0-2 T, 8-10 T", now: 3);
        Assert.Equal(["weld"], blocked.Conflict?.Activities);
        Assert.Contains("must keep its equipment", blocked.Conflict?.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("weld 0-4 T", 2, "off duty")]
    [InlineData("weld 0-4 Gone", 2, "the plan no longer has 'Gone'")]
    [InlineData("weld 0-2 T", 3, "may not be interrupted")]
    public void WorkThatCannotGoOnIsNamed(string earlier, int now, string cause)
    {
        var result = Replan(new([Weld], [Person("T", "weld", 0, 3), Person("U", "weld")]), earlier, now);
        Assert.Equal((SolveStatus.Infeasible, "weld"), (result.Status, Assert.Single(result.Conflict?.Activities ?? [])));
        Assert.Contains(cause, result.Conflict?.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void WorkThatCannotGoOnGetsARemedyThatWorks()
    {
        var problem = new Problem([Weld], [Person("T", "weld", 0, 3), Person("U", "weld")]);
        var remedies = Replan(problem, "weld 0-4 T", now: 3).Conflict?.Remedies ?? [];
        Assert.Equal([(AdjustmentKind.AllowPause, true), (AdjustmentKind.StartAgain, true)], remedies.Select(each => (each.Adjustment.Kind, each.Suffices)));
        var remedy = remedies[0];
        Assert.Equal("weld 0-3 T, 3-4 U", Describe(Replan(remedy.Adjustment.ApplyTo(problem), "weld 0-4 T", now: 3).Schedule));
        Assert.Empty(Replan(new([Weld], [Person("T", "weld", 0, 3)]), "weld 0-4 T", now: 3).Conflict?.Remedies ?? [remedy]);
    }

    [Fact]
    public void APinThatHasPassedCanBeReleased()
    {
        var result = Replan(new([Bake with { Pin = new() { Start = 1 } }], null, [Cell]), "bake 6-8", now: 3);
        Assert.Equal(AdjustmentKind.Unpin, Assert.Single(result.Conflict?.Remedies ?? []).Adjustment.Kind);
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(4, 0)]
    public void NobodyIsToldThatTheirFinishedWorkWasRemoved(int now, int told) =>
        Assert.Equal(told, Assert.Single(Replan(new([], [Person("T", "weld")]), "weld 0-4 T", now).Changes ?? []).Technicians.Count);

    [Fact]
    public void ADeadlineThatHasPassedCanBeMissedOnlyIfThatIsAllowed()
    {
        var problem = new Problem([Bake with { Deadline = 3 }], null, [Cell]);
        Assert.Equal(SolveStatus.Infeasible, Replan(problem, "other 0-1", now: 4).Status);
        var late = Replanner.Replan(problem, Parse("other 0-1"), new() { Now = 4, Solve = Options(Method.Auto, 5000) with { AllowLate = true } });
        Assert.Equal((SolveStatus.Late, "bake 4-6", 3), (late.Status, Describe(late.Schedule), Assert.Single(late.MissedDeadlines).Deadline));
    }

    [Fact]
    public void AHistoryThatCannotHaveHappenedIsRefused() =>
        Assert.Throws<ArgumentException>(() => Replan(new([Weld], [Person("T", "weld")]), "weld 0-2 T, 1-3 T", now: 5));

    private static SolveResult Replan(Problem problem, string earlier, int? now = null, Preference prefer = Preference.Stable) =>
        Replanner.Replan(problem, Parse(earlier), new() { Now = now, Prefer = prefer, Solve = Options(Method.Auto, 20_000) });
}
