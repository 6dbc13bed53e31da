using System.Diagnostics;
using System.Security.Cryptography;
using Fermata.Board.Storage;
using Fermata.Tests.Browser;
using Microsoft.Data.Sqlite;
using Microsoft.Playwright;

namespace Fermata.Benchmarks;

/// <summary>Backs up a <see cref="LargeSite"/>, restores the copy, and opens its pages in Chromium on a board that has just started.</summary>
internal static class LargeSitePages
{
    private const string Rows = ".sheet [role=gridcell], .sheet td, .sheet .nothing";

    /// <summary>Says whether the backup was whole.</summary>
    public static async Task<bool> Measure(string folder)
    {
        var restored = Directory.CreateTempSubdirectory("fermata-");
        var watch = Stopwatch.StartNew();
        var (source, copy) = (DataFolder.DatabaseIn(folder), DataFolder.DatabaseIn(restored.FullName));
        BoardBackup.Write(folder, copy);
        var seconds = watch.Elapsed.TotalSeconds;
        var isWhole = Digest(source) == Digest(copy);
        Console.WriteLine(
            $"Backup of {new FileInfo(copy).Length / 1e6:F0} MB in {seconds:F1} s: every row {(isWhole ? "is" : "is NOT")} the same.");

        int site;
        List<int> plans;
        using (var data = new DataFolder(restored.FullName))
        {
            var store = new PlanStore(data, TimeProvider.System);
            (site, plans) = (store.Sites.List()[0].Id, [.. store.List().Select(plan => plan.Id).Order()]);
        }

        await Serve(restored.FullName, site, plans);
        LargeSite.TimeEdits(restored.FullName, plans[^1]);
        restored.Delete(recursive: true);
        return isWhole;
    }

    private static (string Name, string Path, string Shown)[] Pages(int site, List<int> plans) =>
    [
        ("Today", "", ".concerns"),
        ("Look-ahead", $"sites/{site}/look-ahead", ".look-ahead"),
        ("The site's history", $"audit?site={site}", ".entries li"),
        ("One person's history", "audit?person=P17", ".entries li"),
        ("The site's activities", $"plans/{site}/activities", Rows),
        ("The site's people", $"plans/{site}/technicians", Rows),
        ("This week's schedule", $"plans/{plans[^2]}", "button.bar"),
        ("Morning", $"plans/{plans[^2]}/morning", ".list-panel"),
        ("Next week's schedule", $"plans/{plans[^1]}", "button.bar"),
        ("Activities", $"plans/{plans[^1]}/activities", Rows),
        ("Skills matrix", $"plans/{plans[^1]}/skills", Rows),
        ("Roster", $"plans/{plans[^1]}/roster", Rows),
        ("Limits", $"plans/{plans[^1]}/limits", Rows),
        ("Equipment", $"plans/{plans[^1]}/equipment", Rows),
        ("Outlook", $"plans/{plans[^1]}/staffing", ".sheet h2"),
        ("Versions", $"plans/{plans[^1]}/versions", ".versions"),
        ("Share", $"plans/{plans[^1]}/share", ".sheet h2"),
        ("A week a year ago", $"plans/{plans[^54]}", "button.bar"),
    ];

    private static async Task Serve(string folder, int site, List<int> plans)
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.Launch(playwright);
        string[] arguments = [Path.Join(AppContext.BaseDirectory, "Fermata.Cli.dll"), "serve", "--port", "0", "--data", folder];
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })
            ?? throw new InvalidOperationException("The board did not start.");
        try
        {
            var address = (await process.StandardOutput.ReadLineAsync() ?? "").Split(' ')[^1];
            var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1920, Height = 1080 } });
            async Task<double> Open(string path, string shown)
            {
                var watch = Stopwatch.StartNew();
                await page.GotoAsync(address + path);
                await page.WaitForFunctionAsync("shown => document.querySelector(shown)", shown);
                return watch.Elapsed.TotalSeconds;
            }

            Console.WriteLine($"Today, at once after the start: {await Open("", ".concerns"):F2} s");
            await Task.Delay(TimeSpan.FromSeconds(10));
            foreach (var (name, path, shown) in Pages(site, plans))
            {
                Console.WriteLine($"{name}: {await Open(path, shown):F2} s the first time, then {await Open(path, shown):F2} s");
            }

            var times = new List<double>();
            foreach (var plan in plans)
            {
                times.Add(await Open($"plans/{plan}", "button.bar"));
            }

            process.Refresh();
            Console.WriteLine($"Each of {plans.Count} plans in turn: mean {times.Average():F2} s, longest {times.Max():F2} s");
            Console.WriteLine($"The server's peak memory: {process.PeakWorkingSet64 / 1e6:F0} MB");
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
    }

    private static string Digest(string file)
    {
        using var connection = new SqliteConnection(DataFolder.ConnectionTo(file));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        connection.Open();
        foreach (var table in Values(connection, "SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name").ToList())
        {
            foreach (var value in Values(connection, $"SELECT * FROM \"{table}\""))
            {
                hash.AppendData(value as byte[] ?? System.Text.Encoding.UTF8.GetBytes($"{value}\n"));
            }
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }

    private static IEnumerable<object> Values(SqliteConnection connection, string query)
    {
        using var command = new SqliteCommand(query, connection);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            for (var column = 0; column < reader.FieldCount; column++)
            {
                yield return reader.GetValue(column);
            }
        }
    }
}
