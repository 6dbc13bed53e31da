namespace Fermata.Schedules;

/// <summary>The work that is done or planned, with the record and the plan of each activity as one.</summary>
internal static class WholeWork
{
    /// <summary>The activities as their modes and progress make them, in the problem's order.</summary>
    public static List<(Activity Activity, ScheduledActivity Work)> Of(Actuals actuals)
    {
        var work = Change.ById(actuals.Schedule);
        return [.. actuals.Problem.InModesOf(actuals.Schedule).Activities
            .Where(activity => work.ContainsKey(activity.Id))
            .Select(activity => (activity, Joined(work[activity.Id], actuals.Schedule.Now)))];
    }

    public static bool HaveOneCrew(Segment one, Segment other) => one.Technicians.ToHashSet().SetEquals(other.Technicians);

    // The record ends at now and the plan begins there, which is neither a pause nor a hand-over if the crew stays.
    private static ScheduledActivity Joined(ScheduledActivity work, int now)
    {
        var parts = work.Segments;
        for (var at = 1; at < parts.Count; at++)
        {
            if (parts[at - 1].End == now && parts[at].Start == now && HaveOneCrew(parts[at - 1], parts[at]))
            {
                var whole = new Segment(parts[at - 1].Start, parts[at].End, parts[at].Technicians);
                return new(work.Id, [.. parts.Take(at - 1), whole, .. parts.Skip(at + 1)]) { Mode = work.Mode };
            }
        }

        return work;
    }
}
