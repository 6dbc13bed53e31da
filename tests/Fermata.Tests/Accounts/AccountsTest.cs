using System.Collections.Concurrent;
using System.Net;
using Fermata.Board.Hosting;
using Fermata.Board.Storage;
using Fermata.Tests.Api;
using Fermata.Tests.Board;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Accounts;

/// <summary>A board of its own for each test, on loopback, which the test starts and may start again.</summary>
public abstract class AccountsTest : CommandTest, IAsyncLifetime
{
    protected const string Password = TestAccounts.Password;
    protected const string Root = TestAccounts.First;

    private static readonly HttpClient Client = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false });

    private BoardHost? host;

    /// <summary>Whatever is left in it fails the test.</summary>
    protected ConcurrentQueue<string> Log { get; } = [];

    protected string Data => PathOf("data");

    private protected FixedClock Clock { get; } = new();

    private protected BoardHost Host => host ?? throw new InvalidOperationException("The board has not started.");

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await Stop();
        Assert.Empty(Log);
    }

    /// <summary>The header by which a browser sends back the cookies of an answer, or those whose name begins so.</summary>
    protected static string CookiesOf(Answer answer, string name = "") => "Cookie: " + string.Join(
        "; ",
        answer.Headers.GetValues("Set-Cookie").Select(cookie => cookie.Split(';')[0]).Where(pair => pair.StartsWith(name, StringComparison.Ordinal)));

    /// <summary>The header by which a proxy on this computer names its client. The address is only text to the board.</summary>
    protected static string From(int client) => $"X-Forwarded-For: 192.0.2.{client}";

    protected async Task Stop()
    {
        await (host?.DisposeAsync() ?? ValueTask.CompletedTask);
        host = null;
    }

    protected Task<Answer> Get(string path, params string[] headers) => Send(new(HttpMethod.Get, new Uri(Host.Address, path)), headers);

    protected async Task<HttpStatusCode> StatusWith(params string[] headers) => (await Get("/api/plans", headers)).Status;

    protected Task<Answer> Post(string path, HttpContent content, params string[] headers) =>
        Send(new(HttpMethod.Post, new Uri(Host.Address, path)) { Content = content }, headers);

    protected Task<Answer> SignIn(string name, string password, params string[] headers) =>
        Post("/sign-in", new FormUrlEncodedContent([new("name", name), new("password", password), new("target", "/plans/1")]), headers);

    /// <summary>The audit trail's changes, the oldest first.</summary>
    protected List<string> Trail()
    {
        using var database = Host.Accounts().Open();
        return [.. database.Audit.OrderBy(entry => entry.Id).AsEnumerable().SelectMany(entry => PackedChanges.Unpack(entry.Changes)
            .Select(change => $"{entry.Author}: {entry.Action}: {change.Subject.Name}, {change.Field} {change.From} > {change.To}"))];
    }

    private protected async Task Start(string? token = null, ProviderOptions? provider = null, params string[] hosts)
    {
        await Stop();
        host = await BoardHost.StartAsync(
            new BoardOptions(Data) { Port = 0, Token = token, Provider = provider, Hosts = hosts, Time = Clock, Log = Log.Enqueue });
    }

    private protected async Task<Fermata.Board.Accounts.AccountStore> StartWithAccounts(string? token = null)
    {
        await Start(token);
        return await Host.Administer();
    }

    private static async Task<Answer> Send(HttpRequestMessage request, string[] headers)
    {
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Split(": ", 2)[0], header.Split(": ", 2)[1]));
        using var response = await Client.SendAsync(request);
        var text = WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync());
        return new Answer(response.StatusCode, response.Content.Headers.ContentType?.MediaType, text, response.Headers);
    }
}
