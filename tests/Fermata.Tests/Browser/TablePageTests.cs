using static Microsoft.Playwright.Assertions;

namespace Fermata.Tests.Browser;

public class TablePageTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task An_empty_week_is_filled_in_solved_compared_and_copied()
    {
        await Start();
        var page = await Visit();
        await page.Upload(Case("cycle.json"));
        await page.Says("x -> y -> z -> x");
        await page.Choose("Start an empty week");
        await page.Follow("Add your people");
        await page.OpenForm("Add technician");
        await page.Field("Name").FillAsync("Welder");
        await page.Confirm("Save");
        await page.Follow("Skills matrix");
        await page.GetByLabel("New skill").FillAsync("welding");
        await page.Press("Add skill");
        await page.GetByLabel("Welder: welding").ClickAsync();
        await page.Says("1 person");
        await IsAccessible(page);

        await page.Follow("Activities");
        await page.OpenForm("Paste rows");
        await page.Field("Rows").FillAsync("Id\tDuration\tSkills\tAfter\nroot\t2h\twelding\t\ncap\t3h\twelding\troot");
        await page.Confirm("Import");
        await page.OpenForm("Change cap");
        await page.Field("Duration").FillAsync("soon");
        await page.Press("Save");
        await Expect(page.Field("Duration")).ToHaveAccessibleDescriptionAsync(new System.Text.RegularExpressions.Regex("but is 'soon'"));
        await IsAccessible(page);
        await page.Confirm("Cancel");
        await IsAccessible(page);

        await page.Follow("Schedule");
        await page.Press("Solve");
        await page.Says("13:00. No schedule can end earlier.");
        await page.Follow("Versions");
        await page.Press("Keep this version");
        await page.Confirm("Keep");
        await page.Follow("Activities");
        await page.OpenForm("Change root");
        await page.Field("Duration").FillAsync("4h");
        await page.Confirm("Save");
        await page.Follow("The schedule needs repair");
        await page.Press("Repair");
        await page.Press("Accept");
        await page.Follow("Versions");
        await Expect(page.Locator(".differences td")).ToHaveTextAsync(["Duration", "2h", "4h"]);
        await page.Says("In the schedule: 2 moved");
        await IsAccessible(page);

        await page.Follow("Fermata");
        await page.Choose("Copy last week");

        // Nothing was published, so nothing counts as done.
        await Expect(page.Field("cap")).ToBeCheckedAsync();
        await page.Field("root").UncheckAsync();
        await IsAccessible(page);
        await page.Confirm("Start the new plan");
        await page.Says("1 activity · 1 technician");
    }
}
