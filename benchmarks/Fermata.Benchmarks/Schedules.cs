using BenchmarkDotNet.Attributes;
using Fermata.Construction;
using Fermata.Model;
using Fermata.Primitives;

namespace Fermata.Benchmarks;

/// <summary>The time to make one schedule, once warm.</summary>
[MemoryDiagnoser]
public class Schedules
{
    // Many different lists, so that the processor cannot learn one by heart.
    private const int Lists = 1024;

    private static readonly SolveOptions GreedyOptions = new() { Method = Method.Greedy };

    private readonly Budget unlimited = Budget.Unlimited;
    private Problem problem = new([]);
    private ListDecoder? builder;
    private int[][] orders = [];
    private int[] tastes = [];
    private int next;

    /// <summary>The values of <see cref="Name"/>.</summary>
    public static IEnumerable<string> Names => Samples.Names;

    /// <summary>The problem.</summary>
    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    /// <summary>Reads the problem and draws the lists.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        problem = Samples.Load(Name);
        var (instance, rng) = (Compiler.Compile(problem), new Rng(1));
        builder = ListDecoder.For(instance, new Placer(instance));
        orders = [.. Enumerable.Range(0, Lists).Select(_ => instance.OrderBy(Array.ConvertAll(instance.Jobs, _ => (long)rng.Next(int.MaxValue))))];
        tastes = Array.ConvertAll(instance.Jobs, _ => rng.Next(CrewCosts.Count));
    }

    /// <summary>One whole schedule from a random list, by the search's builder.</summary>
    [Benchmark]
    public bool Build() => builder?.Build(orders[next++ & (Lists - 1)], tastes, unlimited) == true;

    /// <summary>The whole call for the paper's multi-pass: compiling, six passes and the check.</summary>
    [Benchmark]
    public SolveResult Greedy() => Solver.Solve(problem, GreedyOptions);
}
