using Fermata.Explaining;
using Fermata.Generating;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Explaining;

/// <summary>The critical chain, the loads and the what-ifs under modes, supplies, crew links and personal limits.</summary>
public class LimitChainTests
{
    private static readonly Activity Hot = new("hot", 4) { MinTechnicians = 1, Dose = 0.5m };

    private static readonly Problem Cutting = new(
        [new("cut", 6) { Modes = [new("saw") { Equipment = Amounts("saw") }, new("laser") { Duration = 2, Equipment = Amounts("laser"), Consumes = Amounts("gas", "gas") }] }],
        equipment: [new("saw"), new("laser")],
        settings: new() { Supplies = [new("gas", 1)] });

    [Theory]
    [InlineData(3, null, "; 'U' is free sooner, but would exceed their dose limit of 3")]
    [InlineData(null, 5, "; 'U' is free sooner, but may work for 5 periods at most")]
    [InlineData(4, 8, "")]
    public void A_limit_is_named_where_it_keeps_someone_who_is_free_off_the_work(int? dose, int? work, string clause) => Assert.Equal(
        $"waits for 'T', taken by 'long' until period 8{clause}",
        LastReason(new([Hot, Hot with { Id = "first" }, new("long", 8) { MinTechnicians = 1 }], [new("T"), new("U") { MaxDose = dose, MaxWork = work }]), Parse("hot 8-12 T; first 0-4 U; long 0-8 T")));

    [Fact]
    public void A_limit_is_not_named_where_the_equipment_is_taken_anyway() => Assert.Equal(
        "waits for 'cell', taken by 'long' until period 8",
        LastReason(
            new([Hot with { Equipment = Amounts("cell") }, new("long", 8) { Equipment = Amounts("cell") }], [new("T"), new("U") { MaxDose = 1 }], [new("cell")]),
            Parse("hot 8-12 T; long 0-8")));

    [Theory]
    [InlineData(CrewRule.Different, "do 0-2 T; next 6-10 U", "'T' is free sooner, but works on 'do', which needs different people")]
    [InlineData(CrewRule.Same, "do 0-2 U; next 6-10 U", "'T' is free sooner, but does not work on 'do', whose crew must do this too")]
    public void A_crew_link_is_named(CrewRule rule, string times, string clause) => Assert.Equal(
        $"follows 'do', then waits until its crew is on duty and its equipment in service; {clause}",
        LastReason(new([Hot with { Id = "do", Duration = 2 }, Hot with { Id = "next", After = [new("do") { Crew = rule }] }], [new("T"), Person("U", "", 0, 2, 6, 20)]), Parse(times)));

    [Fact]
    public void A_supply_that_rules_out_a_faster_mode_is_named_and_more_of_it_is_tried()
    {
        var schedule = new Schedule([new("cut", [new(0, 6, [])]) { Mode = "saw" }]);
        var explanation = Explainer.Explain(Cutting, schedule, Options(Method.Auto, 200));
        Assert.Equal("is ready from the start; mode 'laser' would end sooner, but there is too little of 'gas'", Assert.Single(explanation.CriticalChain).Reason);
        Assert.Equal("saw", Assert.Single(explanation.Equipment).Id);
        var best = explanation.WhatIfs[0];
        Assert.Equal((AdjustmentKind.AddSupply, 2, 4, "laser"), (best.Adjustment.Kind, best.Adjustment.Amount, best.Gain, best.Schedule.Activities[0].Mode));
    }

    [Fact]
    public void A_dose_limit_is_met_with_another_person()
    {
        var problem = new Problem([Hot, Hot with { Id = "first" }], [new("T") { MaxDose = 2 }, Person("U", "", 10, 20)]);
        var best = Explainer.Explain(problem, Parse("hot 10-14 U; first 0-4 T"), Options(Method.Auto, 200)).WhatIfs[0];
        Assert.Equal((AdjustmentKind.AddPerson, "T", 10), (best.Adjustment.Kind, best.Adjustment.Subject, best.Gain));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Every_what_if_of_generated_batches_is_backed_by_a_valid_schedule()
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var (problem, witness) = Generator.WithWitness(GeneratorOptions.Preset("choices") with { Activities = 18, Technicians = 4 }, seed, 1);
            var explanation = Explainer.Explain(problem, new Schedule(witness.Activities) { Now = seed % 2 * witness.Makespan / 3 }, Options(Method.Auto, 50));
            Assert.NotEmpty(explanation.WhatIfs);
            Assert.All(explanation.WhatIfs, whatIf => Assert.Empty(Checker.Check(whatIf.Adjustment.ApplyTo(problem), whatIf.Schedule)));
        }
    }

    private static string LastReason(Problem problem, Schedule schedule)
    {
        Assert.Empty(Checker.Check(problem, schedule));
        return new CriticalChain(problem, schedule).Find()[^1].Reason;
    }
}
