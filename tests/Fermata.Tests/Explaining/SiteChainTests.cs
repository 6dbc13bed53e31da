using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Explaining;

/// <summary>Why work waits or is left out under a site's rules, and the what-ifs that are tried.</summary>
public class SiteChainTests
{
    private static readonly SolveOptions Brief = Options(Method.Auto, 300);
    private static readonly Equipment Cell = new("cell") { Changeovers = [new("*", "*", 3)] };
    private static readonly Equipment Oven = new("oven", 2) { Batch = true };
    private static readonly Activity Red = new("red", 2) { Equipment = Amounts("cell"), Family = "red" };
    private static readonly Activity Blue = Red with { Id = "blue", Family = "blue" };
    private static readonly Activity Load = new("a", 4) { Equipment = Amounts("oven") };
    private static readonly Activity Lift = new("lift", 3) { Skills = Amounts("crane") };
    private static readonly Activity Hot = new("hot", 2) { MinTechnicians = 1, Dose = 1 };
    private static readonly Activity North = new("a", 2) { MinTechnicians = 1, Place = "north" };
    private static readonly ProblemSettings Walks = new() { Travel = [new("*", "*", 3)] };
    private static readonly ProblemSettings NoSparks = new() { Apart = [new("hot", "solvent")] };

    [Fact]
    public void Changeovers_lead_back_to_the_first_family() => Assert.Equal(
        [
            "red waits for a changeover of 'cell' (3 periods from 'white' to 'red') until period 3",
            "blue waits for a changeover of 'cell' after 'red' (3 periods from 'red' to 'blue') until period 8",
        ],
        Chain(new([Red, Blue], equipment: [Cell with { Family = "white" }]), "red 3-5; blue 8-10"));

    [Fact]
    public void A_journey_is_named() => Assert.Equal(
        ["a is ready from the start", "b waits for 'T' to come from 'a' (3 periods from 'north' to 'south') until period 5"],
        Chain(new([North, North with { Id = "b", Place = "south" }], [new("T")], null, Walks), "a 0-2 T; b 5-7 T"));

    [Fact]
    public void Work_waits_for_a_batch_to_end() => Assert.Equal(
        "b waits for 'oven', which runs a batch with 'a' until period 4",
        Chain(new([Load, Load with { Id = "b", Release = 1 }], equipment: [Oven]), "a 0-4; b 4-8")[^1]);

    [Fact]
    public void Work_waits_for_the_rest_of_its_batch() => Assert.Equal(
        ["b is released at period 2", "a waits to share a batch in 'oven' with 'b'"],
        Chain(new([Load, Load with { Id = "b", Duration = 3, Release = 2 }], equipment: [Oven]), "a 2-6; b 2-5"));

    [Fact]
    public void Work_waits_for_what_it_must_be_apart_from() => Assert.Equal(
        ["paint is ready from the start", "weld must be kept apart from 'paint' ('hot' and 'solvent'), which goes on until period 3"],
        Chain(new([new("paint", 3) { Tags = ["solvent"] }, new("weld", 2) { Tags = ["hot"] }], settings: NoSparks), "paint 0-3; weld 3-5"));

    [Fact]
    public void A_ticket_that_runs_out_is_named_and_its_renewal_tried()
    {
        var staff = new[] { new("T") { Qualifications = [new("crane") { Until = 4 }] }, Person("U", "crane", 10, 20) };
        var explanation = Explainer.Explain(new([Lift with { Release = 2 }], staff), Parse("lift 10-13 U"), Brief);
        Assert.Equal(
            "is released at period 2, then waits until it has a crew that may do it: "
                + "'T' is on duty sooner, but their qualification 'crane' runs out at period 4",
            Assert.Single(explanation.CriticalChain).Reason);
        var best = explanation.WhatIfs[0];
        Assert.Equal((AdjustmentKind.Renew, "T", 8), (best.Adjustment.Kind, best.Adjustment.Subject, best.Gain));
        Assert.Equal(3.0 / (4 + 3), Assert.Single(explanation.Skills).Share, 6);
    }

