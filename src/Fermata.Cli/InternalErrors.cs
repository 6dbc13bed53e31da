namespace Fermata.Cli;

/// <summary>Turns a fault in Fermata itself, on any thread, into one line, a file with the details and an exit status of its own.</summary>
internal static class InternalErrors
{
    private static readonly Lock Ending = new();

    private static volatile bool hasLostTask;

    /// <summary>Whether work that nobody waited for has failed.</summary>
    public static bool HasLostTask => hasLostTask;

    /// <summary>Shows the line, and gives the exit status.</summary>
    public static int Tell(Exception fault, Terminal terminal)
    {
        try
        {
            terminal.Refuse([FaultFile.Report(fault)]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Standard error is closed or full, so only the status can tell.
        }

        return Exit.InternalError;
    }

    /// <summary>
    /// Takes over from the runtime, which prints a stack trace for a thread that fails, and nothing for a task that is not awaited.
    /// </summary>
    public static void Watch()
    {
        AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
        {
            // A second thread that fails waits here until the process has ended.
            lock (Ending)
            {
                Environment.Exit(Tell((Exception)unhandled.ExceptionObject, Bare()));
            }
        };
        TaskScheduler.UnobservedTaskException += (_, lost) =>
        {
            if (lost.Exception.Flatten().InnerExceptions.FirstOrDefault(IsFault) is { } fault)
            {
                hasLostTask = true;
                Tell(fault, Bare());
            }
        };
    }

    // The web server leaves such tasks behind whenever a browser goes away.
    private static bool IsFault(Exception error) => error is not (OperationCanceledException or ObjectDisposedException or IOException
        or System.Net.Sockets.SocketException or System.Net.WebSockets.WebSocketException or Microsoft.JSInterop.JSDisconnectedException);

    // The process's own terminal may be what failed.
    private static Terminal Bare() => new(TextWriter.Null, Console.Error);
}
