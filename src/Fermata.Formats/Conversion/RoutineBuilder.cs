namespace Fermata.Formats.Conversion;

/// <summary>Expands a routine into as few runs as leave it valid at the horizon.</summary>
/// <param name="now">The present period, if the plan states one.</param>
internal sealed class RoutineBuilder(TimeScale scale, int? now, StartTimes starts, DiagnosticBag diagnostics)
{
    private int total;

    // Only thousands of routines that can hardly ever start use these up. The rest then count as if they could start at any time.
    private int triesLeft = 20_000_000;

    /// <param name="routine">The entry, built as if it were one activity.</param>
    /// <param name="withOwn">Gives a run the pins and progress of its entry.</param>
    public List<Activity> Expand(ActivityEntry entry, Activity routine, Func<Activity, ActivityEntry, Activity> withOwn)
    {
        var (isClear, written) = (IsClear(entry), Interval(entry));
        if (!isClear || written is not { } interval || scale.Horizon is not { } horizon)
        {
            return [];
        }

        var own = entry.Runs.Select(run => (Number: entry.RunNumber(run.Id) ?? 0, Entry: run))
            .ToDictionary(run => run.Number, run => withOwn(routine, entry.Run(run.Number, run.Entry)));
        var count = CountRuns(entry, interval, horizon, starts.Of(routine), own);
        foreach (var idle in entry.Runs.Where(run => entry.RunNumber(run.Id) > count && run.Status is null))
        {
            diagnostics.Warn(idle.Origin, "id",
                $"{idle.Subject}: its pin is ignored, because the routine needs only {Phrases.Count(count, "run")}.");
        }

        var runs = new List<Activity>();
        for (var number = 1; number <= count; number++)
        {
            var run = own.GetValueOrDefault(number, routine) with { Id = entry.RunId(number), Name = entry.RunName(number) };

            // Even if all later runs come as late as they may, an earlier start would leave it lapsed at the horizon.
            var release = (int)Math.Max(horizon - ((count - number + 1L) * interval.Max), 0);
            runs.Add(Timed(entry, run, runs.LastOrDefault(), interval, release));
        }

        return runs;
    }

    private static bool HasBegun(Activity? run) => run?.Progress is { Status: not ProgressStatus.NotStarted };

    /// <summary>The first possible start on the way from one time to another, which may lie before it.</summary>
    private int? Find(int from, int to, Func<int, bool> canStart)
    {
        var step = to < from ? -1 : 1;
        for (var time = from; time != to + step && triesLeft > 0; time += step, triesLeft--)
        {
            if (canStart(time))
            {
                return time;
            }
        }

        return null;
    }

    private bool IsClear(ActivityEntry entry)
    {
        var oneRun = $"Give it to one run, such as {Phrases.Quote(entry.RunId(1))}, in the table Runs (runs in JSON)";
        List<(Origin Origin, string Field, string Fault)> faults = [];
        void Refuse(bool isSo, string field, string fault) => faults.AddRange(isSo ? [(entry.Origin, field, fault)] : []);

        Refuse(scale.Horizon is null, "every", "a routine needs the plan's horizon, up to which it is kept valid");
        Refuse(entry.Optional || entry.Postponed, entry.Optional ? "optional" : "postponed", "a routine cannot be left out");
        Refuse(entry.PinnedStart is not null, "pinnedStart", $"a routine has several starts, so it cannot have a pinned one. {oneRun}");
        Refuse(entry.HasProgress, "status", $"a routine has no progress of its own. {oneRun}, or say when it was last done");
        var seen = new HashSet<string>();
        foreach (var run in entry.Runs.Where(run => entry.RunNumber(run.Id) is null || !seen.Add(run.Id)))
        {
            var fault = seen.Contains(run.Id)
                ? "is listed twice"
                : $"is none of its runs, which are called like {Phrases.Quote(entry.RunId(1))}";
            faults.Add((run.Origin, "id", $"{Phrases.Quote(run.Id)} {fault}"));
        }

        faults.ForEach(each => diagnostics.Error(each.Origin, each.Field, $"{entry.Subject}: {each.Fault}."));
        return faults.Count == 0;
    }

