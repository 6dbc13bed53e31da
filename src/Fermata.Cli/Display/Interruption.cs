using System.Runtime.InteropServices;

namespace Fermata.Cli.Display;

/// <summary>Turns Ctrl+C, a closed terminal or a request to terminate into a cancellation. Asking again ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    // Launchers such as `dotnet run` and `timeout` pass on a signal that the process has already had.
    private const int EchoMilliseconds = 1_000;

    // Windows ends the process when the handler for a closed window returns, and after five seconds at the latest.
    private const int ClosingMilliseconds = 4_500;

    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignal;

    public Interruption(CancellationToken stop)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(stop);
        registrations = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP], signal => PosixSignalRegistration.Create(signal, Handle));
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        lock (registrations)
        {
            source.Dispose();
            firstSignal = -1;
            Monitor.PulseAll(registrations);
        }
    }

    private void Handle(PosixSignalContext context)
    {
        lock (registrations)
        {
            // Both the shell and the system tell of a closed terminal, which is nobody asking twice.
            // It is decided first, because cancelling may run the rest of the command on this thread.
            var isFirst = firstSignal == 0;
            context.Cancel = isFirst || context.Signal == PosixSignal.SIGHUP || Environment.TickCount64 - firstSignal < EchoMilliseconds;
            if (isFirst)
            {
                firstSignal = Environment.TickCount64;
                source.Cancel();
            }

            if (context.Signal == PosixSignal.SIGHUP && firstSignal > 0 && OperatingSystem.IsWindows())
            {
                Monitor.Wait(registrations, ClosingMilliseconds);
            }
        }
    }
}
