using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Fermata.Board.Access;
using Fermata.Board.Hosting;
using Fermata.Tests.Api;
using Fermata.Tests.Board;
using Fermata.Tests.Cli;
using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

/// <summary>One browser for all the tests, which run alone so that pages are not starved by the solver's tests.</summary>
[CollectionDefinition(nameof(SharedBrowser), DisableParallelization = true)]
public sealed class SharedBrowser : IAsyncLifetime, ICollectionFixture<SharedBrowser>
{
    private IPlaywright? playwright;
    private IBrowser? browser;

    public IBrowser Browser => browser ?? throw new InvalidOperationException("The browser has not started.");

    public async Task InitializeAsync() => browser = await Chromium.Launch(playwright = await Playwright.CreateAsync());

    public async Task DisposeAsync()
    {
        await Browser.DisposeAsync();
        playwright?.Dispose();
    }
}

/// <summary>A board of its own for each test. Any error in a page's console or the server's log fails the test.</summary>
[Collection(nameof(SharedBrowser))]
public abstract class BrowserTest(SharedBrowser shared) : CommandTest, IAsyncLifetime
{
    // Only so that a broken test ends. Nothing here is timed.
    private const float Patience = 60_000;

    private readonly ConcurrentQueue<string> errors = [];
    private readonly List<IBrowserContext> windows = [];
    private BoardHost? host;

    /// <summary>While a test has cut a page off on purpose, the page is right to complain.</summary>
    protected bool IsCutOff { get; set; }

    /// <summary>A browser complains of the sign-in page's status, which a test of signing in expects.</summary>
    protected bool IsTurnedAway { get; set; }

    /// <summary>For the next start. Pages may go there too.</summary>
    private protected ProviderOptions? Provider { get; set; }

    protected Uri Address { get; set; } = new("http://127.0.0.1:0");

    private protected FixedClock Clock { get; } = new();

    private protected BoardHost Host => host ?? throw new InvalidOperationException("The board has not started.");

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await Task.WhenAll(windows.Select(window => window.CloseAsync()));
        await Stop();
        Assert.Empty(errors);
    }

    protected static async Task IsAccessible(IPage page)
    {
        // A dialog that is fading in has too little contrast.
        await page.EvaluateAsync("Promise.allSettled(document.getAnimations().filter(each => each.effect.getTiming().iterations !== Infinity).map(each => each.finished))");
        var findings = (await page.RunAxe()).Violations.Where(finding => finding.Impact is "serious" or "critical");
        Assert.Empty(findings.Select(finding => $"{finding.Id}: {finding.Nodes[0].Html}"));
    }

    /// <summary>Starts the board, on the same port and data as before if it has run.</summary>
    protected async Task Start(string? token = null, SolveOptions? limits = null, Action? stop = null)
    {
        host = await BoardHost.StartAsync(new BoardOptions(PathOf("data"))
        {
            Port = Address.Port,
            Token = token,
            Provider = Provider,
            Solve = limits ?? Workshop.Limits,
            Time = Clock,
            Log = errors.Enqueue,
            Stop = stop,
        });
        Address = host.Address;
    }

    protected async Task Stop()
    {
        await (host?.DisposeAsync() ?? ValueTask.CompletedTask);
        host = null;
    }

    protected async Task<IPage> Visit(string path = "")
    {
        var page = await NewWindow();
        await page.GotoAsync(path);
        return page;
    }

    protected async Task<IPage> NewWindow()
    {
        Assertions.SetDefaultExpectTimeout(Patience);
        var window = await shared.Browser.NewContextAsync(new() { BaseURL = Address.ToString(), ViewportSize = new() { Width = 1280, Height = 720 } });
        windows.Add(window);
        window.SetDefaultTimeout(Patience);
        window.Console += (_, message) => Complain(message.Type == "error" && !IsCutOff && !IsExpected(message.Text), message.Text);
        window.WebError += (_, error) => Complain(!IsCutOff, error.Error);
        window.Request += (_, request) =>
            Complain(new Uri(request.Url) is { Scheme: "http" or "https" } url && !IsOwn(url), $"It asked the network for {request.Url}");
        return await window.NewPageAsync();
    }

    /// <summary>Opens a page in a browser that is signed in. The board has accounts from then on.</summary>
    private protected async Task<IPage> VisitAs(Role role, string path = "", string? name = null, string? technician = null)
    {
        var (cookie, page) = (await Host.CookieOf(role, name, technician), await NewWindow());
        await page.Context.AddCookiesAsync([new() { Name = cookie.Name, Value = cookie.Value, Url = Address.ToString() }]);
        await page.GotoAsync(path);
        return page;
    }

    /// <summary>Starts the board, uploads a plan and presses Solve.</summary>
    protected async Task<IPage> StartSolving(string name, string json)
    {
        await Start();
        var page = await Visit();
        await page.Upload(Save(name, json));
        await page.Press("Solve");
        return page;
    }

    /// <summary>Starts the board, uploads the workshop and solves it.</summary>
    protected async Task<IPage> SolvedWorkshop()
    {
        var page = await StartSolving("workshop.json", Workshop.Json);
        await page.Says("All done by Tue 12 Jan 10:00. No schedule can end earlier.");
        await page.Button("Solve").WaitForAsync();
        return page;
    }

    private bool IsExpected(string complaint) => IsTurnedAway && (complaint.Contains("status of 401") || complaint.Contains("status of 403"));

    private bool IsOwn(Uri url) => url.Authority == Address.Authority || url.Authority == Provider?.Authority.Authority;

    private void Complain(bool isWrong, string text)
    {
        if (isWrong)
        {
            errors.Enqueue(text);
        }
    }
}
