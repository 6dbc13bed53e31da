using Fermata.Formats.ProjectImports;
using Fermata.Formats.Projects;
using Fermata.Formats.Xer;

namespace Fermata.Formats.Primavera;

/// <summary>Reads one project of a Primavera P6 export.</summary>
internal static class XerReader
{
    public static ProblemDocument Read(Input input, DiagnosticBag diagnostics)
    {
        var file = XerFile.Read(input, diagnostics);
        var tables = new XerTables(file, diagnostics);
        var project = Choose(tables, input, diagnostics);
        var key = project["proj_id"];
        var options = tables["SCHEDOPTIONS"].FirstOrDefault(row => row["proj_id"] == key);
        var notes = new ImportNotes();
        var calendars = new XerCalendars(tables, project, new CalendarBudget(input.Name, diagnostics), notes);
        var tasks = new XerTasks(tables, key, options, calendars, notes);
        var resources = XerResources.Read(tables, tasks, calendars, notes);
        var dataDate = project.Time("last_recalc_date") ?? project.Time("next_data_date");
        var start = project.Time("plan_start_date") ?? dataDate ?? tasks.All.Min(task => task.Start);
        diagnostics.ThrowIfErrors();

        var name = tables["PROJWBS"].FirstOrDefault(row => row["proj_id"] == key && row["proj_node_flag"] == "Y")?.Text("wbs_name") ?? project.Text("proj_short_name");
        var plan = new ProjectPlan(name, start ?? throw diagnostics.Fatal(new Place(input.Name, project.Line), "The project has no planned start (plan_start_date)."), tasks.All, resources)
        {
            StatusDate = dataDate,
            HoursPerDay = calendars.HoursPerDay,
            CountsLagsFromRestart = options?["sched_lag_early_start_flag"] != "N",
            OutOfSequence = options?["sched_progress_override"] == "Y" ? OutOfSequence.ProgressOverride
                : options?["sched_retained_logic"] == "N" ? OutOfSequence.ActualDates
                : OutOfSequence.RetainedLogic,
        };

        // Nearly every export has a currency sign in its code page, which matters to nobody.
        var texts = plan.Tasks.SelectMany(task => new[] { task.Id, task.Name, task.Group }).Concat(resources.Select(resource => resource.Name)).Append(name);
        if (file.IsEncodingGuessed && texts.Any(text => !Ascii.IsValid(text ?? "")))
        {
            diagnostics.Warn(new Place(input.Name), $"The file does not say its encoding, so it is read as {file.EncodingName}. If names look wrong, {TextDecoder.HowToName}.");
        }

        var document = ProjectImport.ToDocument(plan, input, notes, diagnostics);
        return document with { Source = document.Source is { } source ? source with { Xer = file } : null };
    }

    private static XerRecord Choose(XerTables tables, Input input, DiagnosticBag diagnostics)
    {
        // Baselines, and projects that are there only for their links, come last.
        var sizes = tables["TASK"].CountBy(row => row["proj_id"] ?? "").ToDictionary();
        List<XerRecord> projects = [.. tables.ByKey("PROJECT", "proj_id").Values
            .OrderBy(row => row["export_flag"] == "N" || row["orig_proj_id"] is not null).ThenByDescending(row => sizes.GetValueOrDefault(row["proj_id"] ?? ""))];
        static string NameOf(XerRecord row) => row.Text("proj_short_name") ?? row["proj_id"] ?? "";
        string List(IEnumerable<XerRecord> rows) =>
            Phrases.List(rows.Select(row => $"{Phrases.Quote(NameOf(row))} ({Phrases.Count(sizes.GetValueOrDefault(row["proj_id"] ?? ""), "activity", "activities")})"), 20);

        var place = new Place(input.Name);
        if (projects.Count == 0)
        {
            throw diagnostics.Fatal(place, "The file holds no project. In P6's export, choose the type Project, and not Resource Only or Role Only.");
        }

        if (input.Project?.Trim() is { } wanted)
        {
            return projects.Find(row => NameOf(row) == wanted)
                ?? projects.Find(row => NameOf(row).Equals(wanted, StringComparison.OrdinalIgnoreCase) || row["proj_id"] == wanted)
                ?? throw diagnostics.Fatal(place, $"There is no project {Phrases.Quote(wanted)}.{Phrases.DidYouMean(wanted, projects.Select(NameOf))} The file has {List(projects)}.");
        }

        if (projects.Count > 1)
        {
            diagnostics.Warn(place, $"The file has {projects.Count} projects, and only {List(projects[..1])} is read. Choose another with --project (on the board, under Project): {List(projects[1..])}.");
        }

        return projects[0];
    }
}
