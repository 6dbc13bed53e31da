namespace Fermata.Formats.Results;

/// <summary>Lengths of time as a slide gives them.</summary>
internal static class SpanWords
{
    private const int FewestDays = 2;

    /// <summary>"7h30", but "5.5 days" and not "131h". The dates beside it are exact.</summary>
    public static string RoughLength(this ITimeLabels labels, int periods)
    {
        var days = labels is PlanClock clock ? (decimal)periods * clock.PeriodMinutes / TimeOfDay.Day : 0;
        return days >= FewestDays ? $"{Phrases.Number(Math.Round(days, 1))} days" : labels.Length(periods);
    }
}
