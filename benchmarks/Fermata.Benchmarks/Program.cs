using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Fermata.Benchmarks;
using Perfolizer.Horology;

if (args.FirstOrDefault(path => !File.Exists(path)) is { } missing)
{
    Console.Error.WriteLine($"{missing}: no such file. Give the problem files to measure on, or none for generated ones.");
    return 2;
}

Samples.Paths = args;
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(6).WithIterationCount(8);
BenchmarkRunner.Run<Schedules>(DefaultConfig.Instance.AddJob(job).WithOptions(ConfigOptions.DisableLogFile).WithArtifactsPath("artifacts/benchmarks"));
return 0;
