using Fermata.Formats.ProjectImports;
using Fermata.Formats.Projects;

namespace Fermata.Formats.Mspdi;

/// <summary>Reads MS Project XML, whose schema is called MSPDI.</summary>
internal static class MspdiReader
{
    public static ProblemDocument Read(Input input, DiagnosticBag diagnostics)
    {
        var notes = new ImportNotes();
        return ProjectImport.ToDocument(ReadPlan(input, notes, diagnostics), input, notes, diagnostics);
    }

    public static ProjectPlan ReadPlan(Input input, ImportNotes notes, DiagnosticBag diagnostics)
    {
        var project = MspdiParser.Parse(input, diagnostics);
        if (project["StartDate"] is null && !project.All("Tasks").Any())
        {
            throw diagnostics.Fatal(new Place(input.Name, project.Line), $"This is not MS Project XML: it has neither a StartDate nor Tasks. {MspdiParser.HowToSave}");
        }

        var idFields = project.All("ExtendedAttributes", "ExtendedAttribute").Where(field => field["Alias"] == NotedRules.IdAlias).Select(field => field["FieldID"]).ToHashSet();
        string? OwnId(MspdiElement element) => element.All("ExtendedAttribute").FirstOrDefault(field => idFields.Contains(field["FieldID"]))?.Text("Value");

        var calendars = new MspdiCalendars(project, new CalendarBudget(input.Name, diagnostics), notes);
        var tasks = new MspdiTasks(project, calendars, OwnId, notes);
        var resources = MspdiResources.Read(project, calendars, tasks, OwnId, notes);
        var (start, statusDate) = (project.Time("StartDate") ?? tasks.All.Min(task => task.Start), project.Time("StatusDate"));
        var hoursPerDay = project.Number("MinutesPerDay", 0, ProjectTime.Day) is > 0 and var minutes ? minutes / 60 : default(double?);
        if (project.Flag("ScheduleFromStart") == false)
        {
            notes.Add("projects scheduled from their finish, now planned forwards from their start");
        }

        diagnostics.ThrowIfErrors();
        var name = project.Text("Title") ?? project.Text("Name");
        var projectStart = start
            ?? throw diagnostics.Fatal(new Place(input.Name, project.Line), "The project has no StartDate, and no task has a Start.");
        return new ProjectPlan(name, projectStart, tasks.All, resources)
        {
            StatusDate = statusDate,
            HoursPerDay = hoursPerDay,
        };
    }
}
