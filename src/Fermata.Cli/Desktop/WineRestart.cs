using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Fermata.Cli.Desktop;

/// <summary>
/// Under Wine, .NET 10 crashes when it frees generated code, as the board's database layer makes it do, unless write-xor-execute is off.
/// Only an environment variable turns that off, and it is read before any of our code runs. So there the program starts itself again.
/// </summary>
internal static class WineRestart
{
    private const string Setting = "DOTNET_EnableWriteXorExecute";
    private const string Parent = "FERMATA_RESTARTED_BY";

    public static bool IsUnderWine => OperatingSystem.IsWindows() && NativeLibrary.TryGetExport(NativeLibrary.Load("ntdll"), "wine_get_version", out _);

    /// <summary>The exit status of the restarted program, or null if this process is to do the work itself.</summary>
    public static int? Run(string[] args)
    {
        if (Environment.GetEnvironmentVariable(Setting) is not null)
        {
            EndWithParent();
            return null;
        }

        var start = ThisProgram.With(args);
        start.Environment[Setting] = "0";
        start.Environment[Parent] = $"{Environment.ProcessId}";

        // The other process gets Ctrl+C too, and decides what it means.
        Console.CancelKeyPress += (_, press) => press.Cancel = true;
        using var restarted = new Process { StartInfo = start };
        restarted.Start();
        restarted.WaitForExit();
        return restarted.ExitCode;
    }

    // Whoever kills the process that they started does not know of this one.
    private static void EndWithParent()
    {
        if (int.TryParse(Environment.GetEnvironmentVariable(Parent), CultureInfo.InvariantCulture, out var id))
        {
            Environment.SetEnvironmentVariable(Parent, null);
            _ = Process.GetProcessById(id).WaitForExitAsync().ContinueWith(_ => Environment.Exit(Exit.Failure), TaskScheduler.Default);
        }
    }
}
