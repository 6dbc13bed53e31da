using Fermata.Board.Access;
using Fermata.Board.Hosting;
using Fermata.Board.Pages;
using Fermata.Board.Pages.Session;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Components.Web.HtmlRendering;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Fermata.Tests.Roles;

/// <summary>The server's side of one live page, with the board's own services and router but without a browser.</summary>
internal sealed class LivePage : IAsyncDisposable
{
    private readonly AsyncServiceScope scope;
    private readonly HtmlRenderer renderer;
    private HtmlRootComponent root;

    public LivePage(BoardHost host, Caller caller, string path = "/")
    {
        scope = host.Services.CreateAsyncScope();
        var navigation = (IHostEnvironmentNavigationManager)scope.ServiceProvider.GetRequiredService<NavigationManager>();
        navigation.Initialize(host.Address.AbsoluteUri, new Uri(host.Address, path).AbsoluteUri);
        Session.Caller = caller;
        renderer = new HtmlRenderer(scope.ServiceProvider, NullLoggerFactory.Instance);
    }

    public BrowserSession Session => scope.ServiceProvider.GetRequiredService<BrowserSession>();

    public IComponentActivator Guard => scope.ServiceProvider.GetRequiredService<IComponentActivator>();

    public Task<string> Draw() => renderer.Dispatcher.InvokeAsync(async () =>
    {
        root = await renderer.RenderComponentAsync<Routes>();
        return root.ToHtmlString();
    });

    /// <summary>The open page after a click on a job's bar.</summary>
    public Task<string> Select(string job) => renderer.Dispatcher.InvokeAsync(() =>
    {
        Session.Select(job);
        return root.ToHtmlString();
    });

    public async ValueTask DisposeAsync()
    {
        await renderer.DisposeAsync();
        await scope.DisposeAsync();
    }
}
