using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Turns a plan from MS Project or P6 into a problem, step by step, and says what could not be carried over.</summary>
internal sealed class ProjectImport(ProjectPlan plan, Input input, ImportNotes notes, DiagnosticBag diagnostics)
{
    private readonly OrderedDictionary<ProjectTask, ImportedTask> tasks = [];
    private readonly TaskCalendars calendars = new(input.IgnoresResources, notes, new CalendarBudget(input.Name, diagnostics));
    private readonly NumberedLines file = new(input.Name);
    private readonly Place whole = new(input.Name);

    /// <exception cref="InvalidFileException">The plan is larger or longer than a problem can be, or some work can never be done.</exception>
    public static ProblemDocument ToDocument(ProjectPlan plan, Input input, ImportNotes notes, DiagnosticBag diagnostics) => new ProjectImport(plan, input, notes, diagnostics).Run();

    private ProblemDocument Run()
    {
        ListTasks();
        var now = ProgressImport.Now(plan, tasks.Keys, notes);
        var start = tasks.Keys.Select(task => task.ActualStart ?? task.EarlyStart).Append(now).Append(plan.Start).Min() ?? plan.Start;
        WorkOutDates(now, start);
        (start, now) = PlanStart.AfterIdleTime(tasks.Values, start, now);

        var chosen = new ChosenResources(input.Levelling, plan.Resources, whole, diagnostics);
        var import = new ResourceImport(tasks.Values, calendars, chosen, now ?? start, notes);
        var (resources, loads) = import.Read(input.IgnoresResources ? [] : plan.Resources);
        resources.ForEach(ResourceImport.LetContendersWait);
        var grid = PeriodChoice.For(tasks.Values, resources, start, now) ?? throw TooLong(now ?? start, now);
        PlanStart.CutOffPast(tasks, grid.Start, notes);
        if (grid.Rounded > 0)
        {
            diagnostics.Warn(whole, $"No period holds all the file's times and reaches the plan's end within {Phrases.Count(Limits.Periods, "period")}. With periods of {Length.Format(grid.Minutes)}, "
                + $"{Phrases.Count(grid.Rounded, "time or length is", "times and lengths are")} rounded: durations and lags up, and working hours to the nearest period.");
        }

        foreach (var task in tasks.Values)
        {
            DateWindows.Soften(task, grid.Rounded > 0, notes);
        }

        var document = Write(resources, loads, grid, now);
        ResourceImport.Tell(resources, whole, diagnostics);
        notes.Tell(whole, diagnostics);
        return document;
    }

    private void ListTasks()
    {
        var ids = new UniqueIds();
        foreach (var task in plan.Tasks.Where(task => task is { IsSummary: false, IsExternal: false }))
        {
            tasks[task] = tasks.Count < Limits.Activities ? new ImportedTask(task, ids.Take(task.Id))
                : throw diagnostics.Fatal(whole with { Line = task.Line }, SizeLimits.TooMany(Limits.Activities, "activities"));
        }

        if (!new SummaryRules(tasks, notes).Apply(plan.Tasks))
        {
            throw diagnostics.Fatal(whole, SizeLimits.TooMany(Limits.Links, "links, once each task has those of its summaries"));
        }
    }

    private void WorkOutDates(int? now, int start)
    {
        var waits = new Waits(tasks, calendars, now ?? start, plan.CountsLagsFromRestart, notes);
        foreach (var task in tasks.Values)
        {
            ProgressImport.Record(task, now ?? start, isNowStated: plan.StatusDate is not null, notes);
            calendars.Choose(task, now ?? start);
            waits.Suspend(task);
            DateWindows.Set(task, plan.Start);
            if (task.Remaining > 0 && task.Calendar.Add(task.Release ?? now ?? start, task.Remaining) == ProjectTime.Last)
            {
                diagnostics.Error(whole with { Line = task.Source.Line }, $"The calendar {Phrases.Quote(task.Calendar.Name)} has too little working time for {task.Source.Label}.");
            }
        }

        diagnostics.ThrowIfErrors();
        SequenceRules.Apply(tasks, plan.OutOfSequence, now ?? start, notes);
        new ForwardPass(tasks, now ?? start, waits, input.IgnoresResources, notes).Run();
        if (!input.IgnoresResources && plan.Resources.Count > 0)
        {
            waits.NoteLooseMilestones();
        }

        if (now is { } present)
        {
            ProgressImport.NoteMoves(tasks.Values, present, notes);
            foreach (var task in tasks.Values.Where(task => task.IsUnderWay))
            {
                task.MayWait |= task.EarlyStart > task.Calendar.NextOpen(present)
                    || task.Links.Exists(link => tasks[link.Predecessor] is var before && (link.IsFromStart ? before.ActualStart : before.ActualFinish) is null);
            }
        }
    }

    private InvalidFileException TooLong(int start, int? now)
    {
        var last = tasks.Values.MaxBy(task => task.EarlyFinish);
        var end = Math.Max(last?.EarlyFinish ?? 0, now ?? 0);
        return diagnostics.Fatal(whole with { Line = last?.Source.Line ?? 0 }, $"The plan runs from {ProjectTime.At(start).Year} to {ProjectTime.At(end).Year}, "
            + "and a problem can hold about 35 years. Is a date or a duration wrong?");
    }

    private ProblemDocument Write(List<ImportedResource> resources, List<StatedResource> loads, PeriodGrid grid, int? now)
    {
        var origin = new Origin(file, 0);
        var duty = new DutyEntries(grid, origin);
        var supplies = new SupplyImport(input.IgnoresResources ? [] : plan.Resources, file, notes);
        var entries = new ActivityEntries(tasks, resources, grid, duty, now ?? grid.Start, input.IgnoresResources);
        List<ActivityEntry> activities = [.. tasks.Values.Select(task => entries.Of(task, new(file, task.Source.Line)) with { Consumes = supplies.UsedBy(task.Source) })];
        List<TechnicianEntry> technicians = [.. resources.Where(resource => resource.IsTechnician).Select(person => duty.Technician(person, new(file, person.Source.Line)))];
        return new ProblemDocument
        {
            Origin = origin,
            Source = StatedSchedule.Of(tasks.Values, resources, now ?? grid.Start) with { Resources = loads },
            Name = plan.Name,

            // The file's times are those of a clock that never changes.
            Time = new TimeBlock(ProjectTime.Value(grid.Start), Zone: null, grid.Minutes, origin)
            {
                HoursPerDay = plan.HoursPerDay,
                CannotStateZone = true,
            },
            Now = now is { } present ? ProjectTime.Value(grid.Up(present)) : default(TimeValue?),
            Shifts = duty.Shifts,
            Calendars = duty.Calendars,
            Technicians = technicians,
            Equipment = [.. resources.Where(resource => !resource.IsTechnician).Select(pool => duty.Pool(pool, new(file, pool.Source.Line)))],
            Supplies = supplies.Entries,
            Activities = activities,
        };
    }
}
