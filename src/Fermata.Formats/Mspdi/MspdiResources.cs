using Fermata.Formats.Projects;

namespace Fermata.Formats.Mspdi;

/// <summary>Reads the resources of an MS Project file, and adds their assignments to the tasks.</summary>
internal static class MspdiResources
{
    private const int Material = 0;
    private const int Cost = 2;
    private const int MostUnits = 1_000_000_000;
    private const string RemainingWork = "1";

    // Project writes the last day of 2049, or of 2149, for a time without end.
    private static readonly int NoEnd = ProjectTime.Of(new DateTime(2049, 12, 31));

    public static List<ProjectResource> Read(MspdiElement project, MspdiCalendars calendars, MspdiTasks tasks, Func<MspdiElement, string?> ownId, ImportNotes notes)
    {
        var byUid = new OrderedDictionary<string, ProjectResource>();
        foreach (var element in project.All("Resources", "Resource"))
        {
            // The resource with UID 0 and no name stands for nobody.
            if (element.Flag("IsNull") != true && element.Required("UID") is { } uid && (uid != "0" || element["Name"] is not null)
                && !byUid.TryAdd(uid, Resource(element, uid, ownId(element), calendars)))
            {
                element.Error("UID", $"Another resource has the UID {Phrases.Quote(uid)} too.");
            }
        }

        foreach (var element in project.All("Assignments", "Assignment"))
        {
            if (element["ResourceUID"] is not { } uid || uid.StartsWith('-') || (uid == "0" && !byUid.ContainsKey(uid)))
            {
                if (tasks.TryFind(element["TaskUID"] ?? "", out var unassigned) && unassigned is not null)
                {
                    unassigned.Runs = Runs(element);
                }

                continue;
            }

            if (!byUid.TryGetValue(uid, out var resource) || !tasks.TryFind(element["TaskUID"] ?? "", out var task))
            {
                notes.Add("assignments to tasks or resources that the file lacks, left out", $"line {Names.Number(element.Line)}");
            }
            else if (task is not null)
            {
                task.Assignments.Add(Assignment(element, resource, task));
                if (resource.Kind == ResourceKind.Material)
                {
                    task.Runs ??= Runs(element);
                }
                else if (task.ActualFinish is null && element.Whole("WorkContour", 0, 8) > 0 && !(element.IsContoured && task.Rules is not null))
                {
                    notes.Add("work contours, read as even work at the assignment's units", task.Label);
                }
            }
        }

        return [.. byUid.Values];
    }

    private static ProjectResource Resource(MspdiElement element, string uid, string? ownId, MspdiCalendars calendars)
    {
        var kind = element.Whole("Type", Material, Cost) is Material or Cost || element.Flag("IsCostResource") == true ? ResourceKind.Material
            : element.Flag("IsGeneric") == true ? ResourceKind.Pool
            : ResourceKind.Labour;
        return new ProjectResource(ownId ?? element.Text("Name") ?? $"Resource {uid}", element.Line, kind)
        {
            Key = uid,
            Name = element.Text("Name"),
            Calendar = kind == ResourceKind.Material ? null : calendars.Find(element["CalendarUID"]) ?? calendars.Default,
            Availability = Availability(element),
            Stock = NotedRules.Values(element["Notes"], NotedRules.Stock).Select(NotedRules.Count).FirstOrDefault(),
            Skills = ownId is null ? [] : [.. NotedRules.Values(element["Notes"], NotedRules.Skill)],
        };
    }

    private static List<(int From, double Units)> Availability(MspdiElement resource)
    {
        var usual = resource.Number("MaxUnits", 0, MostUnits) ?? 1;
        var periods = resource.All("AvailabilityPeriods", "AvailabilityPeriod").DefaultIfEmpty(resource).Select(period => (
            From: period.Date("AvailableFrom") is { } from ? ProjectTime.Of(from) : 0,
            To: period.Date("AvailableTo") is { } to && ProjectTime.Of(to) is var last && last < NoEnd ? EndAfter(last) : ProjectTime.Last,
            Units: period.Number("AvailableUnits", 0, MostUnits) ?? usual));

        // Outside its periods a resource is not there at all.
        var steps = new SortedDictionary<int, double> { [0] = 0 };
        foreach (var (from, to, units) in periods.Where(period => period.To > period.From).OrderBy(period => period.From))
        {
            steps[from] = units;
            steps[to] = 0;
        }

        return [.. steps.Select(step => (step.Key, step.Value))];
    }

    // A period ends with its last minute, such as 23:59 or 11:29, unless another program has written the end itself.
    private static int EndAfter(int last) => last % 5 == 4 ? last + 1 : last;

    private static PeriodSpan[]? Runs(MspdiElement assignment)
    {
        var blocks = assignment.All("TimephasedData").Where(block => block["Type"] == RemainingWork && block["Value"].AsSpan().ContainsAnyInRange('1', '9'));
        return DayHours.Merge(blocks.Select(block => block.Time("Start") is { } start && block.Time("Finish") is { } finish ? new PeriodSpan(start, finish) : default)) is [_, ..] runs ? runs : null;
    }

    private static ProjectAssignment Assignment(MspdiElement element, ProjectResource resource, ProjectTask task)
    {
        var units = element.Number("Units", 0, MostUnits) ?? 1;
        var work = resource.Kind == ResourceKind.Material ? null : element.Work("Work") - (element.Work("OvertimeWork") ?? 0);
        return new ProjectAssignment(resource, units)
        {
            Start = element.Time("Start"),
            Finish = element.Time("Finish"),
            Length = work > 0 && units > 0 ? (int)Math.Min(Math.Round(work.Value / units), ProjectTime.Longest) : null,
            IsDone = element.Time("ActualFinish") is not null,
            Runs = Runs(element),
            IsTurn = task.Rules is { MayChangeCrew: true } && resource.Kind == ResourceKind.Labour && units == 1 && element.Work("RemainingWork") < task.Remaining,
        };
    }
}
