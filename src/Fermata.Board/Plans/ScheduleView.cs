using System.Collections.Concurrent;
using Fermata.Board.Charts;
using Fermata.Explaining;
using Fermata.Schedules;

namespace Fermata.Board.Plans;

/// <summary>A schedule as the board draws it, with what to point out. It need not fit the problem: what it lacks has no row.</summary>
internal sealed class ScheduleView
{
    private readonly ConcurrentDictionary<ChartRows, List<ChartLine>> lines = [];

    public ScheduleView(
        Problem problem, Schedule schedule, int lowerBound,
        long? penaltyBound = null, IReadOnlyList<string>? notes = null, decimal? costBound = null)
    {
        Timetable = new Timetable(problem, schedule, lowerBound) { PenaltyBound = penaltyBound, CostBound = costBound, Notes = notes ?? [] };
        Schedule = schedule;
        Work = Timetable.Activities.ToDictionary(work => work.Activity.Id);
        Stated = problem.Activities.ToDictionary(activity => activity.Id);
    }

    public Timetable Timetable { get; }

    public Schedule Schedule { get; }

    public Dictionary<string, PlannedActivity> Work { get; }

    /// <summary>The activities with their modes. Those in <see cref="Work"/> are as the chosen mode makes them.</summary>
    public Dictionary<string, Activity> Stated { get; }

    /// <summary>The schedule that this one would replace. Its order of rows is kept, so that nothing jumps.</summary>
    public Schedule? Earlier { get; init; }

    public IReadOnlyList<Change> Changes { get; init; } = [];

    /// <summary>The activities that are in trouble.</summary>
    public HashSet<string> Marked { get; init; } = [];

    /// <summary>The conflict that they are in, if that is the trouble.</summary>
    public Conflict? Conflict { get; init; }

    public int LeastEnd { get; init; }

    /// <summary>Where the time axis ends: a little late, so that there is room to drag the last activity.</summary>
    public int End => Math.Min(Limits.Periods, Math.Max(Timetable.Makespan, Math.Max(LeastEnd, Earlier?.Makespan ?? 0)) is var end ? end + Math.Max(2, end / 16) : 0);

    /// <summary>The same, with a sketched bar for each activity that is in trouble because the schedule lacks it.</summary>
    public ScheduleView WithMissingWork => field ??= Marked.Any(id => Stated.ContainsKey(id) && !Work.ContainsKey(id)) ? ConflictSketch.OfMissingWork(this) : this;

    /// <summary>The activities that hold the end, the first of them first. None if the schedule breaks a rule other than a deadline.</summary>
    public IReadOnlyList<ChainLink> Chain => field ??= FindChain();

    public Dictionary<string, Change> ChangeOf => field ??= Changes.ToDictionary(change => change.Activity);

    /// <summary>Whether it is too late to move an activity or to change its mode.</summary>
    public bool HasBegun(PlannedActivity work) => work.Start < Timetable.Now || work.Activity.Progress is { Status: not ProgressStatus.NotStarted };

    public List<ChartLine> Lines(ChartRows view) => lines.GetOrAdd(view, _ => [.. Rows(view).SelectMany(row => row.Track.Lanes.Select((lane, index) => new ChartLine(row.Id, row.Track, index, lane)))]);

    private List<ChainLink> FindChain()
    {
        if (Conflict is not null || Checker.Check(Timetable.Problem, Schedule).Any(fault => fault.Rule != Rule.Deadline))
        {
            return [];
        }

        var actuals = new Actuals(Timetable.Problem, Schedule, Timetable.Now);
        var done = new Schedule(Change.ById(actuals.Schedule).Values) { Now = Timetable.Now };
        return new CriticalChain(actuals.Problem.AsScheduled(done), done).Find();
    }

    private IEnumerable<(string Id, Track Track)> Rows(ChartRows view)
    {
        var before = Earlier is null ? [] : Change.ById(Earlier);
        return view switch
        {
            ChartRows.Technician => Timetable.Problem.Technicians.Select(person => person.Id).Zip(Tracks.ByTechnician(Timetable)),
            ChartRows.Equipment => Timetable.Problem.Equipment.Select(machine => machine.Id).Zip(Tracks.ByEquipmentInRuns(Timetable)),
            _ => Timetable.Activities.Zip(ActivityTracks.Of(Timetable))
                .OrderBy(row => Conflict is null || !Marked.Contains(row.First.Activity.Id))
                .ThenBy(row => before.TryGetValue(row.First.Activity.Id, out var was) ? (was.Start, was.End) : (row.First.Start, row.First.End))
                .Select(row => (row.First.Activity.Id, row.Second)),
        };
    }
}

internal enum ChartRows
{
    Activity,
    Technician,
    Equipment,
}

/// <summary>One lane of a track. All lines are equally tall, so that only those in sight need be drawn.</summary>
internal sealed record ChartLine(string Id, Track Track, int Lane, IReadOnlyList<Block> Blocks)
{
    /// <summary>For a heading, the lines under it.</summary>
    public IReadOnlyList<ChartLine>? Members { get; init; }
}
