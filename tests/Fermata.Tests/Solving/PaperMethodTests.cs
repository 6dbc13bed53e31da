using Fermata.Construction;
using Fermata.Model;
using Fermata.Paper;
using Fermata.Primitives;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

public class PaperMethodTests
{
    [Theory]
    [InlineData(SkillUse.Shared)]
    [InlineData(SkillUse.Exclusive)]
    [Trait("Speed", "Slow")]
    public void TheFlowIsTheCheapestThatBruteForceFinds(SkillUse skillUse)
    {
        var (staffed, withSecond) = (0, 0);
        for (var seed = 0; seed < 300; seed++)
        {
            var problem = Crewing(seed, skillUse);
            var instance = Compiler.Compile(problem);
            var (job, criticality) = (instance.Jobs[0], new Criticality(instance));
            criticality.Schedule(job);
            var flow = new CrewFlow(instance.Staff, criticality);
            var everyone = instance.Staff.Holders[instance.Staff.Anyone];
            var (best, cheapest) = (flow.Best(job, everyone), CheapestFlow(problem, problem.Technicians));
            Assert.Equal(cheapest is null, best is null);
            Assert.Equal(cheapest is null, !new Placer(instance).HasCrew(job, everyone));
            if (best is null)
            {
                continue;
            }

            staffed++;
            var crew = Bits.Members(best.Crew).Select(member => problem.Technicians[member]).ToList();
            Assert.Equal(cheapest ?? 0, best.Cost, 6);
            Assert.True(BruteForce.Covers(problem, problem.Activities[0], crew));
            Assert.DoesNotContain(crew, spare => BruteForce.Covers(problem, problem.Activities[0], [.. crew.Where(other => other != spare)]));

            var second = crew.Select(barred => CheapestFlow(problem, [.. problem.Technicians.Where(other => other != barred)])).Min();
            Assert.Equal(second ?? -1, flow.SecondBest(job, everyone, best.Crew)?.Cost ?? -1, 6);
            withSecond += second is null ? 0 : 1;
        }

        Assert.InRange(withSecond, 50, staffed - 1);
    }

    [Theory]
    [InlineData(PriorityRule.LongestDuration, "long heavy parent fork short")]
    [InlineData(PriorityRule.MostSuccessors, "fork parent long short heavy")]
    [InlineData(PriorityRule.EarliestStart, "short heavy fork parent long")]
    [InlineData(PriorityRule.EarliestFinish, "short fork parent heavy long")]
    [InlineData(PriorityRule.GreatestRank, "parent fork long short heavy")]
    [InlineData(PriorityRule.GreatestResourceDemand, "heavy long short fork parent")]
    public void EachRuleOrdersTheList(PriorityRule rule, string expected)
    {
        Activity Tail(string id, int duration, string after) => new(id, duration) { After = [new(after)], Preemption = Preemption.Full };
        var problem = new Problem(
            [
                new("long", 9) { Release = 1, Equipment = Amounts("cell") }, new("short", 1), new("heavy", 4) { Equipment = Amounts("cell", "cell", "cell") },
                new("fork", 2), new("parent", 3), Tail("x", 2, "fork"), Tail("y", 2, "x"), Tail("z", 7, "parent"),
            ],
            null,
            [new("cell", 3)]);
        Assert.Equal(expected, string.Join(" ", Order(problem, rule).Take(5)));
    }

    [Fact]
    public void DeadlinesComeFirstBySlackAndThenTheTypesInTurn()
    {
        var problem = new Problem(
        [
            new("full", 9) { Preemption = Preemption.Full }, new("partial", 8) { Preemption = Preemption.Partial }, new("none", 2),
            new("loose", 1) { Deadline = 30 }, new("tight", 1) { Deadline = 9, After = [new("before")] }, new("before", 2) { Preemption = Preemption.Full },
        ]);
        Assert.Equal(["before", "tight", "loose", "none", "partial", "full"], Order(problem, PriorityRule.LongestDuration));
    }

    [Fact]
    public void TheFlowSparesWhoeverTheRestOfTheWorkNeeds()
    {
        var problem = new Problem(
            [new("common", 5) { Skills = Amounts("a") }, new("rare", 4) { Skills = Amounts("b") }], [Person("both", "a b"), Person("one", "a")]);
        Assert.Equal("common 0-5 one; rare 0-4 both", Describe(Schedule(problem, Options(Method.Greedy, 0) with { Rule = PriorityRule.LongestDuration })));
    }

    [Fact]
    public void TheTreeMendsAGreedyChoiceOnlyIfItMayBranch()
    {
        // Q looks the more critical, for late work that anyone could wait for, so greedy gives away P, who is needed at once.
        var problem = new Problem(
            [
                new("first", 6) { Skills = Amounts("a") }, new("urgent", 5) { Skills = Amounts("b") },
                new("later", 2) { Skills = Amounts("c", "d", "e"), Release = 6 },
            ],
            [Person("P", "a b"), Person("Q", "a c d e")]);
        var options = Options(Method.Tree, 1000) with { Rule = PriorityRule.LongestDuration };
        Assert.Equal(11, Schedule(problem, options with { Method = Method.Greedy }).Makespan);
        Assert.Equal(11, Schedule(problem, options with { Probability = 0 }).Makespan);
        Assert.Equal(8, Schedule(problem, options with { Probability = 1 }).Makespan);
    }

    private static IEnumerable<string> Order(Problem problem, PriorityRule rule) =>
        new PriorityLists(problem, Compiler.Compile(problem)).Order(rule).Select(index => problem.Activities[index].Id);

    private static Problem Crewing(int seed, SkillUse skillUse)
    {
        var rng = new Rng(seed);
        string[] skills = ["a", "b", "c"];
        return new Problem(
            [.. Enumerable.Range(0, 4).Select(index => new Activity($"A{index}", rng.Between(1, 9))
            {
                Skills = skills.Where((_, at) => at == 0 || rng.Chance(0.5)).ToDictionary(skill => skill, _ => rng.Between(1, 2)),
                MinTechnicians = skillUse == SkillUse.Shared ? rng.Next(3) : 0,
            })],
            [.. Enumerable.Range(0, 5).Select(index => new Technician($"T{index}") { Skills = [.. skills.Where(_ => rng.Chance(0.55))] })],
            null,
            new ProblemSettings { SkillUse = skillUse });
    }

    // Tries every way to send each unit of each need to a technician, priced by equations 1 and 2.
    private static double? CheapestFlow(Problem problem, IReadOnlyList<Technician> people)
    {
        var activity = problem.Activities[0];
        string[] units = [.. activity.Skills.SelectMany(need => Enumerable.Repeat(need.Key, need.Value)), .. Enumerable.Repeat("*", activity.MinTechnicians)];
        return Send([]);

        double? Send(List<Technician> sent) => sent.Count == units.Length ? sent.Sum(Cost) : people
            .Where(person => units[sent.Count] == "*" || person.Skills.Contains(units[sent.Count]))
            .Where(person => !sent.Where((_, at) => problem.Settings.SkillUse == SkillUse.Exclusive || units[at] == units[sent.Count]).Contains(person))
            .Min(person => Send([.. sent, person]));

        double Cost(Technician person) => problem.Activities.Skip(1).Sum(other => other.Duration * Correlation(other, person)) / (double)Correlation(activity, person);

        static int Correlation(Activity other, Technician person) => other.Skills.Keys.Count(person.Skills.Contains) + Math.Sign(other.MinTechnicians);
    }
}
