namespace Fermata.Formats.Documents;

/// <summary>Gets from a run of a routine, such as "test#3", to the entry that it is expanded from, and back.</summary>
internal static class Routines
{
    public const char Mark = '#';

    public static string RunId(this ActivityEntry routine, int number) => NumberedId.Of(routine.Id, Mark, number);

    public static string? RunName(this ActivityEntry routine, int number) =>
        routine.Name is null ? null : NumberedId.Of(routine.Name + " ", Mark, number);

    /// <summary>Which of a routine's runs an id names, from 1; null if it names none.</summary>
    public static int? RunNumber(this ActivityEntry routine, string id) =>
        routine.IsRoutine ? NumberedId.NumberIn(id, routine.Id, Mark) : null;

    /// <summary>The id of the routine that an id would be a run of; null if it is not of that form.</summary>
    public static string? RoutineIn(string id) => NumberedId.StemOf(id, Mark);

    /// <summary>A run as an activity of its own, with its pins and progress. The times between the runs are not in it.</summary>
    public static ActivityEntry Run(this ActivityEntry routine, int number) =>
        routine.Run(number, routine.Runs.FirstOrDefault(each => routine.RunNumber(each.Id) == number));

    /// <summary>The same, where the run's own entry has been looked up.</summary>
    /// <param name="own">The run's entry among <see cref="ActivityEntry.Runs"/>, if it has one.</param>
    public static ActivityEntry Run(this ActivityEntry routine, int number, ActivityEntry? own)
    {
        var (id, name) = (routine.RunId(number), routine.RunName(number));
        var run = routine with { Id = id, Name = name, Every = null, MinInterval = null, LastDone = null, Runs = [] };
        if (own is null)
        {
            return run;
        }

        return CopyOwnFields(own, run) with
        {
            Origin = own.Origin,
            PinnedTechnicians = own.PinnedTechnicians.Count > 0 ? own.PinnedTechnicians : routine.PinnedTechnicians,
            PinnedMode = own.PinnedMode ?? routine.PinnedMode,
        };
    }

    /// <summary>The entry in which an activity of the problem is written: its own, or its routine's.</summary>
    public static ActivityEntry? WrittenActivity(this ProblemDocument document, string id) =>
        document.Activities.FirstOrDefault(entry => entry.Id == id || entry.RunNumber(id) is not null);

    /// <summary>What is written of one activity of the problem, which may be a run.</summary>
    public static ActivityEntry? FindActivity(this ProblemDocument document, string id) =>
        document.WrittenActivity(id) is { } entry ? entry.Itself(id) : null;

    /// <summary>An entry for each activity of the problem that was built from the document, in the same order.</summary>
    public static List<ActivityEntry> ActivitiesOf(this ProblemDocument document, Problem problem)
    {
        var entries = document.Activities.ToDictionary(entry => entry.Id);
        return [.. problem.Activities.Select(activity => entries[activity.Routine?.Routine ?? activity.Id].Itself(activity.Id))];
    }

    public static ProblemDocument ChangeActivity(this ProblemDocument document, string id, Func<ActivityEntry, ActivityEntry> change) =>
        document.ChangeActivities([id], change);

    /// <summary>
    /// Changes some activities of the problem. The pins and progress of a run are kept for that run alone,
    /// and any other change to it is made to its routine.
    /// </summary>
    public static ProblemDocument ChangeActivities(
        this ProblemDocument document, IEnumerable<string> ids, Func<ActivityEntry, ActivityEntry> change)
    {
        var wanted = ids.ToHashSet();
        var runs = wanted.ToLookup(RoutineIn);
        ActivityEntry Changed(ActivityEntry entry) => runs[entry.Id].Select(entry.RunNumber).OfType<int>().Order()
            .Aggregate(wanted.Contains(entry.Id) ? change(entry) : entry, (routine, number) => ChangeRun(routine, number, change));

        return document with { Activities = [.. document.Activities.Select(Changed)] };
    }

    /// <summary>Whether the entry of a run says anything.</summary>
    public static bool IsTelling(ActivityEntry run) =>
        run is not { HasProgress: false, DoneBy.Count: 0, ActualMode: null, PinnedStart: null, PinnedTechnicians.Count: 0, PinnedMode: null };

    private static ActivityEntry Itself(this ActivityEntry entry, string id) => entry.RunNumber(id) is { } number ? entry.Run(number) : entry;

    private static ActivityEntry CopyOwnFields(ActivityEntry from, ActivityEntry to) =>
        Fields.Run.Select(field => field.Value).OfType<Accessor<ActivityEntry>>().Aggregate(to, (owner, value) => value.Copy(from, owner));

    private static ActivityEntry ChangeRun(ActivityEntry routine, int number, Func<ActivityEntry, ActivityEntry> change)
    {
        var before = routine.Run(number);
        var after = change(before);
        routine = Fields.Activity.Except(Fields.Run).Select(field => field.Value).OfType<Accessor<ActivityEntry>>()
            .Where(value => !value.IsSame(before, after))
            .Aggregate(routine, (owner, value) => value.Copy(after, owner));

        // A run without a pin has its routine's, so taking that away takes it from all.
        routine = routine with
        {
            PinnedTechnicians = after.PinnedTechnicians.Count == 0 ? [] : routine.PinnedTechnicians,
            PinnedMode = after.PinnedMode is null ? null : routine.PinnedMode,
        };
        var own = CopyOwnFields(after, new ActivityEntry(before.Id, 0)) with
        {
            PinnedTechnicians = after.PinnedTechnicians.SequenceEqual(routine.PinnedTechnicians) ? [] : after.PinnedTechnicians,
            PinnedMode = after.PinnedMode == routine.PinnedMode ? null : after.PinnedMode,
        };
        var runs = routine.Runs.Where(run => run.Id != own.Id).Append(own).Where(IsTelling);
        return routine with { Runs = [.. runs.OrderBy(run => routine.RunNumber(run.Id))] };
    }
}
