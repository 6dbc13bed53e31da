using System.Text.RegularExpressions;
using Fermata.Tests.Board;
using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

public class BacklogPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task Left_out_work_is_explained_and_can_be_brought_in()
    {
        var page = await StartSolving("depot.json", Depot.Json);
        await page.Says("3 jobs in, 1 late, 1 left out");
        await page.Press("In, late and left out");
        await page.Says("It lost to other work: the trade 'fitting'");
        await IsAccessible(page);

        await page.Confirm("Close");
        await page.OpenForm("Paint <b>rails</b>");
        await page.Field("Optional").SelectOptionAsync("");
        await page.Confirm("Save and repair");
        await page.Says("2 left out");
        await page.Button("Bring in Strip the pump").WaitForAsync();
        await page.Button("Accept").DblClickAsync();
        await page.Says("2 jobs in, 1 late, 2 left out");
        await page.Button("Undo").DblClickAsync();
        await page.Says("3 jobs in, 1 late, 1 left out");
        await Assertions.Expect(page.Locator(".mud-snackbar")).ToHaveTextAsync([new Regex("Undone: Change activity")]);

        foreach (var width in (int[])[1280, 1240, 1100, 1024])
        {
            await page.SetViewportSizeAsync(width, 720);
            Assert.Equal(width, await page.Locator(".top").EvaluateAsync<int>("header => header.scrollWidth"));
        }
    }
}
