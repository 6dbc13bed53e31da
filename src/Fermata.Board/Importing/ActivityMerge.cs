using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Json;

namespace Fermata.Board.Importing;

/// <summary>The parts of an activity that an import cannot simply replace: its links and modes, and what was recorded or decided on the board.</summary>
internal sealed class ActivityMerge(Snapshot plan, Incoming incoming)
{
    private readonly HashSet<string> listed = [.. incoming.Document.Activities.Select(entry => entry.Id)];
    private readonly bool hasLinkRules = incoming.States(TableLayout.Links, null) || incoming.Document.Activities.Any(entry => entry.After.Any(link => !link.FitsInCell));
    private readonly bool hasModes = incoming.States(TableLayout.Modes, null) || incoming.Document.Activities.Any(entry => entry.Modes.Count > 0 && Alternatives.Of(entry) is null);
    private readonly bool hasEquipment = incoming.States(TableLayout.Activities, Array.Find(Fields.Activity, field => field.Name == "equipment")) || incoming.Document.Activities.Any(entry => entry.Pieces.Any());
    private readonly List<string> behind = [];

    public IEnumerable<string> Notes => behind.Count == 0 ? [] : [$"The file is behind what is recorded for {Phrases.List(behind)}, so the record stays."];

    /// <summary>Whether a field is mostly filled in on the board, after the file was made. An empty cell never clears such a field.</summary>
    public static bool IsRecord(Field field) => field.JsonPath?.Parent is "progress" or "pin" || field.Name == "postponed";

    /// <param name="merged">The plan's entry with the file's ordinary columns.</param>
    public ActivityEntry Updated(ActivityEntry old, ActivityEntry fresh, ActivityEntry merged)
    {
        var isBehind = Stage(fresh) < Stage(old);
        behind.AddRange(isBehind && fresh.HasProgress ? [Phrases.Quote(Names.Name(old.Id, old.Name))] : []);
        var given = Fields.Activity.Where(field => IsRecord(field) && ProblemJsonWriter.Value(fresh, field) is not null && !(isBehind && field.JsonPath?.Parent == "progress"));
        merged = given.Select(field => field.Value).OfType<Accessor<ActivityEntry>>()
            .Aggregate(Stage(fresh) > Stage(old) ? merged with { Status = null, Remaining = null } : merged, (entry, value) => value.Copy(fresh, entry));

        // The file cannot speak of links to work that it does not know, nor of rules that it has no table for.
        var kept = old.After.Where(link => !Lists(link.Id) || (!link.FitsInCell && !hasLinkRules)).ToList();
        var links = merged.After.Where(link => !Lists(link.Id) || kept.TrueForAll(rule => rule.Id != link.Id || rule.Type != link.Type))
            .Concat(kept.Where(link => Lists(link.Id) || merged.After.All(other => other.Id != link.Id)));
        var modes = fresh.Modes.Count > 0 || (Alternatives.Of(old) is null ? hasModes : hasEquipment) ? fresh.Modes : old.Modes;
        string? Still(string? mode, string? earlier) => mode == earlier && modes.All(each => each.Id != mode) ? null : mode;

        // Pinning and postponing also set whether the work is optional.
        var isDecided = (old.Postponed && !fresh.Postponed) || (old.PinnedStart is not null && fresh.PinnedStart is null && !old.Optional);
        return merged with
        {
            After = [.. links.DistinctBy(link => (link.Id, string.Join('\t', Fields.Link.Select(field => ProblemJsonWriter.Value(link, field)))))],
            Modes = modes,
            Runs = merged.IsRoutine ? Runs(old, fresh) : [],
            PinnedMode = Still(merged.PinnedMode, old.PinnedMode),
            ActualMode = Still(merged.ActualMode, old.ActualMode),
            Optional = isDecided ? old.Optional : merged.Optional,
        };
    }

    /// <summary>The activities without their references to removed rows, and without a status that only repeats what the schedule says.</summary>
    public List<ActivityEntry> Tidied(List<ActivityEntry> activities, List<TechnicianEntry> people)
    {
        var goneWork = plan.Document.Activities.Select(entry => entry.Id).Except(activities.Select(entry => entry.Id)).ToHashSet();
        goneWork.UnionWith([.. plan.Problem.Activities.Where(run => goneWork.Contains(run.Routine?.Routine ?? "")).Select(run => run.Id)]);
        var gonePeople = plan.Document.Technicians.SelectMany(IdsOf).Except(people.SelectMany(IdsOf)).ToHashSet();
        var telling = plan.Document.Activities.Where(entry => entry.HasProgress).Select(entry => entry.Id)
            .Concat(plan.Schedule?.Activities.Where(work => work.Segments.Count > 0 && work.Start < plan.Now).Select(work => work.Id) ?? []).ToHashSet();
        return activities.ConvertAll(entry => entry.WithoutPeople(gonePeople.Contains) with
        {
            After = [.. entry.After.Where(link => !goneWork.Contains(link.Id))],
            Status = entry is { Status: ProgressStatus.NotStarted, ActualStart: null, ActualEnd: null } && !telling.Contains(entry.Id) ? null : entry.Status,
        });
    }

    private static IEnumerable<string> IdsOf(TechnicianEntry entry) => entry.Ids().Append(entry.Id);

    private List<ActivityEntry> Runs(ActivityEntry old, ActivityEntry fresh)
    {
        var known = old.Runs.ToDictionary(run => run.Id);
        var given = fresh.Runs.Select(run => known.TryGetValue(run.Id, out var was) ? Updated(was, run, was) : run);
        return [.. given.Concat(old.Runs.ExceptBy(fresh.Runs.Select(run => run.Id), run => run.Id)).OrderBy(run => old.RunNumber(run.Id))];
    }

    private bool Lists(string id) => listed.Contains(id) || listed.Contains(Routines.RoutineIn(id) ?? id);

    private static int Stage(ActivityEntry entry) =>
        entry.Status == ProgressStatus.Done || entry.ActualEnd is not null ? 2 : entry.Status == ProgressStatus.UnderWay || entry.ActualStart is not null ? 1 : 0;
}
