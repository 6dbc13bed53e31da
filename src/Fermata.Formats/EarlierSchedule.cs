using Fermata.Formats.Json;
using Fermata.Formats.Results;

namespace Fermata.Formats;

/// <summary>A schedule file made ready for re-planning: in the periods of the problem as it is now, and with a history that can have happened.</summary>
/// <param name="Now">Up to when it is history.</param>
internal sealed record EarlierSchedule(Schedule Schedule, int Now, IReadOnlyList<string> Warnings)
{
    /// <param name="file">The problem as it is now.</param>
    /// <param name="now">A period number or a local time, as the user wrote it; null for the later of the problem's and the schedule's.</param>
    /// <param name="nowName">What messages call <paramref name="now"/>.</param>
    /// <exception cref="InvalidFileException">The file or the time is wrong.</exception>
    public static EarlierSchedule Read(Input input, ProblemFile file, string? now, string nowName)
    {
        var (diagnostics, place) = (new DiagnosticBag(), new Place(input.Name));
        var stated = now is null ? default(int?) : NowText.Read(now, file.Clock, new Place(nowName), diagnostics);
        var document = ScheduleJsonReader.Read(input, file.Clock);
        var schedule = document.Schedule ?? throw diagnostics.Fatal(place, $"The file holds no schedule to re-plan: its status is {document.Status}.");
        var warnings = document.Warnings;
        if (file.Clock is { } clock && IsOfAnotherClock(document, clock))
        {
            // The problem's time block has changed, so a warning for each time would be noise.
            schedule = Recount(schedule, document.Stamps, file.Problem, clock, place, diagnostics);
            warnings = [.. warnings.Where(warning => !warning.Contains("Time' is ignored; it disagrees", StringComparison.Ordinal) && !warning.StartsWith("... and", StringComparison.Ordinal))];
        }

        var (labels, history) = (file.Problem.Settings.Labels, stated ?? Math.Max(schedule.Now, file.Problem.Now));
        if (file.Problem.Activities.FirstOrDefault(activity => (activity.Progress?.End ?? activity.Progress?.Start) > history) is { } ahead)
        {
            diagnostics.Error(new Place(nowName), $"Activity {ahead.Label()} has progress recorded after {labels.Moment(history)}. Correct it, or give a later time.");
        }

        if (history < schedule.Now)
        {
            diagnostics.Warn(new Place(nowName), $"The schedule is history up to {labels.Moment(schedule.Now)}; from {labels.Moment(history)} on it may now change again.");
        }
        else if (history > 0 && history >= schedule.Makespan && !file.Problem.HasProgress && schedule.Activities.Count > 0)
        {
            diagnostics.Warn(new Place(nowName), $"The schedule ends at {labels.Moment(schedule.Makespan)}, so at {labels.Moment(history)} all of it counts as done.");
        }

        if (schedule.Activities.Count > 0 && file.Problem.Activities.Count > 0 && !schedule.Activities.Select(work => work.Id).Intersect(file.Problem.Activities.Select(activity => activity.Id)).Any())
        {
            diagnostics.Warn(place, "None of its activities is in the problem. Is it the right schedule?");
        }

        if (schedule.Activities.CountBy(work => work.Id).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
        {
            diagnostics.Error(place, $"Activity {Phrases.Quote(repeated)} is in the schedule more than once.");
        }

        if (Replanner.ImpossibleHistory(schedule, history) is { } id)
        {
            diagnostics.Error(place, $"Activity {Phrases.Quote(id)}: its work before {labels.Moment(history)} cannot have happened. Its segments overlap, run backwards or begin before period 0.");
        }

        diagnostics.ThrowIfErrors();
        return new(schedule, history, [.. warnings, .. diagnostics.Warnings]);
    }

    private static bool IsOfAnotherClock(ScheduleDocument document, PlanClock clock)
    {
        var stamps = document.Stamps;
        var disagreeing = stamps.Count(stamp => stamp.Time != clock.At(stamp.Period));
        var hasOtherOffsets = stamps.Any(stamp => stamp.Time.Offset != clock.At(stamp.Period).Offset);
        return disagreeing * 2 >= Math.Max(1, stamps.Count) || (hasOtherOffsets && IsOfAnotherZone(stamps, clock));
    }

    /// <summary>Whether the times are those of the same local start and period, in a zone whose clocks differ.</summary>
    private static bool IsOfAnotherZone(IReadOnlyList<(int Period, DateTimeOffset Time)> stamps, PlanClock clock)
    {
        if (stamps.All(stamp => stamp.Time.DateTime == clock.At(stamp.Period).DateTime))
        {
            return true;
        }

        // One of the two zones may change its clocks within the plan.
        // The times are then still evenly spaced, from the same reading of the clock.
        var starts = stamps.Select(stamp => stamp.Time.AddMinutes(-(double)stamp.Period * clock.PeriodMinutes)).ToList();
        return starts.TrueForAll(start => start == starts[0])
            && starts.Exists(start => start.DateTime == clock.At(0).DateTime)
            && stamps.Any(stamp => stamp.Time.Offset != clock.At(stamp.Period).Offset);
    }

    /// <summary>Counts the periods again from the problem's start, so that work keeps its local times.</summary>
    private static Schedule Recount(Schedule schedule, IReadOnlyList<(int Period, DateTimeOffset Time)> stamps, Problem problem, PlanClock clock, Place place, DiagnosticBag diagnostics)
    {
        if (IsOfAnotherZone(stamps, clock))
        {
            var counting = clock.IsFloating ? "" : $", and now count in {clock.Zone}";
            diagnostics.Warn(place, $"The schedule was made in another time zone. Its local times are kept{counting}.");
            var written = stamps.DistinctBy(stamp => stamp.Period).ToDictionary(stamp => stamp.Period, stamp => stamp.Time);
            return ZoneChange.KeepLocalTimes(schedule, earlier => written.GetValueOrDefault(earlier, clock.At(earlier)).DateTime, clock);
        }

        var (first, last, period) = (stamps.MinBy(stamp => stamp.Period), stamps.MaxBy(stamp => stamp.Period), clock.PeriodMinutes * TimeSpan.TicksPerMinute);
        var step = last.Period > first.Period ? (last.Time - first.Time).Ticks / (last.Period - first.Period) : period;
        if (step is <= 0 or > TimeSpan.TicksPerDay || stamps.Any(stamp => (stamp.Time - first.Time).Ticks != (stamp.Period - first.Period) * step))
        {
            throw diagnostics.Fatal(place, "Its local times agree neither with the problem's start and period nor with any other. Remove 'startTime' and 'endTime' to go by the period numbers.");
        }

        var (known, now) = (problem.Activities.Select(activity => activity.Id).ToHashSet(), schedule.Now > 0 ? Math.Max(0, (Since(schedule.Now) + period - 1) / period) : 0);
        var ours = $"the problem starts at {Show(clock.At(0))}, with periods of {clock.Length(1)}";

        // What was dropped from the problem may well lie before its new start.
        var recounted = schedule.Activities.Where(work => known.Contains(work.Id) || Since(work.Start) >= 0).Select(work =>
            new ScheduledActivity(work.Id, work.Segments.Select(segment => new Segment(Period(segment.Start, work), Period(segment.End, work), segment.Technicians))) { Mode = work.Mode });
        var result = new Schedule(recounted) { Now = (int)Math.Min(now, Limits.Periods), LeftOut = schedule.LeftOut };
        diagnostics.Warn(place, $"The schedule was made for another start or period; {ours}. Its work keeps its local times.");
        return result;

        long Since(int earlier) => (first.Time - clock.At(0)).Ticks + ((earlier - first.Period) * step);

        int Period(int earlier, ScheduledActivity work) => Since(earlier) switch
        {
            < 0 => throw Refusal(work, "before the problem's start", "Put the start back and say what is done with 'now', or solve afresh."),
            var ticks when ticks % period != 0 => throw Refusal(work, "between two periods", "Put the start and the period back, or solve afresh."),
            var ticks when ticks / period > Limits.Periods => throw Refusal(work, $"past the limit of {Limits.Periods:N0} periods", "Solve afresh."),
            var ticks => (int)(ticks / period),
        };

        InvalidFileException Refusal(ScheduledActivity work, string where, string advice) =>
            diagnostics.Fatal(place, $"The schedule was made for another start or period; {ours}. Activity {Phrases.Quote(work.Id)} has a time {where}. {advice}");
    }

    private static string Show(DateTimeOffset time) => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}
