using Fermata.Schedules;

namespace Fermata.Conflicts;

/// <summary>Names the one thing that stops work at its pinned start, where a list of all that it needs would leave the planner guessing.</summary>
internal static class PinObstacle
{
    /// <summary>The rest of a sentence that has named the pin; null if no single cause is certain.</summary>
    public static string? Of(Problem problem, Activity activity)
    {
        if (activity.Pin?.Start is not { } start || activity.Ways().ToList() is not [var way])
        {
            return null;
        }

        var labels = problem.Settings.Labels;
        var end = start + (way.Preemption == Preemption.None ? way.Duration : Math.Min(1, way.Duration));
        var (time, cause) = Stops(problem, way, start).Where(stop => stop.Time < end).OrderBy(stop => stop.Time).FirstOrDefault();
        return cause is null ? null
            : time == start ? $", when {cause}"
            : $" and needs {labels.Length(way.Duration)} without a pause, but from {labels.Moment(time)} {cause}";
    }

    // For each thing that the work needs: the first period from the start on in which it is missing.
    private static IEnumerable<(int Time, string? Cause)> Stops(Problem problem, Activity way, int start)
    {
        int Until(IEnumerable<PeriodSpan>? open) => new OpenSpans(open).NextClosed(start);
        foreach (var calendar in problem.Settings.Calendars.Where(calendar => calendar.Id == way.During))
        {
            yield return (Until(calendar.Available), $"its calendar {Phrases.Quote(calendar.Id)} is closed");
        }

        foreach (var machine in problem.Equipment.Where(machine => way.Equipment.GetValueOrDefault(machine.Id) > 0))
        {
            yield return (Until(machine.Available), $"{machine.Label()} is off shift");
            foreach (var outage in machine.Outages.Where(outage => outage.To > start && outage.Capacity < way.Equipment[machine.Id]))
            {
                yield return (Math.Max(start, outage.From), $"{machine.Label()} is out of service");
            }
        }

        foreach (var person in problem.Technicians.Where(person => way.Pin?.Technicians.Contains(person.Id) == true))
        {
            yield return (Until(person.Duty), $"{person.Label()}, who is pinned to it, is off duty");
        }

        foreach (var (skill, count) in way.Skills.Where(need => need.Value > 0).Select(need => ((string?)need.Key, need.Value)).Append((null, way.MinTechnicians)))
        {
            var stays = problem.Technicians.Where(person => skill is null || Qualified.Counts(person, way, skill))
                .Select(person => Until(person.Duty)).OrderDescending().ToList();
            if (count > 0 && count <= stays.Count)
            {
                var who = (count == 1 ? "nobody" : $"no crew of {count}") + (skill is null ? "" : $" with skill {Qualified.Name(skill, way.LevelOf(skill))}");
                yield return (stays[count - 1], stays[count - 1] == start ? $"{who} is on duty" : $"{who} who could begin it is still on duty");
            }
        }
    }
}
