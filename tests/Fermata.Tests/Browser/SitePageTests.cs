using Fermata.Tests.Board;
using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

public class SitePageTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task A_ticket_that_is_dated_in_the_matrix_brings_a_conflict_which_a_renewal_ends()
    {
        var page = await StartSolving("hot-shop.json", HotShop.Json);
        await page.Press("Qualifications: 1 running out");
        await page.Says("the end of Wed 13 Jan");
        await IsAccessible(page);
        await page.Confirm("Close");

        await page.Follow("People");
        await page.Follow("Skills matrix");
        await page.GetByLabel("Type levels and dates").CheckAsync();
        await page.GetByRole(AriaRole.Textbox, new() { Name = "Lead: crane" }).FillAsync("2027-01-08");
        await page.Keyboard.PressAsync("Tab");
        await page.Locator("td.lapsed").WaitForAsync();
        await IsAccessible(page);

        await page.Follow("The schedule needs repair");
        await page.Press("Repair");
        await page.Choose("Renew the qualification 'crane'");
        await page.Says("Saved, and nothing had to move.");
        await page.Says("Qualifications: 1 running out");

        await page.Follow("Equipment");
        await page.Follow("Changeovers");
        await page.OpenForm("Paste rows or a grid");
        await page.Field("Rows from a spreadsheet").FillAsync("cell\tfuel\tglass\nsteel\t1h\t2h");
        await page.Says("2 added");
        await page.Confirm("Import");
        await page.Says("glass");
    }
}
