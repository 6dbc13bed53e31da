using Fermata.Board.Accounts;
using Fermata.Board.Pages.Session;
using Fermata.Board.Pages.Viewing;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Board.Hosting;

/// <summary>Settles at a board's start who can reach it. That depends on its database as well as on its options.</summary>
internal static class AccessSetUp
{
    /// <exception cref="IOException">The data folder cannot be used.</exception>
    /// <exception cref="AccessException">The options would leave the board open.</exception>
    public static (DataFolder Folder, BoardAccounts Accounts, AccessPolicy Policy) Open(BoardOptions options)
    {
        // A start that is bound to be refused leaves no new folder behind.
        _ = PolicyOf(options, hasAccounts: File.Exists(Path.Join(options.DataFolder, DataFolder.FileName)));
        var folder = new DataFolder(options.DataFolder);
        try
        {
            var accounts = StorageFaults.Explained(options.DataFolder, () => new BoardAccounts(folder, options.Time));
            return (folder, accounts, PolicyOf(options, accounts.AreInUse));
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public static void AddAccess(this IServiceCollection services, BoardOptions options, AccessPolicy policy, BoardAccounts accounts)
    {
        services.AddSingleton(options).AddSingleton(policy).AddSingleton(accounts).AddSingleton<Guesses>().AddSingleton<SignIns>();
        services.AddSingleton<SignInCookies>().AddSingleton<SignInPage>().AddSingleton<SignInDesk>();
        services.AddScoped<PageAdmission>().AddScoped<CircuitHandler>(scope => scope.GetRequiredService<PageAdmission>());
        services.AddScoped<IComponentActivator, ComponentGuard>().AddScoped<PlanWatch>();
        if (options.Provider is { } provider)
        {
            SingleSignOn.AddTo(services, provider);
        }
    }

    private static AccessPolicy PolicyOf(BoardOptions options, bool hasAccounts) => options.Provider is null || hasAccounts
        ? new(options.Address, options.Token, options.Hosts, hasAccounts)
        : throw new AccessException("Single sign-on needs an administrator, who gives newcomers their roles. Make one with 'fermata accounts add'.");
}
