using Fermata.Schedules;

namespace Fermata;

/// <summary>Judges a schedule by the rules. It shares no logic with any solver, so that it can catch their mistakes.</summary>
public static class Checker
{
    /// <summary>
    /// Lists every broken rule. The schedule is valid if the list is empty. Work before now, the later of the schedule's and the problem's,
    /// breaks none, but the work after it keeps every link. Where the problem records progress, that replaces the schedule's past.
    /// </summary>
    public static IReadOnlyList<Violation> Check(Problem problem, Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(schedule);
        var present = Math.Max(schedule.Now, problem.Now);
        var actuals = new Actuals(problem, schedule, present);
        (problem, schedule) = (actuals.Problem, actuals.Schedule);
        List<Violation> violations = [.. actuals.PlannedInVain.Select(activity => new Violation(Rule.Progress, [activity.Id], $"{activity.Label()} is done, but the schedule still has work for it."))];
        var stated = problem.Activities.ToDictionary(activity => activity.Id);
        problem = problem.InModesOf(schedule);
        var placed = Match(problem, schedule, violations, out var leftOut);

        // Without a history, even work at negative times is judged.
        var now = present > 0 ? present : int.MinValue;
        violations.AddRange(SelectionChecks.Check(problem, placed, leftOut, now));
        violations.AddRange(ChoiceChecks.Check(stated, placed, now));
        violations.AddRange(TimingChecks.Check(problem, placed, now));
        violations.AddRange(CrewChecks.Check(problem, placed, now));
        violations.AddRange(ChoiceChecks.CheckCrewLinks(problem, placed, now));
        violations.AddRange(EquipmentChecks.Check(problem, placed, now));
        violations.AddRange(LimitChecks.Check(problem, placed, now));
        violations.AddRange(LimitChecks.CheckSpans(problem, placed, now));
        violations.AddRange(SequenceChecks.Check(problem, placed, now));
        return violations;
    }

    private static List<(Activity Activity, ScheduledActivity Work)> Match(Problem problem, Schedule schedule, List<Violation> violations, out HashSet<string> leftOut)
    {
        var entries = schedule.Activities.ToLookup(entry => entry.Id);
        var listed = schedule.LeftOut.Select(entry => entry.Id).ToHashSet();
        var placed = new List<(Activity, ScheduledActivity)>();
        leftOut = [];
        foreach (var activity in problem.Activities)
        {
            var own = entries[activity.Id].ToList();
            if (own.Count > 1)
            {
                violations.Add(new(Rule.Completeness, [activity.Id], $"{activity.Label()} is in the schedule {own.Count} times."));
            }

            if (own is [{ Segments.Count: > 0 } work, ..])
            {
                placed.Add((activity, work));
                violations.AddRange(listed.Contains(activity.Id) && activity.Progress is null ? [new(Rule.Completeness, [activity.Id], $"{activity.Label()} is both scheduled and left out.")] : []);
            }
            else if (listed.Contains(activity.Id))
            {
                leftOut.Add(activity.Id);
            }
            else
            {
                violations.Add(new(Rule.Completeness, [activity.Id], $"{activity.Label()} is not scheduled{(activity.Optional ? ", nor listed as left out" : "")}."));
            }
        }

        violations.AddRange(entries.Select(group => group.Key).Union(listed).Except(problem.Activities.Select(activity => activity.Id))
            .Select(id => new Violation(Rule.Completeness, [id], $"{Phrases.Quote(id)} is in the schedule, but not in the problem.")));
        return placed;
    }
}
