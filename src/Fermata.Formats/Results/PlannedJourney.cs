using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>A journey that a schedule leaves room for. It is shown as early as it can be made.</summary>
/// <param name="From">The place that they leave.</param>
/// <param name="To">The place that they go to.</param>
/// <param name="After">The work that they leave.</param>
/// <param name="Before">The work that they go to.</param>
internal sealed record PlannedJourney(Technician Person, string From, string To, Activity After, Activity Before, int Start, int End)
{
    // Someone who is off duty for so long comes to the next job from home.
    private const int MinutesAtHome = 6 * 60;

    public int Periods => End - Start;

    /// <summary>When they start on the work that they go to, or resume it.</summary>
    public int NeededBy { get; init; }

    /// <summary>"Travel from Workshop to Tank farm".</summary>
    public string Title => $"Travel from {Names.Plain(From)} to {Names.Plain(To)}";

    public static List<PlannedJourney> In(Standing standing)
    {
        var settings = standing.Problem.Settings;
        if (settings.Travel.Count == 0)
        {
            return [];
        }

        var rows = Transitions.Of(settings.Travel);
        var passages = new Passages(
            (from, to) => rows.Between(from, to) is { } row ? new(row.Duration, NeededTime.Always) : null,
            [new(settings.Travel.Max(row => row.Duration), NeededTime.Always)]);
        return [.. standing.Problem.Technicians.SelectMany(person => Of(person, standing, passages))];
    }

    private static IEnumerable<PlannedJourney> Of(Technician person, Standing standing, Passages passages)
    {
        var duty = new OpenSpans(person.Duty);
        var minutes = standing.Problem.Settings.PeriodMinutes ?? 60;
        var visits = standing.StintsOf(person).Select(stint => new Visit(stint.Activity.Place, stint.Activity, stint.Start, stint.End));
        foreach (var (left, reached, periods, spans) in passages.Along(visits))
        {
            var offDuty = reached.Start - left.End - duty.Between(left.End, reached.Start);
            var goesHome = offDuty >= periods && offDuty * minutes >= MinutesAtHome;
            if (!goesHome && left is { Label: { } from, Work: { } after } && reached is { Label: { } to, Work: { } before })
            {
                yield return new(person, from, to, after, before, spans[0].Start, spans[^1].End) { NeededBy = reached.Start };
            }
        }
    }
}
