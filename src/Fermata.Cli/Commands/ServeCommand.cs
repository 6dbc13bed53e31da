using System.Net;
using Fermata.Board.Editing;
using Fermata.Board.Hosting;
using Fermata.Board.Storage;
using Fermata.Cli.Options;
using Fermata.Proof.CpSat;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata serve</c>.</summary>
internal sealed class ServeCommand(Terminal terminal)
{
    private readonly Argument<string?> problem = new("FILE") { Arity = ArgumentArity.ZeroOrOne, Description = "A problem to open as a plan. The file itself is never changed." };
    private readonly Option<string> port = new("--port") { HelpName = "N", Description = $"Default: {BoardOptions.UsualPort}. With 0, any that is free." };
    private readonly Option<bool> open = new("--open") { Description = "Open the browser, on the board that is running already if there is one. This is what a double click does." };
    private readonly DataFlag data = new();
    private readonly AccessFlags access = new();

    public static Command Create(Terminal terminal)
    {
        var serve = new ServeCommand(terminal);
        var command = new Command("serve", "Start the planning board, for a browser. Ctrl+C stops it.")
        {
            serve.problem, serve.port, serve.data.Option, serve.open, EncodingFlag.Create(), ZoneFlag.Create(), ProjectFlags.Project(),
        };
        command.WithImport().WithLevelling();
        serve.access.AddTo(command);
        command.SetAction(parsed => serve.Run(parsed).GetAwaiter().GetResult());
        return command.WithExamples(
            "fermata serve --open", "fermata serve plan.xlsx --port 8080 --data plans", "fermata serve export.csv --with site.xlsx");
    }

    /// <summary>Called from a method of its own, so that other commands do not load the board.</summary>
    public static void WarmUp() => BoardWarmUp.Start();

    private async Task<int> Run(ParseResult parsed)
    {
        try
        {
            return await Serve(parsed);
        }
        catch (AccessException refusal)
        {
            throw new UsageException(refusal.Message);
        }
    }

    private async Task<int> Serve(ParseResult parsed)
    {
        var options = access.Apply(parsed, Read(parsed));
        if (parsed.GetValue(problem) is null && ImportFlags.AreGiven(parsed))
        {
            throw new UsageException(
                "--profile and --with say how a file is read, so name the file too: fermata serve export.csv --with site.xlsx");
        }

        var first = parsed.GetValue(problem) is { } path ? NewPlans.Named(terminal.ReadProblem(parsed.Problem(path)), path) : null;
        var opens = parsed.GetValue(open);
        if (opens && first is null && await RunningBoard.Find(options.DataFolder) is { } running)
        {
            terminal.Say($"The planning board is already at {running}");
            Browse(running);
            return Exit.Success;
        }

        // A board that others share is not for any of them to stop, and they need its port to stay the same.
        var isPersonal = opens && options is { Token: null, Hosts.Count: 0 } && IPAddress.IsLoopback(options.Address);
        var stopPressed = new TaskCompletionSource();
        using var interruption = new Interruption(terminal.Stop);
        await using var board = await BoardHost.StartAsync(options with
        {
            TakesAnotherPort = isPersonal && parsed.GetValue(port) is null,
            Stop = isPersonal ? () => stopPressed.TrySetResult() : null,
        });
        terminal.Warn(board.Warnings);
        BoardWarmUp.OpenSites(board.Services);
        var page = board.Address;
        if (first is not null)
        {
            var id = StorageFaults.Explained(options.DataFolder, () => board.Meetings.Resume(first));
            BoardWarmUp.Open(board.Meetings, id);
            page = new Uri(page, FormattableString.Invariant($"plans/{id}"));
        }

        terminal.Say($"The planning board is at {page}");
        terminal.Say($"Plans are kept in {Path.GetFullPath(options.DataFolder)}. Press Ctrl+C to stop.");
        if (opens)
        {
            Browse(new Uri(RunningBoard.PageAt(board.Listening), page.AbsolutePath));
        }

        if (!NativeLibraries.AreAvailable)
        {
            terminal.WarnOfMissingSolver();
        }

        await stopPressed.Task.WaitAsync(interruption.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        return Exit.Success;
    }

    private void Browse(Uri page)
    {
        if (!terminal.Open(page.AbsoluteUri))
        {
            terminal.Warn([$"No browser could be started. Open {page} in one."]);
        }
    }

    private BoardOptions Read(ParseResult parsed) => new(data.Read(parsed))
    {
        Port = parsed.GetValue(port) is not { } text ? BoardOptions.UsualPort
            : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= IPEndPoint.MaxPort ? number
            : throw new UsageException($"--port must be a whole number from 0 to 65535, not {Phrases.Quote(text)}."),
        Log = line => terminal.Note($"error: {line}"),
    };
}
