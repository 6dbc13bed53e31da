using Fermata.Formats;
using Fermata.Generating;

namespace Fermata.Benchmarks;

/// <summary>The problems to measure on: the files given, or generated ones.</summary>
internal static class Samples
{
    public static string[] Paths { get; set; } = [];

    public static IEnumerable<string> Names => Paths.Length == 0 ? ["a1", "b1", "c1", "d1"] : Paths.Select(path => Path.GetFileName(path));

    public static IEnumerable<Problem> Weeks => Paths.Length == 0
        ? Enumerable.Range(1, 4).Select(number => Generator.Generate(GeneratorOptions.Preset("week"), 1, number))
        : Names.Select(Load);

    public static Problem Load(string name) => Paths.Length == 0
        ? Generator.Generate(GeneratorOptions.Preset(name))
        : ProblemFile.Read(Paths.First(path => Path.GetFileName(path) == name)).Problem;
}
