namespace Fermata.Schedules;

/// <summary>The checker's rules about when work happens.</summary>
internal static class TimingChecks
{
    public static IEnumerable<Violation> Check(Problem problem, List<(Activity Activity, ScheduledActivity Work)> placed, int now)
    {
        var labels = problem.Settings.Labels;
        var byId = placed.ToDictionary(entry => entry.Activity.Id, entry => entry);
        var links = new LinkChecks(problem, now);
        var pauses = new PauseChecks(problem, now);
        foreach (var (activity, work) in placed)
        {
            var faults = Length(problem, activity, work, now)
                .Concat(Window(activity, work, problem.Settings, now))
                .Concat(pauses.Check(activity, work));
            foreach (var (rule, fault) in faults)
            {
                yield return new(rule, [activity.Id], $"{activity.Label()} {fault}.");
            }

            foreach (var link in activity.After)
            {
                foreach (var violation in byId.TryGetValue(link.Id, out var before) ? links.Check(activity, work, link, before.Activity, before.Work) : [])
                {
                    yield return violation;
                }
            }
        }
    }

    private static IEnumerable<(Rule, string)> Length(Problem problem, Activity activity, ScheduledActivity work, int now)
    {
        var labels = problem.Settings.Labels;
        var isHistory = work.IsHistory(now);
        if (activity.Duration == 0 || work.IsRecordedDone)
        {
            if (!isHistory && (work.Segments is not [var only] || only.Start != only.End))
            {
                yield return (Rule.Duration, "is a milestone, and must have one segment that starts and ends at the same time");
            }

            yield break;
        }

        long worked = 0;
        Segment? previous = null;
        foreach (var segment in work.Segments)
        {
            worked += Math.Max(0, (long)segment.End - segment.Start);
            if (segment.End <= segment.Start)
            {
                yield return (Rule.Duration, $"has an empty or reversed segment at {labels.Moment(segment.Start)}");
            }
            else if (previous is not null && segment.Start < previous.End)
            {
                yield return (Rule.Duration, $"has segments that overlap at {labels.Moment(segment.Start)}");
            }
            else if (previous is not null && activity.Preemption is Preemption.None or Preemption.Breaks && segment.Start >= now)
            {
                if (segment.Start > previous.End && activity.Preemption == Preemption.None)
                {
                    yield return (Rule.Preemption, $"may not be interrupted, but pauses at {labels.Moment(previous.End)}");
                }
                else if (!KeepsCrew(problem, activity, previous, segment, now))
                {
                    yield return (Rule.Preemption, $"must keep one crew, but changes it at {labels.Moment(segment.Start)}");
                }
            }

            previous = previous is null || segment.End > previous.End ? segment : previous;
        }

        // What was done stays done, even if the activity has since been shortened.
        if (worked != activity.Duration && activity.Progress is { Status: ProgressStatus.UnderWay })
        {
            var toCome = work.Segments.Where(segment => segment.Start >= now).Sum(segment => Math.Max(0, segment.End - segment.Start));
            yield return (Rule.Duration, $"has {labels.Length((int)(activity.Duration - worked + toCome))} of work remaining, but the schedule has {labels.Length(toCome)} from now on");
        }
        else if (worked != activity.Duration && !(isHistory && worked > activity.Duration))
        {
            yield return (Rule.Duration, $"is worked on for {labels.Length((int)Math.Min(worked, int.MaxValue))}, but its duration is {labels.Length(activity.Duration)}");
        }
    }

    private static bool KeepsCrew(Problem problem, Activity activity, Segment previous, Segment next, int now)
    {
        var crew = next.Technicians.ToHashSet();
        if (crew.SetEquals(previous.Technicians))
        {
            return true;
        }

        // A record may name only some of the crew, and the others then join them.
        var isRecorded = activity.Progress is not null && previous.Start < now;
        return isRecorded && crew.IsSupersetOf(previous.Technicians) && !CrewChecks.AreEnough(problem, activity, previous);
    }

    private static IEnumerable<(Rule, string)> Window(Activity activity, ScheduledActivity work, ProblemSettings settings, int now)
    {
        var labels = settings.Labels;
        if (work.IsHistory(now))
        {
            yield break;
        }

        var first = work.FirstFrom(now);
        if (first < activity.Release)
        {
            yield return (Rule.Release, $"{(work.Start < now ? "goes on" : "starts")} at {labels.Moment(first)}, before its release at {labels.Moment(activity.Release)}");
        }

        if (activity.Deadline is { } deadline && work.End > deadline)
        {
            yield return (Rule.Deadline, $"ends at {labels.Moment(work.End)}, after its deadline at {labels.Moment(deadline)}");
        }

        if (settings.Horizon is { } horizon && work.End > horizon)
        {
            yield return (Rule.Horizon, $"ends at {labels.Moment(work.End)}, after the horizon at {labels.Moment(horizon)}");
        }

        if (activity.Routine?.LatestStart is { } latest && work.Start > latest && work.Start >= now)
        {
            yield return (Rule.Routine, $"starts at {labels.Moment(work.Start)}, but must start by {labels.Moment(latest)} to keep its interval");
        }

        if (activity.Pin?.Start is { } pinned && work.Start != pinned && work.Start >= now)
        {
            yield return (Rule.Pin, $"starts at {labels.Moment(work.Start)}, but is pinned to start at {labels.Moment(pinned)}");
        }
    }
}
