using static Microsoft.Playwright.Assertions;

namespace Fermata.Tests.Browser;

public class NewPlannerTests(SharedBrowser shared) : BrowserTest(shared)
{
    private const string People =
        "Employee no,Name,Craft\n11,Anna Smith,MECH\n12,Bo Lee,MECH\n13,Cy Young,ELEC\n14,Dee Fox,ELEC\n15,Ed Hale,WELD";

    [Fact]
    public async Task An_export_and_a_list_of_people_become_a_printed_week_which_the_next_export_updates()
    {
        Clock.Now = new DateTimeOffset(2026, 12, 23, 9, 0, 0, TimeSpan.Zero);
        await Start();
        var page = await Visit();
        await page.Upload(Export("second-1"), Save("crew list.csv", People));
        await page.Says("layout 'Maximo'");
        await Expect(page.Field("The plan starts on")).ToHaveValueAsync("2026-12-28");
        await page.Field("New work").SelectOptionAsync("yes");
        await page.Says("one week long");
        await page.GetByText("Save, load or edit").ClickAsync();
        var saved = await page.RunAndWaitForDownloadAsync(() => page.Follow("Save the profile"));
        Assert.Contains("default Optional = yes", await File.ReadAllTextAsync(await saved.PathAsync()));
        await IsAccessible(page);
        await page.Confirm("Start the plan");
        await page.Press("Solve");
        await page.Says("On hold: waiting for material");
        await page.Button("Solve").WaitForAsync();
        await page.Press("Download");
        var report = await page.RunAndWaitForDownloadAsync(() => page.Locator("a[href*='report.html']").ClickAsync());
        Assert.Contains("Anna Smith", await File.ReadAllTextAsync(await report.PathAsync()));
        await page.ReloadAsync();

        await page.Press("Import");
        await page.Upload(Export("second-2"));
        await page.Says("as you matched them last time");
        await page.Says("In the plan, but not in the file: 1");
        await page.Field("Lube conveyor").CheckAsync();
        await page.Says("2 removed");
        await IsAccessible(page);
        await page.Confirm("Import");
        await page.Press("Repair");
        await page.Press("Accept");
        await Expect(page.Locator("[data-backlog-id='1005']")).ToContainTextAsync("On hold");
    }

    private static string Export(string name) => Bundled($"Formats/Samples/exports/weekly/{name}.csv");
}
