using System.Xml;
using System.Xml.Linq;
using Fermata.Formats.Exports;
using Fermata.Formats.Mspdi;
using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectReturns;

/// <summary>Writes a plan's own MS Project XML again with a schedule's dates. Whatever does not follow from them stays as it was.</summary>
internal sealed class MspdiReturn
{
    private readonly ReturnedPlan plan;
    private readonly ProjectPlan read;
    private readonly MspdiRow project;
    private readonly Dictionary<string, MspdiRow> rows;
    private readonly Dictionary<ProjectTask, PeriodSpan> newDates = [];

    private MspdiReturn(ReturnedPlan plan, ProjectPlan read, MspdiRow project)
    {
        (this.plan, this.read, this.project) = (plan, read, project);
        rows = project.All("Tasks", "Task").Where(row => row.Flag("IsNull") != true).ToDictionary(row => row["UID"] ?? "");
    }

    /// <returns>Warnings about constraints that gave way, and about dates that Project may not keep.</returns>
    public static IReadOnlyList<string> Write(Stream stream, Input file, ReturnedPlan plan)
    {
        // Its faults and warnings were told when it was first read.
        var read = MspdiReader.ReadPlan(file, new ImportNotes(), new DiagnosticBag());
        using var source = MspdiParser.OpenWhole(file, new DiagnosticBag());
        var document = XDocument.Load(source, LoadOptions.PreserveWhitespace);
        var project = new MspdiRow(document.Root ?? throw new InvalidOperationException("XML that was loaded has a root."));
        var warnings = new MspdiReturn(plan, read, project).Edit();

        // Project writes control characters from notes as references, which strict XML forbids.
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(false),
            CheckCharacters = false,
            NewLineHandling = NewLineHandling.Entitize,
        };
        using var xml = XmlWriter.Create(stream, settings);
        document.Save(xml);
        return warnings;
    }

    private List<string> Edit()
    {
        var tasks = ScheduledTasks();
        var assignments = new AssignmentEdits(project, read.Resources, plan);
        foreach (var task in tasks.Where(task => !task.IsInPlace || assignments.HasOtherCrew(task)))
        {
            TaskEdits.Move(rows[task.Source.Key], task, plan.Remarks);
            newDates[task.Source] = new(task.Start, task.Finish);
            var change = assignments.Move(task);
            for (var above = task.Source; above is not null; above = above.Parent)
            {
                change.AddTo(rows[above.Key]);
            }
        }

        RollUpSummaries();
        var constraints = new ConstraintEdits(read.Start, DatesOf, plan.Remarks);
        foreach (var task in tasks.Where(task => !task.HasBegun))
        {
            constraints.Hold(rows[task.Source.Key], task);
        }

        assignments.RefreshResources();
        return [.. EditSettings(), .. plan.Remarks.Warnings];
    }

    /// <summary>The tasks that the schedule has, and the file has not finished.</summary>
    private List<ReturnedTask> ScheduledTasks()
    {
        var byKey = read.Tasks.ToDictionary(task => task.Key);
        var entries = plan.Original.Activities.ToDictionary(entry => entry.Id);
        var tasks = new List<ReturnedTask>();
        foreach (var work in plan.Timetable.Activities.Where(work => plan.Source.Keys.ContainsKey(work.Activity.Id)))
        {
            var (source, entry) = (byKey[plan.Source.Keys[work.Activity.Id]], entries[work.Activity.Id]);
            if (ContradictsRecord(source, work))
            {
                plan.Remarks.Add("These have actual dates in the file, which stay although the plan has others", source.Label);
            }

            if (source.ActualFinish is null)
            {
                tasks.Add(new ReturnedTask(source, entry, work, plan));
            }
        }

        return tasks;
    }

    private bool ContradictsRecord(ProjectTask task, PlannedActivity work)
    {
        var isStartMoved = work.End > work.Start && Differs(task.ActualStart, work.Start);
        return isStartMoved || Differs(task.ActualFinish, work.End);

        bool Differs(int? recorded, int period) => recorded is { } time && Math.Abs(task.Calendar.Between(time, plan.At(period))) >= plan.Period;
    }

    private PeriodSpan? DatesOf(ProjectTask task)
    {
        if (newDates.TryGetValue(task, out var moved))
        {
            return moved;
        }

        return (task.ActualStart ?? task.Start, task.ActualFinish ?? task.Finish) is ({ } start, { } finish)
            ? new PeriodSpan(start, finish)
            : null;
    }

    private void RollUpSummaries()
    {
        // A summary comes before the tasks under it, so backwards they are settled first.
        var children = read.Tasks.ToLookup(task => task.Parent);
        foreach (var summary in read.Tasks.Reverse().Where(task => children[task].Any(newDates.ContainsKey)))
        {
            var spans = children[summary].Select(DatesOf).OfType<PeriodSpan>().ToList();
            newDates[summary] = new(spans.Min(span => span.Start), spans.Max(span => span.End));
            TaskEdits.MoveSummary(rows[summary.Key], newDates[summary], summary.Calendar);
        }
    }

    private List<string> EditSettings()
    {
        if (newDates.Count > 0 && read.Tasks.Where(task => !task.IsExternal).Max(task => DatesOf(task)?.End) is { } end)
        {
            project.RefreshTime("FinishDate", end);
        }

        if (plan.Timetable.Now > 0 && plan.Now != plan.NowInFile)
        {
            project.SetTime("StatusDate", plan.Now);
        }

        if (project.Flag("ScheduleFromStart") != false)
        {
            return [];
        }

        project.Set("ScheduleFromStart", 1);
        return ["The project was scheduled from its finish, and is now scheduled from its start."];
    }
}
