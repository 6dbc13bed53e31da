using Fermata.Generating;
using Fermata.Primitives;

namespace Fermata.Tests.Generating;

public class RegulatedPresetTests
{
    private static GeneratorOptions Preset => GeneratorOptions.Preset("regulated");

    [Fact]
    public void Each_rule_is_one_that_a_schedule_made_without_it_breaks()
    {
        var (problem, witness) = Generator.WithWitness(Preset, 1, 1);
        Assert.Empty(Checker.Check(problem, witness));

        // The same work, placed by a witness that knows none of the rules.
        var rng = new Rng(1, 1);
        var site = new GeneratedSite(Preset, rng);
        var plainStaff = site.Technicians.ToArray();
        var activities = new RegulatedGenerator(Preset, site, rng).Draw();
        plainStaff.CopyTo(site.Technicians, 0);
        var broken = Checker.Check(problem, WitnessSchedule.Build(site, activities)).Select(violation => violation.Rule).ToHashSet();
        Rule[] rules = [Rule.Changeover, Rule.Batch, Rule.Travel, Rule.Apart, Rule.Qualification, Rule.MaxDose, Rule.MaxWork];
        Assert.Empty(rules.Except(broken));
    }

    [Fact]
    public void Any_shifts_staff_and_durations_come_with_a_valid_schedule()
    {
        for (var seed = 0; seed < 24; seed++)
        {
            var options = Preset with
            {
                Activities = 40,
                Technicians = 1 + (seed % 5),
                Equipment = seed % 7,
                Duration = new(1, seed % 3 == 0 ? 40 : 8),
                Shifts = (ShiftPattern)(seed % 4),
            };
            var (problem, witness) = Generator.WithWitness(options, seed, 1);
            Assert.Empty(Checker.Check(problem, witness));
        }
    }

    [Fact]
    public void Chains_are_refused() =>
        Assert.Throws<ArgumentException>(() => Generator.Generate(Preset with { Chains = true, UnattendedShare = 0 }));
}
