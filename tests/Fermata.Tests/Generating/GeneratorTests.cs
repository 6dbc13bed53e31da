using System.Security.Cryptography;
using System.Text;
using Fermata.Generating;
using Fermata.Primitives;

namespace Fermata.Tests.Generating;

public class GeneratorTests
{
    public static TheoryData<string> PresetNames => [.. GeneratorOptions.PresetNames];

    [Theory]
    [MemberData(nameof(PresetNames))]
    public void Every_preset_comes_with_a_valid_schedule(string preset)
    {
        var options = GeneratorOptions.Preset(preset);
        for (var number = 1; number <= Math.Max(1, 200 / options.Activities); number++)
        {
            var (problem, witness) = Generator.WithWitness(options, 3, number);
            Assert.Empty(Checker.Check(problem, witness));
            Assert.Equal(options.Activities, problem.Activities.Count);
        }
    }

    [Fact]
    public void Any_mixture_of_options_comes_with_a_valid_schedule()
    {
        var rng = new Rng(7);
        for (var seed = 0; seed < 300; seed++)
        {
            var options = new GeneratorOptions
            {
                Activities = rng.Between(1, 25),
                Duration = new(rng.Between(1, 3), rng.Between(3, 40)),
                Mix = new(rng.Next(3), rng.Next(3), rng.Between(1, 2)),
                UnattendedShare = rng.Next(3) / 2.0,
                Skills = rng.Next(6),
                SkillsPerTechnician = new(0, rng.Next(8)),
                LargestCrew = rng.Between(1, 5),
                Technicians = rng.Between(1, 9),
                Shifts = (ShiftPattern)rng.Next(4),
                AbsenceShare = rng.NextDouble(),
                Equipment = rng.Next(4),
                Capacity = new(1, rng.Between(1, 3)),
                OutageShare = rng.NextDouble(),
                LinksPerActivity = rng.Next(4),
                WindowShare = rng.NextDouble(),
                WindowSlack = rng.Next(2),
            };
            var (problem, witness) = Generator.WithWitness(options, seed, 1);
            Assert.Empty(Checker.Check(problem, witness));
        }
    }

    [Theory]
    [InlineData("a", 1, 1, 8)]
    [InlineData("b", 1, 8, 1)]
    [InlineData("c", 8, 1, 1)]
    [InlineData("a1", 3, 3, 24)]
    [InlineData("d1", 10, 10, 10)]
    public void The_papers_sets_have_the_mixes_of_its_first_table(string preset, int none, int partial, int full)
    {
        var activities = Generator.Generate(GeneratorOptions.Preset(preset)).Activities;
        Assert.Equal([none, partial, full, 0], Enum.GetValues<Preemption>().Select(kind => activities.Count(activity => activity.Preemption == kind)));
        Assert.Equal(activities.Count / 5, activities.Count(activity => activity.Deadline is not null));
        Assert.All(activities, activity => Assert.Equal(activity.Preemption == Preemption.Partial, activity.Held.Count > 0));
    }

    [Theory]
    [InlineData("a", "b", "c", "d")]
    [InlineData("a1", "b1", "c1", "d1")]
    public void A_problem_differs_between_the_sets_only_in_preemption(params string[] presets)
    {
        var problems = presets.Select(preset => Generator.Generate(GeneratorOptions.Preset(preset), 5, 9)).ToList();
        Assert.Single(problems.Select(AllButPreemption).Distinct());
        Assert.Equal(4, problems.Select(PreemptionOf).Distinct().Count());
    }

    [Fact]
    public void Another_seed_or_number_gives_another_problem()
    {
        (int Seed, int Number)[] picks = [(1, 1), (1, 2), (2, 1)];
        Assert.Equal(3, picks.Select(pick => AllButPreemption(Generator.Generate(new(), pick.Seed, pick.Number))).Distinct().Count());
    }

    [Fact]
    public void A_seed_gives_the_problems_that_it_gave_in_earlier_releases()
    {
        var problems = GeneratorOptions.PresetNames.Except(["chains", "choices", "backlog", "regulated"]).Select(preset => Generator.Generate(GeneratorOptions.Preset(preset), 1, 1));
        var text = string.Concat(problems.Select(problem => AllButPreemption(problem) + PreemptionOf(problem)));
        Assert.Equal("49A2BF8DDB0ACEB9", Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16]);
    }

    [Fact]
    public void The_precedence_density_is_the_mean_number_of_links()
    {
        var problem = Generator.Generate(GeneratorOptions.Preset("shutdown") with { LinksPerActivity = 2 });
        Assert.InRange(problem.Activities.Average(activity => activity.After.Count), 1.9, 2.1);
    }

    [Fact]
    public void Options_that_cannot_work_are_named()
    {
        Assert.Contains("activities must be from 1 to 30,000", Refusal(new() { Activities = 0 }));
        Assert.Contains("smaller number first", Refusal(new() { Duration = new(5, 2) }));
        Assert.Contains("time windows", Refusal(new() { WindowShare = double.NaN }));
        Assert.Contains("preemption mix", Refusal(new() { Mix = new(0, 0, 0) }));
        Assert.Contains("outlasts a shift of 14", Refusal(new() { Mix = new(1, 0, 0), Duration = new(1, 20) }));
        Assert.Contains("does not fit", Refusal(new() { Activities = 101, Duration = new(1000, 1000), Technicians = 1, Equipment = 0, Shifts = ShiftPattern.Always }));
        Assert.Contains("a1, b1", Assert.Throws<ArgumentException>(() => GeneratorOptions.Preset("e")).Message);

        static string Refusal(GeneratorOptions options) => Assert.Throws<ArgumentException>(() => Generator.Generate(options)).Message;
    }

    private static string PreemptionOf(Problem problem) => Join(problem.Activities.Select(activity => $"{activity.Preemption} {Join(activity.Held)}"));

    private static string AllButPreemption(Problem problem) => Join(
    [
        .. problem.Activities.Select(a => $"{a.Id} {a.Duration} {Sorted(a.Skills)} {a.MinTechnicians} {Sorted(a.Equipment)} {Join(a.After.Select(link => link.Id))} {a.Release} {a.Deadline}"),
        .. problem.Technicians.Select(t => $"{t.Id} {Join(t.Skills)} {Join(t.Available ?? [])}"),
        .. problem.Equipment.Select(e => $"{e.Id} {e.Capacity} {Join(e.Outages)}"),
    ]);

    private static string Sorted(IReadOnlyDictionary<string, int> amounts) => Join(amounts.OrderBy(amount => amount.Key, StringComparer.Ordinal));

    private static string Join<T>(IEnumerable<T> items) => string.Join(';', items);
}
