using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

/// <summary>What a planner does on a page.</summary>
internal static class Gestures
{
    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).Last;

    public static Task Press(this IPage page, string name) => page.Button(name).ClickAsync();

    public static Task Choose(this IPage page, string start) => page.Locator("button", new() { HasText = start }).First.ClickAsync();

    public static Task Follow(this IPage page, string link) => page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    /// <summary>The control hears of files only a moment after it is drawn, which no person is quick enough to notice.</summary>
    public static async Task Upload(this IPage page, params string[] paths)
    {
        await page.WaitForFunctionAsync("() => '_blazorInputFileNextFileId' in (document.querySelector('input[type=file]') ?? {})");
        await page.Locator("input[type=file]").First.SetInputFilesAsync(paths);
    }

    /// <summary>Presses a button, and waits until its form has taken the focus, so that typing is not interrupted.</summary>
    public static async Task OpenForm(this IPage page, string name)
    {
        await page.Press(name);
        await page.WaitForFunctionAsync("() => document.activeElement.matches('#question *')");
    }

    public static ILocator Field(this IPage page, string label) => page.Locator(".mud-dialog").GetByLabel(label).First;

    /// <summary>Presses a dialog's button, and waits until the dialog has gone.</summary>
    public static async Task Confirm(this IPage page, string name)
    {
        await page.Locator(".mud-dialog").GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();
        await page.Locator(".mud-dialog").WaitForAsync(new() { State = WaitForSelectorState.Detached });
    }

    public static Task Says(this IPage page, string text) => page.GetByText(text).First.WaitForAsync();

    public static ILocator Bar(this IPage page, string id) => page.Locator($"button.bar[data-id='{id}']").First;

    /// <summary>Drags an activity's first bar to the right.</summary>
    public static async Task Drag(this IPage page, string id, int periods)
    {
        var (x, y) = await page.Grab(page.Bar(id));
        var start = await page.Bar(id).EvaluateAsync<int>("bar => Number(bar.dataset.start)");
        await page.DropAt(x + await page.PlaceOf(start + periods) - await page.PlaceOf(start), y);
    }

    /// <summary>Presses the mouse in the middle of something, and gives that place.</summary>
    public static async Task<(float X, float Y)> Grab(this IPage page, ILocator thing)
    {
        await page.Locator(".timeline[data-live]").WaitForAsync();
        await thing.HoverAsync();
        var box = await thing.BoundingBoxAsync() ?? throw new InvalidOperationException($"{thing} is not in sight.");
        await page.Mouse.DownAsync();
        return (box.X + (box.Width / 2), box.Y + (box.Height / 2));
    }

    public static async Task DropAt(this IPage page, float x, float y)
    {
        await page.Mouse.MoveAsync(x, y, new() { Steps = 4 });
        await page.Mouse.UpAsync();
    }

    /// <summary>Where a period begins across the window.</summary>
    public static Task<float> PlaceOf(this IPage page, int period) => page.Locator(".timeline").EvaluateAsync<float>(
        """
        async (chart, period) => {
            const { Axis } = await import(new URL("assets/chart-axis.js", document.baseURI));
            const track = chart.querySelector(".ruler .track").getBoundingClientRect();
            return track.left + track.width * new Axis(chart.dataset).share(period);
        }
        """,
        period);
}
