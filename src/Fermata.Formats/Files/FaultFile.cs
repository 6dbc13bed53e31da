using System.Reflection;
using System.Runtime.InteropServices;

namespace Fermata.Formats.Files;

/// <summary>Keeps the details of a fault in Fermata itself in a file, so that its user needs to see only one line. Thread-safe.</summary>
internal static class FaultFile
{
    // By where each fault happened. A wall screen can meet the same one every few seconds, which must not fill the disk.
    private static readonly Dictionary<string, string> Written = [];

    /// <summary>Writes the details, and gives the line for the user.</summary>
    public static string Report(Exception fault)
    {
        // systemd names a folder for a service's logs, and hides the service's temporary one.
        var logs = Environment.GetEnvironmentVariable("LOGS_DIRECTORY");
        return Report(fault, string.IsNullOrEmpty(logs) ? Path.GetTempPath() : logs);
    }

    public static string Report(Exception fault, string folder)
    {
        var cause = fault.GetBaseException();
        var opening = cause is OutOfMemoryException ? "Fermata ran out of memory." : "Fermata ran into a fault of its own.";
        try
        {
            return $"{opening} Please report it, with the details in {Save(fault, folder)}";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or OutOfMemoryException)
        {
            var words = cause.Message.ReplaceLineEndings(" ");
            return $"{opening} Its details cannot be saved in {folder}, so please report these words: {words}";
        }
    }

    private static string Save(Exception fault, string folder)
    {
        var cause = fault.GetBaseException();
        var place = $"{folder} {cause.GetType()} {cause.StackTrace}";
        lock (Written)
        {
            if (Written.TryGetValue(place, out var known) && File.Exists(known))
            {
                return known;
            }

            var unique = Path.GetFileNameWithoutExtension(Path.GetRandomFileName());
            var path = Path.Join(folder, FormattableString.Invariant($"fermata-fault-{DateTime.Now:yyyy-MM-dd-HHmmss}-{unique}.txt"));

            // A message may quote a plan, and the temporary folder is everyone's.
            AtomicFile.CreatePrivate(path, draft => File.WriteAllText(draft, Details(fault)));
            Written[place] = path;
            return path;
        }
    }

    // Of the command line only the command is given, as the rest may hold the board's token.
    private static string Details(Exception fault) => string.Create(CultureInfo.InvariantCulture, $"""
        Fermata {typeof(FaultFile).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion}
        Command: {Environment.GetCommandLineArgs().ElementAtOrDefault(1)}
        Time:    {DateTimeOffset.Now:yyyy-MM-dd HH:mm:ss zzz}
        System:  {RuntimeInformation.OSDescription}, {RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} cores
        Runtime: {RuntimeInformation.FrameworkDescription}

        {fault}

        """);
}
