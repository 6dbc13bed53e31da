using Xunit.Abstractions;

namespace Fermata.Tests.Solving;

public class BacklogPropertyTests(ITestOutputHelper output) : RulePropertyTests(output)
{
    private static readonly Lazy<List<Known>> All = new(() => WithOptima(BacklogProblems.Tiny));

    private protected override List<Known> Problems => All.Value;

    private protected override AdjustmentKind[] Remedies => [AdjustmentKind.MakeOptional];

    [Fact]
    public void Work_that_lost_to_other_work_could_be_done_alone_and_work_that_cannot_be_done_could_not()
    {
        var verdicts = new HashSet<bool>();
        foreach (var known in Problems.Where(known => known.Penalty > 0))
        {
            foreach (var (id, reason) in Runs.Schedule(known.Problem, Runs.Options(Method.Auto, 20_000)).LeftOut.Where(each => !each.Reason.StartsWith("It comes after", StringComparison.Ordinal)))
            {
                var alone = new Enumeration(known.Problem.With(known.Problem.Activities.Select(activity => activity with { Optional = activity.Id != id, Due = null })));
                if (alone.Optimum() is var optimum && !alone.GaveUp && !reason.StartsWith("No way was found", StringComparison.Ordinal))
                {
                    verdicts.Add(optimum is null);
                    Assert.Equal((known.Seed, reason, optimum is not null), (known.Seed, reason, reason.StartsWith("It lost", StringComparison.Ordinal)));
                }
            }
        }

        Assert.Equal(2, verdicts.Count);
    }

    private protected override Problem Medium(int seed) => BacklogProblems.Medium(seed);
}
