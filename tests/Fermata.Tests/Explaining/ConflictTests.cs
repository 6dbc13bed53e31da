using Fermata.Generating;
using Fermata.Tests.Solving;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Explaining;

public class ConflictTests
{
    private static readonly Activity Bake = new("bake", 2) { Equipment = Amounts("cell") };
    private static readonly Equipment Cell = new("cell");
    private static readonly SolveOptions Usual = Options(Method.Auto, 400_000);

    [Fact]
    [Trait("Speed", "Slow")]
    public void ConflictsAreImpossibleAndMinimalAndTheirRemediesWork()
    {
        var (several, remedies) = (0, 0);
        for (var seed = 0; seed < 200; seed++)
        {
            var problem = TinyProblems.Tiny(seed);
            if (Solver.Solve(problem, Usual).Conflict is not { } conflict)
            {
                continue;
            }

            var part = problem.With(problem.Activities.Where(activity => conflict.Activities.Contains(activity.Id)));
            Assert.True(conflict.IsMinimal && BruteForce.Optimum(part) is null, $"seed {seed}");
            Assert.All(part.Activities, dropped => Assert.NotNull(BruteForce.Optimum(part.With(part.Activities.Where(activity => activity != dropped)))));
            Assert.All(conflict.Remedies, remedy => Assert.NotNull(BruteForce.Optimum(remedy.Adjustment.ApplyTo(remedy.Suffices ? problem : part))));
            (several, remedies) = (several + (part.Activities.Count > 1 ? 1 : 0), remedies + conflict.Remedies.Count);
        }

        Assert.True(several > 10 && remedies > 50, $"{several}, {remedies}");
    }

    [Fact]
    public void TheDeadlineAtTheEndOfALongChainCanBeMoved()
    {
        var chain = Enumerable.Range(0, 10).Select(index => new Activity($"{index}", 1) { After = index > 0 ? [new Link($"{index - 1}")] : [], Deadline = index == 9 ? 8 : null });
        var remedy = Assert.Single(Solver.Solve(new Problem(chain), Usual).Conflict?.Remedies ?? []);
        Assert.Equal(("9", 10, true), (remedy.Adjustment.Subject, remedy.Adjustment.Time, remedy.Suffices));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ThreeActivitiesHiddenInAWeekAreNamedExactly(int seed)
    {
        // Any two fit on the rig in the window, and its hours would do for all three if they could pause around the outage.
        var week = Generator.Generate(GeneratorOptions.Preset("week"), seed);
        var hidden = Enumerable.Range(0, 3).Select(index => new Activity($"rig {index}", 3) { Equipment = Amounts("rig"), Release = 30, Deadline = 41 });
        var problem = new Problem([.. week.Activities.Take(40), .. hidden, .. week.Activities.Skip(40)], week.Technicians, [.. week.Equipment, new("rig") { Outages = [new(35, 36)] }], week.Settings);
        var conflict = Solver.Solve(problem, Usual).Conflict;
        Assert.Equal(["rig 0", "rig 1", "rig 2"], conflict?.Activities);
        Assert.Equal(["rig"], conflict?.Equipment);
        Assert.Contains(conflict?.Remedies ?? [], remedy => remedy is { Suffices: true, Adjustment: { Kind: AdjustmentKind.MoveDeadline, Time: 42 } });
        Assert.Contains(conflict?.Remedies ?? [], remedy => remedy is { Suffices: true, Adjustment.Kind: AdjustmentKind.FreeEquipment });
    }

    [Fact]
    public void ClashingPinsNameThePersonAndOfferToMoveOrReleaseEither()
    {
        Activity Pinned(string id, int start) => new(id, 3) { Pin = new() { Start = start, Technicians = ["T"] } };
        var conflict = Solver.Solve(new([Pinned("a", 0), new("other", 9), Pinned("b", 2)], [Person("T", ""), Person("U", "")]), Usual).Conflict;
        Assert.StartsWith("'a' and 'b' cannot both be done as pinned: they compete for 'T'.", conflict?.Message, StringComparison.Ordinal);
        Assert.Equal(["Pin 'a' to period 5 instead.", "Release the pin on 'a'.", "Pin 'b' to period 3 instead.", "Release the pin on 'b'.", "Allow 'a' to pause."], conflict?.Remedies.Select(remedy => remedy.Adjustment.Message));
    }

    [Fact]
    public void OnlyTheSkillThatIsShortIsBlamed()
    {
        var work = Bake with { Skills = Amounts("weld", "lift"), Deadline = 3 };
        var conflict = Solver.Solve(new([work, work with { Id = "b" }], [Person("T", "weld lift"), Person("U", "lift"), Person("V", "lift")], [new("cell", 2)]), Usual).Conflict;
        Assert.Equal(("", "T"), (string.Concat(conflict?.Equipment ?? []), string.Concat(conflict?.Technicians ?? [])));
        Assert.Contains("Train 'U' in 'weld'.", conflict?.Remedies.Select(remedy => remedy.Adjustment.Message) ?? []);
    }

    [Fact]
    public void WorkLongerThanAnyShiftMayBeAllowedToPause() => Assert.Equal(
        "Allow 'weld' to pause.",
        Assert.Single(Solver.Solve(new([new("weld", 4) { Skills = Amounts("weld") }], [Person("T", "weld", 0, 3, 5, 8)]), Usual).Conflict?.Remedies ?? []).Adjustment.Message);

    [Fact]
    public void ARemedyForOneOfTwoConflictsDoesNotSuffice()
    {
        var conflict = Solver.Solve(new([new("a", 3) { Deadline = 2 }, new("b", 3) { Deadline = 1 }]), Usual).Conflict;
        Assert.Equal(("Move the deadline of 'a' to period 3.", false), conflict?.Remedies.Select(remedy => (remedy.Adjustment.Message, remedy.Suffices)).Single());
    }

    [Fact]
    public void AllowingLatenessGivesTheLeastInAll()
    {
        // The short ones first: late by 0, 1 and 5, where the earliest deadline first would give 1, 4 and 5.
        var problem = new Problem([Bake with { Id = "long", Duration = 4, Deadline = 3 }, Bake with { Deadline = 2 }, Bake with { Id = "b", Deadline = 3 }], null, [Cell]);
        var result = Solver.Solve(problem, Usual with { AllowLate = true });
        Assert.Equal((SolveStatus.Late, "long 4-8; bake 0-2; b 2-4"), (result.Status, Describe(result.Schedule)));
        Assert.Equal([("long", 3, 8), ("b", 3, 4)], result.MissedDeadlines.Select(missed => (missed.Activity, missed.Deadline, missed.End)));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void AllowingLatenessMissesADeadlineOnlyWhereOneMustBeMissed()
    {
        var late = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var problem = TinyProblems.Tiny(seed);
            var result = Solver.Solve(problem, Usual with { AllowLate = true });
            var expected = BruteForce.Optimum(problem) is not null ? SolveStatus.Optimal
                : BruteForce.Optimum(problem.With(problem.Activities.Select(activity => activity with { Deadline = null }))) is not null ? SolveStatus.Late
                : SolveStatus.Infeasible;
            Assert.Equal((seed, expected), (seed, result.Status));
            late += expected == SolveStatus.Late ? 1 : 0;
        }

        Assert.True(late > 2, $"{late} late");
    }
}
