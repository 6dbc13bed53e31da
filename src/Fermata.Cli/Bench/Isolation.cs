using System.Diagnostics;
using Fermata.Cli.Commands;
using Fermata.Cli.Desktop;
using Fermata.Cli.Options;
using Fermata.Cli.Outputs;
using Fermata.Formats.Json;

namespace Fermata.Cli.Bench;

/// <summary>
/// Runs a trial as a process of its own, which reads, solves and writes as <c>fermata solve</c> does. The two sides speak in
/// plain words and lines, because starting a serialiser would be counted in the time.
/// </summary>
internal static class Isolation
{
    public const string WorkerName = "bench-worker";

    private const int KilledByCtrlC = 130;

    public static Command CreateWorker(Terminal terminal)
    {
        var words = new Argument<string[]>("TRIAL") { Arity = new(9, 9) };
        var command = new Command(WorkerName) { words, EncodingFlag.Create() };
        command.Hidden = true;
        command.SetAction(parsed => Work(parsed.GetRequiredValue(words), parsed, terminal));
        return command;
    }

    public static TrialResult Take(Trial trial, Input problem, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("fermata-");
        try
        {
            var schedule = Path.Join(folder.FullName, "schedule.json");
            var run = Launch(trial, problem, schedule, cancellation);
            if (run.Fault is not null)
            {
                return run;
            }

            var written = ScheduleJsonReader.Read(schedule, clock: null);
            run = run with { PenaltyBound = written.PenaltyBound, CostBound = written.CostBound };
            return Measurement.Judge(run, ProblemFile.Read(problem).Problem, written.Schedule);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static int Work(string[] words, ParseResult parsed, Terminal terminal)
    {
        var numbers = Array.ConvertAll(words[2..], word => NumberOptions.Parse(word) ?? throw new UsageException($"{WorkerName} is started by 'fermata bench --isolate'."));
        var trial = new Trial(words[0], "", (Method)numbers[0], numbers[1])
        {
            Seed = (int)numbers[2],
            Threads = (int)numbers[3],
            Rule = (PriorityRule)numbers[4],
            Probability = numbers[5],
            Iterations = numbers[6] > 0 ? (long)numbers[6] : null,
        };
        var problem = ProblemFile.Read(parsed.Problem(words[0])).Problem;
        var options = trial.ToOptions();
        var writing = TimeSpan.FromSeconds(ScheduleOutputs.All.First(format => format.Extension == ".json").Seconds(problem.Activities.Count));
        var left = SolverRun.TimeLeft(options.TimeLimit, terminal, writing);
        var (run, result) = Measurement.Solve(trial, problem, options with { TimeLimit = left }, () => terminal.Age, terminal.Stop);
        ScheduleFile.Write(words[1], problem, result);

        using var self = Process.GetCurrentProcess();
        terminal.Say($"{(int)run.Status} {run.LowerBound} {self.PeakWorkingSet64}");
        terminal.Say(string.Join(' ', run.Trace.Select(step => $"{step.Seconds} {step.Makespan}")));
        terminal.Say(run.Message ?? "");
        return Exit.Success;
    }

    private static TrialResult Launch(Trial trial, Input problem, string schedule, CancellationToken cancellation)
    {
        double[] numbers = [(int)trial.Method, trial.Limit, trial.Seed, trial.Threads, (int)trial.Rule, trial.Probability, trial.Iterations ?? 0];
        string[] encoding = problem.Encoding is { } named ? [EncodingFlag.Name, $"{named.CodePage}"] : [];
        var clock = Stopwatch.StartNew();
        using var worker = new Process { StartInfo = Self([WorkerName, .. encoding, "--", Path.GetFullPath(problem.Name), schedule, .. numbers.Select(number => number.ToString(CultureInfo.InvariantCulture))]) };
        worker.Start();
        using var stop = cancellation.Register(worker.Kill);
        var (output, errors) = (worker.StandardOutput.ReadToEndAsync(CancellationToken.None), worker.StandardError.ReadToEndAsync(CancellationToken.None));
        var ended = worker.WaitForExit(TimeSpan.FromSeconds((2 * trial.Limit) + 60));
        var run = new TrialResult(trial) { Seconds = Math.Round(clock.Elapsed.TotalSeconds, 4) };
        if (!ended)
        {
            worker.Kill();
            worker.WaitForExit();
            return run with { Fault = $"it was still running after {run.Seconds:0} s, and was stopped" };
        }

        return (worker.ExitCode, output.Result.Split(Environment.NewLine)) switch
        {
            (KilledByCtrlC, _) => throw new OperationCanceledException(),
            (Exit.Success, [.., var figures, var trace, var message, ""]) when Numbers(figures) is [var status, var bound, var peak] => run with
            {
                Status = (SolveStatus)status,
                LowerBound = (int)bound,
                PeakMegabytes = Math.Round(peak / 1e6, 1),
                Trace = [.. Numbers(trace).Chunk(2).Select(step => new Improvement(step[0], (int)step[1]))],
                Message = message.Length > 0 ? message : null,
            },
            _ => run with { Fault = $"its process ended with status {worker.ExitCode}: {errors.Result.Split('\n')[0].Trim()}" },
        };
    }

    private static double[] Numbers(string line) => [.. line.Split(' ').Select(NumberOptions.Parse).OfType<double>()];

    private static ProcessStartInfo Self(string[] arguments)
    {
        var start = ThisProgram.With(arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = System.Text.Encoding.UTF8;
        return start;
    }
}
