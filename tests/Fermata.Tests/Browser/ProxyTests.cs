using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Fermata.Board.Access;
using Fermata.Tests.Accounts;
using Fermata.Tests.Api;
using Fermata.Tests.Board;
using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

/// <summary>The board behind a real nginx on loopback, with the configuration that the docs give.</summary>
public partial class ProxyTests(SharedBrowser shared) : BrowserTest(shared)
{
    private const string Token = "a-token-for-the-tests";

    [NginxTheory]
    [InlineData("/", "")]
    [InlineData("/fermata/", "")]
    [InlineData("/fermata/", "/")]
    public async Task A_meeting_works_through_it_and_other_sites_stay_out(string folder, string strips)
    {
        var url = new Uri($"http://localhost:{FreePort()}{folder}");
        await Start(Token);
        await Through(url, strips, async () =>
        {
            var page = await Visit($"?token={Token}");
            await page.Upload(Save("workshop.json", Workshop.Json));
            await page.Press("Solve");
            await page.Says("No schedule can end earlier.");
            await page.ReloadAsync();
            await page.Bar("cut").WaitForAsync();
            Assert.Equal($"{url}plans/1", page.Url);
            await page.CloseAsync();

            Assert.Equal(HttpStatusCode.OK, await Ask(url, url.GetLeftPart(UriPartial.Authority), Token));
            Assert.Equal(HttpStatusCode.Unauthorized, await Ask(url, url.GetLeftPart(UriPartial.Authority), "wrong"));
            Assert.Equal(HttpStatusCode.Forbidden, await Ask(url, $"http://localhost:{url.Port + 1}", Token));
            Assert.Equal(HttpStatusCode.Forbidden, await Ask(url, "http://localhost", Token));
            Assert.Equal(HttpStatusCode.Forbidden, await Ask(url, "http://other.example", Token));
        });
    }

    [NginxTheory]
    [InlineData("/fermata/")]
    public async Task Single_sign_on_works_through_it(string folder)
    {
        await using var provider = await TestProvider.Start();
        await Start();
        await Host.Administer();
        await Stop();
        (Provider, IsTurnedAway) = (provider.Options, true);
        await Start();
        await Through(new Uri($"http://localhost:{FreePort()}{folder}"), "", async () =>
        {
            var ana = await Visit("accounts");
            await SignOn(ana);
            await ana.Says("Ask an administrator to give it a role.");
            await IsAccessible(ana);

            var root = await VisitAs(Role.Administrator, "accounts");
            await root.Says("Single sign-on, as s-1");
            await root.OpenForm("Change Ana");
            await root.Field("Role").SelectOptionAsync("Administrator");
            await root.Confirm("Save");

            await SignOn(ana);
            await ana.Press("Account of Ana");
            Assert.Equal($"{Address}accounts", ana.Url);
            await ana.GetByText("Sign out").ClickAsync();
            await ana.Says("You are no longer signed in.");
            await Task.WhenAll(ana.CloseAsync(), root.CloseAsync());
        });

        static async Task SignOn(IPage page)
        {
            await page.Follow("Use single sign-on");
            await page.GetByLabel("Subject").FillAsync("s-1");
            await page.GetByLabel("Called").FillAsync("Ana");
            await page.Press("Continue");
        }
    }

    private async Task Through(Uri url, string strips, Func<Task> journey)
    {
        var folder = url.AbsolutePath;
        var location = Documented().Match(File.ReadAllText(Bundled("docs/hosting.md"))).Value
            .Replace("/fermata/", folder).Replace("127.0.0.1:5280", Address.Authority + strips);
        var configuration = Save("nginx.conf", $"daemon off; master_process off; pid nginx.pid; events {{}} http {{ access_log off; {TemporaryPaths} "
            + $"server {{ listen 127.0.0.1:{url.Port}; {location} }} }}");
        using var nginx = Process.Start(NginxTheoryAttribute.Program ?? "nginx", ["-p", Folder, "-c", configuration, "-e", PathOf("nginx.log")]);
        try
        {
            // It writes this file once it listens.
            while (!File.Exists(PathOf("nginx.pid")))
            {
                Assert.False(nginx.HasExited, "nginx refused the configuration.");
                await Task.Delay(20);
            }

            Address = url;
            await journey();
        }
        finally
        {
            nginx.Kill();
        }
    }

    private static string TemporaryPaths => string.Concat(new[] { "client_body", "proxy", "fastcgi", "uwsgi", "scgi" }.Select(kind => $"{kind}_temp_path {kind}; "));

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static async Task<HttpStatusCode> Ask(Uri url, string origin, string token)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Add("Origin", origin);
        client.DefaultRequestHeaders.Add("Authorization", $"Bearer {token}");
        client.DefaultRequestHeaders.Add("X-Forwarded-Host", new Uri(origin).Authority);
        client.DefaultRequestHeaders.Add("X-Forwarded-Port", $"{new Uri(origin).Port}");
        return (await client.GetAsync(new Uri(url, "api/plans"))).StatusCode;
    }

    [GeneratedRegex(@"location /fermata/ \{[^}]*\}")]
    private static partial Regex Documented();
}

/// <summary>Skips a test where nginx is not installed. The test script installs it on Debian.</summary>
public sealed class NginxTheoryAttribute : TheoryAttribute
{
    public NginxTheoryAttribute() => Skip = Program is null ? "nginx is not installed." : null;

    public static string? Program { get; } = $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin".Split(Path.PathSeparator)
        .Select(folder => Path.Join(folder, "nginx")).FirstOrDefault(File.Exists);
}