    [Fact]
    public void A_level_is_named_and_training_to_it_tried()
    {
        var hard = Lift with { Levels = new Dictionary<string, int> { ["crane"] = 2 } };
        var staff = new[] { new("T") { Qualifications = [new("crane") { Level = 2 }] }, Person("U", "crane") };
        var explanation = Explainer.Explain(new([hard, hard with { Id = "more" }], staff), Parse("lift 0-3 T; more 3-6 T"), Brief);
        Assert.Equal(
            "waits for 'T', taken by 'lift' until period 3; 'U' is free sooner, but has the skill 'crane' only at level 1",
            explanation.CriticalChain[^1].Reason);
        Assert.Equal(("Train 'U' in 'crane' to level 2.", 3), (explanation.WhatIfs[0].Adjustment.Message, explanation.WhatIfs[0].Gain));
    }

    [Fact]
    public void A_daily_limit_is_named_and_met_with_another_person()
    {
        var person = new Technician("T") { Limits = [new(0, 10) { Dose = 2 }, new(10, 20) { Dose = 2 }] };
        var explanation = Explainer.Explain(new([Hot, Hot with { Id = "next" }], [person]), Parse("hot 0-2 T; next 10-12 T"), Brief);
        Assert.EndsWith(
            "'T' is on duty sooner, but would exceed their dose limit of 2 from period 0 to period 10, with 2 already taken",
            explanation.CriticalChain[^1].Reason);
        Assert.Equal((AdjustmentKind.AddPerson, 10), (explanation.WhatIfs[0].Adjustment.Kind, explanation.WhatIfs[0].Gain));
    }

    [Fact]
    public void No_what_if_adds_a_unit_that_is_fixed_or_has_changeovers()
    {
        Assert.Empty(Explainer.Explain(new([Red, Blue], equipment: [Cell]), Parse("red 0-2; blue 5-7"), Brief).WhatIfs);
        Assert.Empty(Explainer.Explain(new([Red, Blue], equipment: [new("cell") { Fixed = true }]), Parse("red 0-2; blue 2-4"), Brief).WhatIfs);
    }

    [Fact]
    public void Left_out_work_is_told_which_rule_leaves_no_room()
    {
        Assert.Equal(
            "It lost to other work: 'cell', with its changeovers, has only 1 period free.",
            WhyLeftOut(Red, Blue, [], [Cell], new()));
        Assert.Equal(
            "It lost to other work: the staff, with its journeys, has only 1 period free.",
            WhyLeftOut(North, North with { Id = "b", Place = "south" }, [new("T")], [], Walks));
        Assert.Equal(
            "It lost to other work: 'oven', with its batches of other families, has only 2 periods free.",
            WhyLeftOut(Load, Load with { Id = "b", Family = "other" }, [], [Oven], new()));
        Assert.Equal(
            "It lost to other work: the time apart from 'paint' has only 2 periods free.",
            WhyLeftOut(new("paint", 4) { Tags = ["solvent"] }, new("weld", 3) { Tags = ["hot"] }, [], [], NoSparks));
        Assert.Equal(
            "It lost to other work: the staff, within its limits on dose and work, is fully booked.",
            WhyLeftOut(Hot, Hot with { Id = "b" }, [new("T") { Limits = [new(0, 6) { Dose = 2 }] }], [], new()));
        Assert.Equal(
            "It lost to other work: the trade 'crane' has only 1 period free.",
            WhyLeftOut(Lift, Lift with { Id = "b" }, [new("T") { Qualifications = [new("crane") { Until = 4 }] }], [], new()));
    }

    [Fact]
    public void Fitting_a_job_in_displaces_the_work_that_its_changeover_takes_the_time_of()
    {
        var problem = new Problem([Red with { Optional = true }, Blue with { Optional = true }], null, [Cell], new() { Horizon = 6 });
        var schedule = new Schedule(Parse("red 0-2").Activities) { LeftOut = [new("blue", "")] };
        var fitting = Explainer.FitIn(problem, schedule, "blue", Brief);
        Assert.Equal(FitVerdict.Fits, fitting.Verdict);
        Assert.Equal(["red"], fitting.Displaced);
    }

    private static List<string> Chain(Problem problem, string schedule) =>
        [.. Explainer.Explain(problem, Parse(schedule), Brief).CriticalChain.Select(link => $"{link.Activity} {link.Reason}")];

    private static string WhyLeftOut(Activity first, Activity second, Technician[] staff, Equipment[] equipment, ProblemSettings settings)
    {
        Activity[] work = [first with { Pin = new() { Start = 0 } }, second with { Optional = true }];
        return Assert.Single(Schedule(new(work, staff, equipment, settings with { Horizon = 6 }), Brief).LeftOut).Reason;
    }
}
