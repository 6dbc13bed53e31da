using Fermata.Formats;
using Fermata.Formats.Json;
using Fermata.Tests.Formats;

namespace Fermata.Tests.Browser;

public class UploadTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task Planners_files_give_the_same_plan_and_messages_as_on_the_command_line()
    {
        await Start();
        var page = await Visit();
        foreach (var row in PlannerFileTests.Inputs)
        {
            var path = PlannerFileTests.Input($"{row[0]}");
            await page.Upload(Directory.Exists(path) ? Directory.GetFiles(path) : [path]);
            await page.Says(row[2] as string ?? "Solve");
            if (row[1] is not null)
            {
                var stored = await page.APIRequest.GetAsync($"{page.Url}/files/plan.json");
                var uploaded = ProblemFile.Read(Save("uploaded.json", await stored.TextAsync())).Document;
                Assert.Equal(AsJson(ProblemFile.Read(path)), ProblemJsonWriter.ToText(uploaded with { Name = null }));
            }

            await page.GotoAsync("");
        }

        await page.Says("Uploaded plan (2)");
    }

    [Fact]
    public async Task A_far_later_end_names_its_resources_and_their_limits_can_be_changed()
    {
        await Start();
        var page = await Visit();
        await page.Upload(Save("p.xml", ProjectFiles.LevellingChoiceTests.Crowded));
        await page.Press("Solve");
        await page.Says("'Fitters' has a load of 800%");
        await page.Press("Choose what to level");
        await page.Field("Limit of 'Fitters'").FillAsync("8");
        await page.Field("Ann").UncheckAsync();
        await page.Confirm("Save and solve");
        await page.Says("All done by Fri 15 Jan 17:00");

        // Setting the zone keeps the schedule, which then goes back in the planner's own file.
        await page.Press("Set the time zone");
        await page.Field("Time zone").FillAsync("America/Chicago");
        await page.Confirm("Save");
        await page.Says("All done by Fri 15 Jan 17:00");
        await page.Press("Download");
        await page.Says("'p.xml' with these dates");
        Assert.Contains("T140000Z", await (await page.APIRequest.GetAsync($"{page.Url}/files/calendar.ics")).TextAsync());
    }

    [Fact]
    public async Task The_encoding_can_be_chosen()
    {
        await Start();
        var page = await Visit();
        await page.GetByLabel("Text encoding").SelectOptionAsync("windows-1251");
        await page.Upload(Save("plan.csv", [.. "Id,Duration\n"u8, 0xD6, 0xE5, 0xF5, .. ",2"u8]));
        await page.Follow("Activities");
        await page.Says("Цех");
    }
}
