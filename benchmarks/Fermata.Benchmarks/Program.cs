using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Fermata.Benchmarks;
using Perfolizer.Horology;

if (args is ["outputs", .. var shapes] && shapes.All(LargePlans.Shapes.Contains))
{
    OutputTimes.Measure(shapes);
    return 0;
}

if (args is ["months", var text, .. var rest] && int.TryParse(text, out var count) && int.TryParse(rest.FirstOrDefault("1"), out var firstSeed))
{
    return Months.Measure(count, firstSeed) ? 0 : 1;
}

if (args is ["yardstick", var limit, .. var more] && double.TryParse(limit, out var seconds) && more.Except(Yardstick.Variants).All(File.Exists))
{
    var yardstick = new Yardstick(seconds, [.. more.Intersect(Yardstick.Variants)]);
    if (more.Except(Yardstick.Variants).ToList() is [_, ..] files)
    {
        yardstick.OnFiles(files.Select(file => Fermata.Formats.ProblemFile.Read(file).Problem));
    }
    else
    {
        yardstick.OnRules();
    }

    return 0;
}

if (args is ["look-ahead"])
{
    LookAheadTimes.Measure();
    return 0;
}

if (args is ["write-export", var target, var size] && int.TryParse(size, out var rows))
{
    ExportTimes.Write(target, rows);
    return 0;
}

if (args is ["read-export", var export] && File.Exists(export))
{
    ExportTimes.Read(export);
    return 0;
}

if (args is ["preview-export", var previewed] && File.Exists(previewed))
{
    ExportTimes.Preview(previewed);
    return 0;
}

if (args is ["site", var siteFolder])
{
    if (!Directory.Exists(siteFolder))
    {
        await LargeSite.Build(siteFolder);
    }

    return await LargeSitePages.Measure(siteFolder) ? 0 : 1;
}

if (args is ["audit"])
{
    AuditCost.Measure();
    await LongTrail.Measure();
    return 0;
}

if (args is ["growth"])
{
    await DatabaseGrowth.Measure();
    return 0;
}

if (args is not ["schedules" or "replan" or "conflict" or "board" or "kills", .. var paths])
{
    Console.Error.WriteLine("Usage: schedules|replan|conflict|board [PROBLEM]...   Without files, it measures on generated problems. Or: kills");
    Console.Error.WriteLine("Or: months COUNT [FIRST-SEED]   Or: growth   Or: write-export FILE ROWS   Or: read-export FILE");
    Console.Error.WriteLine("Or: preview-export FILE   Or: look-ahead   Or: audit");
    Console.Error.WriteLine("Or: site FOLDER   It builds a large site there first, unless the folder exists.");
    Console.Error.WriteLine($"Or: yardstick SECONDS [{string.Join('|', Yardstick.Variants)}]... [PROBLEM]...");
    Console.Error.WriteLine($"Or: outputs [{string.Join('|', LargePlans.Shapes)}]...");
    return 2;
}

if (paths.FirstOrDefault(path => !File.Exists(path)) is { } missing)
{
    Console.Error.WriteLine($"{missing}: no such file.");
    return 2;
}

Samples.Paths = paths;
if (args[0] == "schedules")
{
    var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(20).WithIterationCount(8);
    BenchmarkRunner.Run<Schedules>(DefaultConfig.Instance.AddJob(job).WithOptions(ConfigOptions.DisableLogFile).WithArtifactsPath("artifacts/benchmarks"));
}
else if (args[0] == "replan")
{
    Repairs.Measure();
}
else if (args[0] == "board")
{
    await BoardInUse.Measure();
}
else if (args[0] == "kills")
{
    return await Kills.Measure() ? 0 : 1;
}
else
{
    HiddenConflicts.Measure();
}

return 0;
