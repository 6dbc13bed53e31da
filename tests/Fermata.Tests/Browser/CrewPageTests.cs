using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Crew;
using Microsoft.Playwright;
using ZXing;

namespace Fermata.Tests.Browser;

public class CrewPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    private const string Token = "a-token-for-the-tests";

    [Fact]
    public async Task A_printed_code_opens_a_day_whose_reports_reach_the_planner()
    {
        Clock.Now = Garage.Monday(8, 5);
        await Start(Token);
        var garage = new Garage(Host);
        var planner = await Visit($"plans/{garage.Id}/share?token={Token}");
        await planner.Says("A phone cannot open these links");
        garage.Links.Make(garage.Id, LinkScope.Wall, Author.Planner);
        await planner.GetByText("Revoke").WaitForAsync();
        garage.Links.Revoke(garage.Id, Assert.Single(garage.Links.Of(garage.Id)), Author.Planner);
        await planner.GetByText("Revoke").WaitForAsync(new() { State = WaitForSelectorState.Detached });
        await planner.Press("Make links for everyone");
        var row = planner.GetByRole(AriaRole.Group, new() { Name = "Ann" });
        await planner.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await row.GetByRole(AriaRole.Button, new() { Name = "Copy" }).ClickAsync();
        await row.Locator("[data-said=Copied]").WaitForAsync();
        var link = await planner.EvaluateAsync<string>("navigator.clipboard.readText()");
        await IsAccessible(planner);

        var roster = await planner.RunAndWaitForPopupAsync(() => row.GetByRole(AriaRole.Link, new() { Name = "Print" }).ClickAsync());
        Assert.Equal(link, await Scan(roster.GetByAltText("QR code")));
        await IsAccessible(roster);

        var phone = await Visit(link);
        await phone.SetViewportSizeAsync(360, 640);
        var job = phone.GetByRole(AriaRole.Region, new() { Name = "Strip the pump" });
        await job.GetByRole(AriaRole.Button, new() { Name = "Done" }).ClickAsync();
        await phone.Press("Take back");
        await job.GetByRole(AriaRole.Button, new() { Name = "Started" }).ClickAsync();
        await phone.Says("Started. Sent to the planner Mon 08:05.");
        await phone.WaitForLoadStateAsync();
        await job.GetByText("Needs longer").ClickAsync();
        await job.GetByLabel("Work left").SelectOptionAsync(new SelectOptionValue { Label = "4h" });
        await IsAccessible(phone);
        Assert.Equal(360, await phone.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await job.GetByRole(AriaRole.Button, new() { Name = "Send" }).ClickAsync();

        await planner.Says("2 new reports");
        await planner.Says("Needs longer, 4h left");
        await IsAccessible(planner);
        await planner.Press("Take in");
        await planner.Says("2 reports taken in");
        Assert.Equal(4, garage.Plan.Current.Now + garage.Plan.Current.Problem.Activities[0].Progress?.Remaining);

        await row.GetByRole(AriaRole.Button, new() { Name = "Revoke" }).ClickAsync();
        await planner.Confirm("Revoke");
        await row.GetByText("No link").WaitForAsync();
        IsCutOff = true;
        await phone.ReloadAsync();
        await phone.Says("This link does not work");
        await IsAccessible(phone);
    }

    [Fact]
    public async Task Taps_wait_on_the_phone_until_the_board_has_them()
    {
        Clock.Now = Garage.Monday(8, 5);
        await Start(Token);
        var garage = new Garage(Host);
        var phone = await Visit(garage.Day("A"));
        var window = phone.Context;
        await phone.SetViewportSizeAsync(360, 640);

        // The phone's clock is years out.
        var phoneTime = new DateTime(2020, 3, 2, 8, 5, 0, DateTimeKind.Utc);
        await window.Clock.SetFixedTimeAsync(phoneTime);
        IsCutOff = true;
        await window.SetOfflineAsync(true);
        var job = phone.GetByRole(AriaRole.Region, new() { Name = "Strip the pump" });
        await job.GetByRole(AriaRole.Button, new() { Name = "Started" }).DblClickAsync();
        await phone.Says("1 report waits on this phone.");
        await window.Clock.SetFixedTimeAsync(phoneTime.AddMinutes(100));
        await job.GetByRole(AriaRole.Button, new() { Name = "Done" }).ClickAsync();
        await phone.Says("2 reports wait on this phone.");
        await IsAccessible(phone);
        await phone.CloseAsync();

        Clock.Now = Garage.Monday(10, 5);
        garage.Publish(Garage.Exchanged);
        await window.Clock.SetFixedTimeAsync(phoneTime.AddMinutes(120));
        await window.SetOfflineAsync(false);

        // The board gets the first report, but a proxy loses its answer.
        phone = await window.NewPageAsync();
        await phone.SetViewportSizeAsync(360, 640);
        await phone.RouteAsync("**/crew/*", async route =>
        {
            var answer = await route.FetchAsync();
            await route.FulfillAsync(route.Request.Method == "POST" ? new() { Status = 502, Body = "Bad gateway" } : new() { Response = answer });
        });
        await phone.GotoAsync(garage.Day("A"));
        await phone.Says("2 reports wait on this phone.");
        Assert.Single(garage.Meeting.Record.Reports);

        await phone.UnrouteAllAsync();
        await phone.EvaluateAsync("dispatchEvent(new Event('online'))");
        await phone.Says("Done. Sent to the planner Mon 10:05.");
        await Assertions.Expect(phone.Locator(".outbox, .waiting")).ToHaveCountAsync(0);
        Assert.Equal(["Started 2027-01-11T08:05", "Done 2027-01-11T09:45"], garage.Meeting.Record.Reports.Select(report => $"{report.Words} {report.At}"));

        await phone.Press("Got it");
        await Assertions.Expect(phone.GetByText("to your work")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_wall_follows_the_work_and_says_when_it_is_out_of_date()
    {
        Clock.Now = Garage.Monday(9);
        await Start(Token);
        var garage = new Garage(Host);
        var wall = await Visit(garage.Wall());
        await wall.Clock.InstallAsync();
        await wall.ReloadAsync();
        await wall.Says("Until 10:00 · Bay 2");
        await IsAccessible(wall);

        Clock.Now = Garage.Monday(11);
        await wall.Clock.FastForwardAsync(15_000);
        await wall.Says("Monday 11 January, 11:00");

        IsCutOff = true;
        await Stop();
        await wall.Clock.FastForwardAsync(15_000);
        await wall.Says("Out of date");
        await wall.Says("Weld the casing");
        await Start(Token);
        await wall.Clock.FastForwardAsync(15_000);
        await Assertions.Expect(wall.GetByText("Out of date")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_plan_from_a_file_goes_on_with_last_weeks_links()
    {
        await Start();
        var link = new Garage(Host).Day("A");
        var next = new Garage(Host, Garage.Json.Replace("01-11", "01-18").Replace("Ann", "Abe"));
        var page = await Visit($"plans/{next.Id}/share");
        await page.Press("Use its links");
        await page.Says("Ann would see the work of Abe");
        await page.Confirm("Use its links");
        await Assertions.Expect(page.GetByLabel("Link for Abe")).ToHaveValueAsync($"{Address}{link[1..]}");
        await page.GetByRole(AriaRole.Group, new() { Name = "Wall screen" }).GetByRole(AriaRole.Button, new() { Name = "Make link" }).ClickAsync();
        await page.GetByRole(AriaRole.Group, new() { Name = "Wall screen" }).GetByRole(AriaRole.Button, new() { Name = "QR code" }).ClickAsync();
        Assert.Equal(await page.GetByLabel("Link for Wall screen").InputValueAsync(), await Scan(page.GetByAltText("QR code")));
        await page.SetViewportSizeAsync(360, 640);
        Assert.Equal(0, await page.Locator(".sharing").EvaluateAsync<int>("pane => Math.max(pane.scrollWidth - pane.clientWidth, document.documentElement.scrollWidth - 360)"));
        await page.Press("Give this plan links of its own");
        await Assertions.Expect(page.GetByLabel("Link for Abe")).ToHaveCountAsync(0);
    }

    /// <summary>Reads a QR code as a phone would, with another library than the one that drew it.</summary>
    private static async Task<string?> Scan(ILocator image)
    {
        var grey = await image.EvaluateAsync<string>("""
            async image => {
                await image.decode();
                const canvas = new OffscreenCanvas(200, 200).getContext("2d");
                canvas.drawImage(image, 0, 0, 200, 200);
                return canvas.getImageData(0, 0, 200, 200).data.filter((_, index) => index % 4 === 0).reduce((text, level) => text + (level < 128 ? "1" : "0"), "");
            }
            """);
        return new BarcodeReaderGeneric().Decode([.. grey.Select(dot => dot == '1' ? (byte)0 : byte.MaxValue)], 200, 200, RGBLuminanceSource.BitmapFormat.Gray8)?.Text;
    }
}