    private RoutineInterval? Interval(ActivityEntry entry)
    {
        EntryField At(string field) => new(entry.Origin, field, entry);
        var max = scale.Periods(entry.Every ?? 0, At("every"), "the longest interval", isMost: true);
        var min = entry.MinInterval is { } least ? scale.Periods(least, At("minInterval"), "the shortest interval") : max - (max / 2);
        var last = scale.SignedSeconds(entry.LastDone, isEnd: false, later: false, At("lastDone"), "the time when it was last done");
        if (max == 0 && diagnostics.HasErrors)
        {
            // An interval that could not be read has had its error.
            return null;
        }

        if (max < 1 || min < 0 || min > max)
        {
            var field = At(max < 1 ? "every" : "minInterval");
            var fault = max < 1 ? "the longest interval must be at least one period" : "the shortest interval must be from 0 to the longest";
            diagnostics.Error(field.Origin, field.Name, field.Sentence(fault + "."));
            return null;
        }

        if (last is not { } seconds)
        {
            return new(min, max, 0, null);
        }

        if (seconds > (now ?? 0) * scale.PeriodSeconds)
        {
            diagnostics.Warn(entry.Origin, "lastDone",
                $"{entry.Subject}: it was last done after {(now is null ? "the plan's start" : "now")}. Is the date right?");
        }

        var (opens, closes) = (seconds + (min * scale.PeriodSeconds), seconds + (max * scale.PeriodSeconds));
        var latest = scale.SignedFloor(closes);
        return new(min, max, Math.Clamp(scale.Ceiling(opens), 0, Math.Max(0, latest)), latest);
    }

    /// <summary>Walks from run to run, with each as late as it can be, or where it is known to be.</summary>
    private int CountRuns(ActivityEntry entry, RoutineInterval interval, int horizon, Func<int, bool> canStart, Dictionary<int, Activity> own)
    {
        // A run cannot wait for a day on which nobody works. And one that is overdue counts from now, however late it can really start.
        var (due, dueIfAtOnce) = ((long)(interval.FirstDue ?? -1), long.MaxValue);
        var recorded = own.Where(run => HasBegun(run.Value)).Select(run => run.Key).DefaultIfEmpty().Max();
        var count = 0;
        for (; Math.Min(due, dueIfAtOnce) < horizon || count < recorded; count++)
        {
            if (++total > Limits.Activities)
            {
                var fault = SizeLimits.TooMany(Limits.Activities, "runs of routines");
                throw diagnostics.Fatal(entry.Origin.Of("every"), $"{entry.Subject}: {fault} Set a nearer horizon, or a longer interval.");
            }

            var run = own.GetValueOrDefault(count + 1);
            var present = run?.Progress?.Status == ProgressStatus.NotStarted ? now ?? 0 : 0;
            var latest = (int)Math.Min(due, horizon);
            if ((run?.Progress?.Start ?? run?.Pin?.Start) is { } known)
            {
                (due, dueIfAtOnce) = ((long)known + interval.Max, long.MaxValue);
            }
            else if (due < present)
            {
                (due, dueIfAtOnce) = ((long)(Find(present, horizon, canStart) ?? present) + interval.Max, (long)present + interval.Max);
            }
            else
            {
                var earliest = Math.Min(Math.Max(latest - interval.Max + 1, present), latest);
                due = (long)(Find(latest, earliest, canStart) ?? latest) + interval.Max;
                dueIfAtOnce += dueIfAtOnce == long.MaxValue ? 0 : interval.Max;
            }
        }

        return count;
    }

    private Activity Timed(ActivityEntry entry, Activity run, Activity? previous, RoutineInterval interval, int release)
    {
        var link = previous is null ? null : new Link(previous.Id, Math.Min(interval.Min, Limits.Periods)) { Type = LinkType.StartToStart };
        run = run with { Routine = new RoutineRun(entry.Id), After = link is null ? run.After : [link] };
        if (run.Progress?.Start is not null)
        {
            // What has happened stands, whether or not it kept the interval.
            return link is null ? run : run with { After = [link with { Lag = 0 }] };
        }

        var due = previous is null ? interval.FirstDue ?? -1 : previous.Progress?.Start + (long)interval.Max;
        run = run with { Release = Math.Max(run.Release, Math.Max(release, previous is null ? interval.FirstRelease : 0)) };
        if (due < (now ?? 0))
        {
            return HasBegun(run) ? run : Overdue(entry, run, previous is null && interval.FirstDue is null ? null : (int?)due);
        }

        return link is null
            ? run with { Routine = new RoutineRun(entry.Id, interval.FirstDue) }
            : run with { After = [link with { MaxLag = Math.Min(interval.Max, Limits.Periods) }] };
    }

    private Activity Overdue(ActivityEntry entry, Activity run, int? due)
    {
        var moment = due is { } period ? scale.Clock?.Date(period) ?? $"period {period}" : "";
        var cause = due switch
        {
            null => "nothing says when it was last done",
            >= 0 when run.Progress is null => $"it had to be done again by {moment}, and nothing records that it was",
            _ => $"it lapsed at {moment}",
        };
        diagnostics.Warn(entry.Origin, due is null ? "every" : "lastDone",
            $"{entry.Subject}: {cause}, so {Phrases.Quote(run.Id)} is due at once.");
        var end = Math.Min((long)(now ?? 0) + run.Ways().Min(way => way.Duration), Limits.Periods);
        return run with { Due = (int)Math.Min(end, run.Due ?? end) };
    }

    /// <param name="FirstDue">The latest start of the first run; null if the routine was never done.</param>
    private sealed record RoutineInterval(int Min, int Max, int FirstRelease, int? FirstDue);
}
