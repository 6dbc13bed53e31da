using Fermata.Simulation;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Simulation;

/// <summary>Floats that can be worked out by hand.</summary>
public class FloatTests
{
    private static readonly Activity Long = new("long", 30);

    [Fact]
    public void Links_share_the_float_of_a_chain() =>
        Assert.Equal("long 0, a 21, b 20", Floats([Long, new("a", 4), new("b", 5) { After = [new("a")] }], "long 0-30; a 0-4; b 5-10"));

    [Fact]
    public void A_person_s_next_job_and_their_shifts_use_it_up()
    {
        Activity Fit(string id, int duration) => new(id, duration) { Skills = Amounts("fit") };
        var floats = Floats([Long, Fit("a", 3), Fit("b", 5)], "long 0-30; a 0-3 T; b 3-8 T", Person("T", "fit", 0, 8, 24, 32));
        Assert.Equal("long 0, a 5, b 22", floats);
    }

    [Fact]
    public void Deadlines_pins_and_maximum_lags_bound_it()
    {
        Activity[] work = [Long, new("a", 4) { Deadline = 6 }, new("b", 1) { After = [new("a") { MaxLag = 9 }] },
            new("c", 1) { Pin = new() { Start = 2 } }];
        Assert.Equal("long 0, a 2, b 9, c 0", Floats(work, "long 0-30; a 0-4; b 4-5; c 2-3"));
    }

    [Fact]
    public void Only_the_job_whose_unit_is_needed_next_loses_it()
    {
        Activity InBay(string id, int duration) => new(id, duration) { Equipment = Amounts("bay") };
        var problem = new Problem([InBay("a", 4), InBay("b", 6), InBay("c", 26)], [], [new Equipment("bay", 2)]);
        Assert.Equal([0, 24, 0], TotalFloats.Of(problem, Parse("a 0-4; b 0-6; c 4-30")).Values);
    }

    private static string Floats(Activity[] work, string schedule, params Technician[] people) =>
        string.Join(", ", TotalFloats.Of(new Problem(work, people), Parse(schedule)).Select(each => $"{each.Key} {each.Value}"));
}
