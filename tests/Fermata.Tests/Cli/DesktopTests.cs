using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Fermata.Board.Hosting;
using Fermata.Board.Pages.Session;
using Fermata.Cli;
using Fermata.Cli.Display;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Tests.Cli;

/// <summary>A double click, and <c>serve --open</c>, which it stands for.</summary>
public class DesktopTests : CommandTest
{
    [Fact]
    public void The_browser_is_sent_to_the_plan_at_an_address_that_it_can_reach()
    {
        var (exit, opened, _) = Open(hasBrowser: true, Bundled("examples/hot-cell-week.json"), "--port", "0");
        Assert.Equal(0, exit);
        Assert.Matches(@"^http://127\.0\.0\.1:\d+/plans/1$", opened);
        Assert.Equal("http://127.0.0.1:80/", RunningBoard.PageAt(new IPEndPoint(IPAddress.Any, 80)).OriginalString);
        Assert.Equal("http://[::1]:81/", RunningBoard.PageAt(new IPEndPoint(IPAddress.IPv6Any, 81)).OriginalString);
    }

    [Fact]
    public async Task A_second_start_opens_the_board_that_is_running_and_an_old_note_misleads_nobody()
    {
        await using (var first = await BoardHost.StartAsync(new BoardOptions(PathOf("data")) { Port = 0 }))
        {
            Assert.Equal((0, first.Address.AbsoluteUri, ""), Open(hasBrowser: true));
            Assert.Null(first.Services.GetRequiredService<StopSwitch>().Press);
        }

        Save("data/board.address", "127.0.0.1:9");
        Assert.Null(await RunningBoard.Find(PathOf("data")));
    }

    [Fact]
    public async Task A_taken_port_is_passed_over_unless_it_was_asked_for()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        var taken = ((IPEndPoint)other.LocalEndpoint).Port;
        Assert.Contains("cannot listen", Open(hasBrowser: true, "--port", $"{taken}").Error);
        await using var board = await BoardHost.StartAsync(new BoardOptions(PathOf("data")) { Port = taken, TakesAnotherPort = true });
        Assert.NotEqual(taken, board.Address.Port);
    }

    [Fact]
    public void Without_a_browser_it_says_where_to_go() => Assert.Matches(@"warning: No browser could be started\. Open http://127", Open(hasBrowser: false, "--port", "0").Error);

    // The data folder is a file, so a double click ends at once, with a note for the desktop to show.
    [LinuxTheory]
    [InlineData("DISPLAY=:0 setsid -w $run < /dev/null > out", true)]
    [InlineData("WAYLAND_DISPLAY=wayland-0 setsid -w $run < /dev/null > out", true)]
    [InlineData("setsid -w $run < /dev/null > out", false)]
    [InlineData("DISPLAY=:0 setsid -w $run < /dev/null | cat > out", false)]
    [InlineData("echo | DISPLAY=:0 setsid -w $run > out", false)]
    public async Task Only_a_start_from_a_desktop_is_a_double_click(string command, bool isClick)
    {
        Save("Fermata", "");
        Save("xdg-open", "#!/bin/sh\ncat \"$1\" >&2\n");
        var setUp = "chmod +x xdg-open; unset DISPLAY WAYLAND_DISPLAY; export PATH=\"$PWD:$PATH\" XDG_DATA_HOME=\"$PWD\" TMPDIR=\"$PWD\"; ln -s \"$0\" program; run='dotnet program/Fermata.Cli.dll'";
        var start = new ProcessStartInfo("sh", ["-c", $"{setUp}; {command}", AppContext.BaseDirectory]) { WorkingDirectory = PathOf(""), RedirectStandardError = true };
        using var shell = Assert.IsType<Process>(Process.Start(start));
        var said = (await shell.StandardError.ReadToEndAsync()).Split('\n');
        await shell.WaitForExitAsync();
        Assert.Equal(isClick ? 2 : 0, said.Count(line => line.Contains("the board needs a folder", StringComparison.Ordinal)));
        Assert.Equal(!isClick, (await File.ReadAllTextAsync(PathOf("out"))).Contains("Usage:", StringComparison.Ordinal));
    }

    // The board stops as soon as it has started.
    private (int Exit, string? Opened, string Error) Open(bool hasBrowser, params string[] more)
    {
        using var error = new StringWriter();
        string? opened = null;
        var terminal = new Terminal(TextWriter.Null, error) { Open = page => (opened = page).Length > 0 && hasBrowser, Stop = new CancellationToken(canceled: true) };
        return (Program.Run(["serve", "--open", "--data", PathOf("data"), .. more], terminal), opened, error.ToString());
    }

    private sealed class LinuxTheoryAttribute : TheoryAttribute
    {
        public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Other systems tell a double click in other ways.";
    }
}
