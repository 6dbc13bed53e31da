using Fermata.Board.Records;
using Fermata.Formats.Json;

namespace Fermata.Board.Running;

/// <summary>
/// The copy of a job that the record keeps.
/// It stands in where an undo, a version or an edit has taken a job with recorded work out of the plan.
/// </summary>
internal static class StoredJob
{
    public static string? Write(ProblemDocument plan, string id) =>
        plan.FindActivity(id) is { } job ? Write(plan, job) : null;

    public static string Write(ProblemDocument plan, ActivityEntry job) =>
        ProblemJsonWriter.ToText(new ProblemDocument { DoseUnit = plan.DoseUnit, Activities = [job.WithoutProgress() with { After = [] }] });

    public static ProblemDocument? Read(string? text) =>
        text is null ? null : ProblemJsonReader.Read(new Input("job.json", Encoding.UTF8.GetBytes(text)), new DiagnosticBag());

    /// <summary>
    /// The jobs with recorded work that a plan lacks, each with its facts. Work that was given up becomes a finished job of its own.
    /// </summary>
    public static List<(ActivityEntry Job, JobFacts Facts)> Missing(ProblemDocument plan, IReadOnlyDictionary<string, JobFacts> facts)
    {
        var known = plan.Activities.Select(entry => entry.Id).ToHashSet();
        var missing = new List<(ActivityEntry, JobFacts)>();
        foreach (var (id, job) in facts.Where(job => job.Value.HasBegun && !known.Contains(job.Key) && !plan.IsRun(job.Key)))
        {
            missing.Add((StandIn(plan, id, job), job));
        }

        foreach (var (id, attempt) in Attempts(facts).Where(attempt => !known.Contains(attempt.Id)))
        {
            var job = StandIn(plan, id, attempt);
            missing.Add((job with { Name = $"{Names.Name(id, job.Name)} (given up)", WorkOrder = null }, attempt));
        }

        return missing;
    }

    /// <summary>An edited plan without the stand-ins that the edit neither changes nor links to, so that it does not seem to add them.</summary>
    public static ProblemDocument WithoutStandIns(ProblemDocument edited, WeekState seen)
    {
        var shown = seen.Current.Document;
        var standIns = shown.Activities.ExceptBy(seen.Sources.Draft.Plan.Document.Activities.Select(entry => entry.Id), entry => entry.Id)
            .ExceptBy(edited.Activities.SelectMany(entry => entry.After).Select(link => link.Id), entry => entry.Id)
            .ToDictionary(entry => entry.Id, entry => Write(shown, entry));
        bool IsLeftAlone(ActivityEntry entry) =>
            standIns.TryGetValue(entry.Id, out var text) && entry.After.Count == 0 && text == Write(edited, entry);
        return standIns.Count == 0 ? edited : edited with { Activities = [.. edited.Activities.Where(entry => !IsLeftAlone(entry))] };
    }

    public static IEnumerable<(string Id, JobFacts Facts)> Attempts(IReadOnlyDictionary<string, JobFacts> facts) =>
        facts.SelectMany(job => job.Value.Attempts.Select((attempt, index) => ($"{job.Key}-try-{Names.Number(index + 1)}", attempt)));

    // It must suit the plan as it is now, which may have lost its equipment, its dates or its horizon too.
    private static ActivityEntry StandIn(ProblemDocument plan, string id, JobFacts facts)
    {
        if (Read(facts.Job) is not { Activities: [var job] } copy)
        {
            return new ActivityEntry(id, 1);
        }

        var (from, to) = (DoseUnit.Of(copy.DoseUnit), DoseUnit.Of(plan.DoseUnit));
        var mode = job.Modes.FirstOrDefault(each => each.Id == facts.Mode) ?? job.Modes.ElementAtOrDefault(0);
        var duration = mode?.Duration ?? job.Duration;
        var dose = mode?.Dose ?? job.Dose;
        var equipment = (mode?.Equipment ?? job.Equipment)
            .IntersectBy(plan.Equipment.Select(machine => machine.Id), use => use.Key).ToDictionary();
        var isInBatch = plan.Equipment.Any(piece => piece.Batch && equipment.ContainsKey(piece.Id));
        return new ActivityEntry(id, duration.InMinutes && plan.Time is null ? 1 : duration)
        {
            Name = job.Name,
            Preemption = isInBatch ? Preemption.None : job.Preemption,
            Skills = mode?.Skills ?? job.Skills,
            MinTechnicians = mode?.MinTechnicians ?? job.MinTechnicians,
            Equipment = equipment,
            Held = [.. (mode?.Held ?? job.Held).Where(equipment.ContainsKey)],
            Consumes = (mode?.Consumes ?? job.Consumes).IntersectBy(plan.Supplies.Select(supply => supply.Id), use => use.Key).ToDictionary(),
            Dose = from is not null && to is not null && from.ConvertsTo(to) ? from.Convert(dose, to) : dose,
            Cost = mode?.Cost ?? job.Cost,
            Priority = job.Priority,
            Group = job.Group,
            Family = job.Family,
            Place = job.Place,
            Tags = job.Tags,
        };
    }
}
