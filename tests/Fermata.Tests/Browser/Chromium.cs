using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

/// <summary>Starts the computer's own Chromium if it has one, and otherwise Playwright's, which is fetched on first use.</summary>
internal static class Chromium
{
    private static readonly string[] Commands = ["chromium", "chromium-browser", "google-chrome"];

    public static Task<IBrowser> Launch(IPlaywright playwright)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = Environment.GetEnvironmentVariable("FERMATA_BROWSER") ?? Commands.SelectMany(command => folders.Select(folder => Path.Join(folder, command))).FirstOrDefault(File.Exists);
        if (path is null && Microsoft.Playwright.Program.Main(["install", "chromium"]) != 0)
        {
            throw new InvalidOperationException("Chromium could not be installed. Install it, or put its path in FERMATA_BROWSER.");
        }

        return playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = ["--disable-quic"] });
    }
}
