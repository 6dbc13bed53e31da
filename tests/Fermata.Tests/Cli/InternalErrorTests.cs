using System.Diagnostics;
using System.Text;
using Fermata.Board.Meetings;
using Fermata.Cli;
using Fermata.Cli.Display;
using Fermata.Formats.Files;

namespace Fermata.Tests.Cli;

public class InternalErrorTests : CommandTest
{
    private const string Opening = "Fermata ran into a fault of its own. Please report it, with the details in ";

    [Fact]
    public void A_fault_in_a_command_gives_one_line_a_file_and_its_own_status()
    {
        using var error = new StringWriter();
        using var output = new FaultyWriter();
        Assert.Equal(3, Program.Run(["new", PathOf("plan.json")], new Terminal(output, error)));
        var line = Assert.Single(error.ToString().Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries));
        var details = TakeDetails(line, $"error: {Opening}");
        Assert.Contains("InvalidOperationException: Planted.", details);
        Assert.Contains("NewCommand", details);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_board_tells_of_a_lost_task_and_goes_on_but_a_thread_that_fails_ends_it()
    {
        var start = new ProcessStartInfo("dotnet", [Bundled("Fermata.Cli.dll"), "serve", "--port", "0", "--data", PathOf("data")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location, ["LOGS_DIRECTORY"] = Folder },
        };
        using var process = Assert.IsType<Process>(Process.Start(start));
        await process.StandardOutput.ReadLineAsync();
        await process.StandardInput.WriteLineAsync("task");
        await process.StandardInput.WriteLineAsync("thread");
        var lines = (await process.StandardError.ReadToEndAsync()).Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
        await process.WaitForExitAsync();
        Assert.Equal(3, process.ExitCode);
        Assert.Collection(
            lines,
            line => Assert.Contains("Planted in a task.", TakeDetails(line, $"error: {Opening}")),
            line => Assert.Contains("Planted on a thread.", TakeDetails(line, $"error: {Opening}")));
    }

    [Fact]
    public void A_planner_gets_the_same_line()
    {
        var line = ErrorMessages.Explain(new FormatException("Planted."));
        Assert.Contains("FormatException: Planted.", TakeDetails(line, $"Nothing was changed. {Opening}"));
    }

    [Fact]
    public void A_fault_that_repeats_has_one_file_which_only_its_owner_can_read()
    {
        var fault = new InvalidOperationException("Planted.");
        Assert.Equal(FaultFile.Report(fault, Folder), FaultFile.Report(fault, Folder));
        var file = Assert.Single(Directory.GetFiles(Folder));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(file) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Fact]
    public void Without_a_place_for_the_details_the_line_holds_the_cause()
    {
        var line = FaultFile.Report(new InvalidOperationException("Two\nlines."), PathOf("missing"));
        Assert.EndsWith($"Its details cannot be saved in {PathOf("missing")}, so please report these words: Two lines.", line);
    }

    private static string TakeDetails(string line, string opening)
    {
        Assert.StartsWith(opening, line);
        var path = line[opening.Length..];
        var details = File.ReadAllText(path);
        File.Delete(path);
        return details;
    }

    private sealed class FaultyWriter : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new InvalidOperationException("Planted.");
    }
}
