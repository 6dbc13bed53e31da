using Fermata.Board.Accounts;
using Fermata.Board.Pages.Session;
using Microsoft.AspNetCore.Components;

namespace Fermata.Board.Pages.Accounts;

/// <summary>A part of the administrator's page. Its store refuses anyone else, so showing it by mistake gives nothing away.</summary>
public abstract class AdministratorComponent : ComponentBase
{
    [Inject]
    public required BrowserSession Session { get; set; }

    [Inject]
    internal BoardAccounts Accounts { get; set; } = default!; // Blazor sets it, and an internal property cannot be required here.

    internal AccountStore Store => new(Accounts, Session.Caller);
}
