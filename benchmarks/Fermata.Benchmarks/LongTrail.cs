using System.Diagnostics;
using Fermata.Board.Auditing;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Browser;
using Microsoft.Playwright;

namespace Fermata.Benchmarks;

/// <summary>How fast a real board shows and hands out the audit trail of two years with 200 people and 50,000 jobs.</summary>
internal static class LongTrail
{
    private const int Weeks = 104;
    private const int JobsAWeek = 481;
    private const int People = 200;
    private const int SolvesAWeek = 5;

    private static readonly DateTime Start = new(2027, 1, 4, 0, 0, 0, DateTimeKind.Utc);

    // The first finds the board cold.
    private static readonly string[] Selections =
    [
        "", "", "plan=50", "job=W50-7", "job=pump", "person=Person 7", "person=Person 7&plan=3", "job=pump&person=Person", "author=Planner 2",
        "from=2027-02-01&to=2027-02-07", "to=2027-01-10", "author=nobody", "site=1&before=1000",
    ];

    public static async Task Measure()
    {
        var folder = Directory.CreateTempSubdirectory("fermata-");
        Fill(folder.FullName);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.Launch(playwright);
        string[] arguments = [Path.Join(AppContext.BaseDirectory, "Fermata.Cli.dll"), "serve", "--port", "0", "--data", folder.FullName];
        using var board = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })
            ?? throw new InvalidOperationException("The board did not start.");
        try
        {
            var address = new Uri((await board.StandardOutput.ReadLineAsync() ?? "").Split(' ')[^1]);
            var page = await browser.NewPageAsync();
            foreach (var selection in Selections)
            {
                var clock = Stopwatch.StartNew();
                await page.GotoAsync($"{address}audit?{selection}");
                await page.WaitForFunctionAsync("() => document.querySelector('.audit .entries, .audit .nothing')");
                Console.WriteLine($"/audit?{selection}: {clock.Elapsed.TotalSeconds:F2} s");
            }

            await Download(new Uri(address, "api/audit.csv"));
            board.Refresh();
            Console.WriteLine($"The server took at most {board.PeakWorkingSet64 / 1e6:F0} MB.");
        }
        finally
        {
            board.Kill();
            await board.WaitForExitAsync();
        }

        folder.Delete(recursive: true);
    }

    private static async Task Download(Uri address)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(10) };
        var (clock, rows) = (Stopwatch.StartNew(), 0);
        using var text = new StreamReader(await client.GetStreamAsync(address));
        while (await text.ReadLineAsync() is not null)
        {
            rows++;
        }

        Console.WriteLine($"The whole trail as CSV: {rows - 1:N0} rows in {clock.Elapsed.TotalSeconds:F1} s.");
    }

    // Entries alone, in the shapes that the board writes. Playing two years of commands would take hours.
    private static void Fill(string folder)
    {
        using var data = new DataFolder(folder);
        var (random, entries, changes) = (new Random(1), 0, 0);
        foreach (var week in Enumerable.Range(1, Weeks))
        {
            using var database = data.Open();
            using var transaction = database.Database.BeginTransaction();
            database.Plans.Add(new PlanRow { Name = $"Week {week}", HasRecord = true });
            var deeds = WeekOfDeeds(week, random).ToList();
            foreach (var (index, (author, action, changed)) in deeds.Index())
            {
                var at = Start.AddDays(7 * (week - 1 + ((double)index / deeds.Count)));
                new AuditWriter(database, new Author(author, ""), at).Add(action, changed, planId: week, siteId: 1);
                database.ChangeTracker.Clear();
                (entries, changes) = (entries + 1, changes + changed.Count);
            }

            transaction.Commit();
        }

        var size = new FileInfo(Path.Join(folder, DataFolder.FileName)).Length;
        Console.WriteLine($"{Weeks} weeks: {entries:N0} entries with {changes:N0} changes take {size / 1e6:F0} MB.");
    }

    private static AuditSubject Person(int number) => new(AuditKind.Person, $"T{number}", $"Person {number}");

    // Each job is edited once, moved by every solve, and has two reports that are each taken in.
    private static IEnumerable<(string Author, string Action, List<AuditChange> Changes)> WeekOfDeeds(int week, Random random)
    {
        AuditSubject Anyone() => Person(random.Next(People));
        string Planner() => $"Planner {random.Next(4)}";
        string When() => $"{Start.AddDays(7 * (week - 1)).AddMinutes(30 * random.Next(240)):ddd d MMM yyyy, HH:mm}";
        AuditChange Change(AuditSubject job, string field, string? from, string to) =>
            new(job, field, from, to) { Concerns = [Anyone(), Anyone()] };
        var jobs = Enumerable.Range(0, JobsAWeek)
            .Select(number => new AuditSubject(AuditKind.Job, $"W{week}-{number}", $"Overhaul pump {random.Next(10_000)}")).ToList();
        foreach (var day in jobs.Chunk((JobsAWeek / SolvesAWeek) + 1))
        {
            yield return (Planner(), "Solve", [.. jobs.SelectMany(job => new[]
            {
                Change(job, "Planned time", When(), When()), Change(job, "Crew", Anyone().Name, Anyone().Name),
            })]);
            foreach (var job in day)
            {
                yield return (Planner(), $"Change duration of activity '{job.Id}'", [new(job, "Duration", "2h", $"{random.Next(3, 9)}h")]);
                foreach (var words in (string[])[$"Started · {When()}", $"Done · {When()}"])
                {
                    yield return (Anyone().Name, "Report progress", [Change(job, "Report", null, words)]);
                    yield return (Planner(), "Take in a report", [Change(job, "Progress", null, words)]);
                }
            }
        }
    }
}
