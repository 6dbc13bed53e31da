using System.CommandLine;
using Fermata.Formats;

namespace Fermata.Cli;

/// <summary>The arguments that several commands take.</summary>
internal static class Arguments
{
    public static Argument<string> Problem(string name = "PROBLEM") =>
        Path(name, $"A problem: {string.Join(", ", ProblemFormats.Extensions)}, or a folder of CSV files.");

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

    public static void RefuseToOverwrite(string input, string output)
    {
        static string Full(string path) => System.IO.Path.TrimEndingDirectorySeparator(AtomicFile.Resolve(path));
        if (Full(input).Equals(Full(output), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException($"{output}: This is the problem itself, which would be overwritten. Choose another name.");
        }
    }
}
