using System.Runtime.InteropServices;

namespace Fermata.Cli.Desktop;

/// <summary>
/// Tells a start from a file manager apart from one by a person in a terminal or by another program, which both expect the help.
/// On macOS the two cannot be told apart, because Finder opens a terminal, so that download has a script to click.
/// </summary>
internal static class DoubleClick
{
    /// <summary>The command that a double click stands for, or null if this is none. A file that is dropped on the program is opened.</summary>
    public static string[]? CommandFor(string[] args) =>
        (args is [] || (args is [var file] && Path.IsPathFullyQualified(file) && File.Exists(file))) && IsFromFileManager() ? ["serve", "--open", .. args] : null;

    /// <summary>On Windows the window would close before anyone could read it, and on Linux there is none.</summary>
    public static void ShowFailure(Terminal terminal)
    {
        if (OperatingSystem.IsWindows())
        {
            terminal.Note("Press Enter to close this window.");
            _ = Console.ReadLine();
            return;
        }

        var note = Path.Join(Directory.CreateTempSubdirectory("fermata-").FullName, "Fermata could not start.txt");
        File.WriteAllLines(note, terminal.Refusals);
        terminal.Open(note);
    }

    // Windows gives the program a console window of its own, where a shell would share it.
    private static bool IsFromFileManager() => OperatingSystem.IsWindows()
        ? !Console.IsOutputRedirected && !Console.IsInputRedirected && GetConsoleProcessList(new uint[2], 2) == 1 && HasWindow()
        : OperatingSystem.IsLinux() && HasDisplay() && TargetOf(0) == "/dev/null" && !TargetOf(1).StartsWith("pipe:", StringComparison.Ordinal) && !HasTerminal();

    // In a Linux terminal, Wine gives the program a console of its own too, but hides its window.
    private static bool HasWindow() => GetConsoleWindow() is not 0 and var window && (!WineRestart.IsUnderWine || IsWindowVisible(window));

    private static bool HasDisplay() => Environment.GetEnvironmentVariable("DISPLAY") is [_, ..] || Environment.GetEnvironmentVariable("WAYLAND_DISPLAY") is [_, ..];

    private static string TargetOf(int descriptor) => new FileInfo($"/proc/self/fd/{descriptor}").LinkTarget ?? "";

    // The fifth field after the program's name is the controlling terminal. A desktop may have one of the text consoles, which are the devices of major number 4.
    private static bool HasTerminal()
    {
        var status = File.ReadAllText("/proc/self/stat");
        var device = int.Parse(status[(status.LastIndexOf(')') + 2)..].Split(' ')[4], CultureInfo.InvariantCulture);
        return device != 0 && device >> 8 != 4;
    }

    [DllImport("kernel32")]
    private static extern uint GetConsoleProcessList([Out] uint[] processes, uint count);

    [DllImport("kernel32")]
    private static extern nint GetConsoleWindow();

    [DllImport("user32")]
    private static extern bool IsWindowVisible(nint window);
}
