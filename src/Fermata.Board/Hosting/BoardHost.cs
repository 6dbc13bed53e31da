using System.Net;
using System.Net.Sockets;
using System.Xml.Linq;
using Fermata.Board.Accounts;
using Fermata.Board.Api;
using Fermata.Board.Assets;
using Fermata.Board.Crew;
using Fermata.Board.Meetings;
using Fermata.Board.Pages;
using Fermata.Board.Pages.Session;
using Fermata.Board.Pages.Timeline;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MudBlazor.Services;

namespace Fermata.Board.Hosting;

/// <summary>The web server of the planning board.</summary>
internal sealed class BoardHost : IAsyncDisposable
{
    // Rows pasted from a spreadsheet reach the server as one message.
    private const int MostMessageBytes = 8 << 20;

    // Each part of a page is sent by itself. Those past this number would come only after a script's call has returned, and it would miss them.
    private const int MostPartsOfPage = 64;

    private readonly WebApplication app;
    private readonly DataFolder folder;
    private readonly BoardOptions options;

    private BoardHost(BoardOptions options, AccessPolicy policy, DataFolder folder, BoardAccounts accounts)
    {
        // The empty builder reads no settings from the environment, which could make it listen elsewhere.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(BoardHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Listen(options.Address, options.Port);
        });
        builder.Logging.AddProvider(new FaultLog(options.Log));
        AddServices(builder.Services, options, folder);
        builder.Services.AddAccess(options, policy, accounts);
        (app, this.folder) = (builder.Build(), folder);
        this.options = options;
        app.UseAccessGuard(policy, ActivatorUtilities.CreateInstance<CrewSite>(app.Services, options.Log));
        app.UseFaultReplies(options.Log);
        app.Use(app.Services.GetRequiredService<SignInDesk>().Admit);
        app.UseRouting();
        app.Use(RoleGuard.Admit);
        app.UseAntiforgery();
        app.MapAssets();
        app.MapDownloads(Path.GetFullPath(options.DataFolder));
        app.MapRosters();
        ApiEndpoints.Map(app);
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode(server => server.DisableWebSocketCompression = true)
            .Add(RoleGuard.OpenConnection);
    }

    /// <summary>Where it listens.</summary>
    public Uri Address => new(app.Urls.First());

    public IPEndPoint Listening => new(options.Address, Address.Port);

    /// <summary>What whoever starts the board should know about its access and its data.</summary>
    public IReadOnlyList<string> Warnings => [.. Services.GetRequiredService<AccessPolicy>().Warnings, .. folder.Warnings];

    public IServiceProvider Services => app.Services;

    public OpenMeetings Meetings => Services.GetRequiredService<OpenMeetings>();

    /// <exception cref="IOException">The data folder or the port cannot be used.</exception>
    /// <exception cref="AccessException">The options would leave the board open.</exception>
    public static async Task<BoardHost> StartAsync(BoardOptions options)
    {
        var (folder, accounts, policy) = AccessSetUp.Open(options);
        RunningBoard.Forget(options.DataFolder);
        var needsAnotherPort = options.TakesAnotherPort && !IsFree(options.Address, options.Port);
        var host = new BoardHost(needsAnotherPort ? options with { Port = 0 } : options, policy, folder, accounts);
        try
        {
            await host.app.StartAsync();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await host.DisposeAsync();
            throw new IOException($"The board cannot listen on port {options.Port} of {options.Address}: {error.GetBaseException().Message}. Choose another with --port.", error);
        }

        RunningBoard.Note(options.DataFolder, host.Listening);
        return host;
    }

    /// <summary>Stops. A solve that is running saves its best schedule first.</summary>
    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await Meetings.StopAsync();
        await app.DisposeAsync();
        RunningBoard.Forget(options.DataFolder);
        folder.Dispose();
    }

    private static bool IsFree(IPAddress address, int port)
    {
        try
        {
            using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(address, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private static void AddServices(IServiceCollection services, BoardOptions options, DataFolder folder)
    {
        services.AddSingleton(options.Solve).AddSingleton(options.Time).AddSingleton(new PlanStore(folder, options.Time));
        services.AddSingleton(_ => new SolveQueue()).AddSingleton<OpenMeetings>();
        services.AddSingleton(folder).AddSingleton(new MappingStore(folder, options.Time)).AddScoped<Pages.Tables.OpenTables>();
        services.AddSingleton(new LinkStore(folder, options.Time)).AddSingleton<PublishedWeeks>();
        services.AddSingleton(new LinkAddresses(options.Address, options.Hosts, LinkAddresses.OfThisComputer));
        services.AddScoped(BrowserSession.Create).AddScoped<CircuitHandler>(scope => scope.GetRequiredService<BrowserSession>());
        services.AddSingleton(new AuditStore(folder, options.Time));
        services.AddScoped(ChartState.Create);
        services.AddSingleton(scope => new StopSwitch(scope.GetRequiredService<BoardAccounts>().AreInUse ? null : options.Stop));
        services.AddSingleton<IHostLifetime, QuietLifetime>().Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        services.AddRouting().AddMudServices(mud =>
        {
            mud.SnackbarConfiguration.PositionClass = MudBlazor.Defaults.Classes.Position.BottomLeft;
            mud.SnackbarConfiguration.ShowTransitionDuration = mud.SnackbarConfiguration.HideTransitionDuration = 0;
            mud.SnackbarConfiguration.MaximumOpacity = 100;
        });
        services.AddRazorComponents()
            .AddInteractiveServerComponents(circuit => circuit.MaxBufferedUnacknowledgedRenderBatches = MostPartsOfPage)
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = MostMessageBytes);
        services.AddSingleton<IErrorBoundaryLogger>(_ => new FaultLog(options.Log));
        services.Configure<KeyManagementOptions>(keys => keys.XmlRepository = new KeysInMemory());
    }

    /// <summary>Leaves Ctrl+C to the command.</summary>
    private sealed class QuietLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    /// <summary>Pages reload after a restart, so the keys that protect them need not outlive the process or be left in the user's home.</summary>
    private sealed class KeysInMemory : IXmlRepository
    {
        private readonly System.Collections.Concurrent.ConcurrentQueue<XElement> keys = [];

        public IReadOnlyCollection<XElement> GetAllElements() => [.. keys];

        public void StoreElement(XElement element, string friendlyName) => keys.Enqueue(element);
    }
}
