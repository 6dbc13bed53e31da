using System.Collections.Concurrent;
using System.Diagnostics;
using Fermata.Tests.Months;

namespace Fermata.Benchmarks;

/// <summary>Runs many more of the simulated months than the tests have time for.</summary>
internal static class Months
{
    /// <summary>Whether everything held in all of them.</summary>
    public static bool Measure(int count, int firstSeed)
    {
        var (clock, gate) = (Stopwatch.StartNew(), new Lock());
        var (total, faults) = (default(Tally), 0);
        var seeds = Partitioner.Create(Enumerable.Range(firstSeed, count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(seeds, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var folder = Directory.CreateTempSubdirectory("fermata-");
            try
            {
                var tally = SimulatedMonth.Run(seed, folder.FullName);
                lock (gate)
                {
                    total += tally;
                }
            }
            catch (InvalidOperationException fault)
            {
                Interlocked.Increment(ref faults);
                Console.WriteLine($"{fault.Message}\n{fault.InnerException?.StackTrace}\n");
            }

            folder.Delete(recursive: true);
        });
        Console.WriteLine($"{count:N0} months in {clock.Elapsed.TotalMinutes:F1} minutes: {total.Steps:N0} steps, {total.Reports:N0} reports, "
            + $"{total.Publications:N0} publications, {total.Dosed:N0} jobs held against their taps. Faults: {faults}.");
        return faults == 0;
    }
}
