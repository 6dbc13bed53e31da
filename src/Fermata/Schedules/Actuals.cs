namespace Fermata.Schedules;

/// <summary>
/// A problem and a schedule in the light of the problem's progress. What is recorded replaces the schedule's past, and the work
/// that is left sets the durations. The rest went as planned, unless a predecessor's progress rules that out.
/// </summary>
internal sealed class Actuals
{
    private readonly Dictionary<string, ScheduledActivity> planned;
    private readonly Dictionary<string, ScheduledActivity> work;
    private readonly int now;

    /// <param name="now">No progress is recorded after it.</param>
    public Actuals(Problem problem, Schedule schedule, int now)
    {
        this.now = now;
        (Problem, Schedule) = (problem, schedule);
        planned = work = [];
        if (!problem.HasProgress)
        {
            return;
        }

        planned = Change.ById(schedule);
        work = new(planned);
        var inModes = problem.InModes(ModeOf);
        var recorded = new RecordedWork(problem, Math.Min(schedule.Now, now), now);
        Problem = inModes.With([.. inModes.Activities.Select(activity => activity.Progress is { } progress ? Apply(activity, progress, recorded) : activity)]);
        ForgetWhatIsRuledOut();
        var known = problem.Activities.Select(activity => activity.Id).ToHashSet();
        Schedule = new Schedule([
            .. problem.Activities.Select(activity => work.GetValueOrDefault(activity.Id)).OfType<ScheduledActivity>(),
            .. schedule.Activities.Where(entry => !known.Contains(entry.Id) || planned.GetValueOrDefault(entry.Id, entry) != entry)])
        {
            Now = now,
            LeftOut = schedule.LeftOut,
        };
    }

    /// <summary>With recorded work in its mode, and as long as its past and its remaining work together.</summary>
    public Problem Problem { get; }

    public Schedule Schedule { get; }

    /// <summary>Activities that are done, but for which the schedule still has work to come.</summary>
    public List<Activity> PlannedInVain { get; } = [];

    private Mode? ModeOf(Activity activity) => activity.Progress is { Status: not ProgressStatus.NotStarted } progress
        ? activity.ModeOf(new ScheduledActivity(activity.Id, progress is { Start: { } start, End: { } end } ? [new Segment(start, end, [])] : [])
        {
            Mode = progress.Mode ?? planned.GetValueOrDefault(activity.Id)?.Mode,
        })
        : null;

    private Activity Apply(Activity activity, Progress progress, RecordedWork recorded)
    {
        var before = planned.GetValueOrDefault(activity.Id);
        var past = progress.Status == ProgressStatus.NotStarted ? [] : recorded.Segments(activity, progress, before);
        if (progress.IsDone)
        {
            PlannedInVain.AddRange(before?.End > now ? [activity] : []);
            work[activity.Id] = new ScheduledActivity(activity.Id, past) { Mode = activity.ChosenMode, IsRecordedDone = true };
            return activity;
        }

        Replace(activity, past);
        var worked = past.Sum(segment => segment.End - segment.Start);
        if (progress.Status == ProgressStatus.NotStarted)
        {
            return progress.Remaining is { } left ? activity with { Duration = left, Modes = [.. activity.Modes.Select(mode => mode with { Duration = null })] } : activity;
        }

        var duration = Math.Min(Limits.Periods, worked + (progress.Remaining ?? Math.Max(Math.Sign(activity.Duration), activity.Duration - worked)));
        var pin = past.Count == 0 ? PinOfBeginning(activity, progress) : WithoutStart(activity.Pin);

        // It has begun, so it no longer waits for its release, and cannot be left out.
        return activity with { Duration = duration, Pin = pin, Release = 0, Optional = false };
    }

    private static Pin? WithoutStart(Pin? pin) => pin is null ? null : pin with { Start = null };

    // Work that begins just now has no past that could hold its crew.
    private Pin? PinOfBeginning(Activity activity, Progress progress)
    {
        if (activity.Preemption == Preemption.None)
        {
            return new Pin { Start = now, Technicians = progress.Technicians };
        }

        if (activity.Preemption != Preemption.Breaks || progress.Technicians.Count == 0)
        {
            return WithoutStart(activity.Pin);
        }

        var hours = Problem.Technicians.Where(person => progress.Technicians.Contains(person.Id)).Select(person => person.Duty)
            .Concat(Problem.Equipment.Where(machine => activity.Uses(machine.Id)).Select(machine => machine.Available))
            .Append(Problem.Settings.Calendars.FirstOrDefault(calendar => calendar.Id == activity.During)?.Available);
        var canGoOn = hours.All(spans => new OpenSpans(spans).NextOpen(now) == now);
        return new Pin { Start = canGoOn ? now : null, Technicians = progress.Technicians };
    }

    private void Replace(Activity activity, List<Segment> past)
    {
        var before = planned.GetValueOrDefault(activity.Id);
        var toCome = (before?.Segments ?? []).Where(segment => segment.Start >= now || segment.End > now).Select(segment => new Segment(Math.Max(now, segment.Start), segment.End, segment.Technicians));
        work[activity.Id] = new ScheduledActivity(activity.Id, [.. past, .. toCome]) { Mode = activity.ChosenMode ?? before?.Mode };
    }

    private void ForgetWhatIsRuledOut()
    {
        var calendars = Problem.Settings.Calendars.ToDictionary(calendar => calendar.Id, calendar => new OpenSpans(calendar.Available));
        var following = Problem.Activities.Where(activity => activity.Progress is null).SelectMany(activity => activity.After, (activity, link) => (activity, link)).ToLookup(pair => pair.link.Id);
        for (var known = new Stack<Activity>(Problem.Activities.Where(activity => activity.Progress is not null)); known.TryPop(out var predecessor);)
        {
            foreach (var (activity, link) in following[predecessor.Id])
            {
                if (work.GetValueOrDefault(activity.Id) is { Segments.Count: > 0 } assumed && (link.IsToStart ? assumed.HasBegun(now) : assumed.IsHistory(now)) && !Allows(link, link.IsToStart ? assumed.Start : assumed.End))
                {
                    Replace(activity, []);
                    known.Push(activity);
                }
            }
        }

        bool Allows(Link link, int until)
        {
            var before = work[link.Id];
            var since = before.Segments.Count > 0 && before.HasBegun(now) && link.IsFromStart ? before.Start : before.IsRecordedDone ? before.End : link.IsFromStart ? now : now + 1;
            return (link.During is { } calendar ? calendars[calendar].Between(since, until) : until - since) >= link.Lag && (link.Lag < 0 || until >= since);
        }
    }
}
