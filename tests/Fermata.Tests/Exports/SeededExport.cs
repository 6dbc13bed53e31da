using System.Xml.Linq;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Exports;
using Fermata.Formats.ProjectReturns;
using Fermata.Formats.Time;
using Fermata.Primitives;
using Fermata.Tests.Solving;

namespace Fermata.Tests.Exports;

/// <summary>A solved plan, and the MS Project XML that it is written as.</summary>
internal sealed record SeededExport(int Seed, ProblemFile File, SolveResult Result, string Text)
{
    private static readonly int[] PeriodLengths = [15, 60, 180];
    private static readonly Lazy<List<SeededExport>> Plans = new(() => [.. Enumerable.Range(0, 225).Select(Draw).OfType<SeededExport>()]);

    /// <summary>Plans with every kind of rule, some of them repaired half-way. They are solved once for all tests.</summary>
    public static IReadOnlyList<SeededExport> All => Plans.Value;

    public XElement Xml => XElement.Parse(Text);

    public static SeededExport Of(int seed, ProblemFile file, SolveResult result)
    {
        using var bytes = new MemoryStream();
        ProjectExport.Write(bytes, ".xml", file.Document, Timetable.Of(file.Problem, result));
        return new(seed, file, result, System.Text.Encoding.UTF8.GetString(bytes.ToArray()));
    }

    public override string ToString() => $"Seed {Seed}";

    private static SeededExport? Draw(int seed)
    {
        var options = Runs.Options(Method.Search, 50);
        var problem = (seed % 25) switch { 0 => BacklogProblems.Medium(seed), 1 => TimeRuleProblems.Medium(seed), 2 => TinyProblems.Medium(seed), _ => BacklogProblems.Tiny(seed) };
        var file = Dated(problem, seed);
        var result = Solver.Solve(file.Problem, options);
        if (seed % 3 == 2 && result.Schedule is { Makespan: > 3 } earlier)
        {
            file = Dated(BacklogProblems.WithProgress(problem, earlier, earlier.Makespan / 2, new Rng(seed, 5)), seed);
            result = Replanner.Replan(file.Problem, earlier, new ReplanOptions { Now = file.Problem.Now, Solve = options });
        }

        return result.Schedule is null ? null : Of(seed, file, result);
    }

    /// <summary>The problem from a Friday evening on, in periods of 15 minutes to 3 hours.</summary>
    private static ProblemFile Dated(Problem problem, int seed)
    {
        var start = TimeValue.Of(new DateTime(2027, 1, 15, 19, 0, 0), TimeForm.Local);
        return ProblemFile.From(ProblemDocument.From(problem) with { Time = new TimeBlock(start, "UTC", PeriodLengths[seed / 5 % 3]) });
    }
}
