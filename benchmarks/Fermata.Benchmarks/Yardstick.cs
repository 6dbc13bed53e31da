using Fermata.Generating;
using Fermata.Primitives;
using Fermata.Tests.Solving;

namespace Fermata.Benchmarks;

/// <summary>What each kind of rule costs the solver on fresh weeks, and what each of its engines is worth.</summary>
/// <param name="seconds">For each solve.</param>
/// <param name="variants">The columns beside auto: "exact", or the name of an engine to switch off.</param>
internal sealed class Yardstick(double seconds, string[] variants)
{
    private const int FirstSeed = 7001;

    private readonly SolveOptions auto = new() { TimeLimit = TimeSpan.FromSeconds(seconds) };

    public static string[] Variants { get; } = ["exact", .. Enum.GetNames<Engines>().Skip(1)];

    /// <summary>Solves a week of 100 activities and one of 300, and then each with every kind of rule that its schedule keeps.</summary>
    public void OnRules()
    {
        GeneratorOptions[] kinds = [GeneratorOptions.Preset("week"), GeneratorOptions.Preset("shutdown") with { Activities = 300 }];
        var weeks = new List<DressedWeek>();
        foreach (var (at, kind) in kinds.Index())
        {
            var plain = Generator.Generate(kind, FirstSeed + at);
            var result = Solver.Solve(plain, auto);
            Console.WriteLine($"{plain.Activities.Count} activities: {result.Schedule?.Makespan}, {result.Status}");
            weeks.Add(new DressedWeek(plain, result.Schedule ?? throw new InvalidOperationException("A week has no schedule."), FirstSeed + at));
        }

        WriteHeading("Rule");
        foreach (var rule in DressedWeek.Rules)
        {
            WriteRow(rule, weeks.ConvertAll(week => week.With(rule)));
        }
    }

    /// <summary>The same for some files, against the makespans of auto.</summary>
    public void OnFiles(IEnumerable<Problem> problems)
    {
        WriteHeading("Problems");
        var results = problems.Select(problem => (Problem: problem, Result: Solver.Solve(problem, auto))).ToList();
        var known = results.ConvertAll(each => (each.Problem, Makespan: each.Result.Schedule?.Makespan ?? 0));
        WriteRow($"{known.Count}", known, results.ConvertAll(each => each.Result));
    }

    private static string Cell(List<SolveResult> results, List<int> makespans)
    {
        var gaps = results.Zip(makespans, (result, known) => 100.0 * (result.Schedule?.Makespan - known) / known).OfType<double>().ToList();
        var (unsolved, penalised) = (results.Count - gaps.Count, results.Count(result => result.Penalty > result.PenaltyBound));
        return (gaps.Count > 0 ? $"{gaps.Average():0.0}% ({results.Count(result => result.Status == SolveStatus.Optimal)})" : "")
            + (unsolved > 0 ? $" {unsolved} without a schedule" : "")
            + (penalised > 0 ? $" {penalised} with a penalty" : "");
    }

    private SolveOptions OptionsOf(string variant) =>
        variant == "exact" ? auto with { Method = Method.Exact } : auto with { SwitchedOff = Enum.Parse<Engines>(variant) };

    private void WriteHeading(string first)
    {
        Console.WriteLine($"| {first} | auto | {string.Concat(variants.Select(name => name == "exact" ? "exact | " : $"Without {name} | "))}");
        Console.WriteLine($"|---|---|{string.Concat(variants.Select(_ => "---|"))}");
    }

    private void WriteRow(string name, List<(Problem Problem, int Makespan)> problems, List<SolveResult>? ofAuto = null)
    {
        List<SolveResult> Solve(SolveOptions options) => problems.ConvertAll(each => Solver.Solve(each.Problem, options));
        var columns = variants.Select(OptionsOf).Select(Solve).Prepend(ofAuto ?? Solve(auto));
        var cells = columns.Select(results => Cell(results, problems.ConvertAll(each => each.Makespan)));
        Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
    }
}
