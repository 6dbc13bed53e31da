using Fermata.Tests.Solving;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Explaining;

public class ExplainerTests
{
    private static readonly SolveOptions Usual = Options(Method.Auto, 3000);

    private static readonly Problem Lab = new(
        [
            new("receive", 2) { Release = 1 },
            new("cut", 4) { Equipment = Amounts("cell"), Skills = Amounts("cut"), After = [new("receive", 1)] },
            new("weld", 4) { Equipment = Amounts("cell"), Skills = Amounts("weld"), After = [new("receive", 1)] },
            new("file", 1) { Skills = Amounts("cut"), Equipment = Amounts("desk") },
        ],
        [Person("T", "cut"), Person("U", "weld")],
        [new("cell"), new("desk")]);

    [Fact]
    public void TheChainRunsThroughLinksAndSharedEquipment()
    {
        var explanation = Explainer.Explain(Lab, Parse("receive 1-3; cut 4-8 T; weld 8-12 U; file 0-1 T"), Usual);
        Assert.Equal(
            ["receive is released at period 1", "cut follows 'receive' after a lag of 1 period", "weld waits for 'cell', taken by 'cut' until period 8"],
            explanation.CriticalChain.Select(link => $"{link.Activity} {link.Reason}"));
        Assert.Equal([("cell", 8 / 11.0), ("desk", 1 / 11.0)], explanation.Equipment.Select(load => (load.Id, load.Share)));
        Assert.Equal([("cut", 5 / 12.0), ("weld", 4 / 12.0)], explanation.Skills.Select(load => (load.Id, load.Share)));
        Assert.Equal(9 / 24.0, explanation.StaffLoad);
        Assert.Equal([("Add one unit of 'cell'.", 4)], explanation.WhatIfs.Where(whatIf => whatIf.Gain > 0).Select(whatIf => (whatIf.Adjustment.Message, whatIf.Gain)));
    }

    [Fact]
    public void WhatMereSolvingGainsIsNotCreditedToAChange()
    {
        var explanation = Explainer.Explain(Lab, Parse("receive 1-3; cut 4-8 T; weld 20-24 U; file 0-1 T"), Usual);
        Assert.Equal((12, 4), (explanation.Baseline, explanation.WhatIfs[0].Gain));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void EveryWhatIfIsBackedByAValidScheduleThatKeepsTheHistory()
    {
        var tried = 0;
        for (var seed = 0; seed < 16; seed++)
        {
            var problem = TinyProblems.Medium(seed);
            if (Solver.Solve(problem, Usual).Schedule is { } found)
            {
                var schedule = new Schedule(found.Activities) { Now = seed % 2 * found.Makespan / 3 };
                var explanation = Explainer.Explain(problem, schedule, Usual);
                Assert.Equal(schedule.Makespan, schedule.Activities.Single(work => work.Id == explanation.CriticalChain[^1].Activity).End);
                Assert.All(explanation.WhatIfs, whatIf =>
                {
                    Assert.Empty(Checker.Check(whatIf.Adjustment.ApplyTo(problem), whatIf.Schedule));
                    Assert.Equal((schedule.Now, Math.Max(0, explanation.Baseline - whatIf.Schedule.Makespan)), (whatIf.Schedule.Now, whatIf.Gain));
                });
                tried += explanation.WhatIfs.Count;
            }
        }

        Assert.True(tried > 20, $"{tried} tried");
    }

    [Fact]
    public void TrainingThatLeavesSomeoneToSpareInABreaksCrewIsSolvedAfresh()
    {
        var problem = new Problem([new("fit", 3) { Preemption = Preemption.Breaks, Skills = Amounts("cut", "weld") }], [Person("T", "cut"), Person("U", "weld")]);
        var whatIfs = Explainer.Explain(problem, Parse("fit 0-3 T+U"), Usual).WhatIfs;
        Assert.Equal(2, whatIfs.Count);
        Assert.All(whatIfs, whatIf => Assert.Empty(Checker.Check(whatIf.Adjustment.ApplyTo(problem), whatIf.Schedule)));
    }

    [Fact]
    public void AnInvalidScheduleIsRefused() => Assert.Throws<ArgumentException>(() => Explainer.Explain(Lab, Parse("receive 0-2")));
}
