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
    private readonly List<string> begun = [];

    public IEnumerable<string> Notes
    {
        get
        {
            if (behind.Count > 0)
            {
                yield return $"The file is behind what is recorded for {Phrases.List(behind)}, so the record stays.";
            }

            if (begun.Count > 0)
            {
                yield return $"The record says that {Phrases.List(begun)} began, so this stays in the plan, "
                    + "though the file has it cancelled or on hold.";
            }
        }
    }

    // The order of a work order's steps says nothing of other links.
    private bool HasOnlySteps => incoming.Work?.Map is { } map && map.Has("step") && !map.Has("after") && !map.Has("successors");

    /// <summary>Whether a field is mostly filled in on the board, after the file was made. An empty cell never clears such a field.</summary>
    public static bool IsRecord(Field field) => field.JsonPath?.Parent is "progress" or "pin" || field.Name is "postponed" or "holdReason";

    /// <param name="merged">The plan's entry with the file's ordinary columns.</param>
    public ActivityEntry Updated(ActivityEntry old, ActivityEntry fresh, ActivityEntry merged)
    {
        var isBehind = Stage(fresh) < Stage(old);
        behind.AddRange(isBehind && fresh.HasProgress ? [Quoted(old)] : []);
        var given = Fields.Activity.Where(field => IsRecord(field) && ProblemJsonWriter.Value(fresh, field) is not null && !(isBehind && field.JsonPath?.Parent == "progress"));
        merged = given.Select(field => field.Value).OfType<Accessor<ActivityEntry>>()
            .Aggregate(Stage(fresh) > Stage(old) ? merged with { Status = null, Remaining = null } : merged, (entry, value) => value.Copy(fresh, entry));

        // The file cannot speak of links to work that it does not know, nor of rules that it has no table for.
        var kept = old.After.Where(link => !Lists(link.Id) || (!link.FitsInCell && !hasLinkRules) || HasOnlySteps).ToList();
        var links = merged.After.Where(link => !Lists(link.Id) || kept.TrueForAll(rule => rule.Id != link.Id || rule.Type != link.Type))
            .Concat(kept.Where(link => Lists(link.Id) || merged.After.All(other => other.Id != link.Id)));
        var modes = fresh.Modes.Count > 0 || (Alternatives.Of(old) is null ? hasModes : hasEquipment) ? fresh.Modes : old.Modes;
        string? Still(string? mode, string? earlier) => mode == earlier && modes.All(each => each.Id != mode) ? null : mode;

        // Pinning and postponing also set whether the work is optional.
        var isDecided = (old.Postponed && !fresh.Postponed) || (old.PinnedStart is not null && fresh.PinnedStart is null && !old.Optional);
        return WithHold(old, fresh, WithOwnNeeds(old, merged)) with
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
        return InOrder(activities, goneWork).ConvertAll(entry => entry.WithoutPeople(gonePeople.Contains) with
        {
            After = [.. entry.After.Where(link => !goneWork.Contains(link.Id))],
            Status = entry is { Status: ProgressStatus.NotStarted, ActualStart: null, ActualEnd: null } && !telling.Contains(entry.Id) ? null : entry.Status,
        });
    }

    /// <summary>The plan without cancelled work, and with the holds and assets that follow from the file's rows.</summary>
    public ProblemDocument Completed(ProblemDocument document)
    {
        if (incoming.Work is not { } work)
        {
            return document;
        }

        var going = plan.Document.Activities.Where(entry =>
            entry.HasBegun && work.States.GetValueOrDefault(entry.Id) == WorkState.Cancelled).ToList();
        begun.AddRange(going.Select(Quoted));
        var states = work.States.ExceptBy(going.Select(entry => entry.Id), job => job.Key).ToDictionary();
        return Holds.Afresh(document, (work with { States = states }).Complete);
    }

    private static string Quoted(ActivityEntry entry) => Phrases.Quote(Names.Name(entry.Id, entry.Name));

    /// <summary>What came after a removed activity comes after its predecessors.</summary>
    private List<ActivityEntry> InOrder(List<ActivityEntry> activities, HashSet<string> gone)
    {
        var steps = plan.Document.Activities.Where(entry => gone.Contains(entry.Id) && entry.After.Count > 0).ToList();
        return [.. steps.Select(entry => entry.Id).Aggregate((IReadOnlyList<ActivityEntry>)[.. activities, .. steps], LinkEdits.Without)];
    }

    // A trade without a head count does not say how many, and an asset does not say which tools.
    private ActivityEntry WithOwnNeeds(ActivityEntry old, ActivityEntry merged)
    {
        if (incoming.Work is not { Map: var map } work)
        {
            return merged;
        }

        var keepsCrew = map.Has("trade") && !map.Has("headCount") && !map.Has("skills")
            && old.Skills.Keys.SequenceEqual(merged.Skills.Keys);
        var tools = old.Equipment.Where(need => map.Has("asset") && !map.Has("equipment") && !work.Assets.Contains(need.Key));
        return merged with
        {
            Skills = keepsCrew ? old.Skills : merged.Skills,
            Equipment = merged.Equipment.UnionBy(tools, need => need.Key).ToDictionary(),
        };
    }

    private ActivityEntry WithHold(ActivityEntry old, ActivityEntry fresh, ActivityEntry merged)
    {
        if (Holds.IsPlannersOwn(old))
        {
            return merged with { HoldReason = old.HoldReason };
        }

        if (!Holds.IsOn(fresh))
        {
            var isReady = fresh.Status is not null || fresh.HasBegun || (old.Duration.Amount == 0 && fresh.Duration.Amount > 0);
            return Holds.IsOn(old) && isReady && !fresh.Postponed ? Holds.Released(merged) : merged;
        }

        if (old.HasBegun && !old.Postponed)
        {
            begun.Add(Quoted(old));
            return Holds.Released(merged);
        }

        // It may have been published for a time that has passed, and would then count as done.
        return Holds.IsOn(old) ? merged : merged with { PinnedStart = null, Status = ProgressStatus.NotStarted };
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
