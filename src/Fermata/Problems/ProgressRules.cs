namespace Fermata.Problems;

/// <summary>What makes an activity's progress malformed. That it broke a rule of the plan does not.</summary>
internal static class ProgressRules
{
    public static IEnumerable<string> Faults(Activity activity, Progress progress, ProblemSettings settings)
    {
        var labels = settings.Labels;
        if (progress.End < progress.Start)
        {
            yield return $"its actual end, {labels.Moment(progress.End.Value)}, is before its actual start, {labels.Moment(progress.Start.Value)}.";
        }
        else if ((progress.End ?? progress.Start) is { } time && time > settings.Now)
        {
            yield return $"its actual {(progress.End is null ? "start" : "end")}, {labels.Moment(time)}, is after now, {labels.Moment(settings.Now.Value)}. Correct it, or move now.";
        }

        var wholeLength = (long)(settings.Now ?? 0) - (progress.Start ?? 0) + progress.Remaining;
        if (wholeLength > Limits.Periods && progress.Status == ProgressStatus.UnderWay)
        {
            yield return $"with the work remaining it lasts more than {Phrases.Count(Limits.Periods, "period")}, which is the limit.";
        }

        if (Contradiction(activity, progress) is { } fault)
        {
            yield return fault;
        }

        if (progress.Mode is { } mode && activity.Modes.All(known => known.Id != mode))
        {
            yield return $"its progress names unknown mode {Phrases.Quote(mode)}.{Phrases.DidYouMean(mode, activity.Modes.Select(known => known.Id ?? ""))}";
        }
    }

    private static string? Contradiction(Activity activity, Progress progress) => progress switch
    {
        _ when !Enum.IsDefined(progress.Status) => "its status must be not started, under way or done.",
        { Status: ProgressStatus.Done, Remaining: > 0 } => "it is done, but has work remaining. Clear one of the two.",
        { Status: not ProgressStatus.Done, End: not null } => "it has an actual end, but its status is not done. Clear one of the two.",
        { Status: ProgressStatus.NotStarted, Start: not null } => "it has an actual start, but its status is not started. Clear one of the two.",
        { Status: ProgressStatus.NotStarted, Remaining: 0 } when activity.Ways().Any(way => way.Duration > 0) => "it has no work remaining, but has not begun. Mark it as done.",
        _ => null,
    };
}
