using System.Diagnostics;

namespace Fermata.Tests.Cli;

/// <summary>The program as a process, on a computer that is not as it should be.</summary>
public class SurroundingsTests : CommandTest
{
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Without_the_native_libraries_everything_but_exact_goes_on_with_one_warning()
    {
        // The native libraries are in a subfolder, which is not copied.
        var program = Directory.CreateDirectory(PathOf("program")).FullName;
        foreach (var file in Directory.EnumerateFiles(AppContext.BaseDirectory).Where(file => Path.GetExtension(file) is ".dll" || file.EndsWith("Cli.runtimeconfig.json", StringComparison.Ordinal)))
        {
            File.Copy(file, Path.Join(program, Path.GetFileName(file)));
        }

        // The search alone cannot prove this one, so auto turns to OR-Tools.
        var hard = Path.Join(Architecture.SourceTree.Root, "benchmarks", "problems", "large-b-001.json");
        string[] limits = ["--iterations", "450000", "--threads", "1", "--time-limit", "600"];
        foreach (var (command, status) in new[] { (["solve", hard], 0), (new[] { "solve", hard, "--method", "exact" }, 1) })
        {
            using var process = Start(Path.Join(program, "Fermata.Cli.dll"), [.. command, .. limits]);
            var (_, error) = (await process.StandardOutput.ReadToEndAsync(), await process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync();
            Assert.Equal(status, process.ExitCode);
            Assert.Contains("OR-Tools cannot be loaded", Assert.Single(error.Split('\n'), line => line.StartsWith("warning", StringComparison.Ordinal)));
            Assert.DoesNotContain("Exception", error);
        }
    }

    // The first has shifts and crews, for the breakout search. The second has only equipment, for the packed builder.
    [Theory]
    [InlineData("--preset d1")]
    [InlineData("--activities 60 --unattended 1 --shifts always --mix 1:0:0 --windows 0")]
    [Trait("Speed", "Slow")]
    public async Task Without_vector_instructions_the_schedule_is_the_same(string shape)
    {
        var problem = Save("problem.json", Run(["generate", .. shape.Split(' ')]).Out);
        string[] command = ["solve", problem, "--json", "--iterations", "50000", "--threads", "2", "--time-limit", "600"];
        using var process = Start(Bundled("Fermata.Cli.dll"), command, ("DOTNET_EnableHWIntrinsic", "0"));
        var withVectors = Run(command).Out;
        Assert.Contains("\"segments\"", withVectors);
        Assert.Equal(withVectors.ReplaceLineEndings(), (await process.StandardOutput.ReadToEndAsync()).ReplaceLineEndings());
    }

    // A fault on that thread would end the process, and only when the real solve is slow enough.
    [Fact]
    public void The_warm_up_runs_to_its_end()
    {
        var shown = 0;
        WarmUp.Run((problem, result) =>
        {
            Fermata.Cli.Commands.SolverRun.Rehearse(problem, result);
            shown++;
        });
        Assert.Equal(1, shown);
    }

    [Fact]
    public async Task A_hang_up_ends_the_board_as_ctrl_c_does()
    {
        using var process = Start(Bundled("Fermata.Cli.dll"), ["serve", "--port", "0", "--data", PathOf("data")]);
        await process.StandardOutput.ReadLineAsync();
        if (OperatingSystem.IsWindows())
        {
            // Windows has no way to send the signal.
            process.Kill();
        }
        else
        {
            using var signal = Process.Start("sh", ["-c", $"kill -HUP {process.Id}"]);
        }

        await process.WaitForExitAsync();
        Assert.Equal(OperatingSystem.IsWindows() ? -1 : 0, process.ExitCode);
    }

    [Fact]
    public void Plans_without_a_name_do_not_share_calendar_ids_and_named_ones_keep_theirs()
    {
        const string Plan = "{'time': {'start': '2027-01-11', 'zone': 'UTC'}, 'activities': [{'id': 'a', 'duration': 2}]}";
        var first = FirstId(Save("one/plan.json", Json(Plan)));
        Assert.NotEqual(first, FirstId(Save("two/plan.json", Json(Plan))));
        Assert.Equal(first, FirstId(Save("one/plan.json", Json(Plan.Replace("2}", "3}")))));
        Assert.Equal("UID:ea59b035c84063c12dfc074b0ae9c015-1@fermata", FirstId(Bundled("Formats/Samples/version-1/plan.json")));
    }

    // A process inherits an ignored SIGHUP, as under nohup, so on Linux the signal is set back first.
    private static Process Start(string program, string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(OperatingSystem.IsLinux() ? "env" : "dotnet", OperatingSystem.IsLinux() ? ["--default-signal=HUP", "dotnet", program, .. arguments] : [program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Assert.IsType<Process>(Process.Start(start));
    }

    private string FirstId(string problem)
    {
        Run(Solve(problem, "-o", PathOf("week.ics")));
        return File.ReadLines(PathOf("week.ics")).First(line => line.StartsWith("UID:", StringComparison.Ordinal));
    }
}
