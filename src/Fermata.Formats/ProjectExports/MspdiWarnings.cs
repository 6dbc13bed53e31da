using Fermata.Formats.Exports;

namespace Fermata.Formats.ProjectExports;

/// <summary>Says what of a plan MS Project's XML cannot hold.</summary>
internal static class MspdiWarnings
{
    private const int FirstYear = 1984;
    private const int LastYear = 2149;

    public static List<string> Of(ExportedPlan plan)
    {
        List<string> warnings =
        [
            .. UnheldRules.In("MS Project", Rules(plan)),
            .. UnheldRules.Warning("Changed to suit MS Project, without moving any date", Changes(plan)),
        ];
        if (plan.Clock.At(0).Year < FirstYear || plan.Clock.At(plan.Clock.Minute(plan.Timetable.Makespan)).Year > LastYear)
        {
            warnings.Add($"MS Project takes dates only from {FirstYear} to {LastYear}, and this schedule has others.");
        }

        return warnings;
    }

    private static IEnumerable<(string, int)> Rules(ExportedPlan plan)
    {
        var problem = plan.Timetable.Problem;
        var work = plan.Tasks.Select(task => task.Activity).ToList();
        var links = work.SelectMany(activity => activity.After).ToList();
        return
        [
            ("needs for skills or a crew size", work.Count(activity => activity.Skills.Count > 0 || activity.MinTechnicians > (activity.Pin?.Technicians.Count ?? 0))),
            ("choices of mode", problem.Activities.Count(activity => activity.Modes.Count > 1)),
            ("maximum lags", links.Count(link => link.MaxLag is not null)),
            ("links that keep equipment", links.Count(link => link.Keep.Count > 0)),
            ("links that ask for the same or another crew", links.Count(link => link.Crew != CrewRule.Any)),
            ("equipment held in pauses", work.Count(activity => activity.Held.Count > 0 && activity.Preemption is Preemption.Partial or Preemption.Breaks)),
            ("shortest stretches", work.Count(activity => activity.MinStretch > 1)),
            ("limits on dose or hours", problem.Technicians.Count(person => person.MaxDose is not null || person.MaxWork is not null)),
            .. UnheldRules.OfSite(problem),
            ("amounts of supplies", problem.Settings.Supplies.Count),
            ("optional work that is planned", plan.Tasks.Count(task => task is { Activity.Optional: true, Work: not null })),
            ("work orders", work.Select(activity => activity.WorkOrder).OfType<string>().Distinct().Count()),
            ("due times beside a deadline", work.Count(activity => activity is { Due: not null, Deadline: not null })),
            ("costs", CountCosts(problem)),
            ("overtime, which becomes working time", problem.Technicians.Count(person => person.Overtime.Count > 0)),
            ("preferred people", work.Count(activity => activity.Prefer.Count > 0)),
            ("weights of preferences", problem.Settings.Preferences.All.Count(preference => preference.Weight != 1)),
            ("the allowance", problem.Settings.Allowance == 0 ? 0 : 1),
            ("the horizon", problem.Settings.Horizon is null ? 0 : 1),
        ];
    }

    private static int CountCosts(Problem problem) => problem.Technicians.SelectMany(person => new[] { person.Cost, person.OvertimeCost })
        .Concat(problem.Equipment.Select(piece => piece.Cost))
        .Concat(problem.Activities.SelectMany(activity => activity.Modes.Select(mode => mode.Cost).Append(activity.Cost)))
        .Append(problem.Settings.TimeCost)
        .Count(cost => cost is not null);

    private static IEnumerable<(string, int)> Changes(ExportedPlan plan) =>
    [
        ("releases replaced by the planned start", plan.Tasks.Count(task => task.Status == ProgressStatus.NotStarted && task.Activity.Release > 0 && task.Activity.Release < task.Work?.Start)),
        ("further links between the same two tasks dropped", plan.Links.Repeated),
        ("links that close a cycle dropped", plan.Links.Circular),
        ("lags shortened or counted in the successor's calendar", plan.Links.Changed),
        ("durations counted by the clock where it changes", plan.Tasks.Count(task =>
            task.Work is { } work && work.Runs.Select(plan.Clock.Minutes).Length() != work.Runs.Length() * plan.Clock.PeriodMinutes)),
        ("calendars cut to five working times a day", plan.Calendars.All.Count(calendar => calendar.IsWidened)),
    ];
}
