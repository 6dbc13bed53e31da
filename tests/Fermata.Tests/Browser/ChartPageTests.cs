using Fermata.Tests.Board;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Fermata.Tests.Browser;

public class ChartPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    private const int Steps = 200;

    [Fact]
    public async Task The_view_keeps_its_date_through_zooms_and_tabs_and_prints_every_row()
    {
        var page = await LongPlan();
        await page.Press("Day");
        await Expect(page.Locator(".timeline")).ToHaveAttributeAsync("data-scale", "Day");
        await page.Press("Next");
        await page.Press("Next");
        await Expect(Day(page, "13 Jan")).ToBeInViewportAsync(new() { Ratio = 0.9f });
        await page.Press("All");
        await Expect(page.Button("Next")).ToBeDisabledAsync();
        await page.Press("Zoom in");
        await page.Press("Day");
        await Expect(Day(page, "13 January")).ToBeInViewportAsync(new() { Ratio = 0.9f });

        await page.Locator(".timeline").EvaluateAsync("chart => chart.scrollTop = 30 * 150");
        await Expect(page.Locator(".label[data-id=s152]")).ToBeInViewportAsync();
        await Expect(page.Bar("s0")).ToHaveCountAsync(0);
        await page.Follow("Activities");
        await Expect(page.Locator(".timeline")).ToHaveCountAsync(0);
        await page.Follow("Schedule");
        await Expect(page.Locator(".label[data-id=s152]")).ToBeInViewportAsync();
        await Expect(Day(page, "13 January")).ToBeInViewportAsync(new() { Ratio = 0.9f });

        await page.WaitForFunctionAsync("() => document.querySelector('.printed').dataset.drawing === document.querySelector('.timeline').dataset.drawing");
        await page.EvaluateAsync("dispatchEvent(new Event('beforeprint'))");
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(page.Locator("button.bar:visible")).ToHaveCountAsync(Steps);
        await Expect(page.Locator(".printed button.bar").Last).ToHaveCSSAsync("print-color-adjust", "exact");
        await Expect(page.Locator(".printed b")).ToHaveCountAsync(0);
        await page.EmulateMediaAsync(new() { Media = Media.Screen });
        await page.EvaluateAsync("dispatchEvent(new Event('afterprint'))");

        // The only job of the second person is far down and far to the right.
        await page.OpenForm("Mark absent");
        await page.Field("Technician").SelectOptionAsync("B");
        await page.Field("From").FillAsync("2027-01-22");
        await page.Confirm("Save and repair");
        await Expect(page.Locator("button.bar.changed")).ToBeInViewportAsync();
        await page.Press("Discard");
        await Expect(page.Bar($"s{Steps - 1}")).ToBeFocusedAsync();

        Clock.Now = new DateTimeOffset(2027, 1, 14, 10, 0, 0, TimeSpan.Zero);
        await page.Press("Today");
        await Expect(Day(page, "14 January")).ToBeInViewportAsync(new() { Ratio = 0.9f });
        await Expect(page.Locator(".now-flag")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task A_change_is_scrolled_to_even_if_the_script_hears_late_of_the_longer_axis()
    {
        var page = await LongPlan();
        await page.AddInitScriptAsync("""
            for (const name of ["MutationObserver", "ResizeObserver"]) {
                window[name] = class extends window[name] {
                    constructor(heard) { super((...news) => window.isDeaf || heard(...news)); }
                };
            }
            """);
        await page.ReloadAsync();
        await page.Locator("[data-live] button.bar[data-start]").First.WaitForAsync();
        await page.Press("Day");
        await Expect(page.Locator(".timeline")).ToHaveAttributeAsync("data-scale", "Day");
        await page.OpenForm("Mark absent");
        await page.Field("Technician").SelectOptionAsync("B");
        await page.Field("From").FillAsync("2027-01-22");

        // The script hears again once it has scrolled, because the panel of changes may narrow the chart in a later drawing.
        await page.EvaluateAsync("""
            () => {
                const show = fermataChart.show;
                window.isDeaf = true;
                fermataChart.show = (...wanted) => {
                    show(...wanted);
                    window.isDeaf = false;
                };
            }
            """);
        await page.Confirm("Save and repair");
        await Expect(page.Locator("button.bar.changed")).ToBeInViewportAsync();
        await Expect(Day(page, "25 Jan")).ToBeInViewportAsync(new() { Ratio = 0.9f });
    }

    [Fact]
    public async Task Groups_colours_links_and_the_published_plan_are_shown()
    {
        var page = await SolvedWorkshop();
        await page.Press("Publish");
        await page.Confirm("Publish");
        await page.Locator("summary", new() { HasText = "View" }).ClickAsync();
        await page.GetByLabel("Group by").SelectOptionAsync("Trade");
        await page.GetByLabel("Colour by").SelectOptionAsync("Trade");
        await page.GetByLabel("Chain that holds the end").CheckAsync();
        await Expect(page.Locator(".row.heading span")).ToHaveTextAsync(["cutting", "heat", "ndt"]);
        await Expect(page.Locator(".legend li:has(.tinted)")).ToHaveTextAsync(["cutting", "heat", "ndt"]);
        await Expect(page.Locator(".arrow.chain")).ToHaveCountAsync(1);
        await IsAccessible(page);
        await page.GetByLabel("Chain that holds the end").UncheckAsync();
        await page.Keyboard.PressAsync("Escape");
        await page.Locator("[data-group=ndt]").ClickAsync();
        await Expect(page.Bar("scan")).ToHaveCountAsync(0);

        await page.Drag("cut", 1);
        await Expect(page.Locator("[data-row=cut] .published.differs")).ToHaveAttributeAsync("title", new System.Text.RegularExpressions.Regex("as published: Mon 11 Jan 08:00 – 10:00"));
        await page.Bar("anneal").ClickAsync();
        await Expect(page.Locator(".arrow.down")).ToHaveCountAsync(1);
        await IsAccessible(page);
    }

    [Fact]
    public async Task A_bar_is_dragged_to_another_person_and_by_its_edge_and_never_before_now()
    {
        var page = await SolvedWorkshop();
        var other = await page.Bar("cut").TextContentAsync() == "First fitter" ? "F2" : "F1";
        await page.Press("By technician");
        await DragToRow(page, "cut", "I");
        await page.Says("'Inspector' cannot take 'Cut', which needs 'cutting'.");
        await DragToRow(page, "cut", other);
        await Expect(page.Locator($"[data-row={other}] .bar.changed[data-id=cut]")).ToHaveAttributeAsync("data-start", "0");
        await IsAccessible(page);
        await page.Press("Accept");
        await Expect(page.Locator(".bar.changed")).ToHaveCountAsync(0);

        var (x, y) = await page.Grab(page.Bar("scan").Locator(".edge"));
        await page.DropAt(x + await page.PlaceOf(1) - await page.PlaceOf(0), y);
        await Expect(page.Bar("scan")).ToHaveAttributeAsync("data-length", "3");
        await page.Press("Accept");

        Clock.Now = new DateTimeOffset(2027, 1, 11, 8, 0, 0, TimeSpan.Zero);
        await page.Press("By activity");
        await Expect(page.Locator(".timeline")).ToHaveAttributeAsync("data-now", "1");
        (_, y) = await page.Grab(page.Bar("anneal"));
        await page.Mouse.MoveAsync(await page.PlaceOf(0) + 20, y, new() { Steps = 4 });
        await Expect(page.Locator(".move-tip")).ToHaveTextAsync("Start Mon 11 Jan 09:00");
        await page.Keyboard.PressAsync("Escape");
        await Expect(page.Locator(".move-tip")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_focus_comes_back_to_the_bar_after_each_action()
    {
        var page = await SolvedWorkshop();
        var (cut, isFirst) = (page.Bar("cut"), await page.Bar("cut").TextContentAsync() == "First fitter");
        await page.Locator(".timeline[data-live]").WaitForAsync();
        await cut.FocusAsync();
        await Keys(page, "ArrowRight", "+", "Enter");
        await Expect(cut).ToHaveAttributeAsync("data-end", "4");
        await Expect(cut).ToBeFocusedAsync();
        await Decide("Accept");
        await Keys(page, "Control+z");
        await Expect(cut).ToHaveAttributeAsync("data-end", "2");
        await Expect(cut).ToBeFocusedAsync();

        await Keys(page, "Enter");
        await page.Locator(".details [aria-label=Close]").PressAsync("Enter");
        await Expect(cut).ToBeFocusedAsync();

        await page.Press("By technician");
        await page.Locator(".tall").WaitForAsync();
        await cut.FocusAsync();
        await Keys(page, isFirst ? "Shift+ArrowDown" : "Shift+ArrowUp", "Enter");
        await Expect(page.Locator($"[data-row={(isFirst ? "F2" : "F1")}] .bar[data-id=cut]")).ToBeFocusedAsync();
        await Decide("Discard");

        async Task Decide(string button)
        {
            await page.Button(button).PressAsync("Enter");
            await Expect(page.Locator(".bar.changed")).ToHaveCountAsync(0);
            await Expect(cut).ToBeFocusedAsync();
        }
    }

    [Fact]
    public async Task Jobs_go_between_the_backlog_and_the_chart_by_pointer_and_by_keys()
    {
        var page = await StartSolving("depot.json", Depot.Json);
        await page.Locator("[data-live] button.bar[data-start]").First.WaitForAsync();
        var (job, backlog) = (page.Locator("[data-backlog-id=paint]"), page.Locator(".panel[data-drop=backlog]"));
        if (!await backlog.IsVisibleAsync())
        {
            await page.Choose("Backlog");
        }

        await page.Grab(job);
        await page.DropAt(await page.PlaceOf(24) + 5, (await page.Bar("leak").BoundingBoxAsync())?.Y ?? 0);
        await Expect(page.Bar("paint")).ToHaveAttributeAsync("data-start", "24");
        await page.Press("Accept");
        await Expect(page.Locator(".bar.changed")).ToHaveCountAsync(0);

        await page.Grab(page.Bar("paint"));
        var box = await backlog.BoundingBoxAsync() ?? throw new InvalidOperationException("The backlog is not in sight.");
        await page.DropAt(box.X + 50, box.Y + 100);
        await page.Press("Accept");

        // The backlog already says so during the proposal, and keys that are pressed before the page is drawn again would be lost.
        await Expect(page.Button("Accept")).ToHaveCountAsync(0);
        await Expect(page.Button("Publish")).ToBeEnabledAsync();
        await Expect(job).ToContainTextAsync("You postponed it.");

        await job.Locator("button").First.FocusAsync();
        await Keys(page, "ArrowRight", "Shift+ArrowRight", "Enter");
        await Expect(page.Bar("paint")).ToHaveAttributeAsync("data-start", "4");
        await Expect(page.Bar("paint")).ToBeFocusedAsync();
        await Keys(page, "Delete");
        await Expect(page.Bar("paint")).ToHaveCountAsync(0);
    }

    private static ILocator Day(IPage page, string date) => page.Locator(".timeline .ruler .day", new() { HasText = date });

    private static async Task Keys(IPage page, params string[] keys)
    {
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }
    }

    private static async Task DragToRow(IPage page, string id, string row)
    {
        var box = await page.Locator($"[data-row={row}]").BoundingBoxAsync() ?? throw new InvalidOperationException($"{row} is not in sight.");
        var (x, _) = await page.Grab(page.Bar(id));
        await page.DropAt(x + 6, box.Y + (box.Height / 2));
    }

    /// <summary>A chain of short steps for one person, and a last job for another on the second Friday.</summary>
    private async Task<IPage> LongPlan()
    {
        var steps = Enumerable.Range(0, Steps - 1).Select(step => $$"""{"id": "s{{step}}", "name": "<b>Step</b> {{step}}", "duration": "15m", "skills": {"a": 1}, "after": [{{(step == 0 ? "" : $"\"s{step - 1}\"")}}]}""");
        await Start(limits: Workshop.Limits with { Iterations = 20 });
        var page = await Visit();
        await page.Upload(Save("long.json", $$"""
            {"version": 1, "time": {"start": "2027-01-11T08:00", "zone": "UTC", "periodMinutes": 15},
             "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
             "technicians": [{"id": "A", "skills": ["a"], "shift": "day"}, {"id": "B", "skills": ["b"], "shift": "day"}],
             "activities": [{{string.Join(',', steps)}}, {"id": "s{{Steps - 1}}", "duration": "1h", "skills": {"b": 1}, "release": "2027-01-22T08:00"}]}
            """));
        await page.Press("Solve");
        await page.Locator("[data-live] button.bar[data-start]").First.WaitForAsync();
        return page;
    }
}
