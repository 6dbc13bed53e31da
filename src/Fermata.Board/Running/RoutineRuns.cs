using Fermata.Board.Plans;

namespace Fermata.Board.Running;

/// <summary>
/// The runs of routines in a running week. How many there are depends on when each was really done,
/// so the week may have runs that its draft lacks, and lack some that it has.
/// </summary>
internal static class RoutineRuns
{
    /// <summary>The activities that can have progress: all but routines, and those runs of which anything is written.</summary>
    public static IEnumerable<ActivityEntry> WrittenJobs(this ProblemDocument document) => document.Activities.SelectMany(entry => entry.IsRoutine
        ? entry.Runs.Select(run => entry.RunNumber(run.Id)).OfType<int>().Select(entry.Run)
        : [entry]);

    public static bool IsRun(this ProblemDocument document, string id) =>
        Routines.RoutineIn(id) is not null && document.Activities.Any(entry => entry.RunNumber(id) is not null);

    /// <summary>Those runs among some ids that a draft does not expand to, each as an activity of its own.</summary>
    public static List<ActivityEntry> Beyond(Snapshot draft, IEnumerable<string> ids)
    {
        var routines = draft.Document.Activities.Where(entry => entry.IsRoutine).ToDictionary(entry => entry.Id);
        var unknown = routines.Count == 0 ? [] : ids.Except(draft.Problem.Activities.Select(activity => activity.Id));
        return [.. unknown.Select(id => routines.GetValueOrDefault(Routines.RoutineIn(id) ?? "") is { } routine && routine.RunNumber(id) is { } number
            ? routine.Run(number) with { After = [] }
            : null).OfType<ActivityEntry>()];
    }

    /// <summary>Changes each of some jobs. A run takes only its own pins and progress from that, so that its routine stays as it is.</summary>
    public static ProblemDocument Restate(ProblemDocument document, IReadOnlyCollection<string> ids, Func<ActivityEntry, ActivityEntry> change)
    {
        var runs = ids.ToLookup(Routines.RoutineIn);
        ActivityEntry WithRuns(ActivityEntry routine)
        {
            var changed = runs[routine.Id].Select(routine.RunNumber).OfType<int>().Select(number => OwnPart(change(routine.Run(number)), routine));
            return routine with { Runs = [.. changed.UnionBy(routine.Runs, run => run.Id).Where(Routines.IsTelling)] };
        }

        var written = document.Activities.Where(entry => !document.IsRun(entry.Id));
        return document with { Activities = [.. written.Select(entry => entry.IsRoutine ? WithRuns(entry) : change(entry))] };
    }

    /// <summary>Without the links to runs that are no longer needed, as after a routine has lapsed.</summary>
    public static ProblemDocument WithoutLooseLinks(ProblemDocument document)
    {
        var routines = document.Activities.Where(entry => entry.IsRoutine).Select(entry => entry.Id).ToHashSet();
        bool IsToRun(LinkEntry link) => routines.Contains(Routines.RoutineIn(link.Id) ?? "");
        ProblemDocument Without(Func<LinkEntry, bool> goes) =>
            document with { Activities = [.. document.Activities.Select(entry => entry with { After = [.. entry.After.Where(link => !goes(link))] })] };
        if (!document.Activities.Any(entry => entry.After.Any(IsToRun)))
        {
            return document;
        }

        var present = ProblemFile.Build(Without(IsToRun), new DiagnosticBag()).Problem.Activities.Select(activity => activity.Id).ToHashSet();
        return Without(link => !present.Contains(link.Id));
    }

    private static ActivityEntry OwnPart(ActivityEntry run, ActivityEntry routine)
    {
        var values = Fields.Run.Select(field => field.Value).OfType<Accessor<ActivityEntry>>();
        return values.Aggregate(new ActivityEntry(run.Id, 0) { Origin = run.Origin }, (own, value) => value.Copy(run, own)) with
        {
            PinnedTechnicians = run.PinnedTechnicians.SequenceEqual(routine.PinnedTechnicians) ? [] : run.PinnedTechnicians,
            PinnedMode = run.PinnedMode == routine.PinnedMode ? null : run.PinnedMode,
        };
    }
}
