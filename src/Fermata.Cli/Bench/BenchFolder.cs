using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace Fermata.Cli.Bench;

/// <summary>A problem in a benchmark folder.</summary>
/// <param name="Name">Its path within the folder, with forward slashes.</param>
/// <param name="Set">The group that it is averaged with.</param>
/// <param name="Digest">Stands for the file's content.</param>
/// <param name="Activities">Its size.</param>
/// <param name="Reference">What references.csv says of it.</param>
internal sealed record BenchProblem(string Name, string Set, string Digest, int Activities, Reference Reference);

/// <summary>Finds the problems in a folder and its subfolders, and sorts them into sets.</summary>
internal static partial class BenchFolder
{
    /// <summary>Reads every chosen problem once, so that a faulty file stops the benchmark before any time is spent.</summary>
    public static List<BenchProblem> Read(string root, string[] filters, string[] exclusions, Func<string, Input> open, Terminal terminal)
    {
        if (!Directory.Exists(root))
        {
            throw new UsageException($"{root}: {(File.Exists(root) ? "This is a file, but a folder of problems is needed. Use --filter to pick a file in it." : "There is no such folder.")}");
        }

        var names = Directory.EnumerateFiles(root, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8, IgnoreInaccessible = false })
            .Where(path => ProblemFormats.Extensions.Contains(Path.GetExtension(path).ToLowerInvariant()) && !Path.GetFileName(path).StartsWith("~$", StringComparison.Ordinal))
            .Select(path => Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/')).Order(CellText.NaturalOrder).ToList();
        var sets = Sets(names, new DirectoryInfo(root).Name);
        var chosen = names.FindAll(name => (filters.Length == 0 || Matches(filters, name, sets[name])) && !Matches(exclusions, name, sets[name]));
        if (chosen.Count == 0)
        {
            throw new UsageException(names.Count == 0
                ? $"{root}: There is no problem file in it ({string.Join(", ", ProblemFormats.Extensions)})."
                : $"{root}: The filters leave none of its {Phrases.Count(names.Count, "problem")}. Its sets are {string.Join(", ", sets.Values.Distinct())}.");
        }

        return [.. chosen.GroupBy(FolderOf).SelectMany(folder => ReadFolder(root, folder, sets, open, terminal))];
    }

    private static IEnumerable<BenchProblem> ReadFolder(string root, IGrouping<string, string> folder, Dictionary<string, string> sets, Func<string, Input> open, Terminal terminal)
    {
        var references = References.Read(Path.Join(root, folder.Key), terminal);
        foreach (var name in folder)
        {
            var path = Path.Join(root, name);
            var problem = terminal.ReadProblem(open(path)).Problem;
            var listed = references.TryGetValue(Path.GetFileName(name), out var reference) || references.TryGetValue(Path.GetFileNameWithoutExtension(name), out reference);
            if (!listed && references.Count > 0)
            {
                terminal.Warn([$"{path}: It is not in {References.FileName}, so its gaps are to a proven bound."]);
            }

            var measure = reference.Measure ?? References.Guess(problem, reference);
            if (reference.Measure is null && problem.HasPenalty && measure == Measure.Makespan)
            {
                terminal.Warn([$"{path}: Its best of {reference.Best} is read as a makespan without any penalty. "
                    + $"A column 'measure' in {References.FileName} can say which it is."]);
            }

            var digest = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))[..16];
            yield return new(name, sets[name], digest, problem.Activities.Count, reference with { Measure = measure });
        }
    }

    /// <summary>A series such as week-001.json is a set, named by its first word. Other files belong to their folder's set.</summary>
    private static Dictionary<string, string> Sets(List<string> names, string rootName)
    {
        static string Series(string name) => Numbered().Match(Path.GetFileNameWithoutExtension(name)).Groups[1].Value;
        var homes = names.GroupBy(Series).ToDictionary(series => series.Key, series => series.Select(FolderOf).Distinct().Count());
        return names.ToDictionary(name => name, name => (Series(name), FolderOf(name)) switch
        {
            ("", "") => rootName,
            ("", var folder) => folder,
            (var series, var folder) => homes[series] > 1 && folder.Length > 0 ? $"{folder}/{series}" : series,
        });
    }

    private static string FolderOf(string name) => name[..Math.Max(0, name.LastIndexOf('/'))];

    private static bool Matches(string[] patterns, string name, string set) => patterns.Any(pattern =>
        new[] { set, name, FolderOf(name), Path.GetFileName(name), Path.GetFileNameWithoutExtension(name) }.Any(text => FileSystemName.MatchesSimpleExpression(pattern, text)));

    [GeneratedRegex(@"^(\w+)-(?:.*-)?[0-9]+$")]
    private static partial Regex Numbered();
}
