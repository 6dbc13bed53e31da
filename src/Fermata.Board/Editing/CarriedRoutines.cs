using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>The routines of an old plan, which the next one always has. Their runs are numbered from 1 again.</summary>
internal sealed class CarriedRoutines
{
    private readonly List<ActivityEntry> routines;
    private readonly Dictionary<string, (int Number, int Start)> lastRuns;
    private readonly PlanClock? clock;
    private readonly int start;

    /// <param name="done">Up to when the old schedule is taken as done.</param>
    /// <param name="start">The period of the old plan that is the new one's first.</param>
    public CarriedRoutines(ProblemDocument document, PlanClock? clock, CarriedProgress old, int done, int start)
    {
        (this.clock, this.start, routines) = (clock, start, [.. document.Activities.Where(entry => entry.IsRoutine)]);

        // A run that the old plan does not finish is done again in full.
        var counted =
            from routine in routines
            from work in old.Work.Values
            let number = routine.RunNumber(work.Id)
            where number is not null && work.Start < done && work.End <= start
            group (Number: number.Value, work.Start) by routine.Id;
        lastRuns = counted.ToDictionary(runs => runs.Key, runs => runs.Max());
    }

    /// <summary>For each routine that the old plan runs, the period in which it last starts it.</summary>
    public Dictionary<string, int> LastStarts => lastRuns.ToDictionary(run => run.Key, run => run.Value.Start);

    /// <summary>The id that a run has in the new plan; null if it stays behind, or is no run.</summary>
    public string? NewId(string id)
    {
        var routine = routines.Find(each => each.RunNumber(id) is not null);
        return routine?.RunNumber(id) - lastRuns.GetValueOrDefault(routine?.Id ?? "").Number is > 0 and var number ? routine?.RunId(number) : null;
    }

    /// <param name="work">The rest of the new plan, whose links still name runs by their old numbers.</param>
    /// <param name="later">Moves a time on by as much as the new plan starts later.</param>
    public List<ActivityEntry> AddTo(List<ActivityEntry> work, Func<TimeValue, TimeValue> later)
    {
        var present = work.Select(entry => entry.Id).ToHashSet();
        return [.. work.Concat(routines.Select(routine => Carry(routine, present, later)))
            .Select(entry => entry with { After = [.. entry.After.Select(link => link with { Id = NewId(link.Id) ?? link.Id })] })];
    }

    private ActivityEntry Carry(ActivityEntry routine, HashSet<string> present, Func<TimeValue, TimeValue> later)
    {
        TimeValue? Later(TimeValue? time) => time is { } known ? later(known) : default(TimeValue?);
        var hasRun = lastRuns.TryGetValue(routine.Id, out var last);
        var lastDone = hasRun ? PeriodDates.Of(last.Start, clock) : routine.LastDone;
        return routine with
        {
            LastDone = lastDone is { Form: TimeForm.Period } number ? number.Period - start : lastDone,
            After = [.. routine.After.Where(link => !hasRun && (present.Contains(link.Id) || NewId(link.Id) is not null))],
            Release = clock is null ? null : routine.Release,
            Deadline = Later(routine.Deadline),
            Due = Later(routine.Due),
            Runs = [.. routine.WithoutProgress().Runs.SelectMany(PinsAhead).Where(Routines.IsTelling)],
        };
    }

    private IEnumerable<ActivityEntry> PinsAhead(ActivityEntry run)
    {
        var isAhead = run.PinnedStart is { } pin && pin.Local >= clock?.At(start).DateTime;
        return NewId(run.Id) is { } id ? [run with { Id = id, PinnedStart = isAhead ? run.PinnedStart : null }] : [];
    }
}
