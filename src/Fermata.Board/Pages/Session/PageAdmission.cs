using Fermata.Board.Access;
using Fermata.Board.Accounts;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server.Circuits;

namespace Fermata.Board.Pages.Session;

/// <summary>
/// Ties a live page to the ticket that opened it. Once that has ended, or stands for another role, the server hears nothing more
/// from the page, whatever its browser does.
/// </summary>
internal sealed class PageAdmission(BoardAccounts accounts, AuthenticationStateProvider users, BrowserSession session, TimeProvider time)
    : CircuitHandler, IDisposable
{
    // For a page that is only being watched, when a sign-in runs out or the command line changes an account.
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(3);

    private Caller? admitted;
    private ITimer? timer;
    private int endings;

    /// <summary>Raised once, on any thread.</summary>
    public event Action? Ended;

    public Ticket Ticket { get; private set; } = Ticket.None;

    public bool Holds => admitted is not null && Volatile.Read(ref endings) == 0;

    public override async Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        if (Ticket.In((await users.GetAuthenticationStateAsync()).User) is not { } shown)
        {
            return;
        }

        Ticket = shown;
        admitted = Present();
        session.Caller = admitted ?? session.Caller;
        accounts.Changed += LookSoon;
        timer = accounts.AreInUse ? time.CreateTimer(_ => Look(), state: null, BetweenLooks, BetweenLooks) : null;
    }

    public override Func<CircuitInboundActivityContext, Task> CreateInboundActivityHandler(Func<CircuitInboundActivityContext, Task> next) =>
        activity =>
        {
            Look();
            return Volatile.Read(ref endings) == 0 ? next(activity) : Task.CompletedTask;
        };

    public void Dispose()
    {
        accounts.Changed -= LookSoon;
        timer?.Dispose();
    }

    private void LookSoon() => _ = Task.Run(Look);

    private void Look()
    {
        if (Holds && Present() != admitted && Interlocked.Increment(ref endings) == 1)
        {
            Ended?.Invoke();
        }
    }

    private Caller? Present()
    {
        try
        {
            return accounts.CallerOf(Ticket);
        }
        catch (Exception error) when (StorageFaults.CauseOf(error) is not null)
        {
            // Nobody is let in on trust. The page is loaded again, and the guard then names the cause.
            return null;
        }
    }
}
