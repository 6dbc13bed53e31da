namespace Fermata.Formats.Time;

/// <summary>Carries a schedule into another time zone. Shifts go by the clock on the wall, and so does the work.</summary>
internal static class ZoneChange
{
    /// <summary>
    /// The schedule with the same local times. Its period numbers differ from the day on which only one of the zones changes its clocks.
    /// </summary>
    /// <param name="localTime">What the clocks showed at each of the schedule's periods.</param>
    public static Schedule KeepLocalTimes(Schedule schedule, Func<int, DateTime> localTime, PlanClock clock)
    {
        var activities = schedule.Activities.Select(work => new ScheduledActivity(work.Id, work.Segments.Select(Moved)) { Mode = work.Mode });
        return new Schedule(activities) { Now = Period(schedule.Now), LeftOut = schedule.LeftOut };

        Segment Moved(Segment segment) => new(Period(segment.Start), Period(segment.End), segment.Technicians);

        int Period(int earlier)
        {
            var local = localTime(earlier);
            if (earlier == 0 || clock.At(earlier).DateTime == local)
            {
                return earlier;
            }

            return (int)Math.Clamp(clock.Read(local).Earlier / (60L * clock.PeriodMinutes), 0, Limits.Periods);
        }
    }
}
