using System.Runtime.InteropServices;

namespace Fermata.Cli.Display;

/// <summary>Looks for the Enter key without waiting for it.</summary>
/// <param name="IsFree">Whether this process may listen, and nothing was typed ahead for the shell.</param>
/// <param name="TakeEnter">Says whether Enter was pressed, and uses that up.</param>
internal sealed record Keyboard(Func<bool> IsFree, Func<bool> TakeEnter)
{
    private const int StandardInput = 0;
    private const short Readable = 1;

    /// <summary>Null if the input is not a terminal.</summary>
    public static Keyboard? OfProcess() =>
        Console.IsInputRedirected ? null
        : OperatingSystem.IsWindows() ? new(() => !Console.KeyAvailable, TakeKeys)
        : new(() => IsInForeground() && !HasLine(), TakeLine);

    private static bool TakeKeys()
    {
        while (Console.KeyAvailable)
        {
            if (Console.ReadKey(intercept: true).Key == ConsoleKey.Enter)
            {
                return true;
            }
        }

        return false;
    }

    // Console.KeyAvailable changes the terminal's settings, and the system stops a background job that does so.
    private static bool TakeLine() => IsInForeground() && HasLine() && Read(StandardInput, new byte[4096], 4096) > 0;

    private static bool IsInForeground() => ForegroundGroup(StandardInput) == OwnGroup();

    private static bool HasLine()
    {
        var request = new PollRequest(StandardInput, Readable, 0);
        return Poll(ref request, 1, 0) > 0;
    }

    [DllImport("libc", EntryPoint = "tcgetpgrp")]
    private static extern int ForegroundGroup(int file);

    [DllImport("libc", EntryPoint = "getpgrp")]
    private static extern int OwnGroup();

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [DllImport("libc", EntryPoint = "read")]
    private static extern nint Read(int file, byte[] buffer, nuint length);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int File, short Wanted, short Happened);
}
