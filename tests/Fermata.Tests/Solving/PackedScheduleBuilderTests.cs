using Fermata.Construction;
using Fermata.Model;
using Fermata.Primitives;

namespace Fermata.Tests.Solving;

public class PackedScheduleBuilderTests
{
    [Fact]
    public void It_builds_what_the_general_builder_does()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var rng = new Rng(seed);
            var instance = Compiler.Compile(Draw(rng));
            var (packed, general) = (Assert.IsType<PackedScheduleBuilder>(ListDecoder.For(instance, new Placer(instance))), new ScheduleBuilder(instance, new Placer(instance)));
            for (var lists = 0; lists < 5; lists++)
            {
                var order = instance.OrderBy(Array.ConvertAll(instance.Jobs, _ => (long)rng.Next(1000)));
                Assert.True(packed.Build(order, new int[order.Length], Budget.Unlimited) && general.Build(order, new int[order.Length], Budget.Unlimited));
                Assert.Equal(general.Ends, packed.Ends);
                Assert.Equal(general.Lateness, packed.Lateness);
                Assert.All(general.Bookings.Zip(packed.Bookings), pair => Assert.True(pair.First.IsSameAs(pair.Second)));
            }
        }
    }

    [Theory]
    [InlineData(33, 1, false)]
    [InlineData(2, 256, false)]
    [InlineData(2, 1, true)]
    public void It_leaves_long_jobs_large_capacities_and_outages_to_the_general_builder(int duration, int capacity, bool hasOutage)
    {
        var machine = new Equipment("m", capacity) { Outages = hasOutage ? [new(0, 1000)] : [] };
        var instance = Compiler.Compile(new Problem([new Activity("a", duration) { Equipment = Runs.Amounts("m") }], null, [machine], new() { Horizon = 100 }));
        Assert.IsType<ScheduleBuilder>(ListDecoder.For(instance, new Placer(instance)));
    }

    private static Problem Draw(Rng rng)
    {
        var machines = Enumerable.Range(0, rng.Next(11)).Select(index => new Equipment($"m{index}", rng.Chance(0.3) ? 255 : rng.Between(1, 9))).ToList();
        var longest = rng.Chance(0.5) ? 32 : 6;
        return new Problem(
            [.. Enumerable.Range(0, rng.Between(1, 50)).Select(index => new Activity($"a{index}", rng.Between(0, longest))
            {
                Equipment = machines.Where(_ => rng.Chance(0.5)).ToDictionary(machine => machine.Id, machine => rng.Between(1, machine.Capacity)),
                After = [.. Enumerable.Range(0, index).Where(_ => rng.Chance(0.06)).Select(other => new Link($"a{other}", rng.Chance(0.2) ? rng.Next(70) : 0))],
                Release = rng.Chance(0.2) ? rng.Next(100) : 0,
                Deadline = rng.Chance(0.2) ? rng.Between(140, 300) : null,
            })],
            null,
            machines);
    }
}
