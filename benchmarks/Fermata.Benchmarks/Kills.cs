using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Browser;
using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;

namespace Fermata.Benchmarks;

/// <summary>
/// Kills a real board at random moments while a planner edits and takes reports in, and phones and another system report.
/// After each kill, all that the board had confirmed must be in its database, and its audit trail must agree with that.
/// </summary>
internal sealed class Kills(string folder, IBrowser browser) : IDisposable
{
    private const int Rounds = 20;
    private const int Phones = 6;

    private readonly HttpClient client = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false });
    private readonly System.Collections.Concurrent.ConcurrentBag<(string Activity, int Left)> reports = [];
    private readonly List<string> edits = [];
    private List<LinkRow> links = [];
    private List<string> earlierEntries = [];
    private int counter;
    private int takenIn;

    /// <summary>Whether nothing was lost.</summary>
    public static async Task<bool> Measure()
    {
        var folder = Directory.CreateTempSubdirectory("fermata-");
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.Launch(playwright);
        using var kills = new Kills(folder.FullName, browser);
        kills.Prepare();
        var (random, faults, torn) = (new Random(1), 0, 0);
        for (var round = 1; round <= Rounds; round++)
        {
            await kills.Round(TimeSpan.FromSeconds(6 * random.NextDouble()));
            torn += File.Exists(Path.Join(folder.FullName, $"{DataFolder.FileName}-journal")) ? 1 : 0;
            foreach (var fault in kills.Faults())
            {
                Console.WriteLine($"Kill {round}: {fault}");
                faults++;
            }
        }

        Console.WriteLine($"{Rounds} kills, {torn} of them within a transaction. Confirmed: {kills.edits.Count} edits and {kills.reports.Count} reports; {kills.takenIn} reports taken in. Faults: {faults}.");
        Console.WriteLine($"The audit trail has {kills.earlierEntries.Count} entries.");
        folder.Delete(recursive: true);
        return faults == 0;
    }

    public void Dispose() => client.Dispose();

    private static async Task UntilKilled(Func<Task> step, CancellationToken killed)
    {
        try
        {
            while (!killed.IsCancellationRequested)
            {
                await step();
            }
        }
        catch (Exception error) when (killed.IsCancellationRequested && error is HttpRequestException or PlaywrightException)
        {
            // What was on its way is not confirmed, and may or may not be stored.
        }
    }

    // Each person has one job, and the last job is the other system's.
    private void Prepare()
    {
        var ids = Enumerable.Range(0, Phones + 1).Select(number => $"{number}").ToList();
        var problem = new Problem(ids.Select(id => new Activity(id, 2) { Skills = new Dictionary<string, int> { [id] = 1 } }), ids.Select(id => new Technician(id) { Skills = [id] }));
        var bare = Snapshot.Of(Formats.ProblemFile.From(problem).Document);
        var solved = bare.With(Solver.Solve(bare.Problem, new SolveOptions { Iterations = 100 }));
        using var data = new DataFolder(folder);
        var (store, linkStore) = (new PlanStore(data, TimeProvider.System), new LinkStore(data, TimeProvider.System));
        var saved = store.Load(store.Create(solved, Author.Planner)) ?? throw new InvalidOperationException("The plan was not stored.");
        store.Write(saved, Author.Planner, new PlanChange { Version = new NewVersion("Agreed", solved, saved.Draft, IsPublished: true) });
        linkStore.MakeFor(1, ids[..Phones], Author.Planner);
        links = linkStore.Of(1).FindAll(link => link.Scope == LinkScope.Day);
    }

    private async Task Round(TimeSpan life)
    {
        string[] arguments = [Path.Join(AppContext.BaseDirectory, "Fermata.Cli.dll"), "serve", "--port", "0", "--data", folder];
        using var board = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true }) ?? throw new InvalidOperationException("The board did not start.");
        using var killed = new CancellationTokenSource();
        List<Task> users = [];
        try
        {
            var address = new Uri((await board.StandardOutput.ReadLineAsync() ?? "").Split(' ')[^1]);
            await using var window = await browser.NewContextAsync();
            var page = await window.NewPageAsync();
            await page.GotoAsync($"{address}plans/1/share");

            // The first of each takes long in a new process, and a kill during it would find little else going on.
            await Task.WhenAll(Edit(page), Tap(address, links[0]), Post(address));
            users.AddRange([UntilKilled(() => Edit(page), killed.Token), UntilKilled(() => Post(address), killed.Token), .. links.Select(link => UntilKilled(() => Tap(address, link), killed.Token))]);
            await Task.Delay(life);
            await killed.CancelAsync();
            board.Kill();
        }
        finally
        {
            board.Kill();
            await board.WaitForExitAsync();
        }

        await Task.WhenAll(users);
    }

    // An edit is confirmed once the page shows it.
    private async Task Edit(IPage page)
    {
        var name = $"Plan {Interlocked.Increment(ref counter)}";
        await page.OpenForm("Settings");
        await page.Field("Name").FillAsync(name);
        await page.Confirm("Save");
        await page.GetByRole(AriaRole.Heading, new() { Name = name, Exact = true }).WaitForAsync();
        edits.Add(name);
        if (await page.Button("Take in").IsVisibleAsync())
        {
            await page.Press("Take in");
        }
    }

    // Each report has a length of its own, by which it is found again.
    private async Task Tap(Uri address, LinkRow link)
    {
        var left = Interlocked.Increment(ref counter);
        using var form = new FormUrlEncodedContent(new Dictionary<string, string> { ["plan"] = "1", ["job"] = link.Technician, ["key"] = "page", ["says"] = "longer", ["left"] = $"{left}" });
        using var answer = await client.PostAsync(new Uri(address, $"crew/{link.Secret}"), form);
        reports.Add(answer.StatusCode == HttpStatusCode.SeeOther ? (link.Technician, left) : throw new InvalidOperationException($"A phone got {answer.StatusCode}."));
        await Task.Delay(50);
    }

    private async Task Post(Uri address)
    {
        var left = Interlocked.Increment(ref counter);
        using var answer = await client.PostAsJsonAsync(new Uri(address, "api/plans/1/progress"), new JsonObject { ["now"] = 2, ["id"] = $"{Phones}", ["start"] = 0, ["remaining"] = left });
        reports.Add(answer.IsSuccessStatusCode ? ($"{Phones}", left) : throw new InvalidOperationException($"The API answered {await answer.Content.ReadAsStringAsync()}"));
        await Task.Delay(50);
    }

    // On a copy, so that the next board meets the files as the kill left them.
    private List<string> Faults()
    {
        var copy = Directory.CreateTempSubdirectory("fermata-");
        Array.ForEach(Directory.GetFiles(folder, $"{DataFolder.FileName}*"), file => File.Copy(file, Path.Join(copy.FullName, Path.GetFileName(file))));
        List<string> faults;
        using (var data = new DataFolder(copy.FullName))
        using (var database = data.Open())
        {
            var plan = new PlanStore(data, TimeProvider.System).Load(1) ?? throw new InvalidOperationException("The plan is gone.");
            var stored = plan.Record.Reports.ToList();
            var taken = stored.FindAll(report => plan.Record.StateOf(report) == EntryState.TakenIn);
            takenIn = taken.Count;
            var lastTaken = taken.GroupBy(report => report.Activity).ToDictionary(job => job.Key, job => job.Last().Remaining?.Amount);
            var names = database.Steps.Select(step => step.Problem).ToList().Select(key => (string?)JsonNode.Parse(new StoredTexts(database, 1).Read(key))?["name"]);
            var week = WeekState.Of(new WeekSources(plan.Draft, plan.Record, plan.PublishedPlan, WeekRecord.Empty, TimeProvider.System));
            var trail = new KilledTrail(data, plan, edits, earlierEntries);
            earlierEntries = trail.Lines;
            faults =
            [
                .. trail.Faults(),
                .. database.Database.SqlQueryRaw<string>("SELECT integrity_check AS Value FROM pragma_integrity_check").AsEnumerable().Where(verdict => verdict != "ok"),
                .. reports.Except(stored.Select(report => (report.Activity, report.Remaining?.Amount ?? 0))).Select(lost => $"the report {lost} is lost."),

                // Older steps make way, and were looked for after an earlier kill.
                .. edits.TakeLast(PlanStore.MostUndone / 4).Except(names).Select(lost => $"the edit '{lost}' is lost."),
                .. week.Current.Problem.Activities.Where(job => job.Progress?.Remaining != lastTaken.GetValueOrDefault(job.Id)).Select(job => $"job {job.Id} is not as the reports that are marked as taken in say."),
            ];
        }

        copy.Delete(recursive: true);
        return faults;
    }
}
