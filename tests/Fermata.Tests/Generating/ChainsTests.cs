using System.Security.Cryptography;
using System.Text.Json;
using Fermata.Generating;
using Fermata.Primitives;

namespace Fermata.Tests.Generating;

public class ChainsTests
{
    private static readonly GeneratorOptions Chains = GeneratorOptions.Preset("chains");

    [Fact]
    public void A_batch_keeps_its_furnace_and_limits_every_wait()
    {
        var (problem, witness) = Generator.WithWitness(Chains, 1, 1);
        Assert.All(problem.Activities.Chunk(5), batch =>
        {
            Assert.Equal(["load", "heat", "unload", "cut", "assay"], batch.Select(step => step.Id.Split('-')[1]));
            Assert.All(batch[1..3], step => Assert.Equal(Assert.Single(batch[0].Equipment).Key, Assert.Single(step.After[0].Keep)));
            Assert.All(batch[1..], step => Assert.NotNull(Assert.Single(step.After).MaxLag));
            Assert.All(batch[3..], step => Assert.Equal(Preemption.Breaks, step.Preemption));
            Assert.Equal(Assert.Single(problem.Settings.Calendars).Id, batch[4].During);
        });
        Assert.Contains(witness.Activities, step => step.Segments is [var morning, var afternoon] && afternoon.Start == morning.End + 1);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Any_mixture_of_options_comes_with_a_valid_schedule()
    {
        var rng = new Rng(11);
        for (var seed = 0; seed < 200; seed++)
        {
            var options = Chains with
            {
                Choices = seed % 2 == 1,
                Activities = rng.Between(1, 40),
                Duration = new(rng.Between(1, 3), rng.Between(3, 90)),
                Skills = rng.Next(6),
                SkillsPerTechnician = new(0, rng.Next(8)),
                LargestCrew = rng.Between(1, 5),
                Technicians = rng.Between(1, 9),
                Shifts = (ShiftPattern)rng.Next(4),
                AbsenceShare = rng.NextDouble(),
                Equipment = rng.Next(7),
                Capacity = new(1, rng.Between(1, 3)),
                OutageShare = rng.NextDouble(),
                LinksPerActivity = rng.Next(3),
                WindowShare = rng.NextDouble(),
                WindowSlack = rng.Next(2),
            };
            var (problem, witness) = Generator.WithWitness(options, seed, 1);
            Assert.Empty(Checker.Check(problem, witness));
            Assert.Equal(options.Activities, problem.Activities.Count);
        }
    }

    [Fact]
    public void A_seed_always_gives_the_same_batches()
    {
        var problem = Generator.Generate(Chains);
        var steps = problem.Activities.Select(step => new object?[]
        {
            step.Duration, step.MinTechnicians, step.Release, step.Deadline, step.Equipment.Keys,
            step.Skills.Select(need => $"{need.Key} {need.Value}").Order(StringComparer.Ordinal),
            step.After.Select(link => $"{link.Id} {link.Lag} {link.MaxLag}"),
        });
        Assert.Equal("89192BA3FA679939", Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(steps)))[..16]);
    }

    [Fact]
    public void Choices_give_each_batch_two_furnaces_a_faster_cut_and_a_second_person()
    {
        var (problem, witness) = Generator.WithWitness(GeneratorOptions.Preset("choices"), 1, 1);
        Assert.Empty(Checker.Check(problem, witness));
        Assert.All(problem.Activities.Chunk(6), batch =>
        {
            Assert.All(batch[1..3], step => Assert.Equal(batch[0].Modes.Select(mode => mode.Id), step.After[0].Keep));
            Assert.Equal(["usual-crew", "bigger-crew"], batch[3].Modes.Select(mode => mode.Id));
            Assert.Equal(CrewRule.Different, Assert.Single(batch[5].After).Crew);
        });
        Assert.Equal(new Supply("blades", 26), Assert.Single(problem.Settings.Supplies));
        Assert.Equal((12, 3), (problem.Technicians.Count(person => person.MaxDose > 0), problem.Technicians.Count(person => person.MaxWork > 0)));
    }

    [Fact]
    public void Options_that_batches_cannot_follow_are_refused()
    {
        Assert.Contains("Leave out the mix", Refusal(Chains with { Mix = new(1, 0, 0) }));
        Assert.Contains("Leave out the mix", Refusal(Chains with { UnattendedShare = 0.5 }));
        Assert.Contains("need chains", Refusal(new() { Choices = true }));
        Assert.Contains("does not fit", Refusal(Chains with { Activities = 300, Duration = new(1000, 1000), Technicians = 1, Shifts = ShiftPattern.Always }));

        static string Refusal(GeneratorOptions options) => Assert.Throws<ArgumentException>(() => Generator.Generate(options)).Message;
    }
}
