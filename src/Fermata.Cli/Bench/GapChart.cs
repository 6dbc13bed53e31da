using OxyPlot;
using OxyPlot.Axes;

namespace Fermata.Cli.Bench;

/// <summary>The mean gap against time, for each method on one set.</summary>
internal static class GapChart
{
    private const double Earliest = 0.001;

    /// <summary>Null if no run has a schedule.</summary>
    public static string? Draw(string title, IEnumerable<TrialResult> runs, Func<TrialResult, decimal> yardstick)
    {
        var end = Math.Max(2 * Earliest, runs.Max(run => Math.Max(run.Seconds, run.Trial.Limit)));
        var curves = runs.GroupBy(run => run.Trial.Method)
            .Select(own => (Method: own.Key, Runs: own.Count(), Solved: own.Count(run => run.Trace.Count > 0), Points: Curve(own, yardstick, end))).ToList();
        if (curves.TrueForAll(curve => curve.Solved == 0))
        {
            return null;
        }

        var chart = new LineChart(title, new LogarithmicAxis { Title = "Seconds", StringFormat = "0.###", Maximum = end * 1.05 }, new LinearAxis { Title = "Mean gap, %" });
        foreach (var (method, count, solved, points) in curves)
        {
            chart.Add(solved == count ? CellText.Name(method) : $"{CellText.Name(method)} ({solved} of {count} solved)", (int)method, points, markers: false);
        }

        return chart.ToSvg();
    }

    /// <summary>A staircase that begins once every run that ever finds a schedule has one, so that it always averages the same runs.</summary>
    public static List<DataPoint> Curve(IEnumerable<TrialResult> runs, Func<TrialResult, decimal> yardstick, double end)
    {
        var solved = runs.Where(run => run.Trace.Count > 0).ToList();
        var begin = solved.Max(run => (double?)run.Trace[0].Seconds);
        var points = new List<DataPoint>();
        foreach (var time in solved.SelectMany(run => run.Trace, (_, step) => step.Seconds).Append(end).Where(time => time >= begin).Distinct().Order())
        {
            var gap = solved.Average(run => TrialResult.Gap(run.Trace.Last(step => step.Seconds <= time).Makespan, yardstick(run)));
            if (points.Count > 0)
            {
                points.Add(new(Math.Max(Earliest, time), points[^1].Y));
            }

            points.Add(new(Math.Max(Earliest, time), gap));
        }

        return points;
    }
}
