namespace Fermata.Board.Plots;

/// <summary>Lengths of time as a slide gives them.</summary>
internal static class SpanWords
{
    private const int LongestInHours = 48;

    /// <summary>"7h30", but "5.5 days" and not "131h". The dates beside it are exact.</summary>
    public static string RoughLength(this ITimeLabels labels, int periods) =>
        labels is PlanClock clock && (double)periods * clock.PeriodMinutes is var minutes && minutes >= LongestInHours * 60
            ? FormattableString.Invariant($"{minutes / TimeOfDay.Day:#,0.#} days")
            : labels.Length(periods);
}
