using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

/// <summary>A case for each rule that can be checked by hand, against every method.</summary>
public class RuleTests
{
    private static readonly Equipment Cell = new("cell");
    private static readonly Activity Weld = new("weld", 4) { Skills = Amounts("weld") };
    private static readonly Activity Bake = new("bake", 2) { Equipment = Amounts("cell") };
    private static readonly ProblemSettings Exclusive = new() { SkillUse = SkillUse.Exclusive };

    private static readonly Dictionary<string, (Problem Problem, string Expected)> Feasible = new()
    {
        ["nothing to do"] = (new([]), ""),
        ["release"] = (new([new("a", 2) { Release = 3 }]), "a 3-5"),
        ["a deadline goes first"] = (new([Bake with { Id = "long", Duration = 5 }, Bake with { Deadline = 2 }], null, [Cell]), "long 2-7; bake 0-2"),
        ["lag"] = (new([new("b", 1) { After = [new("a", 3)] }, new("a", 2)]), "b 5-6; a 0-2"),
        ["milestone"] = (new([new("a", 2), new("m", 0) { After = [new("a", 1)], Skills = Amounts("none has") }, new("b", 1) { After = [new("m")] }]), "a 0-2; m 3-3; b 3-4"),
        ["whole work waits for a long enough shift"] = (new([Weld], [Person("T", "weld", 0, 3, 5, 9)]), "weld 5-9 T"),
        ["whole work keeps its crew"] = (new([Weld], [Person("T", "weld", 0, 2), Person("U", "weld", 2, 9)]), "weld 2-6 U"),
        ["split work is handed over"] =
            (new([Weld with { Preemption = Preemption.Full }], [Person("T", "weld", 0, 2), Person("U", "weld", 2, 9)]), "weld 0-2 T, 2-4 U"),
        ["unattended work runs at night"] = (new([Bake], [Person("T", "weld", 5, 9)], [Cell]), "bake 0-2"),
        ["one crew at a time"] = (new([Weld with { Deadline = 4 }, Weld with { Id = "more" }], [Person("T", "weld")]), "weld 0-4 T; more 4-8 T"),
        ["shared skills"] = (new([Weld with { Skills = Amounts("weld", "cut") }], [Person("T", "weld cut"), Person("U", "cut", 3, 9)]), "weld 0-4 T"),
        ["exclusive skills"] =
            (new([Weld with { Skills = Amounts("weld", "cut") }], [Person("T", "weld cut"), Person("U", "cut", 3, 9)], null, Exclusive), "weld 3-7 T+U"),
        ["anyone makes up the numbers"] = (new([Weld with { MinTechnicians = 2 }], [Person("T", "weld"), Person("U", "", 1, 9)]), "weld 1-5 T+U"),
        ["one skill is enough for a crew of one"] = (new([Weld with { MinTechnicians = 1 }], [Person("T", "weld")]), "weld 0-4 T"),
        ["capacity"] = (new([Bake with { Equipment = Amounts("cell", "cell"), Deadline = 2 }, Bake with { Id = "b" }, Bake with { Id = "c" }], null, [new("cell", 2)]),
            "bake 0-2; b 2-4; c 2-4"),
        ["outage"] = (new([Bake], null, [Cell with { Outages = [new(1, 4)] }]), "bake 4-6"),
        ["a pause releases equipment"] = (Paused(Preemption.Full), "weld 0-2 T, 4-6 T; bake 2-4"),
        ["a pause holds equipment"] = (Paused(Preemption.Partial), "weld 4-8 T; bake 2-4"),
        ["nothing is held through an outage"] = (
            new([Bake with { Preemption = Preemption.Partial, Held = ["cell"] }], null, [Cell with { Outages = [new(1, 3)] }]), "bake 3-5"),
        ["pinned start"] = (new([Bake with { Id = "other" }, Bake with { Pin = new() { Start = 1 } }], null, [Cell]), "other 3-5; bake 1-3"),
        ["pinned person"] = (new([Weld with { Pin = new() { Technicians = ["U"] } }], [Person("T", "weld"), Person("U", "", 2, 9)]), "weld 2-6 T+U"),
        ["more than 64 people"] = (
            new([Weld with { Skills = Amounts("weld", "weld") }], Enumerable.Range(0, 200).Select(index => Person($"T{index}", index is 70 or 199 ? "weld" : "cut"))),
            "weld 0-4 T70+T199"),
        ["more than 64 periods"] = (new([Weld with { Duration = 150 }], [Person("T", "weld", 0, 149, 190, 400)]), "weld 190-340 T"),
    };

    private static readonly Dictionary<string, (Problem Problem, string Cause)> Impossible = new()
    {
        ["skill"] = (new([Weld], [Person("T", "wield")]), "nobody has it"),
        ["crew"] = (new([Weld with { MinTechnicians = 2 }], [Person("T", "weld")]), "needs a crew of 2"),
        ["capacity"] = (new([Bake with { Equipment = Amounts("cell", "cell") }], null, [Cell]), "which has only 1"),
        ["shift"] = (new([Weld], [Person("T", "weld", 0, 3, 5, 8)]), "without a pause"),
        ["chain"] = (new([new("a", 3), new("b", 3) { After = [new("a")], Deadline = 5 }]), "must wait for"),
        ["horizon"] = (new([new("a", 3)], null, null, new() { Horizon = 2 }), "the horizon"),
    };

    public static TheoryData<string, Method> FeasibleCases => WithEachMethod(Feasible.Keys);

    public static TheoryData<string, Method> ImpossibleCases => WithEachMethod(Impossible.Keys);

    [Theory]
    [MemberData(nameof(FeasibleCases))]
    [Trait("Speed", "Slow")]
    public void TheRuleDecidesTheSchedule(string name, Method method) =>
        Assert.Equal(Feasible[name].Expected, Describe(Schedule(Feasible[name].Problem, Options(method, 20_000))));

    [Theory]
    [MemberData(nameof(ImpossibleCases))]
    public void APlainCauseIsNamed(string name, Method method)
    {
        var result = Solver.Solve(Impossible[name].Problem, Options(method, 100));
        Assert.Equal((SolveStatus.Infeasible, null), (result.Status, result.Schedule));
        Assert.Contains(Impossible[name].Cause, result.Conflict?.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Method.Auto, SolveStatus.Infeasible)]
    [InlineData(Method.Search, SolveStatus.Infeasible)]
    [InlineData(Method.Exact, SolveStatus.Infeasible)]
    [InlineData(Method.Greedy, SolveStatus.Unknown)]
    [InlineData(Method.Tree, SolveStatus.Unknown)]
    public void AFailedPassIsNoProof(Method method, SolveStatus expected) => Assert.Equal(
        expected, Solver.Solve(new([Bake with { Deadline = 3 }, Bake with { Id = "b", Deadline = 3 }], null, [Cell]), Options(method, 20_000)).Status);

    // The welder's break is just the time at which the cell is wanted for something else.
    private static Problem Paused(Preemption preemption) => new(
        [Weld with { Preemption = preemption, Equipment = Amounts("cell"), Held = preemption == Preemption.Partial ? ["cell"] : [] }, Bake with { Release = 2, Deadline = 4 }],
        [Person("T", "weld", 0, 2, 4, 20)],
        [Cell]);

    private static TheoryData<string, Method> WithEachMethod(IEnumerable<string> names)
    {
        var data = new TheoryData<string, Method>();
        foreach (var (name, method) in names.SelectMany(name => Enum.GetValues<Method>().Select(method => (name, method))))
        {
            data.Add(name, method);
        }

        return data;
    }
}
