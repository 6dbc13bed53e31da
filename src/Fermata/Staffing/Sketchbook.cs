using System.Collections.Concurrent;

namespace Fermata.Staffing;

/// <summary>Sketches some work with one addition after another, on all threads, and remembers how each did.</summary>
internal sealed class Sketchbook(Problem work, StaffKinds kinds, SolveOptions options)
{
    private readonly ConcurrentDictionary<Addition, Sketch> sketches = new();
    private readonly List<Addition> known = [];

    /// <summary>All that have a sketch, in the order in which they were asked for.</summary>
    public IReadOnlyList<Addition> Known => known;

    public Sketch this[Addition addition] => sketches[addition];

    /// <summary>Returns those of the additions that there was time for, with the most promising first.</summary>
    public List<Addition> Rank(IEnumerable<Addition> additions, Budget budget)
    {
        var wanted = additions.Where(addition => addition.People <= kinds.Room).Distinct().ToList();
        var fresh = wanted.FindAll(addition => !sketches.ContainsKey(addition));
        var next = -1;
        WorkerThreads.Run(Math.Clamp(fresh.Count, 1, options.Threads), _ =>
        {
            for (int at; !budget.Spent && (at = Interlocked.Increment(ref next)) < fresh.Count;)
            {
                var sketch = Sketch.Of(kinds.AddTo(work, fresh[at]), options.Seed, budget);
                if (!budget.Spent)
                {
                    sketches[fresh[at]] = sketch;
                }
            }
        });
        known.AddRange(fresh.Where(sketches.ContainsKey));
        return [.. wanted.Where(sketches.ContainsKey).OrderBy(addition => sketches[addition].Rank).ThenBy(kinds.Outlay)];
    }

    /// <summary>The schedule of an addition's sketch, if it has one that keeps every rule.</summary>
    public StaffedSchedule? ScheduleOf(Addition addition) =>
        sketches.GetValueOrDefault(addition)?.Schedule is { } schedule ? new StaffedSchedule(addition, schedule) : null;
}
