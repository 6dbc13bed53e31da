using System.Runtime.InteropServices;

namespace Fermata.Cli;

/// <summary>Turns Ctrl+C, or a request to terminate, into a cancellation. Asking again ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    // Launchers such as `dotnet run` and `timeout` pass on a signal that the process has already had.
    private const int EchoMilliseconds = 1_000;

    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignal;

    public Interruption(CancellationToken stop)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(stop);
        registrations = [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        lock (registrations)
        {
            source.Dispose();
            firstSignal = -1;
        }
    }

    private void Handle(PosixSignalContext context)
    {
        lock (registrations)
        {
            if (firstSignal == 0)
            {
                firstSignal = Environment.TickCount64;
                source.Cancel();
            }

            context.Cancel = Environment.TickCount64 - firstSignal < EchoMilliseconds;
        }
    }
}
