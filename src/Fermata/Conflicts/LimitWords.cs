namespace Fermata.Conflicts;

/// <summary>The words for a limit on someone's dose or work within a span of time.</summary>
internal static class LimitWords
{
    /// <summary>"2 mSv from Mon 00:00 to Tue 00:00, with 0.5 mSv already taken".</summary>
    public static string InWords(this PersonalLimit limit, ProblemSettings settings)
    {
        var labels = settings.Labels;
        var span = $"from {labels.Moment(limit.From)} to {labels.Moment(limit.To)}";
        if (limit.Dose is { } dose)
        {
            var taken = limit.Used + settings.DoseOf(limit.PastDosePeriods);
            return $"{settings.DoseText(dose)} {span}" + (taken > 0 ? $", with {settings.DoseText(taken)} already taken" : "");
        }

        var worked = (int)Math.Min(Math.Ceiling(limit.Used) + limit.PastWork, int.MaxValue);
        return $"{labels.Length(limit.Work ?? 0)} {span}" + (worked > 0 ? $", with {labels.Length(worked)} already worked" : "");
    }

    /// <summary>The planner's limit that a compiled one comes from.</summary>
    public static PersonalLimit Stated(this SpanLimit compiled, Problem problem, Budgets budgets) => problem.Technicians[compiled.Person].Limits
        .First(limit => limit.Dose is not null == compiled.IsDose
            && limit.From <= compiled.From && compiled.To <= limit.To && budgets.LeftOf(limit) == compiled.Left);
}
