using Fermata.Formats.Spreadsheets;

namespace Fermata.Cli.Options;

/// <summary>The arguments that several commands take.</summary>
internal static class Arguments
{
    public static Argument<string> Problem(string name = "PROBLEM") =>
        Path(name, $"A problem: {string.Join(", ", ProblemFormats.Extensions)}, an export as .csv, or a folder of CSV files.");

    public static Argument<string> Path(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var path }] && (path.Length == 0 || path.StartsWith("--", StringComparison.Ordinal)))
            {
                result.AddError($"{name} must be a path.");
            }
        });
        return argument;
    }

    /// <summary>An option's value as a path. The parser would take the next option for it, where it was forgotten.</summary>
    public static string FileOf(string flag, string value) =>
        string.IsNullOrWhiteSpace(value) || value.StartsWith("--", StringComparison.Ordinal)
            ? throw new UsageException($"{flag} must be followed by a file's name.")
            : value;

    /// <summary>Refuses an output that is one of the files that a problem is read from.</summary>
    public static void RefuseToOverwriteAny(Input problem, string output)
    {
        RefuseToOverwrite(problem.Name, output);
        foreach (var file in problem.Import?.Site ?? [])
        {
            RefuseToOverwrite(file.Name, output, "a file of --with");
        }

        if (problem.Import?.Profile is { } profile)
        {
            RefuseToOverwrite(profile.Name, output, "the import profile");
        }
    }

    public static void RefuseToOverwrite(string input, string output, string what = "the problem itself")
    {
        var (from, to) = (Full(input), Full(output));
        if (Same(from, to) || IsTableIn(from, to) || IsTableIn(to, from))
        {
            throw new UsageException($"{output}: This is {what}, which would be overwritten. Choose another name.");
        }

        static string Full(string path) => System.IO.Path.TrimEndingDirectorySeparator(AtomicFile.Resolve(path));

        static bool Same(string? one, string other) =>
            string.Equals(one, other, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

        static bool IsTableIn(string folder, string file) => Same(System.IO.Path.GetDirectoryName(file), folder) && CsvFolder.IsTable(file);
    }
}
